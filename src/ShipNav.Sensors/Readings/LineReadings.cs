namespace ShipNav.Sensors.Decoders;

/// <summary>The kinds of line of position, with their codes in PSNLP.</summary>
public enum LineKind
{
    /// <summary>RNG: geodesic range to the mark, in metres.</summary>
    Range,

    /// <summary>SLR: slant range to the mark, in metres.</summary>
    SlantRange,

    /// <summary>BRG: bearing of the mark by the gyro, in radians.</summary>
    GyroBearing,

    /// <summary>REL: bearing of the mark from the bow, in radians.</summary>
    RelativeBearing,

    /// <summary>AZI: true azimuth of the ship, measured at the mark, in radians.</summary>
    ShoreAzimuth,

    /// <summary>ANG: horizontal angle, clockwise from the mark to the second mark, in radians.</summary>
    Angle,

    /// <summary>SXT: the same angle in the inclined plane of the two marks, in radians.</summary>
    InclinedAngle,

    /// <summary>RDF: range to the second mark less range to the mark, in metres.</summary>
    RangeDifference,

    /// <summary>TWT: two-way acoustic travel time with the turn-around, in seconds, timed at reception.</summary>
    TwoWayTime,

    /// <summary>TDF: acoustic travel time from the second mark less that from the mark, in seconds.</summary>
    TravelTimeDifference,

    /// <summary>ALT: sextant altitude in radians, free of index error. The mark is the body, and the second mark its limb.</summary>
    Altitude,

    /// <summary>TRU: true bearing of the mark, already corrected for the compass's error, in radians.</summary>
    TrueBearing,

    /// <summary>HBC: bearing of the mark by a hand-bearing compass, with the variation applied, in radians.</summary>
    HandBearing,

    /// <summary>DOP: range rate from the Doppler shift of a sea-floor beacon, in metres a second, positive as the range opens.</summary>
    RangeRate,
}

/// <summary>A line of position. Its names are the bytes sent, with escapes undone, and last only as long as their line.</summary>
public readonly ref struct LineReading
{
    /// <summary>What was measured.</summary>
    public LineKind Kind { get; init; }

    /// <summary>When it held.</summary>
    public double? TimeOfDay { get; init; }

    /// <summary>The mark's name or number; empty if the telegram has none.</summary>
    public ReadOnlySpan<byte> Mark { get; init; }

    /// <summary>A radar target's number, to be tried when its name is no mark's.</summary>
    public ReadOnlySpan<byte> TargetNumber { get; init; }

    /// <summary>The second mark of an angle or a difference.</summary>
    public ReadOnlySpan<byte> SecondMark { get; init; }

    /// <summary>The measurement, in the unit of its kind.</summary>
    public double Value { get; init; }

    /// <summary>One sigma, above zero and in the same unit, if the instrument states it.</summary>
    public double? Sigma { get; init; }

    /// <summary>Whether a radar gave it. Most targets are ships, so one that is no mark is not a fault.</summary>
    public bool IsRadarTarget { get; init; }

    /// <summary>The observer's height above the sea, if an altitude states it.</summary>
    internal double? HeightOfEyeMetres { get; init; }
}

/// <summary>A Loran-C time difference.</summary>
/// <param name="Chain">The group repetition interval, such as 9960; RMA does not give it.</param>
/// <param name="Index">Which of the sentence's time differences it is, from 0.</param>
/// <param name="Microseconds">Its value.</param>
public readonly record struct TimeDifferenceReading(int? Chain, int Index, double Microseconds);

/// <summary>A lane count of a phase-comparison system such as Decca or Hyper-Fix.</summary>
public readonly ref struct LaneReading
{
    /// <summary>When it held.</summary>
    public double? TimeOfDay { get; init; }

    /// <summary>The pattern's name in UTF-8: <c>red</c>, <c>green</c> or <c>purple</c> for Decca, or what the telegram calls it.</summary>
    public ReadOnlySpan<byte> Pattern { get; init; }

    /// <summary>Lanes counted from the master's end of the baseline; for Decca, from the first lane of zone A.</summary>
    public double Lanes { get; init; }

    /// <summary>The count after which the reading repeats, if it does: Decca's ten zones.</summary>
    public double? RepeatLanes { get; init; }
}

/// <summary>A transponder as a short-baseline system sees it, from PSIMSSB.</summary>
public readonly ref struct TransponderReading
{
    /// <summary>When it was measured, perhaps in local time.</summary>
    public double? TimeOfDay { get; init; }

    /// <summary>The transponder's code, in UTF-8.</summary>
    public ReadOnlySpan<byte> Mark { get; init; }

    /// <summary>Its horizontal distance.</summary>
    public double RangeMetres { get; init; }

    /// <summary>Its bearing, from 0 up to 2π.</summary>
    public double BearingRadians { get; init; }

    /// <summary>True if the bearing is from the bow, false if it is from the gyro's north.</summary>
    public bool IsFromBow { get; init; }

    /// <summary>The system's expected accuracy, above zero.</summary>
    public double? SigmaMetres { get; init; }
}
