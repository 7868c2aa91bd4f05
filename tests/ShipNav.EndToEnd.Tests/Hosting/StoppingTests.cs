using ShipNav.Navigation.Simulation;

namespace ShipNav.EndToEnd.Tests.Hosting;

public class StoppingTests
{
    [SkippableFact]
    public async Task SigTerm_UnderWay_ExitsZeroWithAJournalThatGivesBackEveryFix()
    {
        var scenario = new Scenario();
        using var bridge = new Bridge(scenario);
        using var instruments = new Instruments(scenario, bridge, "gps", "gyro");
        using RealProcess service = bridge.Run();
        using LineCollector fixes = await bridge.ListenAsync();
        instruments.Plug("gps", "gyro");
        await Wait.UntilAsync(() => fixes.Count(fix => fix.Contains("\"status\":\"fix\"", StringComparison.Ordinal)) >= 2);

        Assert.Equal(0, await service.TerminateAsync());

        instruments.Unplug("gps", "gyro"); // A cable that nobody reads would fill, and block its talker.
        await Wait.UntilAsync(() => fixes.HasEnded);
        string[] files = Directory.GetFiles(bridge.PathOf("journal"), "*.journal");
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.EndsWith("\n", File.ReadAllText(file), StringComparison.Ordinal));
        using var replay = new RealProcess(["reprocess", bridge.PathOf("journal")]);
        Assert.Equal(0, await replay.ExitAsync());
        Assert.Subset(replay.Output.ToHashSet(), fixes.ToHashSet());
    }
}
