using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;

namespace ShipNav.Filter.Sequential;

/// <summary>How one reading fared at the gate of its stage.</summary>
/// <param name="Source">The instrument's name.</param>
/// <param name="Kind">What it measured.</param>
/// <param name="Mark">The mark that it observed, if any.</param>
/// <param name="SecondMark">The other mark of an angle or a difference.</param>
/// <param name="Value">The reading in the kind's unit; null for a position or a velocity, which have two parts.</param>
/// <param name="Residual">Observed minus predicted, before the reading was used. For two parts, the length of that vector.</param>
/// <param name="Sigma">The standard deviation that the residual should have; for two parts, that of each.</param>
/// <param name="Used">False if the gate refused it or its source is excluded.</param>
public readonly record struct ObservationResult(
    string Source, ObservationKind Kind, Mark? Mark, Mark? SecondMark, double? Value, double Residual, double Sigma, bool Used)
{
    /// <summary>How long before the epoch the reading held.</summary>
    public double AgeSeconds { get; init; }

    /// <summary>The shape of the line of position; null if it is none.</summary>
    public Locus? Locus { get; init; }

    /// <summary>How much more a line of position would read for each metre that the ship moves north and east.</summary>
    public NorthEast Gradient { get; init; }
}
