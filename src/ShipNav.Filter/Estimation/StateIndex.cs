namespace ShipNav.Filter.Estimation;

/// <summary>
/// Where the ship's motion stands among the unknowns. The instruments' biases follow from <see cref="Count"/> on.
/// </summary>
internal static class StateIndex
{
    /// <summary>Metres north of the solution's anchor; <see cref="East"/> follows.</summary>
    public const int North = 0;
    public const int East = 1;

    /// <summary>True heading. While nothing tells it, it is frozen and only orients surge and sway.</summary>
    public const int Heading = 2;
    public const int TurnRate = 3;

    /// <summary>Speed through the water, ahead and to starboard.</summary>
    public const int Surge = 4;
    public const int Sway = 5;

    /// <summary>The current, which changes over hours.</summary>
    public const int CurrentNorth = 6;
    public const int CurrentEast = 7;

    /// <summary>What waves and gusts add to it for some seconds.</summary>
    public const int SeaNorth = 8;
    public const int SeaEast = 9;

    public const int Count = 10;

    /// <summary>The most unknowns that a stage carries.</summary>
    public const int Capacity = 128;
}
