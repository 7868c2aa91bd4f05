using ShipNav.Filter.Acoustics;

namespace ShipNav.Survey.Acoustics;

/// <summary>What is known before a calibration, besides its shots.</summary>
internal sealed record CalibrationOptions
{
    /// <summary>The water's profile. With none, the rays are straight and their mean speed is an unknown.</summary>
    public SoundSpeedProfile? Profile { get; init; }

    /// <summary>Whether north and east are measured along the curved sea surface, as from latitudes, and not on a plane.</summary>
    public bool IsEarthCurved { get; init; }

    /// <summary>
    /// One sigma of the ship's places, north and east, if it is known. The calibration may find them worse, never better.
    /// </summary>
    public double ShipSigmaMetres { get; init; }

    /// <summary>How long before their time stamps the ship was at her listed places, if that is known.</summary>
    public double? LagSeconds { get; init; }

    /// <summary>
    /// Whether each shot came with one place only. Loggers then take it at the ping, at the reply or from the last fix, and seldom
    /// say which.
    /// </summary>
    public bool HasLooseTiming { get; init; }
}
