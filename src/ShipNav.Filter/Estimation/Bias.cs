using ShipNav.Filter.Observations;

namespace ShipNav.Filter.Estimation;

/// <summary>An error that lasts, and so is an unknown of every stage: a first-order Gauss-Markov process.</summary>
/// <param name="owner">The source or mark that has it.</param>
/// <param name="name">What it is, in words for a report. Saved calibrations are matched by owner and name.</param>
/// <param name="unit">Its unit.</param>
/// <param name="sigma">Its standard deviation before anything is known.</param>
/// <param name="seconds">Its correlation time.</param>
/// <param name="life">How long it is worth keeping.</param>
internal sealed class Bias(
    string owner, string name, ObservationUnit unit, double sigma, double seconds, BiasLife life = BiasLife.Voyage)
{
    public const double Hour = 3600;
    public const double Day = 24 * Hour;
    public const double Constant = double.PositiveInfinity;

    public string Owner => owner;

    public string Name => name;

    public ObservationUnit Unit => unit;

    public double Sigma { get; set; } = sigma;

    public double Seconds => seconds;

    public BiasLife Life => life;

    /// <summary>Its place among the unknowns; null until it is first needed, or when there is no room.</summary>
    public int? Index { get; set; }

    public double LastNeededSeconds { get; set; }
}

internal enum BiasLife
{
    /// <summary>It belongs to the installation, and is kept across restarts.</summary>
    Installation,

    /// <summary>It is learnt anew on each voyage.</summary>
    Voyage,

    /// <summary>It belongs to a mark or a path, and is forgotten once that is left behind.</summary>
    Locality,

    /// <summary>It stands for a fault that is only supposed, and is not reported.</summary>
    Fault,
}
