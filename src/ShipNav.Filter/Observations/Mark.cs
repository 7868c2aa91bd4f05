using ShipNav.Filter.Geodesy;

namespace ShipNav.Filter.Observations;

/// <summary>Something at a listed place that the ship observes: a beacon, a radar mark, a radio station or a transponder.</summary>
/// <param name="Name">Its name, which is unique among the marks.</param>
/// <param name="Place">Where it is listed.</param>
public sealed record Mark(string Name, GeoPoint Place)
{
    /// <summary>Its height above the sea surface; negative on the sea floor.</summary>
    public double HeightMetres { get; init; }

    /// <summary>One sigma of its listed place, north and east. Zero takes it as exact until it is shown to be misplaced.</summary>
    public double SigmaMetres { get; init; }

    /// <summary>How long a transponder waits before it replies.</summary>
    public double TurnaroundSeconds { get; init; }

    /// <summary>Whether it swings at a mooring, so that its error changes with the tide.</summary>
    internal bool IsAfloat { get; init; }
}
