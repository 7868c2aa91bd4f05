using System.Text.Json.Nodes;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Alarms;
using ShipNav.Navigation.Simulation;
using ShipNav.Navigation.Tables;
using static System.FormattableString;

namespace ShipNav.Service.Tests.Display;

/// <summary>What an officer does on the day that GPS goes, on a ship with only GPS, a gyro and a log.</summary>
public sealed class WatchBrowserTests(Chromium chromium) : IClassFixture<Chromium>
{
    private static readonly Scenario Jammed = new() { GnssShift = (_, _) => null };

    [SkippableFact]
    public async Task LosingGps_ThenTwoHandBearings_OnMarksNeverConfigured_FixTheShip()
    {
        // After GPS goes, a current that nothing measures carries her off the reckoning.
        await using Bridge bridge = await Bridge.UnderWayAsync(new()
        {
            GnssShift = (seconds, _) => seconds < 200 ? default(NorthEast) : null,
            Set = seconds => new(0, seconds < 200 ? 0 : 0.25),
        });
        await using Tab tab = await chromium.OpenAsync(bridge);
        await tab.SeeAsync("#verdict[data-tone=usual][data-state=caution]", "GPS, unchecked");
        await tab.ReviewAsync("usual");

        bridge.Sail(200 + (20 * 60));
        await tab.SeeAsync("#verdict[data-tone=danger]", "Last fixed by GPS at 10:03");
        await tab.SeeAsync("#verdict-word", "Dead reckoning, 20\u00A0min");
        await tab.SeeAsync("#alarms [data-new=true]", "Acknowledge");
        await tab.ReviewAsync("dead-reckoning");
        double before = Accuracy(bridge);

        // The variation here is 5° E. It is typed for one bearing, and left to the model for the other.
        GeoPoint here = bridge.Simulator.Ship.Place;
        await SightNewMarkAsync(bridge, tab, "Kikut light", here.Move(new(300, 800)), variation: "");
        await SightNewMarkAsync(bridge, tab, "Church spire", here.Move(new(800, -400)), variation: "5 E");
        await tab.SeeAsync("#verdict-word", "Fix by sights");
        Assert.InRange(Accuracy(bridge), 20, Math.Min(150, before / 2));
        Assert.InRange(await ErrorAsync(bridge, tab), 0, Accuracy(bridge));

        await tab.Page.ClickAsync("#limit-open");
        await tab.ReviewAsync("alert-limit");
        await tab.Page.ClickAsync("[data-waters=ocean]");
        Assert.Contains("250", await tab.SeeAsync("#limit-cell", "ocean"));
        await tab.Page.Keyboard.PressAsync("l");
        await tab.Page.TypeAsync("#limit-value", "900\n");
        await tab.SeeAsync("#verdict[data-tone=changed][data-state=caution]", "sights");
        await tab.Page.ClickAsync("#fit-marks");
        await tab.ReviewAsync("fix-by-sights");
    }

    [SkippableFact]
    public async Task NoPosition_IsSetByHand_AndAChartedMarkIsPickedOnThePlot()
    {
        GeoPoint light = new Simulator(Jammed).Ship.Place.Move(new(1500, 1500));
        await using Bridge bridge = await Bridge.UnderWayAsync(Jammed, all =>
            all["Marks"]!["Odas light"] = new JsonObject { ["Latitude"] = light.LatitudeDegrees, ["Longitude"] = light.LongitudeDegrees });
        await using Tab tab = await chromium.OpenAsync(bridge);
        await tab.SeeAsync("#verdict[data-tone=danger]", "No position");
        await tab.ReviewAsync("no-position");

        // With no position the plot is centred on the first mark.
        await tab.SeePlottedAsync("text");
        await tab.Page.Keyboard.PressAsync("s");
        await tab.Page.ClickAsync("#sight-mark-pick");
        await tab.SeeAsync("#picking", "Tap the mark");
        await tab.Page.ClickAsync("#plot");
        await tab.SeeAsync("#sight[open] #sight-marks", AlarmWords.Position(light)[..5]);
        Assert.Equal("Odas light", await tab.Page.EvaluateExpressionAsync<string>("document.getElementById('sight-mark').value"));
        await tab.Page.Keyboard.PressAsync("Escape");

        string[] place = AlarmWords.Position(bridge.Simulator.Ship.Place.Move(new(300, 0))).Split(' ');
        await tab.Page.ClickAsync("#position-open");
        await tab.Page.TypeAsync("#position-latitude", place[0][..^1]);
        await tab.Page.TypeAsync("#position-longitude", place[1]);
        await tab.Page.TypeAsync("#position-accuracy", "0,5\n");
        await tab.SeeAsync("#position-error", "Add N or S");
        await tab.ReviewAsync("set-position");
        await tab.Page.TypeAsync("#position-latitude", "N\n");
        await tab.SeeAsync("#verdict", "From the position that you set");
        Assert.InRange(Accuracy(bridge), 920, 1000); // Half a mile.
        Assert.InRange(await ErrorAsync(bridge, tab), 100, 926);
    }

