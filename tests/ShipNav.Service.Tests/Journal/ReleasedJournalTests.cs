using System.IO.Compression;
using ShipNav.Navigation.Records;
using ShipNav.Service.Tests.PostTime;

namespace ShipNav.Service.Tests.Journal;

/// <summary>The fixture is the folder that release 1.0.0 left after 70 s of its demo, gzipped. Never rewrite it.</summary>
public sealed class ReleasedJournalTests : IDisposable
{
    private static readonly string Fixture = Checkout.PathOf("tests/ShipNav.Service.Tests/Journal/Fixtures/release-1.0.0");

    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Fact]
    public async Task Journal_GivesBackItsRecordedFixes_AndReplaysWithinTheirProtectionLevels()
    {
        string path = Directory.GetFiles(Fixture, "*.gz").Single();
        using var text = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        string[] lines = (await text.ReadToEndAsync()).Split('\n');
        string stored = string.Concat(lines.Where(line => line.StartsWith('{')).Select(line => line + '\n'));

        Assert.Equal(stored, (await Shell.RunAsync("reprocess", Fixture, "--recorded")).Output);
        (int exitCode, string output, string error) = await Shell.RunAsync("reprocess", Fixture);
        Assert.Equal(0, exitCode);
        Assert.DoesNotContain("spoilt", error);
        (FixRecord[] then, FixRecord[] now) = ([.. Voyages.Records(stored)], [.. Voyages.Records(output)]);
        Assert.Equal(then.Select(record => record.Time), now.Select(record => record.Time));
        Assert.All(then.Zip(now).Skip(10), pair => Assert.InRange(
            pair.First.Estimate!.Position.OffsetTo(pair.Second.Estimate!.Position).Length, 0, pair.First.ProtectionLevelMetres!.Value));
    }

    [Fact]
    public void Calibration_EveryBiasThatItNames_IsTakenUp()
    {
        File.Copy(Path.Combine(Fixture, "calibration.json"), shell.PathOf("calibration.json"));
        using var bridge = new Bridge(shell.Folder, new() { RangeStations = 3, RadarMarks = 2, HasLoran = true });
        var stored = bridge.Start().Engine.Pipeline.Calibration;

        var learnt = bridge.Sail(6).Engine.Pipeline.LearntErrors;

        // In six seconds a new navigator learns far less than the stored figures say, so a small sigma shows that they were used.
        Assert.Equal(File.ReadAllText(shell.PathOf("calibration.json")).Count('{'), stored.Count);
        Assert.Contains(stored, error => error.Name == "log scale");
        Assert.All(stored, old => Assert.Contains(
            learnt, error => (error.Owner, error.Name) == (old.Owner, old.Name) && Math.Abs(error.Value - old.Value) < 3 * old.Sigma));
    }
}
