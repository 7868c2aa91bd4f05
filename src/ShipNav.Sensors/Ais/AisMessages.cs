using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Protocols;
using ShipNav.Sensors.Readings;

namespace ShipNav.Sensors.Ais;

/// <summary>The AIS messages that bear on our own position: our own reports, and those of base stations and aids to navigation.</summary>
/// <remarks>Fields are given by their first bit, as in "AIVDM/AIVDO protocol decoding" by Eric S. Raymond.</remarks>
internal static class AisMessages
{
    /// <summary>The code, among kinds of position-fixing device, of a surveyed position.</summary>
    public const int Surveyed = 7;

    private const double UnitsPerDegree = 600_000;
    private const double ResolutionMetres = Units.NauticalMile / 10_000;
    private const int NameLetters = 20;
    private const int MostExtraLetters = 14;
    private const int AidBits = 272;

    public static Outcome Decode(AisPayload message, bool isOwnShip, Envelope envelope, IReadingSink sink)
    {
        if (message.Bits < 38) return message.Bits <= 0 ? Refusal.NoData : Refusal.CutShort;
        return message.Unsigned(0, 6) switch
        {
            1 or 2 or 3 when isOwnShip => OwnShip(message, 50, envelope, sink),
            18 or 19 when isOwnShip => OwnShip(message, 46, envelope, sink),
            4 when sink is IAidSink aids => BaseStation(message, aids),
            21 when sink is IAidSink aids => Aid(message, aids),
            0 or > 28 => Refusal.OutOfRange,
            _ => Outcome.Unused,
        };
    }

    /// <summary>From the speed on, classes A and B agree: speed, accuracy, place, course, heading, and the second of the fix.</summary>
    private static Outcome OwnShip(AisPayload message, int start, Envelope envelope, IReadingSink sink)
    {
        const int NoSpeed = 1023, NoCourse = 3600, NoSecond = 60;
        if (message.Bits < start + 93) return Refusal.CutShort;
        Outcome placed = Place(message, start + 11, out double latitude, out double longitude);
        if (placed == Refusal.OutOfRange) return placed;

        // Past 60, the second says that the position is manual, estimated, or from a receiver that does not work.
        (int speed, int course) = (message.Unsigned(start, 10), message.Unsigned(start + 66, 12));
        (int heading, int second) = (message.Unsigned(start + 78, 9), message.Unsigned(start + 87, 6));
        if (placed != Outcome.Decoded || second > NoSecond)
        {
            sink.OnNoPosition(new NoPositionReading(null));
        }
        else
        {
            envelope.SecondOfMinute = second < NoSecond ? second : null;
            sink.OnPosition(new PositionReading(null, latitude, longitude, ResolutionMetres, PositionQuality.Unstated, null, null));
            if (speed < NoSpeed - 1)
                sink.OnVelocity(new(null, 0.1 * speed * Units.Knot, course < NoCourse ? 0.1 * course * Units.Degree : null));
        }

        if (heading < 360) sink.OnHeading(new HeadingReading(heading * Units.Degree, IsMagnetic: false, null, HeadingOrigin.Repeated));
        return Outcome.Decoded;
    }

    private static Outcome BaseStation(AisPayload message, IAidSink sink)
    {
        if (message.Bits < 168) return Refusal.CutShort;
        Outcome placed = Place(message, 79, out double latitude, out double longitude);
        if (placed != Outcome.Decoded) return placed;
        sink.OnAid(new AidReading
        {
            Mmsi = message.Unsigned(8, 30),
            LatitudeRadians = latitude,
            LongitudeRadians = longitude,
            IsBaseStation = true,
            IsAccurate = message.Flag(78),
            IsSurveyed = message.Unsigned(134, 4) == Surveyed,
        });
        return placed;
    }

    private static Outcome Aid(AisPayload message, IAidSink sink)
    {
        if (message.Bits < AidBits) return Refusal.CutShort;
        Outcome placed = Place(message, 164, out double latitude, out double longitude);
        if (placed != Outcome.Decoded) return placed;

        // A name of more than twenty letters goes on at the end of the message.
        Span<byte> name = stackalloc byte[NameLetters + Math.Min((message.Bits - AidBits) / 6, MostExtraLetters)];
        message.Text(43, name[..NameLetters]);
        message.Text(AidBits, name[NameLetters..]);
        sink.OnAid(new AidReading
        {
            Mmsi = message.Unsigned(8, 30),
            Name = (name.IndexOf((byte)'@') is >= 0 and int end ? name[..end] : name).Trim((byte)' '),
            LatitudeRadians = latitude,
            LongitudeRadians = longitude,
            AidType = message.Unsigned(38, 5),
            IsAccurate = message.Flag(163),
            IsSurveyed = message.Unsigned(249, 4) == Surveyed,
            IsOffPosition = message.Flag(259),
            IsVirtual = message.Flag(269),
        });
        return placed;
    }

    /// <summary>A longitude of 28 bits and a latitude of 27. 181° and 91° mean none, and so does exactly 0°, 0°.</summary>
    private static Outcome Place(AisPayload message, int start, out double latitudeRadians, out double longitudeRadians)
    {
        (double east, double north) = (message.Signed(start, 28) / UnitsPerDegree, message.Signed(start + 28, 27) / UnitsPerDegree);
        (latitudeRadians, longitudeRadians) = (north * Units.Degree, east * Units.Degree);
        return east == 181 || north == 91 || (east == 0 && north == 0) ? Refusal.NoData
            : Math.Abs(east) > 180 || Math.Abs(north) > 90 ? Refusal.OutOfRange
            : Outcome.Decoded;
    }
}
