using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Readings;

namespace ShipNav.Sensors.Nmea2000;

/// <summary>What a GNSS receiver sends. Most messages start with a byte that ties those of one measurement together.</summary>
internal static class ReceiverPgns
{
    /// <summary>The step of the rapid position. The full one has more digits, but no receiver has more to tell.</summary>
    private const double ResolutionMetres = 1e-7 * 60 * Units.NauticalMile;

    private const double FastestMetresPerSecond = 600;
    private const int SatelliteBytes = 12;

    /// <summary>The kind of clock in byte 1, date, time. Kinds 3 to 5 are a device's own clock, which nothing keeps right.</summary>
    public static Outcome Time(ref BusFields message, IReadingSink sink) =>
        message.Bits(1, 0, 4) is >= 3 and <= 5 ? Outcome.Unused : GiveDate(ref message, 2, sink);

    /// <summary>Date and time in UTC. The local offset that follows does not alter them.</summary>
    public static Outcome Date(ref BusFields message, IReadingSink sink) => GiveDate(ref message, 0, sink);

    /// <summary>Latitude and longitude alone, with no time and no quality.</summary>
    public static Outcome RapidPosition(ref BusFields message, IReadingSink sink)
    {
        message.Sender.IsReceiver = true;
        PositionReading? fix = Fix(null, message.Signed32(0, 1e-7, 90), message.Signed32(4, 1e-7, 180), PositionQuality.Unstated);
        if (message.Fault is Refusal fault) return fault;
        if (fix.HasValue) sink.OnPosition(fix.Value);
        else sink.OnNoPosition(new NoPositionReading(null));
        return Outcome.Decoded;
    }

    /// <summary>Reference, course, speed. A magnetic course was made with a variation that it does not state, and is of no use.</summary>
    public static Outcome Course(ref BusFields message, IReadingSink sink)
    {
        if (message.Bits(1, 0, 2) == 1) return Outcome.Unused;
        double? course = message.Bits(1, 0, 2) == 0 ? message.Direction(2) : null;
        if (message.Unsigned16(4, 0.01, FastestMetresPerSecond) is not double speed || message.Fault.HasValue) return message.Nothing;
        sink.OnVelocity(new VelocityReading(null, speed, course));
        return Outcome.Decoded;
    }

    /// <summary>Date, time, latitude, longitude, height, system and method, integrity, satellites, HDOP.</summary>
    public static Outcome Position(ref BusFields message, IReadingSink sink)
    {
        const int Unsafe = 3;
        message.Sender.IsReceiver = true;
        double? time = message.Data[1..3] is [0, 0] ? null : message.Time(3); // On day zero, the clock has never been set.
        PositionQuality? quality = message.Bits(32, 0, 2) == Unsafe && message.Bits(31, 4, 4) != 15 ? null : message.Bits(31, 4, 4) switch
        {
            1 or 3 => PositionQuality.Autonomous,
            2 => PositionQuality.Differential,
            4 => PositionQuality.RtkFixed,
            5 => PositionQuality.RtkFloat,
            15 => PositionQuality.Unstated,
            _ => null, // None, dead reckoning, manual, simulated.
        };
        PositionReading? found = quality is null
            ? null
            : Fix(time, message.Signed64(7, 1e-16, 90), message.Signed64(15, 1e-16, 180), quality.Value);
        if (message.Fault is Refusal fault) return fault;
        if (found is not PositionReading fix)
        {
            sink.OnNoPosition(new NoPositionReading(time));
            return Outcome.Decoded;
        }

        if (message.Date(1) is DateOnly date && time.HasValue) sink.OnDate(new DateReading(date, time.Value));
        sink.OnPosition(fix with
        {
            Satellites = message.Data[33] is > 0 and < 253 and byte count ? count : null,
            Hdop = message.Signed16(34, 0.01, 328) is > 0 and double hdop ? hdop : null,
        });

        // Some autopilots send a sound position with rubbish in the fields that they have no value for.
        if (message.Signed64(23, 1e-6, 1e5) is double height) (sink as ISignalSink)?.OnHeight(height);
        return Outcome.Decoded;
    }

    /// <summary>A count in byte 2; then for each satellite its number, elevation, azimuth, level, residual and state.</summary>
    public static Outcome Satellites(ref BusFields message, IReadingSink sink)
    {
        if (sink is not ISignalSink signals) return Outcome.Unused;
        if (message.Data[2] >= 253) return Refusal.NoData;

        // Receivers that see more than the 18 satellites that fit may still count them all.
        int listed = Math.Min(message.Data[2], (message.Data.Length - 3) / SatelliteBytes);
        if (listed < Math.Min((int)message.Data[2], BusMessage.MostBytes / SatelliteBytes)) return Refusal.CutShort;
        Span<SatelliteReading> satellites = stackalloc SatelliteReading[listed];
        int count = 0;
        for (int at = 3; at < 3 + (listed * SatelliteBytes); at += SatelliteBytes)
        {
            if (message.Data[at] is 0 or >= 253) continue;
            (double? elevation, double? azimuth) = (message.Angle(at + 1), message.Direction(at + 3));
            if (elevation is not (>= -Math.PI / 2 and <= 1.571) || azimuth is null || (elevation == 0 && azimuth == 0))
                elevation = azimuth = null;
            double? level = message.Signed16(at + 5, 0.01, 328) is > 0 and < 100 and double decibels ? decibels : null;
            bool? isUsed = message.Bits(at + 11, 0, 4) is <= 5 and int state ? state % 3 == 2 : null;
            satellites[count++] =
                new(SatelliteId.FromNmea(Constellation.Unknown, message.Data[at]), Band.Upper, elevation, azimuth, level, isUsed);
        }

        signals.OnSatellites(satellites[..count]);
        return Outcome.Decoded;
    }

    /// <summary>Exactly 0°, 0° is how some receivers say "none".</summary>
    private static PositionReading? Fix(double? time, double? latitude, double? longitude, PositionQuality quality) =>
        latitude is double north && longitude is double east && (north != 0 || east != 0)
            ? new PositionReading(time, north * Units.Degree, east * Units.Degree, ResolutionMetres, quality, null, null)
            : null;

    private static Outcome GiveDate(ref BusFields message, int at, IReadingSink sink)
    {
        if (message.Date(at) is not DateOnly date || message.Time(at + 2) is not double time) return message.Nothing;
        sink.OnDate(new DateReading(date, time));
        return Outcome.Decoded;
    }
}
