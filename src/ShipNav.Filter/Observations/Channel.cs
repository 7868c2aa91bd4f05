using System.Runtime.CompilerServices;
using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>The run of readings from one model: how often they come, how noisy they prove, and who answers for them.</summary>
internal sealed class Channel(int index, ObservationModel model, FaultSource[] faultSources) : ISensorChannel
{
    private const int ReadingsToProve = 8;
    private const int OlderKept = 6;
    private const double OlderSpacingSeconds = 30;
    private const double LongestPeriodSeconds = 120;
    private const double ShortestStallSeconds = 8;

    /// <summary>A silence this much longer than three periods ends the run, which must then prove itself again.</summary>
    private const double BreakSeconds = 60;

    /// <summary>A noise that is not stated may be learnt down to half its default sigma.</summary>
    private const double LeastNoiseFactor = 0.25;

    private readonly List<Observation> older = [];
    private NorthEast? previous;
    private int pairs;
    private int used;

    public int Index => index;

    public ObservationModel Model => model;

    public int Parts { get; } = model.Parts;

    /// <summary>The instrument first, then any marks; for a course and speed, the receiver and then that part of it.</summary>
    public FaultSource[] FaultSources => faultSources;

    public bool IsOut
    {
        get
        {
            foreach (FaultSource each in faultSources)
            {
                if (each.IsOut) return true;
            }

            return false;
        }
    }

    /// <summary>Whether it is out by the operator's wish.</summary>
    public bool IsLeftOut => Array.Exists(faultSources, each => each.IsLeftOut);

    public Observation Latest { get; private set; }

    /// <summary>A few earlier readings of a line, well spaced, for a running fix.</summary>
    public IReadOnlyList<Observation> Older => older;

    /// <summary>The epochs at which a reading last came, was last used, and last differed from the one before.</summary>
    public double HeardSeconds { get; private set; } = double.NegativeInfinity;

    public double UsedSeconds { get; private set; } = double.NegativeInfinity;

    public double ChangedSeconds { get; private set; }

    /// <summary>If its latest epoch ended a long run of one value, as when a stalled bus wakes, how long that was; else zero.</summary>
    public double StalledSeconds { get; private set; }

    /// <summary>The usual time between readings, up to two minutes.</summary>
    public double PeriodSeconds { get; private set; }

    /// <summary>The learnt factor on the noise's variance.</summary>
    public double NoiseFactor { get; private set; } = 1;

    /// <summary>Whether its readings have agreed with the position since they last began to come.</summary>
    public bool IsProven => used >= ReadingsToProve;

    /// <summary>For a line of position: how much its latest reading would change for each metre that the ship moved.</summary>
    public NorthEast Gradient { get; set; }

    /// <summary>While it is excluded, the fault that it showed.</summary>
    public SeenFault? Fault { get; set; }

    /// <summary>Whether it gives the positions of a GNSS receiver.</summary>
    public bool IsReceiver { get; } = model is { Role: SensorRole.Satellite, GivesPlace: true };

    /// <summary>Whether its last three readings or more were the same.</summary>
    public bool IsRepeating => HeardSeconds - ChangedSeconds > 1.5 * Math.Max(1, PeriodSeconds);

    public double LifeSeconds => Math.Max(2.5, (1.5 * PeriodSeconds) + 1);

    public bool IsLive(double nowSeconds) => nowSeconds - HeardSeconds <= 2 * LifeSeconds;

    /// <summary>Whether its readings still count in the score. A single sight does so for as long as it takes to get another.</summary>
    public bool IsRecent(double nowSeconds) => PeriodSeconds == 0 ? nowSeconds - HeardSeconds <= LongestPeriodSeconds : IsLive(nowSeconds);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool DependsOn(IFaultSource source)
    {
        foreach (FaultSource own in faultSources)
        {
            if (own == source) return true;
        }

        return model.Role == SensorRole.Match || (source == FaultSource.AllGnss && model.Role == SensorRole.Satellite);
    }

    /// <summary>Whether it is live, not out, and of this role.</summary>
    public bool ServesAs(SensorRole role, double nowSeconds) => model.Role == role && IsLive(nowSeconds) && !IsOut;

    public void Hear(in Observation observation, double nowSeconds)
    {
        double gap = observation.TimeSeconds - Latest.TimeSeconds;
        if (double.IsFinite(HeardSeconds) && gap > 0) LearnPeriod(gap);
        bool hasChanged = observation.Value != Latest.Value || observation.Second != Latest.Second;
        if (nowSeconds > HeardSeconds) StalledSeconds = 0;
        if (hasChanged && HeardSeconds - ChangedSeconds > ShortestStallSeconds) StalledSeconds = HeardSeconds - ChangedSeconds;
        if (hasChanged) ChangedSeconds = nowSeconds;
        Latest = observation;
        HeardSeconds = nowSeconds;
        foreach (FaultSource each in faultSources) each.HeardSeconds = nowSeconds;
        if (model is LineOfPosition) KeepAsOlder(observation);
    }

    /// <summary>Learns from the main solution's innovation.</summary>
    /// <remarks>The noise is learnt from differences of successive residuals, so that an offset cannot pass for noise.
    /// A GNSS receiver smooths its output, which differences would take for quiet, so there the residuals themselves serve.</remarks>
    public void Learn(in Innovation innovation, double nowSeconds)
    {
        if (innovation.IsUsed)
        {
            UsedSeconds = nowSeconds;
            used = Math.Min(used + 1, ReadingsToProve);
        }

        NorthEast? normalised = innovation.IsValid && innovation.Test < 3 * Gate.Limit(model.Parts) ? innovation.Normalised : null;
        if (normalised - previous is NorthEast step)
        {
            double square = model.Role == SensorRole.Satellite && innovation.IsUsed ? innovation.Test : step.Dot(step) / 2;
            double ratio = Math.Min(square / model.Parts, 8);
            pairs = Math.Min(pairs + 1, 100);
            double gain = Math.Max(0.02, 1.0 / (8 + pairs));
            double least = model.IsSigmaStated ? 1 : LeastNoiseFactor;
            double most = model.LargestSigmaFactor * model.LargestSigmaFactor;
            NoiseFactor = Math.Clamp(NoiseFactor * (1 + (gain * innovation.NoiseShare * (ratio - 1))), least, most);
        }

        previous = normalised;
    }

    private void LearnPeriod(double gapSeconds)
    {
        // One gap says little of the period, and must not put off the notice of the next.
        bool isFirst = PeriodSeconds == 0;
        double longest = isFirst ? LongestPeriodSeconds : Math.Min(LongestPeriodSeconds, 3 * PeriodSeconds);
        double believed = Math.Min(gapSeconds, longest);
        if (!isFirst && gapSeconds > BreakSeconds + (3 * PeriodSeconds)) used = 0;
        double gain = isFirst || believed < PeriodSeconds / 2 ? 1 : 0.1;
        PeriodSeconds += gain * (believed - PeriodSeconds);
    }

    private void KeepAsOlder(in Observation observation)
    {
        if (older.Count > 0 && observation.TimeSeconds - older[^1].TimeSeconds < OlderSpacingSeconds) return;
        if (older.Count == OlderKept) older.RemoveAt(0);
        older.Add(observation);
    }
}
