using MathNet.Numerics.LinearAlgebra;
using ShipNav.Filter.Geodesy;
using ShipNav.Survey.Acoustics;

namespace ShipNav.Survey.Tests.Acoustics;

public class LocalArrayTests
{
    private static readonly CalibrationOptions WithProfile = new() { Profile = SimulatedSurvey.Profile };

    [Fact]
    public void Solve_RinnersSixTriples_FixThreeTranspondersAndFiveDoNot()
    {
        LocalPoint[] truth = [new(0, 0, -1000), new(900, 0, -1040), new(300, 800, -970)];
        LocalPoint[] ships =
            [new(0, 50, -4), new(1200, -300, -4), new(400, 1100, -4), new(400, 300, -4), new(-700, -200, -4), new(950, 700, -4)];
        Reply[][] pings =
        [
            .. ships.Select((ship, i) =>
                truth.Select((place, j) => new Reply($"T{j}", 600 * i, 2 * SimulatedSurvey.OneWaySeconds(ship, place), ship.Up)).ToArray()),
        ];

        Assert.Collection(
            LocalArray.Solve(pings, WithProfile).Array.Transponders,
            [.. truth.Select(place => (Action<Transponder>)(found => Assert.InRange((found.Place - place).Length, 0, 1e-3)))]);
        Assert.Contains(new(FindingKind.Unchecked, null, 18), LocalArray.Solve(pings, WithProfile).Findings);
        Assert.Equal([new(FindingKind.TooFewShipPlaces, null, 5)], LocalArray.Solve(pings[..5], WithProfile).Findings);
    }

    // The first rows are Rinner's own figures. The rest are where counting equations promises more than the geometry gives.
    [Theory]
    [InlineData(4, 0, false, false, 6)] // 9a
    [InlineData(4, 2, false, false, 4)] // 9b
    [InlineData(4, 3, false, false, 3)] // 9b
    [InlineData(3, 0, true, false, 6)] // 9c
    [InlineData(3, 2, true, false, 4)] // 9c
    [InlineData(4, 1, false, true, 6)] // 11f
    [InlineData(4, 2, false, true, 5)] // 11f
    [InlineData(3, 1, true, true, 6)] // 11g
    [InlineData(5, 0, true, false, 6)] // 9c gives 4.
    [InlineData(4, 0, false, true, null)] // 11f gives 7, but nothing sets the scale.
    [InlineData(3, 0, true, true, null)] // 11g gives 7; likewise.
    public void Ranges_ReachFullRank_AtTheLeastCountOfShipPlaces(
        int transponders, int shipDistances, bool onSurface, bool speedUnknown, int? least) =>
        Assert.Equal(
            least,
            Enumerable.Range(3, 8).Cast<int?>().FirstOrDefault(
                places => Defect(transponders, places!.Value, shipDistances, onSurface, speedUnknown) == 0));

    [Theory]
    [InlineData(3)]
    [InlineData(6)]
    public void Solve_ShipUnderWayWithBlunders_GivesBaselinesAndDepths(int transponders)
    {
        var survey = new SimulatedSurvey { Transponders = transponders, Blunders = 0.08, Waves = 2e-5 };
        CalibrationResult result = Solve(survey);

        Assert.Equal(transponders, result.Array.Transponders.Count);
        Assert.All(result.Array.Transponders.Zip(survey.Truth), pair => Assert.Equal(pair.Second.Up, pair.First.Place.Up, tolerance: 0.15));
        Assert.All(
            result.Array.Baselines, line => Assert.Equal((Truth(line.To) - Truth(line.From)).Length, line.Line.Length, tolerance: 0.15));
        Assert.InRange(result.RmsSeconds, 0, 1e-4);

        LocalPoint Truth(string name) => survey.Truth[name[^1] - '1'];
    }

    [Fact]
    public void Solve_NoProfile_OwnsThatItsSizeIsUnknown()
    {
        Baseline line = LocalArray.Solve(Pings(new()), new()).Array.Baselines.First();

        Assert.Equal(0.02, line.SlantSigmaMetres / line.Line.Length, tolerance: 0.001);
    }

    [Fact]
    public void Solve_OneCircle_IsCritical() =>
        Assert.Equal(
            FindingKind.CriticalFigure, Assert.Single(Solve(new() { Track = s => NorthEast.Towards(Math.Tau * s) }).Findings).Kind);

    private static CalibrationResult Solve(SimulatedSurvey survey) => LocalArray.Solve(Pings(survey), WithProfile);

    private static IEnumerable<IEnumerable<Reply>> Pings(SimulatedSurvey survey) =>
        survey.Shots().Select(shot => new Reply(shot.Transponder, shot.TimeSeconds, shot.TravelSeconds, -4)).Chunk(survey.Transponders);

    /// <summary>How many motions of a random figure change no range, beyond the shifts and turns of the whole.</summary>
    private static int Defect(int transponders, int places, int shipDistances, bool onSurface, bool speedUnknown)
    {
        var random = new Random(places);
        LocalPoint[] points =
        [
            .. Enumerable.Range(0, transponders + places).Select(i =>
                new LocalPoint(random.NextDouble(), random.NextDouble(), i >= transponders && onSurface ? 0 : -random.NextDouble())),
        ];
        List<double[]> rows = [];
        for (int j = transponders; j < points.Length; j++)
        {
            for (int i = 0; i < transponders; i++) Range(i, j, isAcoustic: true);
            if (j - transponders < shipDistances) Range(j, j + 1 < points.Length ? j + 1 : transponders, isAcoustic: false);
        }

        int unknowns = (3 * points.Length) + (speedUnknown ? 1 : 0) - (onSurface ? places + 3 : 6);
        return unknowns - Matrix<double>.Build.DenseOfRowArrays(rows).Svd(computeVectors: false).S.Count(value => value > 1e-10);

        void Range(int from, int to, bool isAcoustic)
        {
            LocalPoint line = points[to] - points[from];
            double[] row = new double[(3 * points.Length) + 1];
            for (int axis = 0; axis < 3; axis++) (row[(3 * to) + axis], row[(3 * from) + axis]) = (line[axis], -line[axis]);
            if (onSurface) row[(3 * to) + 2] = 0;
            row[^1] = speedUnknown && isAcoustic ? line.Dot(line) : 0;
            rows.Add(row);
        }
    }
}