    [SkippableFact]
    public async Task ReceiverThatJumps_IsDrawnAsARival_WithItsEvidence_AndCanBeChosen()
    {
        // Much sooner, and the first track would be taken for a bad start. Much later, and the receiver would be plainly wrong.
        await using Bridge bridge = await Bridge.UnderWayAsync(
            new() { LegSeconds = 3600, GnssShift = (seconds, _) => new NorthEast(0, seconds < 450 ? 0 : 2000) });
        await using Tab tab = await chromium.OpenAsync(bridge);
        bridge.Sail(450);
        await tab.SeeAsync("#verdict[data-tone=danger]", "Two positions, 2.0\u00A0km apart");
        await tab.SeeAsync("#tracks", "True only if gps is wrong");
        await tab.SeePlottedAsync("rival");
        await tab.ReviewAsync("rivals");

        bool wasTrue = await ErrorAsync(bridge, tab) < 100;
        await tab.Page.ClickAsync("#tracks li:not([data-id=shown]) button");
        await tab.SeeAsync("#choose[open]", "Use B");
        await tab.Page.ClickAsync("#choose-confirm");
        await tab.SeeAsync("#alarms", "jumped");
        Assert.Equal(wasTrue ? 2000 : 0, await ErrorAsync(bridge, tab), tolerance: 100);
        await tab.ReviewAsync("chosen");
    }

    [SkippableFact]
    public async Task Demo_WithGpsDraggedAway_RestsOnTheRadar()
    {
        await using Bridge bridge = await Bridge.UnderWayAsync(DemoStory.Scenario);
        bridge.IsUnderWay = false;
        await using Tab tab = await chromium.OpenAsync(bridge);
        bridge.Sail(88);
        bridge.IsUnderWay = true;
        await tab.SeeAsync("#verdict-word", "Radar, without GPS");
        await tab.SeeAsync("#alarms", "is excluded");
        await tab.ReviewAsync("demo");
    }

    [SkippableFact]
    public async Task Caution_IsListed_ButNeitherFlashesNorAsksToBeAcknowledged()
    {
        await using Bridge bridge = await Bridge.UnderWayAsync();
        await using Tab tab = await chromium.OpenAsync(bridge);
        await bridge.ActAsync("{'action':'leave-out','source':'radar'}");
        Assert.DoesNotContain("Acknowledge", await tab.SeeAsync("#alarms [data-priority=caution][data-new=false]", "radar"));
        Assert.Equal("", await tab.SeeAsync("#alarm-speech", ""));
    }

    private static double Accuracy(Bridge bridge) => (double)JsonNode.Parse(bridge.Published[^1])!["ellipse95"]!["semiMajor"]!;

    private static async Task<double> ErrorAsync(Bridge bridge, Tab tab) => GeoPoint.FromDegrees(
            AngleText.ParseLatitude(await tab.SeeAsync("#latitude", "N"))!.Value,
            AngleText.ParseLongitude(await tab.SeeAsync("#longitude", "E"))!.Value)
        .OffsetTo(bridge.Simulator.Ship.Place).Length;

    private static async Task SightNewMarkAsync(Bridge bridge, Tab tab, string name, GeoPoint mark, string variation)
    {
        await tab.Page.ClickAsync("#sight-open");
        double magnetic = double.RadiansToDegrees(bridge.Simulator.Ship.Place.OffsetTo(mark).AzimuthRadians) - 5;
        string[] place = AlarmWords.Position(mark).Split(' ');
        await tab.Page.Keyboard.TypeAsync(name);
        await tab.SeeAsync("#sight-marks", "A new mark");
        await tab.Page.TypeAsync("#sight-mark-latitude", place[0]);
        await tab.Page.TypeAsync("#sight-mark-longitude", place[1]);
        await tab.Page.TypeAsync("#sight-value", Invariant($"{(magnetic + 360) % 360:000}°M"));
        await tab.SeeAsync("#sight-value-label", "magnetic");
        await tab.Page.TypeAsync("#sight-variation", variation);
        if (variation == "") await tab.ReviewAsync("new-mark");
        await tab.Page.Keyboard.PressAsync("Enter");
        await tab.SeeAsync("#notice", $"Sight of {name} used");
    }
}
