using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>Something that can be at fault: one part of an instrument, or a mark.</summary>
internal sealed class FaultSource(Instrument? source, SensorRole role, Mark? mark) : IFaultSource
{
    private const double FirstProbationSeconds = 10;
    private const double LongestProbationSeconds = 320;

    /// <summary>To fail again this soon after coming back doubles the probation.</summary>
    private const double RelapseSeconds = 300;

    private const double AgreementSeconds = 30;

    /// <summary>Every GNSS receiver at once, as a spoofer takes them. It only names that group, and is never itself excluded.</summary>
    public static IFaultSource AllGnss { get; } = new FaultSource(null, SensorRole.Satellite, null);

    public Instrument? Source => source;

    public SensorRole Role => role;

    public Mark? Mark => mark;

    public string Name => mark?.Name ?? source!.Name;

    /// <summary>Whether it serves dead reckoning, rather than giving positions or lines.</summary>
    public bool Reckons => role is SensorRole.Compass or SensorRole.Log or SensorRole.BottomTrack;

    /// <summary>Whether it gives positions or lines.</summary>
    public bool Places => role is SensorRole.Satellite or SensorRole.Terrestrial;

    public bool IsInstrumentOfLines => role == SensorRole.Terrestrial && source is not null;

    /// <summary>For an instrument of lines: whether it and GNSS have been used together for long enough to show an offset.</summary>
    public bool HasAgreedWithGnss => SecondsWithGnss > AgreementSeconds;

    /// <summary>Whether its lines cannot all be moved by a wrong offset: it has agreed with GNSS, or it is a person.</summary>
    public bool IsKnownToBeSited => HasAgreedWithGnss || source?.IsByHand == true;

    public double SecondsWithGnss { get; set; }

    /// <summary>The prior of the fault for which it is excluded, in nats.</summary>
    public double Cost { get; private set; }

    /// <summary>Whether nothing but GNSS spoke against it, so that it may be sound if GNSS is false.</summary>
    public bool RestsOnGnss { get; private set; }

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

    /// <summary>How many times it has been excluded.</summary>
    public int Exclusions { get; private set; }

    private double ReturnedSeconds { get; set; } = double.NegativeInfinity;

    public void Exclude(double nowSeconds, double cost = 0, bool restsOnGnss = false)
    {
        (Cost, RestsOnGnss) = (cost, restsOnGnss);
        bool isRelapse = nowSeconds - ReturnedSeconds < RelapseSeconds;
        ProbationSeconds = isRelapse ? Math.Min(2 * ProbationSeconds, LongestProbationSeconds) : FirstProbationSeconds;
        IsExcluded = true;
        ExcludedSeconds = nowSeconds;
        AgreesSinceSeconds = null;
        Exclusions++;
    }

    public void Readmit(double nowSeconds)
    {
        if (IsExcluded) ReturnedSeconds = nowSeconds;
        IsExcluded = false;
    }
}
