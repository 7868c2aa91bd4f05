using System.Buffers.Binary;
using ShipNav.Sensors.Ais;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Readings;

namespace ShipNav.Sensors.Nmea2000;

/// <summary>
/// AIS messages 4 and 21, as a receiver passes them on. Both start with the MMSI in byte 1, longitude, latitude, accuracy.
/// </summary>
internal static class AisPgns
{
    private const int NameStart = 28;
    private const int LongestName = 34;

    public static Outcome BaseStation(ref BusFields message, IReadingSink sink) =>
        Give(ref message, new() { IsBaseStation = true, IsSurveyed = message.Bits(23, 4, 4) == AisMessages.Surveyed }, sink);

    /// <summary>Type and flags in byte 22, the kind of fixing in 23, and from 26 the name's length, its encoding, and the name.</summary>
    public static Outcome Aid(ref BusFields message, IReadingSink sink)
    {
        ReadOnlySpan<byte> data = message.Data;
        ReadOnlySpan<byte> name = data.Length > NameStart && data[27] == 1
            ? data.Slice(NameStart, Math.Clamp(data[26] - 2, 0, Math.Min(LongestName, data.Length - NameStart)))
            : default;
        if (name.IndexOfAnyExceptInRange((byte)' ', (byte)'~') is >= 0 and int end) name = name[..end];
        var aid = new AidReading
        {
            Name = name.Trim(" @"u8),
            AidType = message.Bits(22, 0, 5),
            IsOffPosition = message.Bits(22, 5, 1) == 1,
            IsVirtual = message.Bits(22, 6, 1) == 1,
            IsSurveyed = message.Bits(23, 1, 4) == AisMessages.Surveyed,
        };
        return Give(ref message, aid, sink);
    }

    private static Outcome Give(ref BusFields message, scoped in AidReading aid, IReadingSink sink)
    {
        if (sink is not IAidSink aids) return Outcome.Unused;
        (double? east, double? north) = (message.Signed32(5, 1e-7, 182), message.Signed32(9, 1e-7, 92));
        if (east is not (>= -180 and <= 180) || north is not (>= -90 and <= 90) || (east == 0 && north == 0)) return message.Nothing;
        aids.OnAid(aid with
        {
            Mmsi = BinaryPrimitives.ReadInt32LittleEndian(message.Data[1..]) & 0x3FFFFFFF,
            LatitudeRadians = north.Value * Units.Degree,
            LongitudeRadians = east.Value * Units.Degree,
            IsAccurate = message.Bits(13, 0, 1) == 1,
        });
        return Outcome.Decoded;
    }
}
