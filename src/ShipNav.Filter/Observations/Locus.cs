namespace ShipNav.Filter.Observations;

/// <summary>The shape of a line of position.</summary>
public enum Locus
{
    /// <summary>Straight near the ship, and square to its gradient.</summary>
    Straight,

    /// <summary>A circle about the mark.</summary>
    Circle,

    /// <summary>A ray from the mark.</summary>
    Ray,

    /// <summary>A hyperbola between two marks.</summary>
    Hyperbola,

    /// <summary>An arc through two marks.</summary>
    Arc,
}
