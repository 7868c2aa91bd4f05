using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Readings;

namespace ShipNav.Sensors.Sentences;

/// <summary>Groups of fields that several of a receiver's sentences share.</summary>
internal static class ReceiverFields
{
    /// <summary>Just under the 999.9 that some receivers send for "unknown".</summary>
    public const double FastestKnots = 999;

    /// <summary>The quality that a mode letter stands for; null if the position was not measured.</summary>
    public static PositionQuality? Quality(char mode) => mode switch
    {
        Sentence.NoLetter => PositionQuality.Unstated,
        'A' or 'P' => PositionQuality.Autonomous,
        'D' => PositionQuality.Differential,
        'F' => PositionQuality.RtkFloat,
        'R' => PositionQuality.RtkFixed,
        _ => null,
    };

    /// <summary>The mode field of NMEA 2.3 and later.</summary>
    public static PositionQuality? Mode(this ref Sentence sentence, int field) => Quality(sentence.Letter(field, "ADNEFRPMSV"));

    /// <summary>The position that starts at a field; null if it is empty. With no quality it is not read, as it may be anything.</summary>
    public static PositionReading? Fix(this ref Sentence sentence, int field, double? time, PositionQuality? quality)
    {
        if (quality is null || !sentence.TryPosition(field, out double latitude, out double longitude, out double resolution)) return null;
        PositionQuality kind = sentence.IsFromHyperbolicReceiver ? PositionQuality.Hyperbolic : quality.Value;
        return new PositionReading(time, latitude, longitude, resolution, kind, null, null);
    }

    /// <summary>Speed in knots, and the true course in the field after it.</summary>
    public static VelocityReading? Velocity(this ref Sentence sentence, int field, double? time) =>
        sentence.Number(field, 0, FastestKnots) is double knots
            ? new VelocityReading(time, knots * Units.Knot, sentence.Direction(field + 1))
            : null;

    /// <summary>Variation in radians. Some receivers leave out the E or W field, and their position is none the worse.</summary>
    /// <remarks>Exactly zero is what an instrument sends that has not been told the variation.</remarks>
    public static double? Variation(this ref Sentence sentence, int field) =>
        (sentence.Is(field + 1, 'E') || sentence.Is(field + 1, 'W')) && sentence.Signed(field, 180, "EW") is not 0 and double degrees
            ? degrees * Units.Degree
            : null;

    /// <summary>A date from its parts; null if all are zero, which means "not yet known".</summary>
    public static DateOnly? Date(this ref Sentence sentence, int year, int month, int day)
    {
        if (month == 0 && day == 0) return null;
        if (year < 100) year += year < 80 ? 2000 : 1900;
        if (year is >= 1970 and < 2200 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month))
            return new DateOnly(year, month, day);
        sentence.Fail(Refusal.OutOfRange);
        return null;
    }
}
