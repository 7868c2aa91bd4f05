using ShipNav.Filter.Geodesy;
using ShipNav.Survey.Acoustics;

namespace ShipNav.Survey.Tests.Acoustics;

public class CalibrationTests
{
    private static readonly CalibrationOptions WithProfile = new() { Profile = SimulatedSurvey.Profile };
    private static readonly SimulatedSurvey Survey = new() { Pings = 60 };
    private static readonly SimulatedSurvey Exact = Survey with { NoiseSeconds = 0, Waves = 0, ShipErrorMetres = 0 };
    private static readonly LocalPoint Floor = new(120, -340, -900);

    [Theory]
    [InlineData(30)]
    [InlineData(1400)]
    [InlineData(6000)]
    public void Solve_ExactTimesAtAnyDepth_GivesThePlacesAndTheSpeed(double depth)
    {
        SimulatedSurvey survey = Exact with { DepthMetres = depth, SpeedFactor = 1.001 };
        CalibrationResult result = Calibration.Solve(survey.Shots().AsEnumerable().Reverse(), WithProfile);

        Assert.InRange(WorstMiss(survey, result), 0, 0.005);
        Assert.All(result.Fits, fit => Assert.Equal(1.001, fit.SpeedFactor, tolerance: 1e-4));
        Assert.Empty(result.Findings);
    }

    [Fact]
    public void Solve_NoProfile_FindsTheMeanSpeed()
    {
        CalibrationResult result = Calibration.Solve(Exact.Shots(), new());

        Assert.Equal(1400 / SimulatedSurvey.OneWaySeconds(default, new(0, 0, -1400)), result.MeanSoundSpeed, tolerance: 0.1);
        Assert.InRange(WorstMiss(Exact, result), 0, 0.05);
    }

    [Fact]
    public void Solve_ChangingSpeed_FollowsIt()
    {
        static double Factor(double seconds) => 1 + (5e-4 * Math.Sin(seconds / 1500));
        IEnumerable<Shot> shots = (Survey with { Waves = 0 }).Shots()
            .Select(shot => shot with { TravelSeconds = shot.TravelSeconds / Factor(shot.TimeSeconds) });
        CalibrationResult result = Calibration.Solve(shots, WithProfile);

        Assert.All(result.Fits, fit => Assert.Equal(Factor(fit.Shot.TimeSeconds), fit.SpeedFactor, tolerance: 8e-5));
        Assert.InRange(result.RmsSeconds, 3e-5, 7e-5); // The noise is 5e-5 s; a constant speed would leave 8e-4 s.
    }

    [Fact]
    public void Solve_Blunders_RejectsThoseAndNoOthers()
    {
        var random = new Random(3);
        List<Shot> clean = Survey.Shots();
        double[] errors = [-5, -1, 0.002, 1, 2, 0, 0, 0, 0, 0, 0, 0, 0];
        Shot[] shots = [.. clean.Select(shot => shot with { TravelSeconds = shot.TravelSeconds + errors[random.Next(errors.Length)] })];
        shots[0] = clean[0] with { Sent = new(4e6, 9e6, 0), Received = new(4e6, 9e6, 0) };
        CalibrationResult result = Calibration.Solve(shots, WithProfile);

        Assert.All(result.Fits, fit => Assert.Equal(clean.Contains(fit.Shot), fit.IsUsed));
        Assert.InRange(WorstMiss(Survey, result), 0, 0.25);
        Assert.Contains(result.Findings, finding => finding.Kind == FindingKind.ManyRejected);
    }

    [Fact]
    public void Solve_ThreePlaces_FixATransponderAndTwoDoNot()
    {
        Shot[] shots = [From(0, 0), From(900, 100), From(-200, -1100)];
        CalibrationResult result = Calibration.Solve(shots, WithProfile);

        Assert.InRange((result.Array.Transponders[0].Place - Floor).Length, 0, 1e-3);
        Assert.Contains(new(FindingKind.Unchecked, "T", 3), result.Findings);
        Assert.Equal([new(FindingKind.TooFewReplies, "T", 2)], Calibration.Solve(shots[..2], WithProfile).Findings);
    }

    [Theory]
    [InlineData(0, FindingKind.OnePlace)]
    [InlineData(1, FindingKind.StraightTrack)]
    internal void Solve_TrackWithNoWidth_FixesNothing(double length, FindingKind expected)
    {
        SimulatedSurvey survey = Survey with { Track = s => length * new NorthEast((2 * s) - 1, s), ShipErrorMetres = 2, Transponders = 1 };
        CalibrationResult result = Calibration.Solve(survey.Shots(), WithProfile);

        Assert.Empty(result.Array.Transponders);
        Assert.Equal(expected, Assert.Single(result.Findings).Kind);
    }

    [Fact]
    public void Solve_OneTransponderIsNoise_FixesTheOthers()
    {
        var random = new Random(5);
        IEnumerable<Shot> shots =
            Survey.Shots().Select(s => s.Transponder == "T04" ? s with { TravelSeconds = 1 + (3 * random.NextDouble()) } : s);
        CalibrationResult result = Calibration.Solve(shots, WithProfile);

        Assert.Equal(["T01", "T02", "T03"], result.Array.Transponders.Select(t => t.Name));
        Assert.Equal([new(FindingKind.NoFit, "T04", 60)], result.Findings);
    }

    [Fact]
    public void Solve_OneCircleAndNoProfile_OwnsThatDepthIsUnknown()
    {
        SimulatedSurvey survey = Survey with { Track = s => NorthEast.Towards(Math.Tau * s), ShipErrorMetres = 1.5 };
        CalibrationResult result = Calibration.Solve(survey.Shots(), new());

        Assert.Contains(result.Findings, finding => finding.Kind == FindingKind.SpeedHeld);
        Transponder first = result.Array.Transponders[0];
        Assert.InRange(Math.Abs(first.Place.Up - survey.Truth[0].Up), 5, 2 * Math.Sqrt(first.CovarianceWithUp.Up));
    }

