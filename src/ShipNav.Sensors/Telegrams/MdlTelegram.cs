using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Nmea;
using ShipNav.Sensors.Readings;

namespace ShipNav.Sensors.Telegrams;

/// <summary>MDL Standard (<c>01 0097.80 217.11</c>) and Multi-Target (the same and a checksum), from Fanbeam and CyScan lasers.</summary>
/// <remarks>They have no start character, so only the exact layout is taken for one.</remarks>
internal static class MdlTelegram
{
    private static ReadOnlySpan<byte> Layout => "00 0000.00 000.00"u8;

    /// <summary>Null if the line is not such a telegram.</summary>
    public static Outcome? Decode(ReadOnlySpan<byte> line, IReadingSink sink)
    {
        bool isMultiTarget = line.Length == Layout.Length + 3 && line[Layout.Length] == ' ';
        if (line.Length != Layout.Length && !isMultiTarget) return null;
        for (int i = 0; i < Layout.Length; i++)
        {
            if (Layout[i] == '0' ? !char.IsAsciiDigit((char)line[i]) : line[i] != Layout[i]) return null;
        }

        // The checksum covers the space before it.
        if (isMultiTarget && Checksum.ReadHex(line[^2..]) != Checksum.Of(line[..^2])) return Refusal.BadChecksum;

        if (!Decimals.TryParse(line[3..10], out double metres) || metres == 0) return Refusal.NoData;
        if (!Decimals.TryParse(line[11..17], out double degrees) || degrees > 360) return Refusal.OutOfRange;
        sink.OnLine(new LineReading { Kind = LineKind.SlantRange, Mark = line[..2], Value = metres });
        sink.OnLine(new LineReading { Kind = LineKind.RelativeBearing, Mark = line[..2], Value = Units.Wrap(degrees * Units.Degree) });
        return Outcome.Decoded;
    }
}
