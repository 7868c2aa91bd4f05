using System.Net;
using System.Text.Json.Nodes;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Simulation;

namespace ShipNav.Service.Tests.Display;

public sealed class RadarDisplayTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string Hostile = "=<img src=x onerror=alert(1)>$*,";

    [Fact]
    public async Task Radar_ListsEveryTrack_WithTheMarkOfEachThatIsOne()
    {
        await using Bridge bridge = await Bridge.StartAsync(new() { Waters = DemoBay.Waters }, seconds: 50);

        JsonNode radar = await bridge.GetAsync("/api/radar");

        Assert.Equal(
            [null, "West Mole", "Gull Rock", null, "Spit Beacon", "Fairway", null, "Outfall", "North Shoal"],
            radar["tracks"]!.AsArray().OrderBy(track => (string?)track!["number"]).Select(track => (string?)track!["mark"]));
        Assert.Empty(radar["acquire"]!.AsArray());
    }

    [Fact]
    public async Task Radar_WithMarksOnOneSide_SuggestsAClearBeaconOnTheOther()
    {
        (string, MarkKind, NorthEast)[] marks =
        [
            ("A", MarkKind.Beacon, new(3000, -900)), ("B", MarkKind.Beacon, new(3400, 100)), ("C", MarkKind.Beacon, new(2700, -1500)),
            ("Beside them", MarkKind.Beacon, new(3900, -500)), ("Astern", MarkKind.Beacon, new(-2500, -700)),
            ("Buoy astern", MarkKind.Buoy, new(-1500, -700)), ("Spire", MarkKind.Landmark, new(-1800, -900)),
            ("Twin", MarkKind.Beacon, new(-1400, -200)), ("Other twin", MarkKind.Beacon, new(-1430, -200)),
        ];
        var waters = new Waters { Marks = marks, Targets = _ => [.. marks[..3].Select(mark => new RadarTarget(mark.Item3))] };
        await using Bridge bridge = await Bridge.StartAsync(new() { Waters = waters }, seconds: 50);

        Assert.Equal("Astern", (string?)(await bridge.GetAsync("/api/radar"))["acquire"]![0]!["name"]);
    }

    [Fact]
    public async Task ChartCoast_IsGivenNearAPlace_AndABadQueryIsRefused()
    {
        await using Bridge bridge = await Bridge.StartAsync(new() { Waters = DemoBay.Waters }, seconds: 1);

        Assert.Equal(4, (await bridge.GetAsync("/api/chart-coast?latitude=54.05&longitude=14.35&metres=5000"))["lines"]!.AsArray().Count);
        Assert.Empty((await bridge.GetAsync("/api/chart-coast?latitude=55&longitude=14.35&metres=5000"))["lines"]!.AsArray());
        Assert.Equal(HttpStatusCode.BadRequest, await bridge.StatusAsync("/api/chart-coast?latitude=NaN&longitude=14&metres=5000"));
    }

    [SkippableFact]
    public async Task Page_DrawsTheCoastAndTheTracks_AndAChartedNameStaysText()
    {
        Waters waters = DemoBay.Waters with { Marks = [.. DemoBay.Waters.Marks.Select(mark => mark with { Name = Hostile })] };
        await using Bridge bridge = await Bridge.StartAsync(new() { Waters = waters }, seconds: 50);
        await bridge.StopServingAsync();
        await bridge.ServeAsync(TimeProvider.System);
        bridge.IsUnderWay = true;
        await using Tab tab = await chromium.OpenAsync(bridge);

        await tab.SeeAsync("#radar summary", "6 of 9 targets matched");
        await tab.Page.ClickAsync("#radar summary");
        await tab.SeeAsync("#radar .more", $"02: {Hostile}");
        Assert.Null(await tab.Page.QuerySelectorAsync("img[onerror]"));
        await tab.Page.ClickAsync("#fit-marks");
        await tab.SeePlottedAsync("coast");
        await tab.SeePlottedAsync("good");
    }
}
