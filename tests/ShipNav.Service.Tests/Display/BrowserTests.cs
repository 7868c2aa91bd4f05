using System.Text.Json.Nodes;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Tables;
using static System.FormattableString;

namespace ShipNav.Service.Tests.Display;

public sealed class BrowserTests(Chromium chromium) : IClassFixture<Chromium>
{
    [SkippableFact]
    public async Task Page_ShowsWhereTheShipIs_UntilItCannotKnow_AndThenRecovers()
    {
        await using Bridge bridge = await Bridge.UnderWayAsync(Bridge.Calm with { Centre = GeoPoint.FromDegrees(-33.9, -71.7) });
        await using Tab tab = await chromium.OpenAsync(bridge);
        await tab.SeeAsync("#verdict[data-tone=checked]", "agree");
        await tab.SeePlottedAsync("ellipse");
        await tab.SeePlottedAsync("track");
        await tab.ReviewAsync("checked");

        bridge.IsUnderWay = false;
        await tab.SeeAsync("#verdict", "stalled");
        await tab.SeeAsync("#position-label", "Last known position");
        await tab.SeeAsync("#accuracy", "—");
        var shown = GeoPoint.FromDegrees(
            AngleText.ParseLatitude(await tab.SeeAsync("#latitude", "S"))!.Value,
            AngleText.ParseLongitude(await tab.SeeAsync("#longitude", "W"))!.Value);
        Assert.InRange(shown.OffsetTo(bridge.Simulator.Ship.Place).Length, 0, 15); // Up to 1.5 s of her run, and the fix's error.

        bridge.IsUnderWay = true;
        await tab.SeeAsync("#verdict[data-tone=checked]", "agree");
        await bridge.StopServingAsync();
        Assert.StartsWith("NOT LIVE", await tab.SeeAsync("#verdict", "No connection"));
        await bridge.ServeAsync(TimeProvider.System);
        await tab.SeeAsync("#verdict[data-tone=checked]", "agree");
    }

    [SkippableFact]
    public async Task Spoofer_RaisesAnAlarm_WhichAKeyAcknowledges_AndTrustAsksFirst()
    {
        await using Bridge bridge = await Bridge.UnderWayAsync(
            Bridge.Calm with { GnssShift = (seconds, _) => new NorthEast(0, seconds < 30 ? 0 : 300) });
        await using Tab tab = await chromium.OpenAsync(bridge);
        await tab.SeeAsync("#verdict[data-tone=checked]", "agree");
        bridge.Sail(40);
        await tab.SeeAsync("#alarms [data-new=true]", "gps");
        await tab.SeeAsync("[data-name=gps] .state", "excluded");
        await tab.SeeAsync("#verdict[data-tone=changed]", "without GPS");
        await tab.SeePlottedAsync("bad");
        await tab.ReviewAsync("spoofed");
        await tab.Page.Keyboard.PressAsync("a");
        await tab.SeeAsync("#alarms [data-new=false]", "acknowledged");

        await tab.Page.ClickAsync("[data-name=gps] summary");
        await tab.Page.ClickAsync("[data-name=gps] button:nth-child(2)");
        await tab.SeeAsync("#trust[open]", "Trust gps over every other source?");
        await tab.Page.Keyboard.PressAsync("Enter"); // Cancel has the focus.
        bridge.Sail(3);
        Assert.Equal("excluded", (string?)(await bridge.PartyAsync("gps"))["state"]);
        await tab.Page.ClickAsync("[data-name=gps] button:nth-child(2)");
        await tab.Page.ClickAsync("#trust-confirm");
        await tab.SeeAsync("#alarms", "jumped");
    }

    [SkippableFact]
    public async Task LeaveOut_WithTheToken_ChangesTheNextFix()
    {
        await using Bridge bridge = await Bridge.UnderWayAsync(guard: GuardTests.At("0.0.0.0", "twelve-letters"));
        await using Tab tab = await chromium.OpenAsync(bridge);
        await tab.SeeAsync("[data-name=gps] .state", "in use");
        await tab.Page.ClickAsync("[data-name=gps] summary");
        await tab.Page.ClickAsync("[data-name=gps] button");
        await tab.SeeAsync("#token[open]", "token");
        await tab.Page.Keyboard.TypeAsync("twelve-letters\n");
        await tab.SeeAsync("[data-name=gps] .state", "left out");

        bridge.IsUnderWay = false;
        Assert.Matches("\"source\":\"gps\",\"kind\":\"position\"[^}]*\"used\":false", bridge.Published[^1]);
        bridge.IsUnderWay = true;
        await tab.Page.ClickAsync("[data-name=gps] button");
        await tab.SeeAsync("[data-name=gps] .state", "in use");
    }

