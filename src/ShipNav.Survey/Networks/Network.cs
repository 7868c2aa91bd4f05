using ShipNav.Filter.Geodesy;

namespace ShipNav.Survey.Networks;

/// <summary>The points and observations of a horizontal survey.</summary>
/// <param name="Points">The points. The ships among them are the stages of a sequential adjustment, in this order.</param>
/// <param name="Observations">The observations, which name points by their index.</param>
internal sealed record Network(IReadOnlyList<NetworkPoint> Points, IReadOnlyList<NetworkObservation> Observations)
{
    /// <summary>What is known beforehand about errors that places and zero errors share.</summary>
    internal IReadOnlyList<PriorFactor> Priors { get; init; } = [];

    /// <summary>The set whose unknown is no zero error, but the share by which each of its distances is too long.</summary>
    internal int? ScaleSet { get; init; }

    /// <summary>The same network with one unknown scale error in all its lengths.</summary>
    internal Network WithScaleUnknown()
    {
        int set = CountSets();
        return this with { ScaleSet = set, Observations = [.. Observations.Select(o => o.IsAngular ? o : o with { Set = set })] };
    }

    internal int CountSets() =>
        1 + Observations.Select(o => o.Set ?? -1).Concat(Priors.SelectMany(prior => prior.Sets).Select(term => term.Set)).Append(-1).Max();
}

/// <summary>What a point's listed place counts for.</summary>
internal enum PointRole
{
    /// <summary>It is exact.</summary>
    Fixed,

    /// <summary>It is an observation with a covariance.</summary>
    Observed,

    /// <summary>It is a first guess, and may be absent.</summary>
    Unknown,
}

/// <summary>A mark, or one position of a ship.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Role">What its listed place counts for.</param>
/// <param name="Place">Its listed place, which only an unknown point may lack.</param>
internal sealed record NetworkPoint(string Name, PointRole Role, Site? Place)
{
    /// <summary>Whether it is a position of a ship.</summary>
    public bool IsShip { get; init; }

    /// <summary>The covariance of its listed place. An observed point must have one; for others it only weights a free datum.</summary>
    public PositionCovariance? Covariance { get; init; }

    /// <summary>The height of the mark or of the observer's eye, for slant ranges, inclined angles and the reduction to a grid.</summary>
    public double HeightMetres { get; init; }

    /// <summary>Whether that height was listed, and is not just 0 for want of one.</summary>
    public bool HasHeight { get; init; }
}
