using System.Runtime.CompilerServices;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;

namespace ShipNav.Filter.Integrity;

/// <summary>"This one is at fault", with the solution that does without it.</summary>
internal sealed class Hypothesis
{
    /// <param name="source">What is left out; null for all GNSS receivers together.</param>
    /// <param name="renews">Whether the solution would drift into ignorance, and so is renewed from the main one.</param>
    public Hypothesis(FaultSource? source, bool renews)
    {
        FaultSource = source;
        Renews = renews;
        Solution = new Solution { Omits = source ?? Observations.FaultSource.AllGnss };
    }

    public FaultSource? FaultSource { get; }

    public bool Renews { get; }

    public Solution Solution { get; }

    /// <summary>When it was first forked from a solution with a heading, and whether its last fork was such.</summary>
    public double BornSeconds { get; private set; }

    public bool KnewHeading { get; private set; }

    public double ForkedSeconds { get; private set; }

    /// <summary>When the other sources last bore out its mark by themselves, and the closest that they did.</summary>
    public (double Seconds, double Metres) Verified { get; set; } = (double.NegativeInfinity, 0);

    /// <summary>What its solution may have taken over from its mark, by a renewal.</summary>
    public double InheritedMetres { get; set; }

    /// <summary>Whether this is the solution that no GNSS reading has ever touched.</summary>
    public bool IsGnssFree => FaultSource is null && !Renews;

    /// <summary>Whether the protection level allows for this fault. A renewed solution without GNSS has taken in any slow drag.</summary>
    public bool IsBounded { get; set; }

    /// <summary>Whether it leaves out all the lines of one instrument.</summary>
    public bool IsOfWholeInstrument { get; set; }

    /// <summary>Whether other sources have fixed its solution since it was forked. Until then it only repeats what it leaves out.</summary>
    public bool IsIndependent { get; set; }

    /// <summary>
    /// The radius that holds its solution's own error, but for a small chance that is the risk while its fault stands uncaught.
    /// </summary>
    /// <remarks>
    /// The chance is 1 in 10,000 for GNSS, which is attacked on purpose and gently, and 1 in 100 for the rest, whose faults seldom
    /// stay under the gate. The factor runs from the normal quantile for a thin ellipse to Rayleigh's for a circle; the cube
    /// between them is within 1%.
    /// </remarks>
    public double Radius()
    {
        (double thin, double round) = FaultSource is null or { Role: SensorRole.Satellite } ? (3.891, 4.292) : (2.576, 3.035);
        PositionCovariance covariance = Solution.Covariance;
        double major = covariance.LargestSigmaMetres;
        double squaredRatio = Math.Clamp(((covariance.NorthNorth + covariance.EastEast) / (major * major)) - 1, 0, 1);
        return major * (thin + ((round - thin) * squaredRatio * Math.Sqrt(squaredRatio)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Covers(Channel channel) => channel.DependsOn(Solution.Omits!);

    /// <summary>Whether this source is to be excluded if the hypothesis is true.</summary>
    public bool Blames(FaultSource source) =>
        FaultSource is null ? source is { Role: SensorRole.Satellite, IsOut: false } : source == FaultSource;

    public void Fork(Solution from, List<Channel> channels, double nowSeconds)
    {
        Solution.CopyFrom(from);
        (ForkedSeconds, IsIndependent) = (nowSeconds, false);
        if (!KnewHeading) BornSeconds = nowSeconds;
        KnewHeading = from.KnowsHeading;
        foreach (Channel channel in channels)
        {
            if (Covers(channel)) Solution.MonitorOf(channel) = default;
        }
    }
}
