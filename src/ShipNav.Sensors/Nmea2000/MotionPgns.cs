using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Protocols;
using ShipNav.Sensors.Readings;

namespace ShipNav.Sensors.Nmea2000;

/// <summary>Compasses, logs, sounders and wind instruments. Byte 0 ties the messages of one measurement together.</summary>
internal static class MotionPgns
{
    private const double FastestMetresPerSecond = 99 * Units.Knot;

    /// <summary>Heading, deviation, variation, and whether the heading is true (0) or magnetic (1).</summary>
    public static Outcome Heading(ref BusFields message, IReadingSink sink)
    {
        int reference = message.Bits(7, 0, 2);
        bool isMagnetic = reference == 1;
        double? heading = message.Direction(1) + ((isMagnetic ? message.Angle(3) : null) ?? 0);
        double? variation = isMagnetic ? StatedVariation(ref message, 5) : null;
        if (message.Fault.HasValue || heading is null || reference > 1) return message.Nothing;
        sink.OnHeading(
            new(Units.Wrap(heading.Value), isMagnetic, variation, isMagnetic ? HeadingOrigin.MagneticSensor : HeadingOrigin.True));
        return Outcome.Decoded;
    }

    public static Outcome TurnRate(ref BusFields message, IReadingSink sink)
    {
        if (message.Signed32(1, 3.125e-8, Math.PI) is not double radiansPerSecond) return message.Nothing;
        sink.OnTurnRate(radiansPerSecond);
        return Outcome.Decoded;
    }

    /// <summary>Yaw, pitch, roll. The yaw has no stated north, so it is no heading.</summary>
    public static Outcome Attitude(ref BusFields message, IReadingSink sink)
    {
        (double? pitch, double? roll) = (message.Signed16(3, BusFields.AngleUnit, Math.PI / 2), message.Angle(5));
        if (message.Fault.HasValue || (pitch is null && roll is null)) return message.Nothing;
        sink.OnAttitude(new AttitudeReading(pitch, roll));
        return Outcome.Decoded;
    }

    /// <summary>Where it comes from, its date, and the variation.</summary>
    public static Outcome Variation(ref BusFields message, IReadingSink sink)
    {
        if (StatedVariation(ref message, 4) is not double radians) return message.Nothing;
        sink.OnVariation(radians);
        return Outcome.Decoded;
    }

    /// <summary>Speed through the water, and over the ground. The second is a copy of the receiver's, and is left.</summary>
    public static Outcome Speed(ref BusFields message, IReadingSink sink)
    {
        if (message.Unsigned16(1, 0.01, FastestMetresPerSecond) is not double speed) return message.Nothing;
        sink.OnSpeed(new SpeedReading(speed, null, IsOverGround: false));
        return Outcome.Decoded;
    }

    /// <summary>From byte 0, speeds ahead and to starboard through the water; then the same over the ground.</summary>
    public static Outcome SpeedComponents(ref BusFields message, IReadingSink sink)
    {
        // A satellite compass makes its ground speeds from GNSS, and they must not pass for a bottom track, which no spoofer can reach.
        // Messages come up to ten times a second, so after this many a receiver has shown itself.
        const int MessagesToProve = 20;
        (SpeedReading? water, SpeedReading? ground) =
            (Track(ref message, 0, isOverGround: false), Track(ref message, 4, isOverGround: true));
        if (water is null && ground is null) return message.Nothing;
        BusDevice sender = message.Sender;
        if (ground.HasValue) sender.GroundSpeeds = Math.Min(sender.GroundSpeeds + 1, MessagesToProve);
        if (sender.IsReceiver || sender.GroundSpeeds < MessagesToProve) ground = null;

        if (water.HasValue) sink.OnSpeed(water.Value);
        if (ground.HasValue) sink.OnSpeed(ground.Value);
        return water is null && ground is null ? Outcome.Unused : Outcome.Decoded;
    }

    /// <summary>Depth below the transducer, and its offset. Some senders write FFFF for no offset, which reads as −1 mm.</summary>
    public static Outcome Depth(ref BusFields message, IReadingSink sink)
    {
        double? offset = message.Signed16(5, 0.001, 33) is not -0.001 and double metres ? metres : null;
        if (message.Unsigned32(1, 0.01, 12_000) is not (> 0 and double depth)) return message.Nothing;
        sink.OnDepth(new DepthReading(depth, offset, IsDpt: true));
        return Outcome.Decoded;
    }

    /// <summary>Speed, angle, and what they refer to. Only the apparent wind (2) is measured.</summary>
    public static Outcome Wind(ref BusFields message, IReadingSink sink)
    {
        if (message.Bits(5, 0, 3) != 2) return Outcome.Unused;
        if (message.Unsigned16(1, 0.01, 200) is not double speed || message.Direction(3) is not double angle) return message.Nothing;
        sink.OnWind(new WindReading(angle, speed));
        return Outcome.Decoded;
    }

    /// <summary>Exactly zero is what a device sends that has not been told the variation.</summary>
    private static double? StatedVariation(ref BusFields message, int at) => message.Angle(at) is not 0 and double radians ? radians : null;

    private static SpeedReading? Track(ref BusFields message, int at, bool isOverGround) =>
        message.Signed16(at, 0.001, 33) is double forward ? new(forward, message.Signed16(at + 2, 0.001, 33), isOverGround) : null;
}
