namespace ShipNav.Sensors.Decoders;

/// <summary>
/// One report of a target that a radar tracks. Its number and name are the bytes sent, and last only as long as their line.
/// </summary>
public readonly ref struct RadarTrackReading
{
    /// <summary>When it held.</summary>
    public double? TimeOfDay { get; init; }

    /// <summary>The target's number, which the radar gives to another once this one is dropped.</summary>
    public ReadOnlySpan<byte> Number { get; init; }

    /// <summary>What the operator has called it; usually empty.</summary>
    public ReadOnlySpan<byte> Name { get; init; }

    /// <summary>Its distance.</summary>
    public double RangeMetres { get; init; }

    /// <summary>What the last digit of that distance was worth.</summary>
    public double RangeStepMetres { get; init; }

    /// <summary>Its bearing, from 0 up to 2π.</summary>
    public double? BearingRadians { get; init; }

    /// <summary>What the last digit of that bearing was worth.</summary>
    public double BearingStepRadians { get; init; }

    /// <summary><see cref="LineKind.GyroBearing"/> or <see cref="LineKind.RelativeBearing"/>.</summary>
    public LineKind BearingKind { get; init; }

    /// <summary>Its speed, as the radar works it out.</summary>
    public double? SpeedMetresPerSecond { get; init; }

    /// <summary>Its course.</summary>
    public double? CourseRadians { get; init; }

    /// <summary>True if that motion is relative to our ship, false if it is over the ground or through the water.</summary>
    public bool IsMotionRelative { get; init; }

    /// <summary>Whether the operator acquired it by hand, or made it a reference target.</summary>
    public bool IsChosen { get; init; }
}
