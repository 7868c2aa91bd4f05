using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Readings;
using ShipNav.Sensors.Tests.Decoders;
using static System.Buffers.Binary.BinaryPrimitives;
using static System.FormattableString;

namespace ShipNav.Sensors.Tests.Signals;

public class SignalDecodingTests
{
    private readonly LineDecoder decoder = new();

    [Theory]
    [InlineData("GPGSV,3,1,11,03,41,111,44,46,30,200,", "Gps 3 Upper 41 111 44; Sbas 133 Upper 30 200 ")]
    [InlineData("GPGSV,1,1,01,07,00,000,31", "Gps 7 Upper   31")]
    [InlineData("GPGSV,1,1,01,07,20,045,38,8", "Gps 7 Lower 20 45 38")]
    [InlineData("GLGSV,1,1,01,70,20,045,38,1", "Glonass 6 Upper 20 45 38")]
    [InlineData("GAGSV,1,1,01,11,20,045,38,7", "Galileo 11 Upper 20 45 38")]
    [InlineData("GAGSV,1,1,01,11,20,045,38,1", "Galileo 11 Lower 20 45 38")]
    [InlineData("GPGSV,1,1,00", "")]
    [InlineData("GPGSA,A,3,04,05,,09,,,,,,,,,2.5,1.3,2.1", "used Gps 4; used Gps 5; used Gps 9")]
    [InlineData("GNGSA,A,3,04,,,,,,,,,,,,2.5,1.3,2.1,3", "used Galileo 4")]
    public void Satellites_AreReadWithTheirSystemAndBand(string body, string expected)
    {
        Assert.Equal(expected, Read(Wire.Bytes(Wire.Sentence(body))));
        Assert.Equal(1, decoder.Counts.Decoded);
    }

    [Fact]
    public void Gsv_WithAnImpossibleElevation_IsRefusedWhole()
    {
        Assert.Equal("", Read(Wire.Bytes(Wire.Sentence("GPGSV,1,1,02,03,41,111,44,04,95,111,44"))));
        Assert.Equal(Refusal.OutOfRange, decoder.LastOutcome.Refusal);
    }

    /// <summary>Each payload is zeros, but for its first bytes and one that holds the state.</summary>
    [Theory]
    [InlineData(0x0103, 16, "", 7, 0b10_000, "jamming , spoofing Warning")]
    [InlineData(0x0A09, 60, "", 22, 0b11_01, "jamming Critical, spoofing ")]
    [InlineData(0x0A09, 60, "", 22, 0b00_01, "")]
    [InlineData(0x0A38, 52, "000200000001", 29, 0b10, "jamming Warning, spoofing ")]
    [InlineData(0x0A38, 28, "000200000001", 27, 0, "")]
    [InlineData(0x2709, 12, "0100000005", 8, 0b011_1, "jamming Warning, spoofing Critical")]
    [InlineData(0x2709, 4, "02", 1, 0b001_1_10_1, "jamming Warning, spoofing Clear")]
    [InlineData(0x2709, 4, "02", 1, 0b011_0_01_1, "jamming Clear, spoofing ")]
    public void UbxDetectors_AreReadFromTheirBits(int kind, int length, string start, int place, byte state, string expected)
    {
        byte[] payload = new byte[length];
        Convert.FromHexString(start).CopyTo(payload, 0);
        payload[place] = state;

        Assert.Equal(expected, Read(Ubx(kind, payload)));
    }

    [Fact]
    public void NavPvt_GivesThePositionAndHeight_AndNothingOnceAByteIsSpoilt()
    {
        byte[] payload = new byte[92];
        (payload[8], payload[11], payload[20], payload[21]) = (10, 2, 3, 1);
        WriteInt32LittleEndian(payload.AsSpan(24), -709_000_000);
        WriteInt32LittleEndian(payload.AsSpan(28), 423_000_000);
        WriteInt32LittleEndian(payload.AsSpan(36), 12_500);
        byte[] frame = Ubx(0x0107, payload);

        Assert.Equal("at 36000 s 42.3 -70.9; height 12.5", Read(frame));
        frame[40] ^= 1;
        Assert.Equal("", Read(frame));
    }

    private static byte[] Ubx(int kind, byte[] payload)
    {
        byte[] body = [(byte)(kind >> 8), (byte)kind, (byte)payload.Length, 0, .. payload];
        return [0xB5, 0x62, .. body, (byte)body.Sum(each => each), (byte)body.Select((each, i) => each * (body.Length - i)).Sum()];
    }

    private string Read(byte[] bytes)
    {
        var sink = new Sink();
        decoder.Decode(bytes, sink);
        return string.Join("; ", sink.Words);
    }

    private sealed class Sink : IReadingSink, ISignalSink
    {
        private const double Degree = Math.PI / 180;

        public List<string> Words { get; } = [];

        public void OnPosition(in PositionReading reading) => Words.Add(
            Invariant($"at {reading.TimeOfDay} s {reading.LatitudeRadians / Degree:0.#####} {reading.LongitudeRadians / Degree:0.#####}"));

        public void OnSatellites(ReadOnlySpan<SatelliteReading> satellites)
        {
            foreach ((SatelliteId id, Band band, double? elevation, double? azimuth, double? level, _) in satellites)
                Words.Add(Invariant($"{id.Constellation} {id.Number} {band} {elevation / Degree:0} {azimuth / Degree:0} {level}"));
        }

        public void OnSatellitesUsed(ReadOnlySpan<SatelliteId> satellites)
        {
            foreach (SatelliteId id in satellites) Words.Add(Invariant($"used {id.Constellation} {id.Number}"));
        }

        public void OnHeight(double metres) => Words.Add(Invariant($"height {metres}"));

        public void OnDetectors(DetectorState? jamming, DetectorState? spoofing) => Words.Add($"jamming {jamming}, spoofing {spoofing}");
    }
}
