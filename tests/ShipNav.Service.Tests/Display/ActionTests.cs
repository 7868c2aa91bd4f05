using System.Text.Json.Nodes;
using ShipNav.Filter.Geodesy;
using ShipNav.Service.Display;
using static System.FormattableString;

namespace ShipNav.Service.Tests.Display;

public sealed class ActionTests
{
    [Fact]
    public async Task Actions_ChangeTheFixes_AndTheJournalReplaysThem()
    {
        using var shell = new Shell();
        string published;
        var journal = new JsonObject { ["Directory"] = shell.Folder };
        await using (Bridge bridge = await Bridge.StartAsync(configure: all => all["Journal"] = journal))
        {
            async Task DoAsync(string action)
            {
                Assert.Equal(202, (await bridge.ActAsync(action)).Status);
                bridge.Sail(3);
            }

            await DoAsync("{'action':'leave-out','source':'GPS'}");
            await DoAsync("{'action':'leave-out','mark':'R2'}");
            Assert.Equal("left-out", (string?)(await bridge.PartyAsync("gps"))["state"]);
            Assert.Equal("left-out", (string?)(await bridge.PartyAsync("R2", "marks"))["state"]);
            await DoAsync("{'action':'acknowledge','code':'excluded','source':'gps'}");
            JsonArray alarms = (await bridge.GetAsync("/api/fix"))["alarms"]!.AsArray();
            Assert.Equal([true, false], alarms.Select(alarm => (bool)alarm!["acknowledged"]!));
            await DoAsync("{'action':'take-back','mark':'R2'}");
            await DoAsync("{'action':'trust','source':'gps'}");
            await DoAsync("{'action':'sight','kind':'bearing','mark':'B1','value':80,'time':'10:00:20'}");
            Assert.Equal("in-use", (string?)(await bridge.PartyAsync("gps"))["state"]);
            Assert.Equal("in-use", (string?)(await bridge.PartyAsync("R2", "marks"))["state"]);
            published = string.Concat(bridge.Published);
        }

        Assert.Contains("\"source\":\"operator\"", published);
        Assert.StartsWith(published, (await Shell.RunAsync("reprocess", shell.Folder)).Output);
    }

    [Fact]
    public async Task Sight_TypedAMinuteLate_CountsFromWhenItWasTaken()
    {
        const string Name = "Świnoujście, *front* light";
        GeoPoint light = Bridge.Calm.Centre.Move(new(3000, 3000));
        await using Bridge bridge = await Bridge.StartAsync(configure: all =>
            all["Marks"]![Name] = new JsonObject { ["Latitude"] = light.LatitudeDegrees, ["Longitude"] = light.LongitudeDegrees });
        double range = bridge.Simulator.Ship.Place.OffsetTo(light).Length;
        bridge.Sail(60);
        Assert.True(Math.Abs(bridge.Simulator.Ship.Place.OffsetTo(light).Length - range) > 100);

        await bridge.ActAsync(
            Invariant($"{{'action':'sight','kind':'range','mark':'{Name}','value':{range:0.0},'time':'2026-03-01T10:00:15Z'}}"));
        bridge.Sail(2);
        JsonNode sight = (await bridge.PartyAsync("operator"))["readings"]![0]!;
        Assert.Equal((Name, true), ((string?)sight["mark"], (bool)sight["used"]!));
        Assert.Equal(0, (double)sight["residual"]!, tolerance: 20);
    }

    [Theory]
    [InlineData("'kind':'bearing','value':'047,5','time':'10:00:01'", "100001.00,BRG,B1,,47.5000,*")]
    [InlineData("'kind':'bearing','value':360,'time':'095958'", "095958.00,BRG,B1,,360.0000,*")]
    [InlineData("'kind':'bearing','value':'310°T','time':'10:00:00'", "100000.00,TRU,B1,,310.0000,*")]
    [InlineData("'kind':'bearing','value':'002M','variation':'3.5 W','time':'10:00:00'", "100000.00,HBC,B1,,358.5000,*")]
    [InlineData("'kind':'relative-bearing','value':'Red 30','time':'10:00:00'", "100000.00,REL,B1,,330.0000,*")]
    [InlineData("'kind':'range','value':'1,250','unit':'NM','time':'9:59:58.5'", "095958.50,RNG,B1,,2315.0,*")]
    [InlineData("'kind':'angle','secondMark':'B2','value':'47 30.6','time':'2026-03-01T11:00:00+01:00'", "100000.00,ANG,B1,B2,47.5100,*")]
    [InlineData("'kind':'inclined-angle','secondMark':'B2','value':'47°30′','time':'10:00:00'", "100000.00,SXT,B1,B2,47.5000,*")]
    public async Task Sight_AsPeopleTypeIt_BecomesASentence(string members, string fields)
    {
        await using Bridge bridge = await Bridge.StartAsync(seconds: 2);
        Assert.Contains($"$PSNLP,{fields}", (await bridge.ActAsync($"{{'action':'sight','mark':'B1',{members}}}")).Body);
    }

