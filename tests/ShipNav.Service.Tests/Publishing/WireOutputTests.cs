using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Microsoft.Extensions.Time.Testing;
using ShipNav.Navigation.Records;
using ShipNav.Service.Publishing;

namespace ShipNav.Service.Tests.Publishing;

/// <summary>UDP and serial outputs, and what is passed through them.</summary>
public sealed class WireOutputTests : IDisposable
{
    private static readonly string Ais = "!" + Records.Sentence("AIVDM,1,1,,A,13u?etPv2;0n:dDPwUM1U1Cb069D,0")[1..];
    private static readonly string Wind = Records.Sentence("WIMWV,45.0,R,12.0,N,A");

    private readonly UdpClient plotter = new(new IPEndPoint(IPAddress.Loopback, 0));
    private readonly FakeTimeProvider clock = new();

    private string NmeaOnUdp => $"'Nmea': ['udp://{plotter.Client.LocalEndPoint}']";

    public void Dispose() => plotter.Dispose();

    [Fact]
    public async Task Udp_GetsADatagramForEachSentence()
    {
        using Publishers publishers = Records.Open(NmeaOnUdp);

        Assert.Equal(Records.Fix().Nmea(), (await ReceiveUpToFixAsync(publishers)).Where(Records.IsOfEpoch));
        Assert.True(publishers.IsEcho("mux", Encoding.ASCII.GetBytes(Records.Fix().Nmea()[0])));
    }

    [Theory]
    [InlineData("false", "")]
    [InlineData("true", "VDM MWV")]
    [InlineData("['vdo', 'PSXN']", "VDO XN,")]
    public async Task PassThrough_SendsOnlyWhatIsChosenWholeAndHarmless(string setting, string passed)
    {
        using Publishers publishers = Records.Open($"{NmeaOnUdp}, 'Sentences': ['RMC'], 'PassThrough': {setting}");
        string[] offered =
        [
            @"\s:ais*00\" + Ais, Wind.Replace("45", "46"), Wind[..^3], Wind, Records.Sentence("AIVDO,1,1,,,13u,0"),
            Records.Sentence("PSXN,20,0"),
            Records.Sentence("GPGLL,5345.0,N,01424.0,W"), Records.Sentence("WIMWV,\e[2J"), Records.Sentence("WIMWV,$GPGLL,1"), "noise", "$",
        ];

        foreach (string line in offered) publishers.PassThrough(Encoding.ASCII.GetBytes(line));

        Assert.Equal(passed, string.Join(' ', (await ReceiveUpToFixAsync(publishers)).SkipLast(1).Select(line => line[3..6])));
    }

    [Theory]
    [InlineData("mux/HC", "VHW MWV")]
    [InlineData("mux", "MWV")]
    [InlineData("gps", "HDG VHW MWV")]
    public async Task PassThrough_FromAnExcludedInstrument_IsWithheld(string excluded, string passed)
    {
        using Publishers publishers = Records.Open($"{NmeaOnUdp}, 'Sentences': ['RMC'], 'PassThrough': true");
        publishers.NoteExclusions(Records.Fix() with { Alarms = [new(AlarmCode.Excluded, excluded, null, "It is wrong")] });

        foreach (string line in (string[])[Records.Sentence("HCHDG,51.0,,,,"), Records.Sentence("VWVHW,,T,51.0,M,5.0,N,,K"), Wind])
            publishers.PassThrough(Encoding.ASCII.GetBytes(line), "mux");

        Assert.Equal(passed, string.Join(' ', (await ReceiveUpToFixAsync(publishers)).SkipLast(1).Select(line => line[3..6])));
    }

    [Fact]
    public async Task Sentences_RunTogether_AreEachPassedOnOrKnownForEchoes()
    {
        using Publishers publishers = Records.Open($"{NmeaOnUdp}, 'Sentences': ['RMC'], 'PassThrough': true");

        publishers.PassThrough(Encoding.ASCII.GetBytes($@"$GPGGA,1000{Wind}\s:ais*00\{Ais}"));

        List<string> sent = await ReceiveUpToFixAsync(publishers);
        Assert.True(publishers.IsEcho("mux", Encoding.ASCII.GetBytes(Records.Sentence("HEHDT,1.0,T") + sent[^1])));
        Assert.Equal([Wind, Ais], sent.SkipLast(1));
    }

    [Fact]
    public async Task PassThrough_LineThatComesStraightBack_DoesNotCirculate()
    {
        using Publishers publishers = Records.Open($"{NmeaOnUdp}, 'Sentences': ['RMC'], 'PassThrough': true", clock: clock);

        foreach (double seconds in (double[])[0, 0.01, 1])
        {
            clock.Advance(TimeSpan.FromSeconds(seconds));
            publishers.PassThrough(Encoding.ASCII.GetBytes(Wind));
        }

        Assert.Equal([Wind, Wind], (await ReceiveUpToFixAsync(publishers)).SkipLast(1));
    }

    [SkippableFact]
    public async Task Serial_OverrunAt4800Baud_SendsTheNewestFixAndKeepsNoBacklog()
    {
        using var cable = new PseudoTerminal();
        using var reader = new LineCollector(cable.Received);
        using Publishers publishers = Records.Open($"'Nmea': ['{cable.Address(4800)}']");
        publishers.Publish(Records.Fix());
        await reader.FirstAsync("RMC,100000.00");

        for (int second = 1; second <= 600; second++) publishers.Publish(Records.Fix(second));

        // The wire would need seven minutes for all of them.
        await reader.FirstAsync("RMC,101000.00");
        Assert.Equal(601, reader.Count(line => line.Contains("RMC", StringComparison.Ordinal)) + publishers.Counts[0].Dropped);
        Assert.All(reader, line => Assert.Equal(Records.Sentence(Records.Body(line)), line));
    }

    [SkippableFact]
    public async Task Serial_PluggedInLate_WarnsOnceAndThenSends()
    {
        ConcurrentQueue<string> warnings = [];
        using var cable = new PseudoTerminal(plugged: false);
        using Publishers publishers = Records.Open($"'Nmea': ['{cable.Address(38400)}'], 'PassThrough': ['VDM']", warnings.Enqueue);
        publishers.PassThrough(Encoding.ASCII.GetBytes(Ais));
        publishers.Publish(Records.Fix());
        await Wait.UntilAsync(() => !warnings.IsEmpty);

        cable.Plug();
        using var reader = new LineCollector(cable.Received);
        await Wait.UntilAsync(
            () => reader.Any(line => line.Contains("RMC", StringComparison.Ordinal)), () => publishers.Publish(Records.Fix(1)));

        Assert.Contains("does not exist", Assert.Single(warnings), StringComparison.Ordinal);
        Assert.DoesNotContain(reader, line => line == Ais || line.Contains("100000.00", StringComparison.Ordinal));
        publishers.PassThrough(Encoding.ASCII.GetBytes("!" + Records.Sentence("AIVDM,1,1,,B,1,0")[1..]));
        await reader.FirstAsync("AIVDM,1,1,,B");
    }

    private async Task<List<string>> ReceiveUpToFixAsync(Publishers publishers)
    {
        publishers.Publish(Records.Fix());
        List<string> lines = [];
        do lines.Add(Encoding.ASCII.GetString((await plotter.ReceiveAsync().WaitAsync(Wait.Patience)).Buffer)[..^2]);
        while (!lines[^1].Contains("RMC", StringComparison.Ordinal));
        return lines;
    }
}
