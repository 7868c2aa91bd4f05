using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Readings;

namespace ShipNav.Sensors.Sentences;

/// <summary>Compasses, rate gyros and logs.</summary>
internal static class MotionSentences
{
    private const double FastestKnots = 99; // Logs send 99.9 for "unknown".
    private const double FastestDegreesPerMinute = 9999;

    /// <summary>True heading, T.</summary>
    public static Outcome Hdt(ref Sentence sentence, IReadingSink sink)
    {
        sentence.Letter(2, "T");
        return Give(ref sentence, sentence.Direction(1), null, HeadingOrigin.True, sink);
    }

    /// <summary>True heading, mode. Only A, autonomous, is a measurement.</summary>
    public static Outcome Ths(ref Sentence sentence, IReadingSink sink) =>
        Give(ref sentence, sentence.Letter(2, "AEMSV") == 'A' ? sentence.Direction(1) : null, null, HeadingOrigin.TrueWithStatus, sink);

    /// <summary>Sensor heading, deviation, E/W, variation, E/W.</summary>
    public static Outcome Hdg(ref Sentence sentence, IReadingSink sink)
    {
        double? heading = sentence.Direction(1) + ((sentence.Signed(2, 180, "EW") ?? 0) * Units.Degree);
        return Give(ref sentence, heading, sentence.Variation(4), HeadingOrigin.MagneticSensor, sink);
    }

    /// <summary>Magnetic heading, M.</summary>
    public static Outcome Hdm(ref Sentence sentence, IReadingSink sink)
    {
        sentence.Letter(2, "M");
        return Give(ref sentence, sentence.Direction(1), null, HeadingOrigin.Magnetic, sink);
    }

    /// <summary>Degrees a minute, status.</summary>
    public static Outcome Rot(ref Sentence sentence, IReadingSink sink)
    {
        if (sentence.Letter(2, "AV") != 'A' || sentence.Number(1, -FastestDegreesPerMinute, FastestDegreesPerMinute) is not double rate)
            return sentence.Fault ?? Refusal.NoData;
        sink.OnTurnRate(rate * Units.Degree / 60);
        return Outcome.Decoded;
    }

    /// <summary>True heading, T, magnetic heading, M, knots, N, km/h, K.</summary>
    public static Outcome Vhw(ref Sentence sentence, IReadingSink sink)
    {
        sentence.Letter(2, "T");
        sentence.Letter(4, "M");
        sentence.Letter(6, "N");
        double? trueHeading = sentence.Direction(1);
        double? heading = trueHeading ?? sentence.Direction(3);
        double? speed = Speed(ref sentence, 5) ?? (sentence.Number(7, -2 * FastestKnots, 2 * FastestKnots) * Units.KilometrePerHour);
        if (sentence.Fault.HasValue || (heading is null && speed is null)) return sentence.Fault ?? Refusal.NoData;

        if (heading.HasValue) sink.OnHeading(new HeadingReading(heading.Value, trueHeading is null, null, HeadingOrigin.Repeated));
        if (speed.HasValue) sink.OnSpeed(new SpeedReading(speed.Value, null, IsOverGround: false));
        return Outcome.Decoded;
    }

    /// <summary>Knots ahead, knots to starboard and a status through the water; then the same over the bottom.</summary>
    public static Outcome Vbw(ref Sentence sentence, IReadingSink sink)
    {
        SpeedReading? water = Track(ref sentence, 1, isOverGround: false);
        SpeedReading? bottom = Track(ref sentence, 4, isOverGround: true);
        if (sentence.Fault.HasValue || (water is null && bottom is null)) return sentence.Fault ?? Refusal.NoData;

        if (water.HasValue) sink.OnSpeed(water.Value);
        if (bottom.HasValue) sink.OnSpeed(bottom.Value);
        return Outcome.Decoded;
    }

    private static SpeedReading? Track(ref Sentence sentence, int field, bool isOverGround) =>
        sentence.Letter(field + 2, "AV") == 'A' && Speed(ref sentence, field) is double forward
            ? new SpeedReading(forward, Speed(ref sentence, field + 1), isOverGround)
            : null;

    private static double? Speed(ref Sentence sentence, int field) => sentence.Number(field, -FastestKnots, FastestKnots) * Units.Knot;

    private static Outcome Give(ref Sentence sentence, double? heading, double? variation, HeadingOrigin origin, IReadingSink sink)
    {
        if (sentence.Fault.HasValue || heading is null) return sentence.Fault ?? Refusal.NoData;
        bool isMagnetic = origin is HeadingOrigin.MagneticSensor or HeadingOrigin.Magnetic;
        sink.OnHeading(new HeadingReading(Units.Wrap(heading.Value), isMagnetic, variation, origin));
        return Outcome.Decoded;
    }
}
