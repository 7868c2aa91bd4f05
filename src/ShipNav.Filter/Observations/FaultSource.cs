using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>Something that can be at fault: one part of an instrument, or a mark.</summary>
internal sealed class FaultSource(Instrument? source, SensorRole role, Mark? mark) : IFaultSource
{
    private const double FirstProbationSeconds = 10;
    private const double LongestProbationSeconds = 320;

    /// <summary>To fail again this soon after coming back doubles the probation.</summary>
    private const double RelapseSeconds = 300;

    /// <summary>Every GNSS receiver at once, as a spoofer takes them. It only names that group, and is never itself excluded.</summary>
    public static IFaultSource AllGnss { get; } = new FaultSource(null, SensorRole.Satellite, null);

    public Instrument? Source => source;

    public SensorRole Role => role;

    public Mark? Mark => mark;

    public string Name => mark?.Name ?? source!.Name;

    /// <summary>Whether it serves dead reckoning, rather than giving positions or lines.</summary>
    public bool Reckons => role is SensorRole.Compass or SensorRole.Log or SensorRole.BottomTrack;

    public double HeardSeconds { get; set; }

    /// <summary>By the operator.</summary>
    public bool IsLeftOut { get; set; }

    /// <summary>By the tests.</summary>
    public bool IsExcluded { get; private set; }

    public bool IsOut => IsLeftOut || IsExcluded;

    public double ExcludedSeconds { get; private set; } = double.NegativeInfinity;

    /// <summary>
    /// How long it must agree before it comes back. This doubles for one that keeps failing, so that it does not flicker.
    /// </summary>
    public double ProbationSeconds { get; private set; } = FirstProbationSeconds;

    public double? AgreesSinceSeconds { get; set; }

    /// <summary>Whether, since it was excluded, it has jumped back by nearly all of its fault.</summary>
    public bool HasSteppedBack { get; set; }

    /// <summary>How many times it has been excluded.</summary>
    public int Exclusions { get; private set; }

    private double ReturnedSeconds { get; set; } = double.NegativeInfinity;

    public void Exclude(double nowSeconds)
    {
        bool isRelapse = nowSeconds - ReturnedSeconds < RelapseSeconds;
        ProbationSeconds = isRelapse ? Math.Min(2 * ProbationSeconds, LongestProbationSeconds) : FirstProbationSeconds;
        IsExcluded = true;
        ExcludedSeconds = nowSeconds;
        AgreesSinceSeconds = null;
        HasSteppedBack = false;
        Exclusions++;
    }

    public void Readmit(double nowSeconds)
    {
        if (IsExcluded) ReturnedSeconds = nowSeconds;
        IsExcluded = false;
    }
}
