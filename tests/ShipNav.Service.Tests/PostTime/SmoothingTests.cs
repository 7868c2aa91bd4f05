using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Integrity;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Replaying;
using ShipNav.Navigation.Simulation;
using ShipNav.Navigation.Tables;

namespace ShipNav.Service.Tests.PostTime;

public sealed class SmoothingTests : IDisposable
{
    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Fact]
    public async Task Gap_InGnss_IsBridgedBetterThanLiveAndTheLevelStaysTrue()
    {
        SavedVoyage voyage = shell.Save(new() { GnssShift = (t, _) => t is > 100 and < 250 ? null : default(NorthEast) }, 300);
        File.WriteAllText(voyage.Configuration, File.ReadAllText(voyage.Configuration).Insert(1, "\"Epoch\": { \"IntervalSeconds\": 2 },"));
        (string first, string second) = ((await voyage.ReprocessAsync()).Output, (await voyage.ReprocessAsync("--smooth")).Output);
        (FixRecord[] live, FixRecord[] smoothed) = (Voyages.Records(first), Voyages.Records(second));

        Assert.Equal(live.Select(record => (record.Time, record.Status)), smoothed.Select(record => (record.Time, record.Status)));
        Assert.Equal(Observations(first), Observations(second));
        Assert.InRange(Sigma(smoothed[120]), 0, Sigma(live[120]) / 2);
        Assert.InRange(voyage.ErrorOf(smoothed[120]), 0, 4 * Sigma(smoothed[120]));
        foreach ((FixRecord before, FixRecord after) in live.Zip(smoothed).Where(pair => pair.First.Estimate is not null))
        {
            double moved = before.Estimate!.Position.OffsetTo(after.Estimate!.Position).Length;
            Assert.Equal(before.ProtectionLevelMetres!.Value + moved, after.ProtectionLevelMetres!.Value, tolerance: 0.002); // Rounding.
            Assert.True(after.ProtectionLevelMetres <= 25 || after.Integrity == IntegrityState.Unsafe);
        }

        static double Sigma(FixRecord record) => record.Estimate!.Covariance.LargestSigmaMetres;
        static IEnumerable<string> Observations(string output) =>
            output.Split('\n')[..^1].Select(line => line.Split("\"observations\"")[1].Split("\"alarms\"")[0]);
    }

    [Fact]
    public async Task SlowDrag_IsWithheldFromBeforeItBegan()
    {
        SavedVoyage voyage = shell.Save(new() { RangeStations = 3, GnssShift = (t, _) => new(0, 0.1 * Math.Max(0, t - 300)) }, 600);
        FixRecord[] live = Voyages.Records((await voyage.ReprocessAsync()).Output);
        (_, string output, string error) = await voyage.ReprocessAsync("--smooth");
        FixRecord[] smoothed = Voyages.Records(output);

        int caught = Array.FindIndex(live, IsExcluded);
        Assert.InRange(caught, 310, 580);
        Assert.InRange(Array.FindIndex(smoothed, IsExcluded), 1, 300);
        Assert.Contains("gps crept wrong", error);
        Assert.StartsWith("gps is withheld with hindsight", smoothed[300].Alarms.Single(alarm => alarm.Code == AlarmCode.Excluded).Text);
        Assert.InRange(smoothed[300..caught].Max(voyage.ErrorOf), 0, 2); // Three ranges of 1.6 m each second.
        Assert.DoesNotContain("operator", output);
    }

    [Fact]
    public async Task Jump_WhichWasNeverUsed_WithholdsNothing()
    {
        Scenario scenario = new() { RangeStations = 3, GnssShift = (t, _) => new(t > 60 ? 200 : 0, 0) };
        (_, string output, string error) = await shell.Save(scenario, 100).ReprocessAsync("--smooth");
        Assert.InRange(Array.FindIndex(Voyages.Records(output), IsExcluded), 60, 99);
        Assert.DoesNotContain("crept", error);
    }

    [Fact]
    public void TemporaryDisk_ThatIsFull_IsAClearError()
    {
        using var voyage =
            new Voyage(new([shell.Save(new(), 10).Log], null)) { IsSmoothed = true, OpenScratch = () => new FailingStream(28) };
        var failure = Assert.Throws<CommandException>(() => voyage.Run(new Sinks(), CancellationToken.None));
        Assert.Contains($"temporary files in {Path.GetTempPath()}: it failed", failure.Message);
    }

    private static bool IsExcluded(FixRecord record) =>
        record.Alarms.Any(alarm => alarm.Code == AlarmCode.Excluded && alarm.Source == "gps");
}
