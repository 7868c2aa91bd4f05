using System.Text.Json.Nodes;
using ShipNav.EndToEnd.Tests.Hosting;
using ShipNav.Navigation.Simulation;

namespace ShipNav.EndToEnd.Tests.Journal;

public class KilledServiceTests
{
    [SkippableFact]
    public async Task SigKill_AtSeededMoments_LosesNoPublishedFix()
    {
        (var scenario, var random) = (new Scenario(), new Random(7));
        using var bridge = new Bridge(scenario);
        bridge.Configuration["Epoch"] = new JsonObject { ["IntervalSeconds"] = 0.1 };
        using var instruments = new Instruments(scenario, bridge, "gps", "gyro");
        HashSet<string> published = [];
        for (int run = 0; run < 3; run++)
        {
            using LineCollector fixes = await SailUntilKilledAsync(bridge, instruments, random.Next(700));
            instruments.Unplug("gps", "gyro");
            await Wait.UntilAsync(() => fixes.HasEnded);
            published.UnionWith(fixes.Where(line => line.EndsWith("]}", StringComparison.Ordinal)));
        }

        foreach (string[] options in (string[][])[[], ["--recorded"]])
        {
            using var replay = new RealProcess(["reprocess", bridge.PathOf("journal"), .. options]);
            Assert.Equal(0, await replay.ExitAsync());
            Assert.Subset(replay.Output.ToHashSet(), published);
        }
    }

    /// <summary>Disposing of the process is what sends it SIGKILL.</summary>
    private static async Task<LineCollector> SailUntilKilledAsync(Bridge bridge, Instruments instruments, int milliseconds)
    {
        using RealProcess service = bridge.Run();
        LineCollector fixes = await bridge.ListenAsync();
        instruments.Plug("gps", "gyro");
        await fixes.FirstAsync("\"latitude\"");
        await Task.Delay(milliseconds);
        return fixes;
    }
}
