using ShipNav.Navigation.Grids;
using ShipNav.Navigation.Tables;
using ShipNav.Survey.Networks;

namespace ShipNav.Survey.Surveys.Reading;

/// <summary>Where a point or an observation was written.</summary>
internal readonly record struct Origin(string File, int Line)
{
    public CommandException Error(string cause) => CommandException.NoResult($"{this}: {cause}");

    public override string ToString() => $"{File}, line {Line}";
}

/// <summary>A survey as its files are read, with where each part stands and what had to be assumed.</summary>
internal sealed class SurveyDraft(ReadingOptions options)
{
    private const double LargestMetres = 1e8;
    private const double SmallestSigma = 1e-10;

    private readonly Dictionary<string, int> indices = [];
    private readonly Dictionary<string, int?> inAnyCase = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> warned = [];

    public ReadingOptions Options => options;

    public List<NetworkPoint> Points { get; } = [];

    public List<Origin> PointOrigins { get; } = [];

    public List<NetworkObservation> Observations { get; } = [];

    /// <summary>For each observation, where it stands and the unit that it was written in.</summary>
    public List<(Origin Origin, Unit Unit)> Readings { get; } = [];

    /// <summary>The unit of the coordinates.</summary>
    public Unit Lengths { get; set; } = Unit.Metre;

    /// <summary>The axes, if the coordinates are x and y.</summary>
    public Axes? Axes { get; set; }

    /// <summary>Whether the file itself asks for a free adjustment.</summary>
    public bool IsFree { get; set; }

    /// <summary>What may have been misread.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>The defaults and conventions that the result rests on.</summary>
    public List<string> Assumptions { get; } = [];

    /// <summary>Why a value or its sigma, in metres or degrees, cannot be used; null if both can.</summary>
    public static (bool IsSigma, string Cause)? Fault(SurveyKind kind, bool isAngular, double value, double sigma) =>
        sigma < SmallestSigma ? (true, "is not a usable sigma: it must be above zero.")
        : sigma > LargestMetres ? (true, "is too large.")
        : Math.Abs(value) > (isAngular ? 720 : LargestMetres) ? (false, "is too large.")
        : kind is SurveyKind.Distance or SurveyKind.Slant && value <= 0 ? (false, "is not a distance above zero.")
        : null;

    /// <returns>Its index.</returns>
    public int Add(NetworkPoint point, Origin origin)
    {
        indices.Add(point.Name, Points.Count);
        inAnyCase[point.Name] = inAnyCase.ContainsKey(point.Name) ? null : Points.Count;
        Points.Add(point);
        PointOrigins.Add(origin);
        return Points.Count - 1;
    }

    public void Add(NetworkObservation observation, Origin origin, Unit unit)
    {
        if (observation.At == observation.To || observation.SecondTo == observation.At || observation.SecondTo == observation.To)
            throw origin.Error("the same point is named twice.");
        Observations.Add(observation);
        Readings.Add((origin, unit));
    }

    public int? FindExactly(string name) => indices.TryGetValue(name, out int index) ? index : null;

    /// <summary>The point of this name, or else the only one that differs from it in letter case.</summary>
    public int? Find(string name) => FindExactly(name) ?? inAnyCase.GetValueOrDefault(name);

    public void WarnOnce(string place, string warning)
    {
        if (warned.Add(warning)) Warnings.Add($"{place}: {warning}");
    }

    public void Assume(string assumption)
    {
        if (warned.Add(assumption)) Assumptions.Add(assumption);
    }

    /// <summary>
    /// Warns if a number has no unit while its neighbour is in another than the metre or the degree, which it may be meant to share.
    /// </summary>
    public void WarnIfBare(TableRow row, Column column, Quantity quantity, Unit neighbour, string neighbourName)
    {
        if (neighbour.Factor == 1 || row.StatedUnit(column, quantity) is not null) return;
        WarnOnce(
            row.Place,
            $"'{column.Name}' has no unit, so it is in {(quantity == Quantity.Angle ? "degrees" : "metres")}, although {neighbourName} in "
            + $"{neighbour.Symbol}. To be sure, state it, as in '{column.Name} ({neighbour.Symbol})'.");
    }
}
