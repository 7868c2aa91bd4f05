using ShipNav.Filter.Motion;
using ShipNav.Filter.Smoothing;

namespace ShipNav.Filter.Sequential;

/// <summary>What a navigator is told before it starts. Everything has a default.</summary>
public sealed record NavigatorOptions
{
    /// <summary>The largest error that is still safe.</summary>
    public double AlertLimitMetres { get; init; } = 25;

    /// <summary>Roughly where the voyage starts. It only chooses between places that fit the lines of position equally.</summary>
    public StartHint? Start { get; init; }

    /// <summary>The kind of vessel. If null, it is inferred from her instruments and from how she turns.</summary>
    public VesselKind? Vessel { get; init; }

    /// <summary>What an earlier navigator learnt of the same instruments.</summary>
    public IReadOnlyList<LearntError> Calibration { get; init; } = [];

    /// <summary>Receives every stage, to adjust them all together afterwards.</summary>
    public Smoother? Smoother { get; init; }

    /// <summary>Where an earlier navigator left off.</summary>
    internal Checkpoint? Resume { get; init; }
}
