using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Sequential;

/// <summary>What one navigator hands to the next, across a restart or a move of the time.</summary>
internal sealed record Checkpoint
{
    /// <summary>Seconds from the epoch at which it was saved to the next navigator's first. Whoever resumes from it sets this.</summary>
    public double GapSeconds { get; init; }

    /// <summary>Null if there was no position.</summary>
    public GeoPoint? Place { get; init; }

    public PositionCovariance Covariance { get; init; }

    /// <summary>Over the ground.</summary>
    public NorthEast Velocity { get; init; }

    public NorthEast Current { get; init; }

    /// <summary>For how long the track had been followed with nothing against it.</summary>
    public double CorroboratedSeconds { get; init; }

    /// <summary>The chance that the track came from a false receiver.</summary>
    public double Suspicion { get; init; }

    /// <summary>For how long it had been dead reckoning.</summary>
    public double UnfixedSeconds { get; init; }

    /// <summary>What the tests had excluded.</summary>
    public IReadOnlyList<ExcludedSource> Excluded { get; init; } = [];

    /// <summary>The names of what the operator had left out.</summary>
    public IReadOnlyList<string> LeftOut { get; init; } = [];
}

/// <summary>An excluded mark, or one part of an instrument.</summary>
internal sealed record ExcludedSource(string Name, SensorRole Role);
