using System.Globalization;
using System.Text.Json.Nodes;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Charts;
using ShipNav.Navigation.Grids;
using static System.FormattableString;

namespace ShipNav.Service.Tests.Seafloor;

/// <summary>The sample's times were simulated from its true places, along exact rays between points on the ellipsoid.</summary>
public sealed class CalibrateCommandTests : IDisposable
{
    private const string Header = "transponder,time,travel_time,latitude,longitude\n";

    private static readonly string Shots = Sample("shots.csv");
    private static readonly string TruePlaces = Sample("true-places.csv");
    private static readonly string[] Settings = ["--profile", Sample("sound-speed.csv"), "--offset", "12,-1.5,-26", "--turnaround", "0.05"];

    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Fact]
    public async Task Sample_GivesMarksThatTheServiceLoads()
    {
        (JsonNode result, string error) = await Json([Shots, .. Settings, "--marks", shell.PathOf("marks.csv")]);

        Assert.Empty(error);
        Assert.InRange((double)result["rmsSeconds"]!, 4e-5, 7e-5);
        Assert.Equal(6, result["baselines"]!.AsArray().Count);
        AssertNearTruth(result, 0.08);
        foreach ((Mark mark, Mark truth) in Marks(shell.PathOf("marks.csv")).Zip(Marks(TruePlaces)))
        {
            Assert.InRange(mark.Place.OffsetTo(truth.Place).Length, 0, 3 * mark.SigmaMetres);
            Assert.Equal((truth.Name, 0.05), (mark.Name, mark.TurnaroundSeconds));
        }
    }

    [Fact]
    public async Task GridCoordinatesWithSeparateDates_GiveThePlacesOnTheGrid()
    {
        MapGrid grid = MapGrid.FromEpsg(32654);
        IEnumerable<string> rows = File.ReadLines(Shots).Skip(1).Select(line => line.Split(',')).Select(cells =>
        {
            var place = GeoPoint.FromDegrees(
                double.Parse(cells[3], CultureInfo.InvariantCulture), double.Parse(cells[4], CultureInfo.InvariantCulture));
            (double north, double east) = grid.Projection.Forward(place);
            return Invariant($"{cells[0]},01.03.2026,{cells[1][11..^1]},{cells[2]},{east:F4},{north:F4},{string.Join(',', cells[5..])}\n");
        });
        string shots =
            shell.Write("grid.csv", "transponder,Date,Time (UTC),travel_time,E,N,height,heading,pitch,roll\n" + string.Concat(rows));

        (JsonNode result, string error) =
            await Json([shots, .. Settings, "--grid", "EPSG:32654", "--lag", "0", "--csv", shell.PathOf("t.csv")]);

        Assert.Empty(error);
        AssertNearTruth(result, 0.08);
        NorthEast truth = grid.Projection.Forward(Marks(TruePlaces)[0].Place);
        Assert.Equal(truth.North, (double)result["transponders"]![0]!["north"]!, 0.08);
        Assert.Equal(
            truth.East, double.Parse(File.ReadLines(shell.PathOf("t.csv")).ElementAt(1).Split(',')[3], CultureInfo.InvariantCulture), 0.08);
        Assert.Contains("--grid", (await Shell.RunAsync("calibrate", shots)).Error);
    }

    [Fact]
    public async Task NoProfileAndNoTurnaround_EstimatesBoth()
    {
        (JsonNode result, string error) = await Json(Shots, "--offset=12,-1.5,-26", "--marks", shell.PathOf("marks.csv"));

        Assert.Contains("The turn-around comes out 0.0", error);
        Assert.Equal(0.05, Marks(shell.PathOf("marks.csv"))[0].TurnaroundSeconds, tolerance: 0.002);
        Assert.Equal(1488.4, (double)result["meanSoundSpeed"]!, tolerance: 1);
        AssertNearTruth(result, 3 * Math.Sqrt((double)result["transponders"]![0]!["covariance"]!["upUp"]!));
    }

    [Fact]
    public async Task NoHeadings_UsesTheCourseAndSaysSo()
    {
        (JsonNode result, string error) = await Json([Columns(0, 1, 2, 3, 4, 5, 7, 8), .. Settings]);

        Assert.Contains("course over the ground", error);
        AssertNearTruth(result, 1.5); // The ship crabs by 3°, which puts the transducer 0.6 m off, always to one side.
    }

    [Theory]
    [InlineData(7, "some.csv gives 'pitch' but no 'roll', which is taken as 0.")]
    [InlineData(8, "some.csv gives 'roll' but no 'pitch', which is taken as 0.")]
    public async Task HalfAnAttitude_IsWarnedOf(int column, string warning) =>
        Assert.Contains(warning, (await Json([Columns(0, 1, 2, 3, 4, 5, 6, column), .. Settings])).Error);

    [Fact]
    public async Task RangesAlone_GiveALocalArrayAndThenTheDatum()
    {
        string ranges = Columns(0, 1, 2, 5, 7, 8);
        (JsonNode local, _) = await Json([ranges, .. Settings]);
        (JsonNode placed, _) =
            await Json([ranges, .. Settings, "--datum", shell.Write("three.csv", string.Join('\n', File.ReadLines(TruePlaces).Take(4)))]);

        Assert.Null(local["transponders"]![0]!["latitude"]);
        Assert.Equal(0, (double)local["transponders"]![1]!["east"]!);
        Assert.Equal(1.0006, (double)placed["transformation"]!["scale"]!, tolerance: 1e-4); // The water was that much faster than the cast.
        AssertNearTruth(placed, 0.15);
    }

    [Fact]
    public async Task Garpos_TracesEachLegFromItsOwnPose()
    {
        // Heading east with 30° of roll to starboard, a transducer 10 m below the antenna lies 5 m to port, which is north.
        static double Range(double east, double north) =>
            Math.Sqrt(Math.Pow(east - 50, 2) + Math.Pow(north + 5 + 80, 2) + Math.Pow(1000 - 8.660254, 2));
        IEnumerable<string> rows = Enumerable.Range(0, 49).Select(i =>
        {
            (double east, double north) = (400.0 * ((i % 7) - 3), 400.0 * ((i / 7) - 3));
            double seconds = (Range(east, north) + Range(east + 9, north)) / 1500;
            return Invariant(
                $"{i},M1,{seconds:F7},{i == 5},{60 * i},{east},{north},0,90,0,30,{(60 * i) + 3},{east + 9},{north},0,90,0,30\n");
        });
        const string Garpos =
            "# cfgfile = a.ini\n,MT,TT,flag,ST,ant_e0,ant_n0,ant_u0,head0,pitch0,roll0,RT,ant_e1,ant_n1,ant_u1,head1,pitch1,roll1\n";
        (JsonNode result, string error) = await Json(shell.Write("obs.csv", Garpos + string.Concat(rows)), "--offset", "0,0,-10");

        JsonNode found = result["transponders"]![0]!;
        Assert.Equal([-80, 50, -1000], [.. "north east up".Split(' ').Select(axis => Math.Round((double)found[axis]!, 2))]);
        Assert.Equal(48, (int)result["used"]!);
        Assert.Contains("flagged", error);
    }

    [Fact]
    public async Task HostileName_StaysTextEverywhere()
    {
        const string Name = "=<script>\e[2J";
        string shots = shell.Write("shots.csv", File.ReadAllText(Shots).Replace("T1,", $"{Name},"));
        (int exitCode, string output, _) =
            await Shell.RunAsync(["calibrate", shots, .. Settings, "--report", shell.PathOf("r.html"), "--marks", shell.PathOf("m.csv")]);

        Assert.Equal(0, exitCode);
        Assert.Contains("=<script>?[2J", output);
        string page = File.ReadAllText(shell.PathOf("r.html"));
        Assert.DoesNotContain("<script", page);
        Assert.All(["&lt;script&gt;", "Track and array", "Baselines", "Residual, ms", "<ellipse"], part => Assert.Contains(part, page));
        Assert.Contains("\n'=", File.ReadAllText(shell.PathOf("m.csv")));
    }

    [Fact]
    public async Task StraightTrack_SaysWhatTrackWouldDo()
    {
        IEnumerable<string> rows = Enumerable.Range(0, 50).Select(i =>
            Invariant($"T,2026-03-01 10:{i:00}:00,{double.Hypot(1200, 11.1 * (i - 25)) / 750:F5},{50 + (i * 1e-4):F4},4\n"));
        (int exitCode, string output, string error) =
            await Shell.RunAsync("calibrate", shell.Write("line.csv", Header + string.Concat(rows)));

        Assert.Equal((1, ""), (exitCode, output));
        Assert.Contains("one straight line", error);
        Assert.Contains("circle of about 1200 m", error);
    }

    [Theory]
    [InlineData("", "no travel times")]
    [InlineData("T,01/02/2026 10:00:00,2,50,4", "line 2, column 'time': '01/02/2026 10:00:00' does not show which part is the day")]
    [InlineData("T,01/02/2026 10:00:00,2,50,4\nT,01/13/2026 1:00:00 PM,2,50,4", "from 2 replies")]
    [InlineData("T,2026-03-01 10:00,2,50,4", "with seconds")]
    [InlineData("T,2026-03-01T10:00:00Z,two,50,4", "line 2, column 'travel_time'")]
    [InlineData("T,2026-03-01T10:00:00Z,2,95,4", "not a latitude")]
    [InlineData("T,2026-03-01T10:00:00Z,2150.5,50,4", "milliseconds")]
    [InlineData("T,1772359200,2,50,4\nt,1772359210,2,50,4", "spells one transponder")]
    [InlineData("T,2026-03-01T10:00:00.123456789+09:00,2,50,4", "from 1 reply")]
    public async Task BadTable_NamesTheCause(string rows, string cause)
    {
        (int exitCode, _, string error) = await Shell.RunAsync("calibrate", shell.Write("bad.csv", Header + rows));

        Assert.Equal(1, exitCode);
        Assert.Contains(cause, error);
    }

    [Theory]
    [InlineData("--offset", "1,2")]
    [InlineData("--offset", "1,2,NaN")]
    [InlineData("--turnaround", "50")]
    [InlineData("--turnaround", "T9=0.05")]
    [InlineData("--origin", "91,0")]
    [InlineData("--ship-sigma", "-1")]
    public async Task BadOption_IsAUsageError(string option, string value)
    {
        (int exitCode, _, string error) = await Shell.RunAsync("calibrate", Shots, option, value);

        Assert.Equal(2, exitCode);
        Assert.Contains(option, error);
    }

    [Fact]
    public async Task ReportOverTheInput_IsRefused()
    {
        string shots = shell.Write("shots.csv", Header);

        Assert.Equal(2, (await Shell.RunAsync("calibrate", shots, "--report", shots)).ExitCode);
        Assert.Equal(Header, File.ReadAllText(shots));
    }

    private static string Sample(string name) => Path.Combine(Shell.Root, "samples", "seafloor", name);

    private static Mark[] Marks(string path) => [.. MarkFile.Parse(path, File.ReadAllBytes(path), []).Select(entry => entry.Mark.Mark)];

    private static async Task<(JsonNode Result, string Error)> Json(params string[] arguments)
    {
        (int exitCode, string output, string error) = await Shell.RunAsync(["calibrate", .. arguments, "--json"]);
        Assert.True(exitCode == 0, error);
        return (JsonNode.Parse(output)!, error);
    }

    private static void AssertNearTruth(JsonNode result, double metres)
    {
        foreach ((int i, Mark truth) in Marks(TruePlaces).Index())
        {
            JsonNode found = result["transponders"]![i]!;
            Assert.InRange(
                GeoPoint.FromDegrees((double)found["latitude"]!, (double)found["longitude"]!).OffsetTo(truth.Place).Length, 0, metres);
            Assert.Equal(truth.HeightMetres, (double)found["up"]!, metres);
        }
    }

    private string Columns(params int[] kept) =>
        shell.Write(
            "some.csv", string.Join('\n', File.ReadLines(Shots).Select(line => string.Join(',', kept.Select(i => line.Split(',')[i])))));
}
