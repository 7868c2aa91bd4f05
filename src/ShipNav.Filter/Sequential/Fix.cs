using ShipNav.Filter.Integrity;

namespace ShipNav.Filter.Sequential;

/// <summary>The result of one stage.</summary>
public sealed record Fix
{
    /// <summary>What the position rests on.</summary>
    public FixStatus Status { get; init; }

    /// <summary>The position and motion; null exactly when the status is <see cref="FixStatus.None"/>.</summary>
    public Estimate? Estimate { get; init; }

    /// <summary>The stage's squared normalised residuals over their count, which is 1 on average; null if it used none.</summary>
    public double? VarianceFactor { get; init; }

    /// <summary>How far the position can be trusted.</summary>
    public IntegrityState Integrity { get; init; }

    /// <summary>A radius that holds the true position, even if any one source that can be checked is lying.</summary>
    public double? ProtectionLevelMetres { get; init; }

    /// <summary>The readings that the stage took in, in their order.</summary>
    public IReadOnlyList<ObservationResult> Observations { get; init; } = [];

    /// <summary>The sources and marks that are being left out.</summary>
    public IReadOnlyList<Exclusion> Exclusions { get; init; } = [];

    /// <summary>Whether the lines of position fit more than one place, and nothing yet says which.</summary>
    public bool IsAmbiguous { get; init; }

    /// <summary>The other places where she may be, the likeliest first.</summary>
    public IReadOnlyList<Rival> Rivals { get; init; } = [];

    /// <summary>While there are rivals: what must be believed if the published position is the true one.</summary>
    public IReadOnlyList<Objection> Objections { get; init; } = [];

    /// <summary>True heading, from 0 up to 2π, whenever a sound compass gives it. It needs no position.</summary>
    public double? HeadingRadians { get; init; }

    /// <summary>How far an established position moved in this stage, if more than its ellipse or the alert limit allowed.</summary>
    public double? JumpMetres { get; init; }
}
