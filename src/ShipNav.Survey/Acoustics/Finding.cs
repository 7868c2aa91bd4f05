namespace ShipNav.Survey.Acoustics;

/// <summary>Something that limits a calibration.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Transponder">Whom it concerns; null for the whole survey.</param>
/// <param name="Value">The figure that its kind describes.</param>
internal sealed record Finding(FindingKind Kind, string? Transponder, double Value);

/// <summary>The things that limit a calibration, each with the meaning of its value.</summary>
internal enum FindingKind
{
    /// <summary>Not fixed: too few replies agree. Their count.</summary>
    TooFewReplies,

    /// <summary>Not fixed: the ship kept to one place. The least range in metres.</summary>
    OnePlace,

    /// <summary>Not fixed: the ship kept to one line. The least range in metres.</summary>
    StraightTrack,

    /// <summary>Not fixed: the travel times fit no place under water. Their count.</summary>
    NoFit,

    /// <summary>No local array: there are too few pings that three transponders all answered. Their count.</summary>
    TooFewShipPlaces,

    /// <summary>No local array: the ship's places lie on one conic, or the transponders on one line. The least range in metres.</summary>
    CriticalFigure,

    /// <summary>Too few replies to reveal a blunder. Their count.</summary>
    Unchecked,

    /// <summary>The ship never passed around it. Its depth in metres.</summary>
    OneSided,

    /// <summary>Many replies were rejected. Their share.</summary>
    ManyRejected,

    /// <summary>The track cannot tell depth from the speed of sound, so the speed was held. The largest sigma of depth in metres.</summary>
    SpeedHeld,

    /// <summary>The speed of sound came out unlike the profile's, or unlike any sea's. That speed in metres a second.</summary>
    UnlikelySpeed,

    /// <summary>The times hold a constant beyond the stated turn-around, which was estimated. That constant in seconds.</summary>
    UnstatedDelay,

    /// <summary>The ship's places trail their times, which was allowed for. The lag in seconds.</summary>
    PlacesLag,

    /// <summary>The profile ends well above the array. The depth in metres at which it ends.</summary>
    ShortProfile,
}
