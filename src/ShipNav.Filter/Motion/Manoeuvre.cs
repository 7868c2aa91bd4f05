namespace ShipNav.Filter.Motion;

/// <summary>The sudden changes of motion that a stage allowed for.</summary>
[Flags]
internal enum Manoeuvre
{
    None = 0,
    Turn = 1,
    Speed = 2,

    /// <summary>A change of the current.</summary>
    Set = 4,

    /// <summary>No motion of the ship, but a small step of her receivers as satellites come and go.</summary>
    Step = 8,
}
