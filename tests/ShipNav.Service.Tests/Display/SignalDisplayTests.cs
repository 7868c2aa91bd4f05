using System.Text;
using System.Text.Json.Nodes;
using ShipNav.Navigation.Simulation;
using ShipNav.Service.Tests.PostTime;
using static System.FormattableString;

namespace ShipNav.Service.Tests.Display;

/// <summary>The receivers' signals and the vessel's cards, as the display and the voyage report show them.</summary>
public sealed class SignalDisplayTests(Chromium chromium) : IClassFixture<Chromium>
{
    [Fact]
    public async Task Signals_GiveEachSatellite_AndWhatStandsAgainstTheReceiver()
    {
        await using Bridge bridge = await Bridge.StartAsync(new(), seconds: 1);
        SailUnderSky(bridge, 30, fallDb: 0);
        SailUnderSky(bridge, 15, fallDb: 14);

        JsonNode receiver = (await bridge.GetAsync("/api/signals"))["receivers"]!.AsArray().Single()!;

        // The four strongest are those at 44, 46, 48 and 50 dB-Hz.
        Assert.Equal(47, (double)receiver["usualLevel"]!, 0.2);
        Assert.Equal(47 - 14, (double)receiver["level"]!);
        Assert.Contains("14 dB weaker", (string?)receiver["findings"]![0]!["text"]);
        Assert.Equal(
            """{"system":"GPS","number":2,"band":"upper","elevation":20,"azimuth":131,"level":24,"used":false}""",
            receiver["satellites"]![1]!.ToJsonString());
    }

    [SkippableFact]
    public async Task Page_DrawsTheSky_AndShowsTheKindOfVesselWithHerCards()
    {
        await using Bridge bridge = await Bridge.UnderWayAsync(Scenario.Yacht);
        bridge.IsUnderWay = false;
        bridge.Sail(1200);
        SailUnderSky(bridge, 30, fallDb: 0);
        SailUnderSky(bridge, 15, fallDb: 14);
        bridge.Engine.Published += (_, _) => PostSky(bridge, fallDb: 14);
        bridge.IsUnderWay = true;
        await using Tab tab = await chromium.OpenAsync(bridge);

        await tab.SeeAsync("#signals summary", "disturbed");
        await tab.Page.ClickAsync("#signals summary");
        await tab.SeeAsync("#signals .findings", "It looks jammed");
        Assert.Equal(8, (await tab.Page.QuerySelectorAllAsync("#signals rect")).Length);
        await tab.SeeAsync("#installation summary", "sailing yacht");
        await tab.Page.ClickAsync("#installation summary");
        await tab.SeeAsync("#installation", "Deviation card: compass");
        await tab.SeeAsync("#installation", "Log correction: log");
        await tab.Page.ClickAsync("#installation summary");
        await tab.ReviewAsync("signals");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(14)]
    public async Task Report_PlotsTheLevels_AndMapsAnyInterference(int fallDb)
    {
        using var shell = new Shell();
        int second = 0;
        SavedVoyage voyage = shell.Save(new(), 70, _ => Sky(second++ < 40 ? 0 : fallDb));

        Assert.Equal(0, (await voyage.ReprocessAsync("--report", shell.PathOf("r.html"))).ExitCode);

        string page = File.ReadAllText(shell.PathOf("r.html"));
        Assert.Contains("The four strongest signals", page);
        Assert.Equal(fallDb > 0, page.Contains("Where the interference alarm stood", StringComparison.Ordinal));
        Assert.Equal(fallDb == 0, page.Contains("No interference was found", StringComparison.Ordinal));
        Assert.DoesNotContain("NaN", page);
    }

    private static IEnumerable<string> Sky(int fallDb) => Enumerable.Range(0, 8)
        .Select(n => Invariant($"{n + 1:00},{10 + (10 * n)},{131 * n % 360:000},{36 + (2 * n) - fallDb}"))
        .Chunk(4)
        .Select((blocks, page) => Invariant($"GPGSV,2,{page + 1},08,{string.Join(',', blocks)}"));

    private static void PostSky(Bridge bridge, int fallDb)
    {
        foreach (string body in Sky(fallDb)) bridge.Engine.Post("gps", Encoding.ASCII.GetBytes(Publishing.Records.Sentence(body)));
    }

    private static void SailUnderSky(Bridge bridge, int seconds, int fallDb)
    {
        for (int second = 0; second < seconds; second++)
        {
            PostSky(bridge, fallDb);
            bridge.Sail(1);
        }
    }
}
