using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Readings;
using static System.Buffers.Binary.BinaryPrimitives;

namespace ShipNav.Sensors.Ubx;

/// <summary>The messages in which a u-blox receiver gives its solution and its satellites.</summary>
internal static class UbxNavigation
{
    private const int SatelliteBytes = 12;
    private const double LeastDegree = 1e-7;
    private const double ResolutionMetres = LeastDegree * 60 * Units.NauticalMile;

    /// <summary>The systems, by u-blox's numbers for them.</summary>
    private static readonly Constellation[] Systems =
    [
        Constellation.Gps, Constellation.Sbas, Constellation.Galileo, Constellation.Beidou, Constellation.Unknown, Constellation.Qzss,
        Constellation.Glonass, Constellation.Navic,
    ];

    /// <summary>Time, position, height and velocity of one epoch. Lengths are in millimetres.</summary>
    public static Outcome NavPvt(ReadOnlySpan<byte> payload, IReadingSink sink)
    {
        (int valid, int kind, int flags) = (payload[11], payload[20], payload[21]);
        if ((valid & 2) != 0 && (payload[8] > 23 || payload[9] > 59 || payload[10] > 60)) return Refusal.OutOfRange;

        // The fraction is signed, so just before midnight the stated day may not have begun.
        double stated =
            Math.Round((3600 * payload[8]) + (60 * payload[9]) + payload[10] + (1e-9 * ReadInt32LittleEndian(payload[16..])), 3);
        double? time = (valid & 2) == 0 ? null : stated < 0 ? stated + 86400 : stated;

        // Kinds 2 to 4 rest on satellites. The others are none, the receiver's own dead reckoning, and time alone.
        if ((flags & 1) == 0 || kind is < 2 or > 4 || (payload[78] & 1) != 0)
        {
            sink.OnNoPosition(new NoPositionReading(time));
            return Outcome.Decoded;
        }

        double longitude = LeastDegree * ReadInt32LittleEndian(payload[24..]);
        double latitude = LeastDegree * ReadInt32LittleEndian(payload[28..]);
        (double north, double east) = (1e-3 * ReadInt32LittleEndian(payload[48..]), 1e-3 * ReadInt32LittleEndian(payload[52..]));
        double speed = double.Hypot(north, east);
        if (Math.Abs(latitude) > 90 || Math.Abs(longitude) > 180 || speed > 600) return Refusal.OutOfRange;

        PositionQuality quality = (flags >> 6) switch
        {
            1 => PositionQuality.RtkFloat,
            2 => PositionQuality.RtkFixed,
            _ => (flags & 2) != 0 ? PositionQuality.Differential : PositionQuality.Autonomous,
        };
        if ((valid & 3) == 3 && stated >= 0 && DateOf(payload) is DateOnly date) sink.OnDate(new DateReading(date, stated));
        double sigma = 1e-3 * ReadUInt32LittleEndian(payload[40..]) / Math.Sqrt(2);
        if (sigma > 0) sink.OnAccuracy(new AccuracyReading(sigma, sigma));
        sink.OnPosition(new(time, latitude * Units.Degree, longitude * Units.Degree, ResolutionMetres, quality, payload[23], null));
        sink.OnVelocity(new VelocityReading(time, speed, Units.Wrap(Math.Atan2(east, north))));
        if (kind != 2) (sink as ISignalSink)?.OnHeight(1e-3 * ReadInt32LittleEndian(payload[36..]));
        if (kind != 2 && sink is IHeightSink { WantsHeights: true } heights)
        {
            heights.OnHeightSigma(1e-3 * ReadUInt32LittleEndian(payload[44..]));
            heights.OnEllipsoidalHeight(1e-3 * ReadInt32LittleEndian(payload[32..]));
        }

        return Outcome.Decoded;
    }

    /// <summary>
    /// A count in byte 5, and from byte 8 for each satellite: system, number, level, elevation, azimuth, residual, flags.
    /// </summary>
    public static Outcome NavSat(ReadOnlySpan<byte> payload, IReadingSink sink)
    {
        if (sink is not ISignalSink signals) return Outcome.Unused;
        if (payload.Length < 8 + (SatelliteBytes * payload[5])) return Refusal.CutShort;
        Span<SatelliteReading> satellites = stackalloc SatelliteReading[payload[5]];
        for (int i = 0; i < satellites.Length; i++)
        {
            ReadOnlySpan<byte> block = payload.Slice(8 + (SatelliteBytes * i), SatelliteBytes);
            (int elevation, int azimuth) = ((sbyte)block[3], ReadInt16LittleEndian(block[4..]));
            bool isPlaced = Math.Abs(elevation) <= 90 && azimuth is >= 0 and <= 360 && (elevation, azimuth) != (0, 0);
            satellites[i] = new(
                new(block[0] < Systems.Length ? Systems[block[0]] : Constellation.Unknown, block[1]),
                Band.Upper,
                isPlaced ? elevation * Units.Degree : null,
                isPlaced ? azimuth * Units.Degree : null,
                block[2] is > 0 and < 100 ? block[2] : null,
                (block[8] & 8) != 0);
        }

        signals.OnSatellites(satellites);
        return Outcome.Decoded;
    }

    private static DateOnly? DateOf(ReadOnlySpan<byte> payload)
    {
        (int year, int month, int day) = (ReadUInt16LittleEndian(payload[4..]), payload[6], payload[7]);
        bool isDate = year is >= 1980 and <= 2200 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        return isDate ? new(year, month, day) : null;
    }
}
