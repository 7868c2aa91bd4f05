using System.Text.Json.Nodes;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Simulation;
using ShipNav.Service.Tests.Journal;
using static System.FormattableString;

namespace ShipNav.Service.Tests.PostTime;

public sealed class VoyageSurveyTests : IDisposable
{
    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Fact]
    public async Task Adjust_OfAJournal_PlacesUnlistedRadarMarks()
    {
        using var bridge = new Bridge(shell.PathOf("journal"), new() { RadarMarks = 2, LegSeconds = 100 });
        bridge.Configuration.Remove("Marks");
        bridge.Start().Sail(200).Stop();

        (int exitCode, _, string error) = await Shell.RunAsync("adjust", bridge.Folder, "--marks", shell.PathOf("marks.csv"));

        Assert.True(exitCode == 0, error);
        AssertFound(bridge.Simulator.Chart.RadarMarks, largestSigmaMetres: 30);
    }

    [Fact]
    public async Task Adjust_OfALog_TakesEveryKindOfLine()
    {
        var scenario = new Scenario { RangeStations = 1, LegSeconds = 120 };
        Mark[] marks =
            [.. "RNG SLR REL AZI ANG SXT RDF".Split(' ').Select((kind, i) => new Mark(kind, scenario.Centre.Move(new(-900, 40 * i))))];
        SavedVoyage voyage = shell.Save(scenario, 400, simulator => Math.Round(simulator.Ship.Seconds) % 5 != 4 ? [] : marks.Select(mark =>
        {
            GeoPoint ship = simulator.Ship.Place;
            (NorthEast line, NorthEast known) = (ship.OffsetTo(mark.Place), ship.OffsetTo(simulator.Chart.Stations[0].Place));
            double angle = Angles.Compass(line.AzimuthRadians - known.AzimuthRadians);
            (string names, double value) = mark.Name switch
            {
                "REL" => ("REL,", Degrees(line.AzimuthRadians - simulator.Ship.HeadingRadians)),
                "AZI" => ("AZI,", Degrees(mark.Place.OffsetTo(ship).AzimuthRadians)),
                "ANG" or "SXT" => angle < Math.PI ? ($"R1,{mark.Name}", Degrees(angle)) : ($"{mark.Name},R1", Degrees(-angle)),
                "RDF" => ("R1,RDF", line.Length - known.Length),
                _ => ($"{mark.Name},", line.Length),
            };
            DateTimeOffset time = scenario.Start.AddSeconds(Math.Round(simulator.Ship.Seconds));
            return Invariant($"PSNLP,{time:HHmmss.ff},{mark.Name},{names},{value:F4},");
        }));

        (int exitCode, _, string error) =
            await Shell.RunAsync("adjust", "--voyage", voyage.Log, "--config", voyage.Configuration, "--marks", shell.PathOf("marks.csv"));

        Assert.True(exitCode == 0, error);
        AssertFound(marks, largestSigmaMetres: 20);

        static double Degrees(double radians) => double.RadiansToDegrees(Angles.Compass(radians));
    }

    [Fact]
    public async Task Calibrate_FromAJournal_GivesMarksToNavigateByWithoutGps()
    {
        using var bridge = new Bridge(shell.PathOf("journal"), new() { Transponders = 3, LegSeconds = 150 });
        JsonObject marks = bridge.Configuration["Marks"]!.AsObject();
        marks.Remove("T3");
        marks["T1"]!["Latitude"] = (double)marks["T1"]!["Latitude"]! + 0.0002; // 22 m out, which must not bend the track.
        bridge.Start().Sail(700).Stop();

        (int exitCode, _, string error) =
            await Shell.RunAsync("calibrate", bridge.Folder, "--turnaround", "T3=0.1", "--marks", shell.PathOf("marks.csv"));

        Assert.True(exitCode == 0, error);
        AssertFound(bridge.Simulator.Chart.Transponders, largestSigmaMetres: 6);
        Assert.All(Voyages.Rows(File.ReadAllText(shell.PathOf("marks.csv"))), row => Assert.Equal(0.1, row.Number("turnaround")));

        SavedVoyage later = shell.Save(new() { Seed = 2, Transponders = 3, Receivers = 0, LegSeconds = 150 }, 200);
        bridge.Configuration.Remove("Marks");
        bridge.Configuration["MarkFiles"] = new JsonArray("marks.csv");
        File.WriteAllText(later.Configuration, bridge.Configuration.ToJsonString());
        Assert.All(Voyages.Records((await later.ReprocessAsync("--from", "10:02")).Output), (FixRecord record) =>
        {
            Assert.Equal(FixStatus.Fix, record.Status);
            Assert.InRange(later.ErrorOf(record), 0, Math.Min(15, record.ProtectionLevelMetres!.Value));
        });
    }

    [Theory]
    [InlineData(1, "has no travel times", "calibrate")]
    [InlineData(1, "has no bearing, angle or range", "adjust", "--voyage")]
    [InlineData(2, "--free is for tables", "adjust", "--free", "--voyage")]
    [InlineData(2, "adjust takes two tables", "adjust")]
    public async Task Voyage_ThatCannotServe_IsExplained(int expected, string words, params string[] command)
    {
        (int exitCode, _, string error) = await Shell.RunAsync([.. command, shell.Save(new(), 5).Log]);
        Assert.Contains(words, error);
        Assert.Equal(expected, exitCode);
    }

    private void AssertFound(Mark[] marks, double largestSigmaMetres)
    {
        Dictionary<string, string>[] rows = Voyages.Rows(File.ReadAllText(shell.PathOf("marks.csv")));
        Assert.All(marks, mark =>
        {
            Dictionary<string, string> row = Assert.Single(rows, row => row["name"] == mark.Name);
            Assert.InRange(row.Number("sigma"), 0.1, largestSigmaMetres);
            Assert.InRange(mark.Place.OffsetTo(row.Place()).Length, 0, 3.5 * row.Number("sigma"));
            Assert.Equal(mark.HeightMetres, row.Number("height"), tolerance: 10);
        });
    }
}
