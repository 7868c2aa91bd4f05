namespace ShipNav.Navigation.Signals;

/// <summary>The signs of interference, the gravest first.</summary>
internal enum Sign
{
    /// <summary>The levels are equal, whatever the elevation.</summary>
    Flat,
    SpoofingReported,
    SkyJumped,

    /// <summary>After jamming, the position came back further off than the vessel could have gone.</summary>
    Displaced,

    /// <summary>All levels rose together, as when a spoofer overpowers the satellites.</summary>
    Raised,
    HeightStepped,
    TimeStepped,
    Jammed,

    /// <summary>The receiver lost its fix to jamming, and has one again.</summary>
    Reacquired,

    /// <summary>Jamming is over, and the signals have not come back as they were.</summary>
    Changed,

    /// <summary>One system, or one of its bands, is gone.</summary>
    Vanished,

    /// <summary>Jamming has just ended, and the receiver kept its fix.</summary>
    Recovering,

    /// <summary>The receiver reports interference that does it no harm.</summary>
    Noisy,
}

/// <summary>A sign that stands against a receiver, with words that can follow its name.</summary>
internal readonly record struct Finding(Sign Sign, string Words);
