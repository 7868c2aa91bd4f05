using ShipNav.Filter.Geodesy;

namespace ShipNav.Filter.Integrity;

/// <summary>Another place where the ship may be, which the evidence has not ruled out.</summary>
/// <param name="Kind">What puts her there.</param>
/// <param name="Name">The receiver, mark or method that the kind speaks of; for a start, its number.</param>
/// <param name="Position">The place.</param>
/// <param name="Covariance">Its covariance, if it is the true one.</param>
/// <param name="LogOdds">The natural logarithm of its odds against the published position. Below zero it is the less likely.</param>
public sealed record Rival(RivalKind Kind, string Name, GeoPoint Position, PositionCovariance Covariance, double LogOdds)
{
    /// <summary>Names it from one fix to the next, and to <c>Navigator.Choose</c>.</summary>
    public string Id => $"{Kind}:{Name}";

    /// <summary>What must be believed if she is there, the least likely first.</summary>
    public IReadOnlyList<Objection> Objections { get; init; } = [];
}

/// <summary>What puts the ship at a rival's place.</summary>
public enum RivalKind
{
    /// <summary>A receiver that is not being followed.</summary>
    Receiver,

    /// <summary>The track that was published before a change of mind, carried on by dead reckoning.</summary>
    Former,

    /// <summary>The solution that does without one source or mark, or without all GNSS.</summary>
    Without,

    /// <summary>One of several places that fit the first lines of position.</summary>
    Start,

    /// <summary>A doubtful match of radar targets or soundings to the chart.</summary>
    Match,
}

/// <summary>One term of a track's score: something unlikely that must be so if the track is true.</summary>
/// <param name="Kind">What must be so.</param>
/// <param name="Name">The source, mark or method that it concerns, if there is one.</param>
/// <param name="Cost">Minus the natural logarithm of its chance.</param>
public readonly record struct Objection(ObjectionKind Kind, string? Name, double Cost);

/// <summary>What must be so if a track is true.</summary>
public enum ObjectionKind
{
    /// <summary>The named source or mark is wrong.</summary>
    Fault,

    /// <summary>The position was wrong before the named receiver jumped.</summary>
    Jump,

    /// <summary>The current is unusually strong, or has changed sharply.</summary>
    Current,

    /// <summary>The named method, such as the monitor of a receiver's signals, is mistaken.</summary>
    Evidence,
}
