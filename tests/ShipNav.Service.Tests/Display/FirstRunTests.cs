using System.Text.Json.Nodes;
using ShipNav.Navigation.Configuration;
using ShipNav.Service.Tests.Publishing;

namespace ShipNav.Service.Tests.Display;

public sealed class FirstRunTests(Chromium chromium) : IClassFixture<Chromium>
{
    [SkippableFact]
    public async Task Page_WithNoInputs_FindsBaudRates_AndGivesAConfigurationThatLoads_WithoutWriting()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Needs pseudo-terminals.");
        using PseudoTerminal gps = new(), gyro = new();
        await using var bridge = new Bridge(new(), all => all["Integrity"] = new JsonObject { ["AlertLimitMetres"] = 40 });
        bridge.Ports.AddRange([gps.Path, gyro.Path, $"{gyro.Path}-unplugged"]);
        await bridge.ServeAsync(TimeProvider.System);
        (bridge.IsWired, bridge.IsUnderWay) = (false, true);
        await using Tab tab = await chromium.OpenAsync(bridge);
        await tab.SeeAsync("#first-run", gyro.Path);

        byte[] written = new byte[1];
        Task<int>[] reading = [.. new[] { gps, gyro }.Select(port => Task.Run(() => port.Received.Read(written)))];
        await tab.Page.ClickAsync("#listen");
        Task<string> result = tab.SeeAsync("#configuration", "Sources");

        // A port at the wrong rate hears noise.
        for (; !result.IsCompleted; await Task.Delay(250))
        {
            gps.Send(gps.Baud == 4800 ? Records.Sentence("GPGGA,100000.00,5403.000,N,01421.000,E,1,09,0.9,12.0,M,40.0,M,,") : "\xF8\x80x");
            gyro.Send(gyro.Baud == 9600 ? Records.Sentence("HEHDT,87.5,T") : "\xF8\x80x");
        }

        Settings saved = Settings.Load(ConfigurationFiles.FromText(await result));
        Assert.Equal([("gps", gps.Address()), ("gyro", gyro.Address(9600))], saved.Inputs.Select(each => (each.Name, $"{each.Address}")));
        Assert.Equal(40, saved.Navigation.AlertLimitMetres);
        Assert.Contains("Gives true heading", await tab.SeeAsync("#ports", "at 9600 baud"));
        Assert.DoesNotContain(reading, read => read.IsCompleted);
        await tab.ReviewAsync("first-run");
    }

    [Theory]
    [InlineData(false, 401)]
    [InlineData(true, 409)]
    public async Task Listening_NeedsTheToken_AndNoInputs(bool hasToken, int status)
    {
        await using var bridge = new Bridge(configure: all => all["Sources"]!["gps"]!["Input"] = "serial:/dev/absent");
        bridge.Ports.Add("absent");
        await bridge.ServeAsync(bridge.Clock, GuardTests.At("0.0.0.0", "twelve-letters"));
        if (hasToken) bridge.Http.DefaultRequestHeaders.Authorization = new("Bearer", "twelve-letters");
        using var body = new StringContent("{}", null, "application/json");
        using HttpResponseMessage response = await bridge.Http.PostAsync("/api/ports", body);
        Assert.Equal(status, (int)response.StatusCode);
    }
}
