using System.Text;
using System.Text.Json.Nodes;
using ShipNav.Filter.Sequential;
using ShipNav.Service.Publishing;

namespace ShipNav.Service.Tests.Publishing;

public sealed class GpsdPortTests : IDisposable
{
    private readonly int port = Loopback.FreePort();
    private readonly Publishers publishers;

    public GpsdPortTests() => publishers = Records.Open($"'Gpsd': ['tcp://127.0.0.1:{port}']");

    public void Dispose() => publishers.Dispose();

    [SkippableFact]
    public async Task Gpspipe_GetsTpvGstAndAtt()
    {
        using var gpspipe = new OutsideProgram("gpspipe", "-w", $"127.0.0.1:{port}");
        await gpspipe.Output.FirstAsync("WATCH");

        publishers.Publish(Records.Fix() with { Status = FixStatus.DeadReckoning });

        await gpspipe.Output.FirstAsync("ATT");
        const string Common = "\"device\":\"shipnav\",\"time\":\"2026-03-01T10:00:00.000Z\"";
        Assert.Equal(["VERSION", "DEVICES", "WATCH"], Classes(gpspipe.Output.Take(3)));
        Assert.Equal(
            [
                $$"""{"class":"TPV",{{Common}},"mode":2,"status":5,"lat":53.750000000,"lon":-14.400000000,"""
                    + "\"epx\":1.960,\"epy\":3.920,\"eph\":4.895,\"track\":36.87,\"speed\":5.000}",
                $$"""{"class":"GST",{{Common}},"major":2.000,"minor":1.000,"orient":0.00,"lat":2.000,"lon":1.000}""",
                $$"""{"class":"ATT",{{Common}},"heading":45.00}""",
            ],
            gpspipe.Output.Skip(3));
    }

    [Fact]
    public async Task Watch_OpenCpnsUnterminatedCommand_GetsNmeaAndNoReports()
    {
        using LineCollector client = await AskAsync("""?WATCH={"class":"WATCH", "nmea":true}""", "WATCH");

        publishers.Publish(Records.Fix());
        publishers.Publish(Records.Fix(1));

        await client.FirstAsync("RMC,100001");
        Assert.Equal([.. Records.Fix().Nmea(), .. Records.Fix(1).Nmea()], client.Skip(3).Where(Records.IsOfEpoch));
    }

    [Fact]
    public async Task Poll_GivesTheLatestEpochAndNoPlaceWhenThereIsNone()
    {
        publishers.Publish(Records.Fix());
        using LineCollector first = await AskAsync("?POLL;", "POLL");
        publishers.Publish(Records.None(1));
        using LineCollector second = await AskAsync("?POLL;\n", "POLL");

        Assert.Equal(53.75, (double)JsonNode.Parse(first.Last())!["tpv"]![0]!["lat"]!);
        JsonNode none = JsonNode.Parse(second.Last())!["tpv"]![0]!;
        Assert.Equal((1, null), ((int)none["mode"]!, none["lat"]));
    }

    [Fact]
    public async Task Watch_EnabledWithNoForm_StreamsNothingAndAPollHasTheSky()
    {
        using LineCollector client = await AskAsync("""?WATCH={"enable":true};""", "WATCH");

        publishers.Publish(Records.Fix());
        client.Stream.Write("?POLL;"u8);

        JsonNode poll = JsonNode.Parse(await client.FirstAsync("POLL"))!;
        Assert.Equal(["VERSION", "DEVICES", "WATCH", "POLL"], Classes(client));
        Assert.Equal(9, (int)poll["sky"]![0]!["uSat"]!);
    }

    [Fact]
    public async Task Commands_WrongOrEndless_GetErrorsAndTheNextIsAnswered()
    {
        string wrong = """?NOPE;?WATCH={"json":3};?WATCH=[;?WATCH=7;""" + new string('x', 1500);

        using LineCollector client = await AskAsync(wrong + "\n?DEVICES;", "DEVICES");

        Assert.Equal(["VERSION", .. Enumerable.Repeat("ERROR", 6), "DEVICES"], Classes(client));
    }

    [Fact]
    public async Task Watch_TurnedOff_StopsTheStream()
    {
        using LineCollector client = await AskAsync("""?WATCH={"json":true};?WATCH={"enable":false};""", "\"enable\":false");

        publishers.Publish(Records.Fix());
        client.Stream.Write("?POLL;"u8);

        await client.FirstAsync("POLL");
        Assert.DoesNotContain("TPV", Classes(client));
    }

    [Fact]
    public async Task Client_WatchesNothingPollsAndLeaves_FreesItsPlace()
    {
        using (await AskAsync("""?WATCH={"enable":true,"json":false};?POLL;""", "POLL"))
            Assert.Equal(1, publishers.Counts.Single().Clients);

        await Wait.UntilAsync(() => publishers.Counts.Single().Clients == 0);
    }

    private static IEnumerable<string> Classes(IEnumerable<string> lines) => lines.Select(line => (string)JsonNode.Parse(line)!["class"]!);

    private async Task<LineCollector> AskAsync(string request, string answer)
    {
        var client = new LineCollector(await Loopback.ConnectAsync(port));
        await client.Stream.WriteAsync(Encoding.ASCII.GetBytes(request));
        await client.FirstAsync(answer);
        return client;
    }
}