    [Fact]
    public async Task Sight_FromBeforeMidnight_IsYesterdays()
    {
        await using Bridge bridge = await Bridge.StartAsync(Bridge.Calm with { Start = new(2026, 3, 1, 23, 59, 50, TimeSpan.Zero) });
        Assert.Equal(202, (await bridge.ActAsync("{'action':'sight','kind':'bearing','mark':'B1','value':80,'time':'23:59:55'}")).Status);
        bridge.Sail(2);
        Assert.Equal(11.5, (double)(await bridge.PartyAsync("operator"))["readings"]![0]!["ageSeconds"]!, tolerance: 1);
    }

    [Theory]
    [InlineData("", "not JSON")]
    [InlineData("[]", "a JSON object")]
    [InlineData("{}", "'action' is missing")]
    [InlineData("{'action':'scuttle'}", "'scuttle' is not")]
    [InlineData(@"{'action':'\ud800'}", "not valid UTF-8")]
    [InlineData("{'action':'trust','source':['gps']}", "as text or a number")]
    [InlineData("{'action':'trust','source':'gps','source':'log'}", "given once")]
    [InlineData("{'action':'trust','mark':'R1'}", "not 'mark'")]
    [InlineData("{'action':'leave-out','source':'gsp'}", "No source is called 'gsp'")]
    [InlineData("{'action':'leave-out','source':'gps','mark':'R1'}", "either a source or a mark")]
    [InlineData("{'action':'acknowledge','cod':'silent'}", "not 'cod'")]
    [InlineData("{'action':'acknowledge','source':'gps'}", "No alarm")]
    [InlineData("{'action':'sight','kind':'bearing','mark':'B9','value':1,'time':'10:00:00'}", "No mark is called 'B9'")]
    [InlineData("{'action':'sight','kind':'bearing','mark':'B1','value':361,'time':'10:00:00'}", "from 0 to 360")]
    [InlineData("{'action':'sight','kind':'bearing','mark':'B1','value':1,'time':'10:00'}", "with its seconds")]
    [InlineData("{'action':'sight','kind':'bearing','mark':'B1','value':1,'time':'09:55:00'}", "It is now 10:00:01 UTC")]
    [InlineData("{'action':'sight','kind':'bearing','mark':'B1','value':1,'time':'10:00:05'}", "from the last 295 s")]
    [InlineData("{'action':'sight','kind':'range','mark':'B1','value':'NaN','time':'10:00:00'}", "not a distance")]
    [InlineData("{'action':'sight','kind':'range','mark':'B1','value':'1,250','time':'10:00:00'}", "thousands")]
    [InlineData("{'action':'sight','kind':'angle','mark':'B1','secondMark':'B1','value':9,'time':'10:00:00'}", "two different marks")]
    [InlineData("{'action':'add-mark','mark':'b1','latitude':54.123,'longitude':14.123}", "charted or configured")]
    [InlineData("{'action':'add-mark','mark':'gps','latitude':54.123,'longitude':14.123}", "name of a source")]
    [InlineData("{'action':'add-mark','mark':'X','latitude':54,'longitude':14}", "to a minute of arc")]
    [InlineData("{'action':'add-mark','mark':'X','latitude':'54 03.1 N','longitude':'14 20.5'}", "Add E or W")]
    [InlineData("{'action':'remove-mark','mark':'B1'}", "charted or configured")]
    [InlineData("{'action':'sight','kind':'bearing','mark':'X','latitude':54.05,'longitude':4.35,'value':1,'time':'10:00:00'}", "km away")]
    [InlineData("{'action':'set-position','latitude':91,'longitude':0,'accuracy':100}", "not a latitude")]
    [InlineData("{'action':'set-position','latitude':54,'longitude':14,'accuracy':0}", "not a distance")]
    [InlineData("{'action':'choose','latitude':54,'longitude':14}", "nothing to choose")]
    [InlineData("{'action':'alert-limit','waters':'lake'}", "not harbour")]
    [InlineData("{'action':'alert-limit'}", "either the waters or a limit")]
    public async Task BadAction_IsRefusedWithItsCause(string action, string cause)
    {
        await using Bridge bridge = await Bridge.StartAsync(seconds: 2);
        (int status, string body) = await bridge.ActAsync(action);
        Assert.Equal(400, status);
        Assert.Contains(cause, body);
    }

