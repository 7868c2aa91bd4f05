using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Time.Testing;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Integrity;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;
using ShipNav.Service.Publishing;

namespace ShipNav.Service.Tests.Publishing;

/// <summary>NMEA 2000 out: what canboatjs reads from it, our address, and our own messages when they come back.</summary>
public sealed class BusOutputTests
{
    private const string Raw = "10:00:00.250 R 09F80110 C0 73 E3 1F 60 9F 81 F7";

    private readonly FakeTimeProvider clock = new();

    [SkippableTheory]
    [InlineData(Raw, "10:00:00.000 R ")]
    [InlineData("09F80110#C073E31F609F81F7", "(1772618400.250000) can0 ")]
    [InlineData("A100000.250 10FF2 1F801 C073E31F609F81F7", "")]
    [InlineData("!PDGY,129025,2,16,255,481.706,wHPjH2Cfgfc=", "")]
    [InlineData("$PCDIN,01F801,00020896,10,C073E31F609F81F7", "")]
    public async Task Write_RandomFixesInTheGatewaysForm_CanboatjsReadsTheirValues(string heard, string prefix)
    {
        (BusTransmitter bus, var random) = (Ready(heard), new Random(129));
        FixRecord[] fixes = [.. Enumerable.Range(1, 60).Select(second => RandomFix(second, random))];
        foreach (FixRecord fix in fixes) bus.Write(fix);

        JsonNode[] read = await Peer.CanboatAsync("read", Sent(bus).Select(line => prefix + line));

        Assert.Equal(fixes.SelectMany(_ => (int[])[129029, 129025, 129026, 127250]), read.Select(message => (int)message["pgn"]!));
        foreach ((FixRecord fix, JsonNode[] epoch) in fixes.Zip(read.Chunk(4)))
        {
            (Estimate ours, NorthEast velocity) = (fix.Estimate!, fix.Estimate!.Velocity!.Value);
            Assert.All(epoch[..2], message => Assert.Equal(ours.Position.LatitudeDegrees, (double)message["latitude"]!, 1e-7));
            Assert.All(epoch[..2], message => Assert.Equal(ours.Position.LongitudeDegrees, (double)message["longitude"]!, 1e-7));
            Assert.Equal(
                FormattableString.Invariant($"2026.03.01 {fix.Time:HH:mm:ss} {fix.Integrity} {fix.Satellites} ")
                    + (fix.Status == FixStatus.Fix ? "GNSS fix" : "Estimated (DR) mode"),
                Fields(epoch[0], "date", "time", "integrity", "numberOfSvs", "method"));
            Assert.Equal(velocity.Length, (double)epoch[2]["sog"]!, 0.0051);
            Assert.Equal(0, Math.IEEERemainder(Math.Atan2(velocity.East, velocity.North) - (double)epoch[2]["cog"]!, Math.Tau), 1e-4);
            Assert.Equal(ours.HeadingRadians!.Value, (double)epoch[3]["heading"]!, 1e-4);
            Assert.Equal("True True", $"{epoch[2]["cogReference"]} {epoch[3]["reference"]}");
        }
    }

    /// <summary>canboatjs does not join a MiniPlex's frames, so the full position is left out.</summary>
    [SkippableFact]
    public async Task Write_ToAMiniPlex_CanboatjsReadsItsSingleFrames()
    {
        BusTransmitter bus = Ready("$MXPGN,01F801,2810,F7819F601FE373C0");
        bus.Write(Records.Fix(1));

        JsonNode[] read = await Peer.CanboatAsync("read", Sent(bus)[7..]);

        Assert.Equal("53.75 -14.4", Fields(read[0], "latitude", "longitude"));
        Assert.Equal("0.6435 5 0.7854", $"{Fields(read[1], "cog", "sog")} {read[2]["heading"]}");
    }

    [SkippableFact]
    public async Task Write_NoPosition_CanboatjsFindsNoPlaceAndAnUnsafeReceiver()
    {
        BusTransmitter bus = Ready(Raw);
        bus.Write(Records.None(1));

        JsonNode[] read = await Peer.CanboatAsync("read", Sent(bus).Select(line => $"10:00:00.000 R {line}"));

        Assert.Equal("no GNSS Unsafe", Fields(read[0], "method", "integrity"));
        Assert.Equal(3, read.Length);
        Assert.All(read, message => Assert.Null(message["latitude"] ?? message["longitude"] ?? message["sog"] ?? message["cog"]));
    }

