using System.Text.Json.Nodes;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Tests.Decoders;

namespace ShipNav.Sensors.Tests.Ais;

public sealed class AisTests
{
    private const double Knot = 1852.0 / 3600;

    private readonly LineDecoder decoder = new();

    /// <summary>Our own position, and an aid in two parts.</summary>
    public static string[] Samples { get; } =
        [.. Sentences("VDO", Report(18)), .. Sentences("VDM", Aid("ROCK, \"WEST\" <B> OF THE NARROWS"), partLength: 30)];

    [SkippableFact]
    public async Task Decode_RandomMessagesInOneOrSeveralParts_AgreesWithGpsdecode()
    {
        var random = new Random(21);
        int[] types = [1, 2, 3, 18, 19, 4, 21];
        string[][] messages = [.. Enumerable.Range(0, 700).Select(i => RandomMessage(types[i % types.Length], random))];
        JsonNode[] theirs = await Peer.GpsdecodeAsync(messages.SelectMany(lines => lines));

        Assert.Equal(messages.Length, theirs.Length);
        foreach ((string[] lines, JsonNode expected) in messages.Zip(theirs))
        {
            var sink = new ValueSink();
            foreach (string line in lines) decoder.Decode(Wire.Bytes(line), sink);
            void Same(string ours, double value) => Assert.Equal(value, sink.Values[ours]!.Value, 1e-9);

            Same("latitude", (double)expected["lat"]! / 600_000);
            Same("longitude", (double)expected["lon"]! / 600_000);
            if ((int)expected["type"]! is not (4 or 21))
            {
                Same("sog", (double)expected["speed"]! / 10 * Knot);
                Same("cog", double.DegreesToRadians((double)expected["course"]! / 10));
                Same("heading", double.DegreesToRadians((double)expected["heading"]!));
                Assert.Equal((int)expected["second"]!, decoder.Envelope.SecondOfMinute);
                continue;
            }

            Same("mmsi", (double)expected["mmsi"]!);
            Same("accurate", ValueSink.Flag((bool)expected["accuracy"]!));
            Same("surveyed", ValueSink.Flag((int)expected["epfd"]! == 7));
            if ((int)expected["type"]! == 4) continue;
            Same("type", (double)expected["aid_type"]!);
            Same("virtual", ValueSink.Flag((bool)expected["virtual_aid"]!));
            Same("offPosition", ValueSink.Flag((bool)expected["off_position"]!));
            Assert.Equal((string)expected["name"]!, sink.AidName);
        }
    }

    [Theory]
    [InlineData(61)]
    [InlineData(62)]
    [InlineData(63)]
    public void OwnShip_ManualEstimatedOrOutOfOrder_IsNoPosition(int second) =>
        Assert.Equal("none -", decoder.Read(Sentences("VDO", Report(1, second: second))[0]));

    [Fact]
    public void OtherShips_AreNeverTakenForOurs() =>
        Assert.Equal(("", Outcome.Unused), (decoder.Read(Sentences("VDM", Report(1))[0]), decoder.LastOutcome));

    [Theory]
    [InlineData("AIVDO,1,1,,A,B3,0", Refusal.CutShort)]
    [InlineData("AIVDO,1,1,,A,B3Aq:Nh0,0", Refusal.CutShort)]
    [InlineData("AIVDO,1,1,,A,B3A{:Nh0,0", Refusal.BadField)]
    [InlineData("AIVDO,1,2,,A,B3Aq:Nh0,0", Refusal.BadField)]
    [InlineData("AIVDO,1,1,,A,B3Aq:Nh0,7", Refusal.BadField)]
    [InlineData("AIVDM,2,2,3,A,B3Aq:Nh0,0", Refusal.CutShort)]
    public void Decode_MalformedMessage_IsCountedAndTheNextIsRead(string body, Refusal reason)
    {
        Assert.Equal(("", 1), (decoder.Read($"!{Wire.Checked(body)}"), decoder.Counts[reason]));
        Assert.StartsWith("position - 55 10 ", decoder.Read(Samples[0]), StringComparison.Ordinal);
    }

    [Fact]
    public void Parts_TheMiddleOneLost_AreCountedOnceAndGiveNothing()
    {
        (string[] parts, var sink) = (Sentences("VDM", Aid("NORTH"), partLength: 16), new ValueSink());
        foreach (string part in (string[])[parts[0], parts[2]]) decoder.Decode(Wire.Bytes(part), sink);
        Assert.Equal((null, 1), (sink.AidName, decoder.Counts.Refused));

        foreach (string part in parts) decoder.Decode(Wire.Bytes(part), sink);
        Assert.Equal(("NORTH", 1), (sink.AidName, decoder.Counts.Refused));
    }

    private static string Bits(params (long Value, int Width)[] fields) =>
        string.Concat(fields.Select(field => Convert.ToString(field.Value, 2).PadLeft(64, '0')[^field.Width..]));

    private static string Letters(string text) => Bits([.. text.Select(letter => ((long)(letter % 64), 6))]);

    private static string Report(
        int type, long north = 33_000_000, long east = 6_000_000, int speed = 50, int course = 900, int heading = 511, int second = 7)
    {
        string bits = Bits((type, 6), (0, 2), (219_000_123, 30), (0, type < 18 ? 12 : 8), (speed, 10), (1, 1), (east, 28), (north, 27));
        return (bits + Bits((course, 12), (heading, 9), (second, 6))).PadRight(type == 19 ? 312 : 168, '0');
    }

    private static string Aid(string name, long north = 33_000_000, long east = 6_000_000, int noise = 0) =>
        Bits((21, 6), (0, 2), (990_000_000 + (noise % 9_999_999), 30), (noise, 5)) + Letters(name.PadRight(20, '@')[..20])
        + Bits((noise >> 5, 1), (east, 28), (north, 27), (0, 30), ((noise >> 6) % 9, 4), (30, 6), (noise >> 10, 1), (0, 9),
            (noise >> 11, 1), (0, 2))
        + Letters(name[Math.Min(20, name.Length)..]);

    private static string[] RandomMessage(int type, Random random)
    {
        (long north, long east) = (random.Next(-54_000_000, 54_000_000), random.Next(-108_000_000, 108_000_000));
        string name = new(random.GetItems("ABCXYZ0189-./,<>'".AsSpan(), random.Next(1, 35)));
        string bits = type switch
        {
            21 => Aid(name, north, east, random.Next()),
            4 => Bits((4, 6), (0, 2), (random.Next(9_999_999), 30), (2026, 14), (3, 4), (4, 5), (0, 17))
                + Bits((north, 1), (east, 28), (north, 27), (random.Next(9), 4), (0, 30)),
            _ => Report(type, north, east, random.Next(1022), random.Next(3600), random.Next(360), random.Next(60)),
        };
        return Sentences(type is 4 or 21 ? "VDM" : "VDO", bits, partLength: random.Next(12, 61));
    }

    private static string[] Sentences(string formatter, string bits, int partLength = 60)
    {
        int fill = (6 - (bits.Length % 6)) % 6;
        char[][] parts = [.. bits.PadRight(bits.Length + fill, '0').Chunk(6).Select(six => Convert.ToInt32(new string(six), 2))
            .Select(value => (char)(value + (value < 40 ? 48 : 56))).Chunk(partLength)];
        string id = parts.Length > 1 ? "3" : "";
        return [.. parts.Select((part, i) => "!" + Wire.Checked(
            $"AI{formatter},{parts.Length},{i + 1},{id},A,{new string(part)},{(i + 1 == parts.Length ? fill : 0)}"))];
    }
}
