using ShipNav.Navigation.Simulation;

namespace ShipNav.Service.Tests.Journal;

public sealed class ChartJournalTests : IDisposable
{
    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Fact]
    public async Task Chart_IsKeptOnceBesideTheFiles_AndTheReplayIsExact()
    {
        string folder = shell.PathOf("journal");
        using var bridge = new Bridge(folder, new() { Waters = DemoBay.Waters, Start = new(2026, 3, 1, 10, 59, 10, TimeSpan.Zero) });
        bridge.Start().Sail(70).Stop().Start().Sail(50).Stop();

        string chart = Assert.Single(Directory.GetFiles(folder, "chart-*.gz"));
        Assert.Contains("Gull Rock", bridge.Published.ToString());
        Assert.All(Directory.GetFiles(folder, "*.journal"), path => Assert.DoesNotContain("Church Spire", File.ReadAllText(path)));
        Assert.Equal(bridge.Published.ToString(), (await Shell.RunAsync("reprocess", folder)).Output);

        File.WriteAllBytes(chart, File.ReadAllBytes(chart)[..^20]);
        Assert.Contains("is damaged", (await Shell.RunAsync("reprocess", folder)).Error);
        File.Delete(chart);
        Assert.Contains("is missing", (await Shell.RunAsync("reprocess", folder)).Error);
        Assert.Equal(bridge.Published.ToString(), (await Shell.RunAsync("reprocess", folder, "--recorded")).Output);
    }
}
