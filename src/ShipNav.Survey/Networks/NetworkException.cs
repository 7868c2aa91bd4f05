namespace ShipNav.Survey.Networks;

/// <summary>Why a network has no solution.</summary>
internal enum NetworkFailure
{
    /// <summary>The observations leave a point free to move.</summary>
    NotFixed,

    /// <summary>The whole network can shift, turn or change its scale.</summary>
    NoDatum,

    /// <summary>Two places for a point fit equally well, and it has no first guess to choose between them.</summary>
    Ambiguous,

    /// <summary>The iteration did not settle. The observation named fits the first guesses worst.</summary>
    NoConvergence,

    /// <summary>The network has more than 500 freedoms.</summary>
    TooManyFreedoms,

    /// <summary>The factor would hold more than 50 million numbers.</summary>
    TooLarge,

    /// <summary>More than 400 unknowns would be carried between the stages of a sequential adjustment.</summary>
    TooMuchCarried,
}

/// <summary>A network that cannot be adjusted, and the point or observation to look at.</summary>
/// <param name="failure">Why not.</param>
internal sealed class NetworkException(NetworkFailure failure) : Exception($"The network cannot be adjusted: {failure}.")
{
    /// <summary>Why it cannot.</summary>
    public NetworkFailure Failure { get; } = failure;

    /// <summary>The index of the point concerned, if one is.</summary>
    public int? Point { get; init; }

    /// <summary>The index of the observation concerned, if one is.</summary>
    public int? Observation { get; init; }

    /// <summary>The places that fit an ambiguous point.</summary>
    public IReadOnlyList<Site> Places { get; init; } = [];
}