    [SkippableFact]
    public async Task MarkNamedWithMarkup_StaysText_ThroughASightAnAlarmAndTheRawLines()
    {
        const string Name = "<img src=x onerror=alert(1)><b>Buoy</b>";
        GeoPoint buoy = Bridge.Calm.Centre.Move(new(4000, 0));
        await using Bridge bridge = await Bridge.UnderWayAsync(configure: all =>
            all["Marks"]![Name] = new JsonObject { ["Latitude"] = buoy.LatitudeDegrees, ["Longitude"] = buoy.LongitudeDegrees });
        await using Tab tab = await chromium.OpenAsync(bridge);
        await tab.SeeAsync("#limit", "25");

        // The browser's clock is months from the voyage's, and the ship runs on while the sight is typed.
        await tab.Page.Keyboard.PressAsync("s");
        string bearing = Invariant($"{double.RadiansToDegrees(bridge.Simulator.Ship.Place.OffsetTo(buoy).AzimuthRadians):0.0}");
        bridge.Sail(60);
        await tab.Page.TypeAsync("#sight-mark", Name);
        await tab.SeeAsync("#sight-marks", "NM");
        await tab.Page.TypeAsync("#sight-value", $"{bearing}\n");
        await tab.SeeAsync("#notice", $"Sight of {Name} used");

        await tab.SeeAsync("#marks", Name);
        await bridge.ActAsync($"{{'action':'leave-out','mark':'{Name}'}}");
        await tab.SeeAsync("#alarms", Name);
        await tab.Page.ClickAsync("[data-name=log] summary");
        await tab.Page.ClickAsync("[data-name=log] button:nth-child(3)");
        await tab.SeeAsync("#raw-lines", "$VWVHW");
        bridge.Engine.Post("log", "<b>bold</b>"u8);
        await tab.SeeAsync("#raw-lines", "<b>bold</b>");
        Assert.Equal(0, await tab.Page.EvaluateExpressionAsync<int>("document.querySelectorAll('img, b').length"));
    }

    /// <summary>The page's clock and its stream are both stand-ins here, so that the 3 s can be checked without timing anything.</summary>
    [SkippableFact]
    public async Task Link_IsNotLive_AfterASilence_NorOnABacklog()
    {
        string[] statuses = await ScriptAsync<string[]>("""
            let [now, stream] = [0];
            performance.now = Date.now = () => now;
            globalThis.setInterval = () => 0;
            globalThis.EventSource = class extends EventTarget { constructor() { super(); stream = this; } };
            const link = new (await import('/link.js')).Link({ onOpen() {}, onState() {}, onTick() {} });
            const at = (time, streamSeconds) => {
              now = time;
              for (const [type, data] of streamSeconds === undefined ? [] : [['state', {}], ['beat', { streamSeconds, ageSeconds: 0 }]])
                stream.dispatchEvent(new MessageEvent(type, { data: JSON.stringify(data) }));
              return link.status;
            };
            link.start();
            return [at(0), at(0, 0), at(2000), at(2700), at(4000, 1), at(4000, 4), at(3e9 + 1e6, 3e6)];
            """);

        // The last is five weeks on, with the browser's clock running fast by a part in 3,000.
        Assert.Equal(["connecting", "live", "live", "lost", "lost", "live", "live"], statuses);
    }

    [SkippableFact]
    public async Task Curves_KeepTheirReading_AllAlong()
    {
        double[] spreads = await ScriptAsync<double[]>("""
            const { SHAPES } = await import('/curves.js');
            const [a, b] = [[-700, 200], [900, 500]];
            const range = (p, mark) => Math.hypot(mark[0] - p[0], mark[1] - p[1]);
            const bearing = (p, mark) => Math.atan2(mark[0] - p[0], mark[1] - p[1]);
            const readings = {
              circle: p => range(p, a),
              ray: p => bearing(p, a),
              hyperbola: p => range(p, b) - range(p, a),
              arc: p => (bearing(p, b) - bearing(p, a) + 2 * Math.PI) % (2 * Math.PI),
            };
            return Object.entries(readings).flatMap(([shape, read]) => [[300, -1500], [-400, 600]].flatMap(through =>
              [0.1, 0.4, 0.9].map(t => read(SHAPES[shape](through, a, b)(t)) - read(through))));
            """);

        Assert.Equal(24, spreads.Length);
        Assert.All(spreads, spread => Assert.Equal(0, spread, tolerance: 1e-6));
    }

    [SkippableFact]
    public async Task Figures_CarryWhenRounded_AndErrorsRoundUp()
    {
        string[] figures = await ScriptAsync<string[]>("""
            const { bound, coordinate, direction } = await import('/words.js');
            const { Plane, vectorOf } = await import('/plane.js');
            const across = new Plane({ latitude: 0, longitude: 179.9995 }).project(vectorOf({ latitude: 0, longitude: -179.9995 }));
            return [coordinate(53.9999999, 'NS'), coordinate(-4.05, 'EW'), direction(359.96),
              ...[1.21, 25].map(each => bound(each)[0]), across[0].toFixed(2)];
            """);

        // A thousandth of a degree of the equator is 111.32 m.
        Assert.Equal(["54°00.000′N", "004°03.000′W", "000.0°", "1.3", "25", "111.32"], figures);
    }

    /// <summary>Runs a script on the display's origin, where it can import the page's modules, but not in the page.</summary>
    private async Task<T> ScriptAsync<T>(string body)
    {
        await using Bridge bridge = await Bridge.StartAsync(seconds: 1);
        await using Tab tab = await chromium.OpenAsync(bridge, "health");
        return await tab.Page.EvaluateFunctionAsync<T>($"async () => {{ {body} }}");
    }
}