    [Fact]
    public async Task AddedMark_IsFoundByNameAndByPlace_UntilItIsRemoved()
    {
        await using Bridge bridge = await Bridge.StartAsync(seconds: 2);
        await bridge.ActAsync("{'action':'add-mark','mark':'Tower','latitude':'54 30.00 N','longitude':'14 30.00 E'}");
        bridge.Sail(1);
        foreach (string query in (string[])["name=TOW", "latitude=54.5&longitude=14.5"])
        {
            string found = (await bridge.GetAsync($"/api/marks?{query}"))["marks"]![0]!.ToJsonString();
            Assert.Equal("""{"name":"Tower","kind":"added","latitude":54.5,"longitude":14.5}""", found);
        }

        Assert.Equal(System.Net.HttpStatusCode.BadRequest, await bridge.StatusAsync("/api/marks?latitude=NaN&longitude=1"));
        await bridge.ActAsync("{'action':'remove-mark','mark':'tower'}");
        bridge.Sail(1);
        Assert.Empty((await bridge.GetAsync("/api/marks?name=tow"))["marks"]!.AsArray());
    }

    /// <summary>At 2 km a shared error of 2° is 70 m across the line, which no number of bearings can average away.</summary>
    [Fact]
    public async Task HandBearings_Repeated_DoNotAverageTheirCompassErrorAway()
    {
        await using Bridge bridge = await Bridge.StartAsync(new() { SpeedMetresPerSecond = 0.1, GnssShift = (_, _) => null });
        GeoPoint ship = bridge.Simulator.Ship.Place, mark = ship.Move(new(2000, 0));
        await bridge.ActAsync($"{{'action':'set-position',{Members(ship)},'accuracy':1000}}");
        await bridge.ActAsync($"{{'action':'add-mark','mark':'X',{Members(mark)}}}");
        for (int i = 0; i < 20; i++)
        {
            bridge.Sail(2);
            string time = Invariant($"'time':'{bridge.Clock.GetUtcNow().AddSeconds(-1):HH:mm:ss}'");
            Assert.Equal(202, (await bridge.ActAsync($"{{'action':'sight','kind':'bearing','mark':'X','value':'355M',{time}}}")).Status);
        }

        bridge.Sail(2);
        Assert.InRange(Math.Sqrt((double)(await bridge.GetAsync("/api/fix"))["covariance"]!["eastEast"]!), 60, 120);

        static string Members(GeoPoint at) => Invariant($"'latitude':{at.LatitudeDegrees:F6},'longitude':{at.LongitudeDegrees:F6}");
    }

    [Fact]
    public async Task Trust_InASourceWithNoReadings_IsRefused()
    {
        await using Bridge bridge = await Bridge.StartAsync(Bridge.Calm with { HasSounder = true });
        Assert.Contains("nothing to trust", (await bridge.ActAsync("{'action':'trust','source':'sounder'}")).Body);
    }

    [Fact]
    public async Task Actions_AreBoundedInSizeAndRate()
    {
        await using Bridge bridge = await Bridge.StartAsync(seconds: 2);
        const string Action = "{'action':'acknowledge'}";
        Assert.Equal(413, (await bridge.ActAsync(Action.PadRight(Actions.LargestBytes + 1))).Status);
        for (int i = 1; i < Actions.MostPerSecond; i++) Assert.Equal(202, (await bridge.ActAsync(Action)).Status);
        Assert.Equal(429, (await bridge.ActAsync(Action)).Status);
        bridge.Sail(1);
        Assert.Equal(202, (await bridge.ActAsync(Action)).Status);
    }
}
