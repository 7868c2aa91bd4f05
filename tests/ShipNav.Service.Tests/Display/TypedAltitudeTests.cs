using System.Text.Json.Nodes;
using static System.FormattableString;

namespace ShipNav.Service.Tests.Display;

public sealed class TypedAltitudeTests
{
    [Fact]
    public async Task Altitude_AsReadOffTheArc_IsCorrectedAndUsed()
    {
        await using Bridge bridge = await Bridge.StartAsync();
        JsonNode sky = await bridge.GetAsync("/api/sky");
        JsonNode star = sky["bodies"]!.AsArray().First(body => !(bool)body!["hasLimbs"]! && (double)body["altitude"]! is > 42 and < 55)!;

        // From 25 m the dip is 8.8′, the air lifts the star by 0.9′, and this sextant reads 12′ high. The finder rounds by 0.3′.
        double reading = (double)star["altitude"]! + ((8.8 + 0.9 + 12) / 60);
        (int status, _) = await bridge.ActAsync(
            Invariant($"{{'action':'sight','kind':'altitude','mark':'{star["name"]}','value':{reading:0.0000},'time':'{sky["time"]}',")
            + "'indexCorrection':'-12,0','heightOfEye':'25 m'}");
        bridge.Sail(2);

        JsonNode sight = (await bridge.PartyAsync("operator"))["readings"]![0]!;
        Assert.Equal((202, true), (status, (bool)sight["used"]!));
        Assert.Equal(0, 60 * (double)sight["residual"]!, tolerance: 0.6);
    }

    [Theory]
    [InlineData("'mark':'Siruis','value':30,'time':'10:00:00'", "Sirius")]
    [InlineData("'mark':'Sun','limb':'left','value':30,'time':'10:00:00'", "A limb is")]
    [InlineData("'mark':'Sun','value':95,'time':'10:00:00'", "is not an altitude")]
    [InlineData("'mark':'Sun','value':30,'time':'09:20:00'", "from the last 1795 s")]
    public async Task Altitude_ThatCannotBe_IsRefusedWithTheCause(string members, string words)
    {
        await using Bridge bridge = await Bridge.StartAsync(seconds: 2);

        (int status, string body) = await bridge.ActAsync($"{{'action':'sight','kind':'altitude',{members}}}");

        Assert.Equal(400, status);
        Assert.Contains(words, body);
    }
}
