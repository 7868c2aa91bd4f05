using System.Runtime.CompilerServices;
using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using static ShipNav.Filter.Estimation.StateIndex;

namespace ShipNav.Filter.Motion;

/// <summary>
/// One running adjustment: the estimate, with what the motion model keeps beside it. The main one is published; each of the others
/// leaves something out.
/// </summary>
internal sealed class Solution : StateEstimate
{
    /// <summary>A log that was used this recently is still watching the speed, however often it is read.</summary>
    private const double LoggedSeconds = 5;

    public Helm Helm;
    public CurrentMonitor Stream;

    /// <summary>Whether a compass is in use. Without one, surge and sway are just two parts of a velocity, along frozen axes.</summary>
    public bool KnowsHeading { get; set; }

    /// <summary>Without a heading: where the bow probably points, shortened as that becomes doubtful.</summary>
    public NorthEast GuessedBow { get; set; }

    /// <summary>The variance of each part of that guess. Even under way, the course is a few degrees off the bow.</summary>
    public double BowVariance => KnowsHeading ? 0 : 0.003 + (Math.Max(0, 1 - GuessedBow.Dot(GuessedBow)) / 2);

    /// <summary>The unit vector of the heading, or the guess at it.</summary>
    public NorthEast Bow => KnowsHeading ? NorthEast.Towards(X[Heading]) : GuessedBow;

    /// <summary>The direction of the bow at which this stage takes the compass's deviation.</summary>
    public NorthEast Card { get; set; }

    /// <summary>The point at which it takes the log's errors.</summary>
    public LogPoint LogPoint { get; set; }

    /// <summary>How long it has compared the ground with the water, counted until <see cref="CurrentPrior"/> has chosen.</summary>
    public double CurrentSeenSeconds { get; set; }

    /// <summary>The epochs at which it last used GNSS or bottom track, and a log.</summary>
    public double TrackedSeconds { get; set; } = double.NegativeInfinity;

    /// <summary>Until when it may still expect a line of position, by those that it has been offered.</summary>
    public double LineDueSeconds { get; set; } = double.NegativeInfinity;

    public double LogUsedSeconds { get; set; } = double.NegativeInfinity;

    /// <summary>How long that log's reading stands until its next is overdue.</summary>
    public double LogLifeSeconds { get; set; }

    /// <summary>How many more seconds its covariance is suspect, because its ellipse was so wide that its lines bent across it.</summary>
    public double BentSeconds { get; set; }

    public bool IsLinear => BentSeconds <= 0;

    /// <summary>The process noise of the latest step.</summary>
    public NoiseDensities NoiseDensities { get; set; }

    /// <summary>What this solution does without; null for the main one. A copy does not take it over.</summary>
    public IFaultSource? Omits { get; set; }

    public NorthEast Current => new(X[CurrentNorth], X[CurrentEast]);

    public bool IsLogged(double nowSeconds) => nowSeconds - LogUsedSeconds < Math.Max(LoggedSeconds, LogLifeSeconds);

    /// <summary>Whether GNSS or a bottom log is following its motion over the ground from second to second.</summary>
    public bool IsTracked(double nowSeconds) => nowSeconds - TrackedSeconds <= 1.5;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Uses(ISensorChannel channel) => !channel.IsOut && (Omits is null || !channel.DependsOn(Omits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref InnovationMonitor MonitorOf(ISensorChannel channel) => ref MonitorOf(channel.Index);

    public void CopyFrom(Solution other)
    {
        CopyStateFrom(other);
        KnowsHeading = other.KnowsHeading;
        GuessedBow = other.GuessedBow;
        Helm = other.Helm;
        Card = other.Card;
        LogPoint = other.LogPoint;
        CurrentSeenSeconds = other.CurrentSeenSeconds;
        TrackedSeconds = other.TrackedSeconds;
        LineDueSeconds = other.LineDueSeconds;
        (LogUsedSeconds, LogLifeSeconds) = (other.LogUsedSeconds, other.LogLifeSeconds);
        BentSeconds = other.BentSeconds;
        NoiseDensities = other.NoiseDensities;
        Stream = other.Stream;
    }
}
