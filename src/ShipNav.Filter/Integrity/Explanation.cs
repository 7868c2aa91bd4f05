using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;

namespace ShipNav.Filter.Integrity;

/// <summary>One account of this epoch's readings, other than the published one.</summary>
/// <param name="Kind">What puts the ship at its place.</param>
/// <param name="Name">The source, mark or method that the kind speaks of.</param>
/// <param name="Place">Where it puts her.</param>
/// <param name="Covariance">The covariance of that.</param>
/// <param name="Cost">Its score less the published track's, in nats. Below zero it is the likelier.</param>
internal sealed record Explanation(RivalKind Kind, string Name, GeoPoint Place, PositionCovariance Covariance, double Cost)
{
    public List<Objection> Objections { get; init; } = [];

    /// <summary>For how long the published track must have been losing before this is acted on; infinite if it may only warn.</summary>
    public double PersistenceSeconds { get; init; } = double.PositiveInfinity;

    /// <summary>The solution that leaves a source out, if that is what this is.</summary>
    public Hypothesis? Hypothesis { get; init; }

    /// <summary>The receiver's track, if that is what this is.</summary>
    public ReceiverTrack? Track { get; init; }

    /// <summary>What is to be excluded if it is adopted.</summary>
    public List<FaultSource> Blamed { get; init; } = [];

    /// <summary>What it pays for the fault of the source with this name.</summary>
    public double CostOf(string source) => Objections.Find(each => each.Name == source).Cost;

    public Rival ToRival() =>
        new(Kind, Name, Place, Covariance, -Cost) { Objections = [.. Objections.OrderByDescending(each => each.Cost)] };
}
