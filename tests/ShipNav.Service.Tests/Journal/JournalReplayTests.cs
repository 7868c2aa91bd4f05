using System.Text.Json.Nodes;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Simulation;

namespace ShipNav.Service.Tests.Journal;

public sealed class JournalReplayTests : IDisposable
{
    private readonly Shell shell = new();

    private string Folder => shell.PathOf("journal");

    public void Dispose() => shell.Dispose();

    [Fact]
    public async Task Reprocess_AcrossAllThatCanHappenAboard_GivesBackEveryRecordExactly()
    {
        using var bridge = new Bridge(Folder, new() { RangeStations = 3, Start = new(2026, 3, 1, 23, 59, 30, TimeSpan.Zero) });
        bridge.Start().Sail(40).Sail(8, isSilent: true).Sail(5);
        bridge.Engine.Post(new StreamEvent(EventKind.LeaveOut) { Source = "gps" });
        bridge.Engine.Post("gps", [(byte)'^', (byte)'4', (byte)'1', 0, 0xFF, (byte)'\\', (byte)'\r']);
        bridge.Sail(5).Engine.Post(new StreamEvent(EventKind.Acknowledge));
        bridge.Sail(3).Engine.Post(new StreamEvent(EventKind.TakeBack) { Source = "gps" });
        bridge.Sail(3).StepPcClock(TimeSpan.FromHours(-3));
        bridge.Sail(10).Stop().Sail(7);
        bridge.Configuration["Epoch"] = new JsonObject { ["IntervalSeconds"] = 2 };
        bridge.Start().Sail(30).Stop();

        string published = bridge.Published.ToString();
        foreach (string sign in (string[])["\"silent\"", "\"excluded\"", "\"clock\"", "\"acknowledged\":true", "T00:00:01"])
            Assert.Contains(sign, published);
        Assert.Equal(3, Directory.GetFiles(Folder, "*.journal").Length); // The hour rolled, and the service was restarted.
        Assert.Equal(published, (await Shell.RunAsync("reprocess", Folder)).Output);
        Assert.Equal(published, (await Shell.RunAsync("reprocess", Folder, "--recorded")).Output);
    }

    [Fact]
    public async Task Calibration_AfterARestart_IsTakenUpAndTheReplayStaysExact()
    {
        using var bridge = new Bridge(Folder, new());
        bridge.Start().Sail(70);
        double learnt = bridge.Engine.Pipeline.Calibration.Single(error => error.Name == "log scale").Value;
        bridge.Stop().Start();
        Assert.Equal(learnt, bridge.Engine.Pipeline.Calibration.Single(error => error.Name == "log scale").Value);
        bridge.Sail(10).Stop();

        File.Delete(Path.Combine(Folder, "calibration.json"));
        Assert.Equal(bridge.Published.ToString(), (await Shell.RunAsync("reprocess", Folder)).Output);
    }

    [Fact]
    public async Task Reprocess_WithEveryOutput_LeavesTheJournalAsItWas()
    {
        using var bridge = new Bridge(Folder, new() { HasSounder = true });
        bridge.Start().Sail(10).Stop();
        string before = Snapshot();

        string[] outputs = ["--out", shell.PathOf("a.gpx"), "--report", shell.PathOf("a.html"), "--soundings", shell.PathOf("a.csv")];
        Assert.Equal(0, (await Shell.RunAsync(["reprocess", Folder, "--smooth", .. outputs])).ExitCode);
        foreach (string inside in (string[])[Path.Combine(Folder, "track.csv"), Directory.GetFiles(Folder, "*.journal")[0]])
        {
            (int exitCode, _, string error) = await Shell.RunAsync("reprocess", Folder + "/", "--format", "csv", "--out", inside);
            Assert.Equal(2, exitCode);
            Assert.Contains("a journal is never changed", error);
        }

        Assert.Equal(before, Snapshot());

        string Snapshot() => string.Concat(
            Directory.GetFiles(Folder).Order().Select(path => $"{path}{File.GetLastWriteTimeUtc(path):O}{File.ReadAllText(path)}"));
    }

    [Fact]
    public async Task Config_WithACorrectedOffset_ReplacesTheRecordedOne()
    {
        using var bridge = new Bridge(Folder, new());
        bridge.Start().Sail(20).Stop();
        bridge.Configuration["Sources"]!["gps"]!["Offset"]!["Forward"] = Chart.Offsets["gps"].ForwardMetres + 30;

        string corrected = shell.Write("corrected.json", bridge.Configuration.ToJsonString());
        var moved = PostTime.Voyages.Records((await Shell.RunAsync("reprocess", Folder, "--config", corrected)).Output)[^1].Estimate!;

        // The antenna is where it was, so the reference point moves 30 m astern; she heads north to within a degree or two.
        Assert.Equal(-30, bridge.Latest!.Estimate!.Position.OffsetTo(moved.Position).North, tolerance: 1);
    }
}