    /// <summary>The frame is written out from Actisense's description: type 94, length, priority, PGN, destination, length, data.</summary>
    [Fact]
    public void Write_ToAnNgt_GivesItsBinaryFrame()
    {
        BusTransmitter bus = Ready(Frame("9313" + "0201F801FF110000000008C073E31F609F81F7"));
        bus.Write(Records.Fix(1) with { Estimate = Records.Estimate with { Position = GeoPoint.FromDegrees(53.5, -14.25) } });

        Assert.Contains(
            Frame("940E" + "0201F801FF08C073E31F609F81F7"), Encoding.Latin1.GetString(bus.Pending.WrittenSpan), StringComparison.Ordinal);

        static string Frame(string hex)
        {
            byte[] body = Convert.FromHexString(hex);
            return Encoding.Latin1.GetString([0x10, 0x02, .. body, (byte)-body.Sum(each => each), 0x10, 0x03]);
        }
    }

    [Fact]
    public void Address_IsClaimedBeforeAnyFixAndGivenUpOnlyToALowerName()
    {
        var bus = new BusTransmitter(serial: 7, clock);
        bus.Write(Records.Fix());
        Assert.Empty(Sent(bus));

        Hear(bus, Raw);
        bus.Write(Records.Fix());
        Assert.Equal(["18EEFF64", "18EAFF64"], Identifiers());

        Hear(bus, "10:00:00.300 R 18EEFF64 FF FF FF FF FF FF FF FF");
        Assert.Equal(["18EEFF64"], Identifiers());

        Hear(bus, "10:00:00.400 R 18EEFF64 01 00 00 00 00 00 00 00");
        bus.Write(Records.Fix(1));
        Assert.Equal(["18EEFF65"], Identifiers());

        clock.Advance(TimeSpan.FromSeconds(1));
        bus.Write(Records.Fix(2));
        Assert.Equal(["0DF80565", "09F80165", "09F80265", "09F11265"], Identifiers().Distinct());

        string[] Identifiers() => [.. Sent(bus).Select(line => line[..8])];
    }

    [Fact]
    public void Hear_OurMessagesFromTheGatewaysOwnAddress_AreKnownAndOthersAreNot()
    {
        const string Instrument = "A100000.250 10FF2 1F801 C073E31F609F81F7";
        BusTransmitter bus = Ready(Instrument);
        bus.Write(Records.Fix(1));

        Assert.Equal([true, true, true, true], Sent(bus).Select(line => Hear(bus, $"A100001.000 2A{line[14..]}")));
        Assert.False(Hear(bus, Instrument));

        // The gateway that sends for us may write a message again in its own way, until its address has passed to another device.
        Assert.True(Hear(bus, Instrument.Replace(" 10", " 2A", StringComparison.Ordinal)));
        clock.Advance(TimeSpan.FromSeconds(6));
        Assert.False(Hear(bus, Instrument.Replace(" 10", " 2A", StringComparison.Ordinal)));
    }

    private static FixRecord RandomFix(int second, Random random) => Records.Fix(second) with
    {
        Estimate = Records.Estimate with
        {
            Position = GeoPoint.FromDegrees((180 * random.NextDouble()) - 90, (360 * random.NextDouble()) - 180),
            Velocity = 30 * random.NextDouble() * NorthEast.Towards(Math.Tau * random.NextDouble()),
            HeadingRadians = 6.28 * random.NextDouble(),
        },
        Status = second % 2 == 0 ? FixStatus.Fix : FixStatus.DeadReckoning,
        Integrity = Enum.GetValues<IntegrityState>()[second % 3],
        Satellites = random.Next(30),
    };

    private static string Fields(JsonNode message, params string[] names) => string.Join(' ', names.Select(name => message[name]));

    private static bool Hear(BusTransmitter bus, string line) => bus.Hear(Encoding.Latin1.GetBytes(line));

    /// <summary>The lines that wait to be sent, which are then taken as gone.</summary>
    private static string[] Sent(BusTransmitter bus)
    {
        string text = Encoding.Latin1.GetString(bus.Pending.WrittenSpan);
        bus.Pending.ResetWrittenCount();
        return text.Split("\r\n")[..^1];
    }

    /// <summary>One that has heard its gateway, and has an address if it needs one.</summary>
    private BusTransmitter Ready(string heard)
    {
        var bus = new BusTransmitter(serial: 7, clock);
        Hear(bus, heard);
        bus.Write(Records.Fix());
        clock.Advance(TimeSpan.FromSeconds(1));
        Sent(bus);
        return bus;
    }
}
