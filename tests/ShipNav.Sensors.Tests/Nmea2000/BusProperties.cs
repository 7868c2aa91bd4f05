using CsCheck;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Nmea;
using ShipNav.Sensors.Tests.Ais;
using ShipNav.Sensors.Tests.Decoders;

namespace ShipNav.Sensors.Tests.Nmea2000;

/// <summary>
/// Damaged frames, lost fragments and noise, for NMEA 2000 and AIS. The sinks refuse what is not a number or a direction.
/// </summary>
public sealed class BusProperties
{
    private static readonly int[] Pgns =
        [60928 + 255, 126992, 126996, 127250, 127251, 127257, 127258, 128259, 128267, 129025, 129026, 129029, 129033, 129041, 129540,
            129793, 130306, 130578];

    private static readonly string[] Sound =
        [.. ((IEnumerable<object[]>)BusDecodingTests.Forms).Select(row => (string)row[0]), .. Bus.FastPacket(129029, 3, 0, Bus.Position()),
            .. AisTests.Samples];

    [Fact]
    public void Decode_SplicedLinesOfEveryForm_NeverThrows()
    {
        var decoder = new LineDecoder();
        Damage.Spliced(Gen.OneOf(Sound)).Check(40_000, line =>
        {
            // A new checksum hides the damage from all but the parser.
            string rechecked = line is ['$' or '!', ..] && line.Split('*') is [string body, _] ? body[0] + Wire.Checked(body[1..]) : line;
            decoder.Read(line);
            decoder.Decode(Wire.Bytes(rechecked), new ValueSink());
        });

        Assert.True(decoder.Counts is { Decoded: > 5000, Refused: > 5000 });
    }

    [Fact]
    public void Decode_RandomDataUnderEachPgn_GivesOnlyPossibleValues()
    {
        var decoder = new LineDecoder();
        Gen<byte> bytes = Gen.Frequency((3, Gen.Byte), (2, Gen.OneOf<byte>(0, 0, 1, 0x7F, 0xFF)));
        Gen.Select(Gen.OneOf(Pgns), bytes.Array[0, 60], Gen.Byte).Check(30_000, message =>
        {
            string frame = Bus.Actisense(Bus.NgtBody(message.Item1 == 60928 + 255 ? 60928 : message.Item1, message.Item3, message.Item2));
            var sink = new ValueSink();
            decoder.Read(frame);
            decoder.Decode(Wire.Bytes(frame), sink);
            Assert.InRange(sink.Values.GetValueOrDefault("latitude") ?? 0, -90.001, 90.001);
            Assert.InRange(sink.Values.GetValueOrDefault("longitude") ?? 0, -180.001, 180.001);
        });

        Assert.InRange(decoder.Envelope.Bus!.All.Count(), 200, 256);
    }

    [Fact]
    public void FastPackets_FramesLostAtRandom_GiveOnlyMessagesThatWereSent()
    {
        (var random, var decoder, int whole) = (new Random(5), new LineDecoder(), 0);
        for (int i = 0; i < 20_000; i++)
        {
            var sink = new ValueSink();
            string[] frames =
                [.. Bus.FastPacket(129029, 3, i % 8, Bus.Position(i, latitude: 1 + (i / 300.0))).Where(_ => random.Next(5) > 0)];
            foreach (string frame in frames) decoder.Decode(Wire.Bytes(frame), sink);

            Assert.Equal(frames.Length == 7, sink.Values.ContainsKey("latitude"));
            if (frames.Length < 7) continue;
            Assert.Equal(i, sink.Values["time"]!.Value, 1e-6);
            Assert.Equal(1 + (i / 300.0), sink.Values["latitude"]!.Value, 1e-9);
            whole++;
        }

        Assert.InRange(20_000 - whole - decoder.Counts.Refused, 0, 3); // Each lost message is counted, and once.
    }

    [Fact]
    public void Framer_BinaryFramesAmongNoiseCutAnywhere_LosesNone()
    {
        string frame = Bus.Actisense(Bus.NgtBody(129025, 16, Bus.Place));
        Gen<string> noise =
            Gen.Frequency((1, Gen.Byte), (1, Gen.OneOf<byte>(0x10, 0x02, 0x03, 0x93, 0x0A))).Array[0, 40].Select(each => Wire.Text(each));
        Gen.Select(noise.Array[1, 8], Gen.Int[1, 50]).Check(3000, stream =>
        {
            (var framer, int found) = (new StreamFramer(), 0);
            LineHandler count = line => found += Wire.Text(line) == frame ? 1 : 0;
            foreach (byte[] chunk in Wire.Bytes(string.Concat(stream.Item1.Select(junk => junk + frame))).Chunk(stream.Item2))
                framer.Push(chunk, count);
            framer.Flush(count);

            Assert.Equal(stream.Item1.Length, found);
        });
    }

    [Fact]
    public void Decode_SoundTrafficAndEndlessFragments_AllocatesNothing()
    {
        IEnumerable<string> unfinished =
            Enumerable.Range(0, 2000).Select(i => Bus.FastPacket(129029, i % 250, i % 8, Bus.Position())[i % 3]);
        byte[][] lines = [.. Sound.Concat(unfinished).Append(Bus.Claim(3, 77)).Select(Wire.Bytes)];
        (var decoder, var sink) = (new LineDecoder(), new RecordingSink { IsMuted = true });

        // What is made once for a device or a habit is made in these rounds.
        foreach (byte[] line in lines.Concat(lines)) decoder.Decode(line, sink);

        long before = GC.GetAllocatedBytesForCurrentThread();
        foreach (byte[] line in lines) decoder.Decode(line, sink);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.True(sink.Count > 2 * BusDecodingTests.Forms.Count);
    }

    [Fact]
    public void Claims_UnderEverNewNames_AreNotAllKept()
    {
        var decoder = new LineDecoder();
        decoder.Read(Bus.Claim(5, 1));
        object first = decoder.Envelope.Device!;
        for (ulong name = 2; name < 1000; name++) decoder.Read(Bus.Claim(5, name));
        decoder.Read(Bus.Claim(5, 1));

        Assert.NotSame(first, decoder.Envelope.Device);
    }
}
