namespace ShipNav.Sensors.Decoders;

/// <summary>Which sentence gave a heading, best first. Instruments repeat one compass in several, and only the best counts.</summary>
public enum HeadingOrigin
{
    /// <summary>THS.</summary>
    TrueWithStatus,

    /// <summary>HDT.</summary>
    True,

    /// <summary>HDG.</summary>
    MagneticSensor,

    /// <summary>HDM.</summary>
    Magnetic,

    /// <summary>The heading that a log repeats in VHW, or an AIS set in VDO.</summary>
    Repeated,

    /// <summary>A true heading in a maker's sentence of attitude, such as PASHR. Out of its order here, it ranks just below HDT.</summary>
    WithAttitude,
}

/// <summary>A compass reading.</summary>
/// <param name="Radians">The heading, with any stated deviation applied.</param>
/// <param name="IsMagnetic">Whether it is from magnetic north.</param>
/// <param name="VariationRadians">The variation, east positive, that the sentence gives; it is not applied.</param>
/// <param name="Origin">The kind of sentence.</param>
public readonly record struct HeadingReading(double Radians, bool IsMagnetic, double? VariationRadians, HeadingOrigin Origin);

/// <summary>A log's speed along the ship's axes.</summary>
/// <param name="ForwardMetresPerSecond">Ahead positive.</param>
/// <param name="StarboardMetresPerSecond">To starboard positive; null from a single-axis log.</param>
/// <param name="IsOverGround">True for bottom track, false for speed through the water.</param>
public readonly record struct SpeedReading(double ForwardMetresPerSecond, double? StarboardMetresPerSecond, bool IsOverGround);

/// <summary>The ship's attitude.</summary>
/// <param name="PitchRadians">Bow up positive.</param>
/// <param name="RollRadians">Starboard down positive.</param>
public readonly record struct AttitudeReading(double? PitchRadians, double? RollRadians);

/// <summary>The apparent wind, from MWV with reference R, or VWR.</summary>
/// <param name="AngleRadians">Where it comes from, clockwise from the bow, from 0 up to 2π.</param>
/// <param name="SpeedMetresPerSecond">Its speed.</param>
public readonly record struct WindReading(double AngleRadians, double SpeedMetresPerSecond);

/// <summary>An echo sounder's depth, from DPT or DBT.</summary>
/// <param name="BelowTransducerMetres">The depth below the transducer, above zero.</param>
/// <param name="OffsetMetres">DPT's offset: positive from the transducer to the waterline, negative to the keel.</param>
/// <param name="IsDpt">Whether DPT gave it. A sounder often sends one ping in both sentences.</param>
public readonly record struct DepthReading(double BelowTransducerMetres, double? OffsetMetres, bool IsDpt);