    [Fact]
    public void Solve_QuarterCircle_SaysThatItIsOneSided() =>
        Assert.Contains(
            Calibration.Solve((Survey with { Track = s => 2 * NorthEast.Towards(s) }).Shots(), WithProfile).Findings,
            finding => finding.Kind == FindingKind.OneSided);

    [Fact]
    public void Solve_ShortCast_SaysSo() =>
        Assert.Contains(
            new(FindingKind.ShortProfile, null, 200),
            Calibration.Solve(Survey.Shots(), new() { Profile = new([0, 200], [1478, 1481]) }).Findings);

    [Fact]
    public void Solve_UnstatedTurnaroundAndLatePlaces_EstimatesBoth()
    {
        IEnumerable<Shot> shots = Exact.Shots().Select(shot =>
        {
            LocalPoint back = 0.8 / shot.TravelSeconds * (shot.Sent - shot.Received);
            return shot with { TravelSeconds = shot.TravelSeconds + 0.02, Sent = shot.Sent + back, Received = shot.Received + back };
        });
        CalibrationResult result = Calibration.Solve(shots, WithProfile);

        Assert.Equal(0.02, result.Findings.Single(f => f.Kind == FindingKind.UnstatedDelay).Value, tolerance: 2e-4);
        Assert.Equal(0.8, result.Findings.Single(f => f.Kind == FindingKind.PlacesLag).Value, tolerance: 0.02);
        Assert.InRange(WorstMiss(Exact, result), 0, 0.05);
    }

    [Fact]
    public void Solve_FewDeepShotsWithPlacesTakenAtThePing_FindsTheLagAndLeavesTheWaterAlone()
    {
        (List<double> misses, List<double> squares, List<double> lags) = ([], [], []);
        for (int seed = 0; seed < 12; seed++)
        {
            // Out from over the transponder, and once round it at 0.4 of its depth, in an hour.
            SimulatedSurvey survey = new()
            {
                Seed = seed,
                DepthMetres = 4500,
                Transponders = 1,
                Pings = 47,
                DurationSeconds = 3600,
                NoiseSeconds = 1e-3,
                Waves = 3e-5,
                ShipErrorMetres = 1,
                Track = s =>
                    0.4 * (NorthEast.Towards(0.3) + (s < 0.15 ? new(s / 0.15, 0) : NorthEast.Towards(Math.Tau * (s - 0.15) / 0.85))),
            };
            List<Shot> shots = survey.Shots().ConvertAll(s => s with { Sent = (2 * s.Sent) - s.Received, Received = s.Sent });
            CalibrationResult result = Calibration.Solve(shots, new() { HasLooseTiming = true });

            NorthEast miss = (result.Array.Transponders[0].Place - survey.Truth[0]).Horizontal;
            misses.Add(miss.Length);
            squares.Add(result.Array.Transponders[0].Covariance.NormalisedSquare(miss) / 2);
            lags.Add(result.Lag!.Value.Seconds);
        }

        Assert.InRange(misses.Average(), 0, 1.5);
        Assert.InRange(squares.Average(), 0.2, 2);
        Assert.Equal(6.2, lags.Average(), tolerance: 1); // The travel time.
    }

    [Fact]
    public void Solve_StatedShipSigma_IsAFloor()
    {
        CalibrationResult result = Calibration.Solve(Survey.Shots(), WithProfile with { ShipSigmaMetres = 2 });

        Assert.InRange(result.Array.Transponders[0].Covariance.LargestSigmaMetres, 0.5, 2.5);
        Assert.InRange(result.Array.Baselines.First().SlantSigmaMetres, 0, 0.2); // The two ends share that error.
    }

    // An honest covariance gives squared errors of 1 a coordinate. Over 20 surveys that mean itself scatters by about a fifth.
    [Theory]
    [InlineData(0.02, 5e-5)]
    [InlineData(1.5, 3e-4)]
    public void Solve_ManySurveys_MissByWhatTheCovarianceSays(double shipErrorMetres, double noiseSeconds)
    {
        List<double> squares = [];
        for (int seed = 0; seed < 20; seed++)
        {
            SimulatedSurvey survey = Survey with
            {
                Seed = seed,
                Transponders = 3,
                DurationSeconds = 1800,
                ShipErrorMetres = shipErrorMetres,
                NoiseSeconds = noiseSeconds,
            };
            TransponderArray array = Calibration.Solve(survey.Shots(), WithProfile).Array;
            foreach ((Transponder found, LocalPoint truth) in array.Transponders.Zip(survey.Truth))
            {
                LocalPoint miss = found.Place - truth;
                squares.Add((found.Covariance.NormalisedSquare(miss.Horizontal) + (miss.Up * miss.Up / found.CovarianceWithUp.Up)) / 3);
            }
        }

        Assert.Equal(60, squares.Count);
        Assert.InRange(squares.Average(), 0.4, 1.6);
    }

    private static Shot From(double north, double east)
    {
        var ship = new LocalPoint(north, east, -4);
        return new("T", north, 2 * SimulatedSurvey.OneWaySeconds(ship, Floor), ship, ship);
    }

    private static double WorstMiss(SimulatedSurvey survey, CalibrationResult result)
    {
        Assert.Equal(survey.Transponders, result.Array.Transponders.Count);
        return result.Array.Transponders.Zip(survey.Truth, (found, truth) => (found.Place - truth).Length).Max();
    }
}
