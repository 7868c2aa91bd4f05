using ShipNav.Filter.Geodesy;
using ShipNav.Survey.Networks;
using ShipNav.Survey.Networks.Adjusting;

namespace ShipNav.Survey.Tests.Networks;

public class NetworkAdjustmentTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Adjust_MonteCarlo_ScattersAsItsCovarianceSays(bool isFree)
    {
        const int runs = 1000;
        AdjustedNetwork Run(int seed, double noise)
        {
            var field = new Field(seed, noise);
            int[] p = [field.Guessed(0, 0, 0), field.Guessed(100, 2000, 0), field.Guessed(1500, 1700, 0), field.Guessed(900, -400, 0)];
            field.Directions(p[2], p[0], p[1], p[3]).Distance(p[0], p[1]).Distance(p[0], p[3]).Distance(p[1], p[2], 0.05);
            field.Angle(p[3], p[2], p[1]).Difference(p[3], p[0], p[1]).Angle(p[0], p[2], p[1]);
            return (isFree ? field : field.Hold(p[0], p[1])).Adjust(new() { IsFree = isFree });
        }

        AdjustedNetwork exact = Run(0, noise: 0);
        AdjustedNetwork[] noisy = [.. Enumerable.Range(0, runs).Select(seed => Run(seed * 7919, noise: 1))];

        // A variance from 1,000 samples has a sigma of 4.5%; the tolerance is 3.5 of those.
        const double tolerance = 0.16;
        NorthEast[] errors = [.. noisy.Select(run => exact.Points[2].Place.OffsetTo(run.Points[2].Place))];
        (double nn, double ne, double ee) = exact.Points[2].Covariance;
        Assert.Equal(1, errors.Average(e => e.North * e.North) / nn, tolerance);
        Assert.Equal(1, errors.Average(e => e.East * e.East) / ee, tolerance);
        Assert.Equal(ne, errors.Average(e => e.North * e.East), tolerance * Math.Sqrt(nn * ee));
        Assert.Equal(1, noisy.Average(run => run.Fit.VarianceFactor!.Value), tolerance);
        Assert.Equal(1, noisy.Average(run => Math.Pow(run.Observations[6].Standardised!.Value, 2)), tolerance);
    }

    [Fact]
    public void Adjust_GeodesicsAcrossTheDateLine_ReturnToTheTruthWithNoGuess()
    {
        GeoPoint[] truth = [GeoPoint.FromDegrees(65, 179.5), GeoPoint.FromDegrees(65.3, -179.2), GeoPoint.FromDegrees(64.5, -179.7)];
        Geodesic Line(int a, int b) => Ellipsoid.Wgs84.Inverse(truth[a], truth[b]);
        NetworkPoint[] points =
        [
            .. truth.Select(
                (p, i) => i < 2 ? new NetworkPoint("", PointRole.Fixed, Site.OnEllipsoid(p)) : new("", PointRole.Unknown, null)),
        ];
        NetworkObservation[] observations =
        [
            new(SurveyKind.Bearing, 2, 0, Line(2, 0).StartDirection.AzimuthRadians, 1e-5),
            new(SurveyKind.Bearing, 1, 2, Line(1, 2).StartDirection.AzimuthRadians, 1e-5),
            new(SurveyKind.Distance, 0, 2, Line(0, 2).DistanceMetres, 1),
        ];

        AdjustedNetwork result = new NetworkAdjustment().Adjust(new(points, observations));

        Assert.InRange(truth[2].OffsetTo(result.Points[2].Place.Geographic).Length, 0, 1e-4);
    }

    [Theory]
    [InlineData(false, 3)]
    [InlineData(true, 2)]
    public void Adjust_FreeOnTheEllipsoid_TakesNoDatumFromCurvature(bool withBearings, int defect)
    {
        var random = new Random(1);
        GeoPoint[] truth = [.. Enumerable.Range(0, 6).Select(_ => GeoPoint.FromDegrees(60 + random.NextDouble(), 2 * random.NextDouble()))];
        NetworkPoint[] points =
            [.. truth.Select(p => new NetworkPoint("", PointRole.Unknown, Site.OnEllipsoid(p.Move(new(random.NextDouble(), 0)))))];
        List<NetworkObservation> observations = [];
        foreach ((int a, int b) in from a in Enumerable.Range(0, 6) from b in Enumerable.Range(0, a) select (a, b))
        {
            Geodesic line = Ellipsoid.Wgs84.Inverse(truth[a], truth[b]);
            observations.Add(new(SurveyKind.Distance, a, b, line.DistanceMetres + (0.1 * (random.NextDouble() - 0.5)), 0.03));
            if (withBearings) observations.Add(new(SurveyKind.Bearing, a, b, line.StartDirection.AzimuthRadians, 1e-5));
        }

        AdjustedNetwork result = new NetworkAdjustment { IsFree = true }.Adjust(new(points, observations));

        Assert.Equal(defect, result.Defect);
        Assert.All(truth.Zip(result.Points), pair => Assert.InRange(pair.First.OffsetTo(pair.Second.Place.Geographic).Length, 0, 1));
        NetworkException held = Assert.Throws<NetworkException>(() => new NetworkAdjustment().Adjust(new(points, observations)));
        Assert.Equal(NetworkFailure.NoDatum, held.Failure);
    }

    [Fact]
    public void Reduced_OneTargetRaised_FollowsZuckersEquation()
    {
        // cos 60° / cos 45° = cos 45°.
        var inclined = new NetworkObservation(SurveyKind.Inclined, 0, 1, Math.PI / 3, 1e-4) { SecondTo = 2 };

        Assert.Equal(Math.PI / 4, inclined.Reduced(0, Math.PI / 4)!.Value, 1e-12);
        Assert.Null(inclined.Reduced(0, Math.PI / 2.5));
    }

    [Theory]
    [InlineData(5)]
    [InlineData(23)]
    public void Sequential_EveryStage_EqualsTheJointAdjustmentUpToIt(int count)
    {
        var field = Field.Coast(seed: 5, stages: 30);
        Stage stage = field.Adjust(new() { IsSequential = true }).Stages[count - 1];

        int last = 6 + count - 1;
        AdjustedNetwork joint =
            new NetworkAdjustment().Adjust(new(field.Points[..(last + 1)], field.Observations.FindAll(o => o.Points.Max() <= last)));

        // Old stages are linearised a few metres from where this joint solution has them, on lines of kilometres.
        bool isExact = count < 8;
        Assert.InRange(joint.Points[last].Place.OffsetTo(stage.Position!.Value.Place).Length, 0, isExact ? 1e-3 : 0.05);
        Assert.Equal(1, stage.Position.Value.Covariance.EastEast / joint.Points[last].Covariance.EastEast, isExact ? 1e-4 : 2e-3);
        Assert.Equal(joint.Fit.DegreesOfFreedom, stage.Fit.DegreesOfFreedom);
        Assert.Equal(joint.Fit.WeightedSquares, stage.Fit.WeightedSquares, isExact ? 1e-6 : 0.05);
    }

    [Fact]
    public void Sequential_RunningFixOnAnUnknownMark_IsOpenUntilItsLinesCross()
    {
        var field = new Field(1);
        (int known, int unknown) = (field.Fixed(3000, 0), field.Unknown(2500, 4000));
        for (int stage = 0; stage < 20; stage++)
        {
            int ship = field.Unknown(0, 300 * stage);
            field.Points[ship] = field.Points[ship] with { IsShip = true };
            field.Bearing(ship, known, 0.003).Directions(ship, known, unknown);
            if (stage > 0) field.Bearing(ship - 1, ship, 0.003).Distance(ship - 1, ship, 2);
        }

        AdjustedNetwork result = field.Adjust(new() { IsSequential = true });

        Assert.Null(result.Stages[0].Position);
        Assert.All(result.Stages.Skip(1), stage => Assert.NotNull(stage.Position));
        Assert.InRange(result.Stages[^1].Position!.Value.Place.OffsetTo(result.Points[^1].Place).Length, 0, 1e-3);
        Assert.Equal(result.Fit.DegreesOfFreedom, result.Stages[^1].Fit.DegreesOfFreedom);
    }

    [Fact]
    public void FactorBounds_TenAndAMillionDegrees_MatchTheTablesAndTheNormalLimit()
    {
        Assert.Equal(0.3247, new Fit(0, 10).FactorBounds()!.Value.Lower, 1e-4);
        Assert.Equal(2.0483, new Fit(0, 10).FactorBounds()!.Value.Upper, 1e-4);
        Assert.Equal(1 + (1.96 * Math.Sqrt(2e-6)), new Fit(0, 1_000_000).FactorBounds()!.Value.Upper, 1e-5);
    }
}
