namespace ShipNav.Filter.Observations;

/// <summary>The unit of an observation's value.</summary>
public enum ObservationUnit
{
    /// <summary>A length.</summary>
    Metres,

    /// <summary>A speed.</summary>
    MetresPerSecond,

    /// <summary>An angle.</summary>
    Radians,

    /// <summary>A rate of turn.</summary>
    RadiansPerSecond,

    /// <summary>An acoustic travel time.</summary>
    Seconds,

    /// <summary>A scale error, as a fraction.</summary>
    Ratio,

    /// <summary>A radio time difference.</summary>
    Microseconds,
}
