using ShipNav.Filter.Geodesy;

namespace ShipNav.Filter.Observations;

/// <summary>The fault for which a channel is excluded, until it is seen to end.</summary>
/// <param name="Size">How far off its readings were when that was last plain, in their own unit.</param>
/// <param name="IsAbrupt">Whether it began with a jump between two readings, so that its end should show as one too.</param>
internal readonly record struct SeenFault(NorthEast Size, bool IsAbrupt)
{
    /// <summary>The latest residual.</summary>
    public NorthEast Latest { get; init; } = Size;
}
