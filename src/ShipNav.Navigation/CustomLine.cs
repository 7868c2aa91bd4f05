using ShipNav.Filter.Observations;

namespace ShipNav.Navigation;

/// <summary>Makes a new model of one instrument's line to a mark or a pair of marks. It is called again whenever a leg begins.</summary>
public delegate LineOfPosition LineModelFactory(Instrument source, Mark mark, Mark? secondMark);

/// <summary>A reading of a kind of line of position that ShipNav has no sentence for.</summary>
/// <param name="Factory">Makes its model. Use the same one for every reading of the kind.</param>
/// <param name="Mark">The name of the mark.</param>
/// <param name="Value">What was measured, in the unit of the model's kind.</param>
public sealed record CustomLine(LineModelFactory Factory, string Mark, double Value)
{
    /// <summary>The name of the other mark of an angle or a difference.</summary>
    public string? SecondMark { get; init; }

    /// <summary>One sigma of this reading's noise; null for the model's own.</summary>
    public double? Sigma { get; init; }
}
