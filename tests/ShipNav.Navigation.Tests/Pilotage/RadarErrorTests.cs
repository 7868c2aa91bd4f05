using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Pilotage;
using ShipNav.Navigation.Simulation;
using ShipNav.Navigation.Tests.Integrity;
using static ShipNav.Navigation.Tests.Pilotage.Seascapes;

namespace ShipNav.Navigation.Tests.Pilotage;

/// <summary>A radar that is as bad as its standard allows must not get an honest receiver excluded.</summary>
public class RadarErrorTests
{
    private static readonly Waters Plain = Of(Beacons, Beacons);

    [Fact]
    public void ErrorsAtTheLimitOfTheStandard_AreLearnt()
    {
        Passage passage = new Passage(In(Plain with { IndexErrorMetres = 50, ScaleError = -0.01, BearingErrorDegrees = 1 })).SailTo(900);

        passage.BlamesOnly();
        passage.TellsTheTruth(30.., 8);
        Assert.Equal(50, Learnt(passage, "range index error"), tolerance: 6);
        Assert.Equal(-0.01, Learnt(passage, "range scale error"), tolerance: 0.002);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(0)]
    public void RangesInTenthsOfAMile_UnderWayOrStopped_BlameNobody(double speed)
    {
        Passage passage = new Passage(In(Plain with { RangeDecimals = 1 }) with { SpeedMetresPerSecond = speed }).SailTo(900);

        Assert.NotEmpty(passage.Ranged(..));
        passage.BlamesOnly();
        passage.TellsTheTruth(30.., 8);
    }

    [Fact]
    public void RangesInTenthsOfAMile_WithNoGnss_GiveAnHonestEllipse() =>
        new Passage(In(Plain with { RangeDecimals = 1 }) with { GnssShift = Jammed }).SailTo(900).TellsTheTruth(200.., 25);

    [Fact]
    public void ScannersOffsetIsStated_ButTheRadarMeasuresFromTheReferencePoint_ThatIsLearnt()
    {
        Passage passage = new Passage(In(Plain with { Origin = default(ShipOffset) }), configure: ScannerFarForward).SailTo(600);

        passage.BlamesOnly();
        passage.TellsTheTruth(30.., 8);
        Assert.Equal(-61, Learnt(passage, "origin along its offset"), tolerance: 5);
    }

    [Fact]
    public void TheSameWithNoGnss_IsNeverSafeAndWrong()
    {
        Scenario scenario = In(Plain with { Origin = default(ShipOffset) }) with { GnssShift = Jammed };

        new Passage(scenario, configure: ScannerFarForward).SailTo(280)
            .Check(90.., each => each.ErrorMetres < each.Record.ProtectionLevelMetres);
    }

    [Fact]
    public void NoOffsetIsStated_AndTheRadarsOriginIsTwentyMetresFromTheAntenna_BlamesNobody() =>
        new Passage(In(Plain), configure: configuration => configuration.Remove("Sources")).SailTo(600).BlamesOnly();

    [Fact]
    public void CoarseRange_WhenItChanges_IsHalfwayBetweenAndRepeatsAddLittle()
    {
        const double Step = 185.2;
        var rounding = new RangeRounding(noiseMetres: 15);

        double information = Enumerable.Range(0, 20).Sum(plot => 1 / rounding.Take(2.5 * plot, 20 * Step, Step).Variance);
        (double seconds, double metres, double variance) = rounding.Take(50, 19 * Step, Step);

        Assert.InRange(information * Step * Step / 12, 1, 1.3);
        Assert.Equal(
            (48.75, 19.5 * Step), (seconds, Math.Round(metres, 6)), (a, b) => a.Item1 == b.Item1 && Math.Abs(a.Item2 - b.Item2) < 1e-5);
        Assert.InRange(Math.Sqrt(variance), 1, 10);
    }

    [Fact]
    public void Registration_OfATurnedAndStretchedPicture_IsTheLeastSquaresOneAndCanDropAPair()
    {
        var centre = GeoPoint.FromDegrees(0, 0);
        NorthEast ship = new(300, -200);
        (Echo Echo, FieldMark Mark)[] pairs = [.. Beacons.Select(place =>
        {
            NorthEast line = place - ship;
            NorthEast seen = ((1.004 * line.Length) + 20) * NorthEast.Towards(line.AzimuthRadians + 0.02);
            return (new Echo(new("", "", 1, 1), seen, PositionCovariance.FromSigma(1), default, 0, null),
                FieldMark.On(centre, new("", centre.Move(place))));
        })];
        Registration fit = Registration.From(pairs[0].Echo, pairs[0].Mark);
        foreach ((Echo echo, FieldMark mark) in pairs[1..4]) fit.Add(echo, mark);
        Registration four = fit;

        fit.Add(pairs[4].Echo, pairs[4].Mark);
        Registration undone = fit.Without(pairs[4].Echo, pairs[4].Mark);

        Assert.InRange((fit.Place - ship).Length, 0, 0.5); // The priors pull a little.
        Assert.InRange((undone.Place - four.Place).Length, 0, 1e-6);
        Assert.Equal(four.Covariance.NorthNorth, undone.Covariance.NorthNorth, tolerance: 1e-6);
    }

    private static void ScannerFarForward(System.Text.Json.Nodes.JsonObject configuration) =>
        configuration["Sources"]!["radar"]!["Offset"]!["Forward"] = 61;

    private static double Learnt(Passage passage, string name) => passage.Pipeline.LearntErrors.Single(error => error.Name == name).Value;
}
