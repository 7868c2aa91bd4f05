using MathNet.Numerics.Distributions;
using ShipNav.Filter.Geodesy;
using ShipNav.Survey.Networks;
using ShipNav.Survey.Networks.Voyages;

namespace ShipNav.Survey.Tests.Networks;

public class VoyageSurveyTests
{
    private const double Degree = Math.PI / 180;

    private static readonly GeoPoint Start = GeoPoint.FromDegrees(53.7, 14.3);
    private static readonly GeoPoint Tower = Start.Move(new(2000, 3000));

    [Fact]
    public void Adjust_ManyVoyages_ScatterAsTheirEllipsesSay()
    {
        double[] squares = [.. Enumerable.Range(0, 60).Select(seed =>
        {
            AdjustedPoint mark = new VoyageSurvey().Adjust(Voyage(seed * 7919, 15, new("tower"))).Result!.Points[0];
            return mark.Covariance.NormalisedSquare(Tower.OffsetTo(mark.Place.Geographic));
        })];

        // The mean of 60 values of χ² with two degrees of freedom is 2 ± 0.26.
        Assert.InRange(squares.Average(), 1.2, 2.8);
    }

    [Fact]
    public void Adjust_ThousandsOfReadings_AreThinnedAndCannotBeatTheTracksConstantError()
    {
        VoyageResult voyage = new VoyageSurvey { MostSightings = 1500 }.Adjust(Voyage(1, 3000, new("tower")));

        Assert.Equal(1500, voyage.Sightings.Count);
        Assert.InRange(voyage.Result!.Points[0].Covariance.Ellipse(1).SemiMinorMetres, 3 * Math.Sqrt(0.3), 10);
    }

    [Fact]
    public void Adjust_ListedMarkOutOfPlaceAndAFalseEcho_CorrectsOneAndDropsTheOther()
    {
        List<PlacedSighting> sightings = Voyage(2, 100, new("tower", new("tower", Tower.Move(new(120, -90)))));
        sightings[51] = sightings[51] with { Value = sightings[51].Value + 900 };

        AdjustedNetwork result = new VoyageSurvey().Adjust(sightings).Result!;

        Assert.InRange(Tower.OffsetTo(result.MarkTests[0].Corrected!.Value.Place.Geographic).Length, 0, 25);
        Assert.Equal([51], result.Observations.Index().Where(o => !o.Item.IsUsed).Select(o => o.Index));
    }

    [Fact]
    public void Adjust_MarksThatCannotBePlaced_AreNamedAndDoNotStopTheRest()
    {
        List<PlacedSighting> sightings = Voyage(3, 30, new("tower"));
        sightings.Add(sightings[0] with { Mark = new("glimpsed") });
        sightings.AddRange(sightings.FindAll(s => s.Kind == SurveyKind.Distance).Select(s => s with { Mark = new("ranged") }));
        sightings.AddRange(
            Voyage(4, 100, new("vessel")).Select(s => s with { Antenna = s.Antenna.Move(new(3 * s.Time.ToUnixTimeSeconds(), 0)) }));

        VoyageResult voyage = new VoyageSurvey().Adjust(sightings);

        Assert.Equal(
            [("glimpsed", NetworkFailure.NotFixed), ("ranged", NetworkFailure.Ambiguous), ("vessel", NetworkFailure.NoConvergence)],
            voyage.Unplaced.Order());
        Assert.Equal("tower", voyage.Result!.Network.Points[0].Name);
    }

    /// <summary>
    /// Twenty minutes due east past the tower, with a radar bearing and range at each step, and the default lasting errors.
    /// </summary>
    private static List<PlacedSighting> Voyage(int seed, int steps, SightedMark mark)
    {
        var random = new Random(seed);
        double Error(double sigma) => Normal.Sample(random, 0, sigma);
        double rho = Math.Exp(-1200.0 / steps / 600);
        double[] wander = [Error(1), Error(1), Error(1)];
        (NorthEast offset, double gyro, double index) =
            (3 * Math.Sqrt(0.3) * new NorthEast(Error(1), Error(1)), Error(0.7 * Degree), Error(10));
        List<PlacedSighting> sightings = [];
        for (int step = 0; step < steps; step++)
        {
            wander = Array.ConvertAll(wander, value => (rho * value) + Error(Math.Sqrt(1 - (rho * rho))));
            GeoPoint ship = Start.Move(new(0, 6000.0 * step / steps));
            Geodesic line = Ellipsoid.Wgs84.Inverse(ship, Tower);
            var bearing = new PlacedSighting(
                DateTimeOffset.UnixEpoch.AddSeconds(1200.0 * step / steps),
                ship.Move(offset + (3 * Math.Sqrt(0.7) * new NorthEast(wander[0], wander[1]))),
                PositionCovariance.FromSigma(3),
                SurveyKind.Bearing,
                mark,
                line.StartDirection.AzimuthRadians + gyro + (0.2 * Degree * wander[2]) + Error(0.3 * Degree),
                0.3 * Degree);
            sightings.AddRange(
                bearing, bearing with { Kind = SurveyKind.Distance, Value = line.DistanceMetres + index + Error(10), Sigma = 10 });
        }

        return sightings;
    }
}
