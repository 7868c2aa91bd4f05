using ShipNav.Sensors.Readings;
using static ShipNav.Navigation.Signals.SignalLimits;

namespace ShipNav.Navigation.Signals;

/// <summary>Learns an antenna's usual levels near 1.6 GHz, and finds when they all fall, or all rise, together.</summary>
/// <remarks>
/// A jammer raises the noise, which lowers every signal alike. A bridge, a crane or a mast takes part of the sky, so that some signal
/// keeps its level; one that does is enough to rule jamming out.
/// </remarks>
internal sealed class LevelMonitor
{
    private const int Strongest = 4;
    private const double LearntSeconds = 20;
    private const double SignalMemorySeconds = 60;
    private const double MemorySeconds = 600;

    /// <summary>Levels that stay low become the usual ones in the end, as they must when the antenna has been moved.</summary>
    private const double LoweredMemorySeconds = 1800;

    private const double JammedMemorySeconds = 6 * 3600;

    /// <summary>In this time a satellite moves 30°, after which its level says nothing of what it was.</summary>
    private const double SameSkySeconds = 3600;

    private double notedSeconds = double.NegativeInfinity;
    private bool hadOpenSky;
    private double learntSeconds;
    private double? fallenSince;
    private double? evenSince;
    private double? raisedSince;
    private double usual;

    /// <summary>The mean of the four strongest signals.</summary>
    public double LevelDbHz { get; private set; }

    /// <summary>What that usually is; null until it has been learnt.</summary>
    public double? UsualDbHz => learntSeconds >= LearntSeconds ? usual : null;

    public double FallDb => UsualDbHz - LevelDbHz ?? 0;

    public bool IsJammed { get; private set; }

    /// <summary>Whether most signals are as strong as before the jamming. A spoofer cannot know this antenna's levels.</summary>
    public bool AreAsBefore { get; private set; } = true;

    /// <summary>Whether the last report showed that all levels have been raised for some seconds.</summary>
    public bool IsRaised { get; private set; }

    /// <param name="signals">The receiver's signals.</param>
    /// <param name="now">The time of this report.</param>
    /// <param name="step">The time since the last.</param>
    /// <param name="mayLearn">False while the signals may be false.</param>
    /// <param name="isAfterJamming">True from the start of jamming until the receiver is trusted again.</param>
    public void Update(List<Signal> signals, double now, double step, bool mayLearn, bool isAfterJamming)
    {
        LevelDbHz = MeanOfStrongest(signals);
        if (!isAfterJamming && FallDb < UsualChange / 2) Note(signals, now);
        (double least, double most, bool isEven) = Falls(signals);
        bool hasFallen = FallDb >= JammedFall && least > UsualChange;
        fallenSince = hasFallen ? fallenSince ?? now : null;
        evenSince = hasFallen && (isEven || evenSince is not null) ? evenSince ?? now : null;
        if (now - evenSince >= EvenSeconds && isEven) IsJammed = true;
        else if (now - fallenSince >= UnevenSeconds && usual >= OpenSkyLevel) IsJammed = true;
        else if (FallDb <= UsualChange) IsJammed = false;
        bool isSameSky = now - notedSeconds < SameSkySeconds;
        AreAsBefore = !isAfterJamming || ((isSameSky ? AreUnchanged(signals) : null) ?? FallDb <= UsualChange);

        // Coming out from cover raises levels too, so only a rise from those of an open sky counts.
        bool hasRisen = !IsJammed && usual >= OpenSkyLevel && -FallDb > 1.5 * UsualChange && most < -UsualChange && isEven;
        raisedSince = hasRisen ? raisedSince ?? now : null;
        IsRaised = now - raisedSince >= EvenSeconds;
        if (mayLearn && (!hasRisen || now - raisedSince > SignalMemorySeconds)) Learn(signals, step);
    }

    private static double MeanOfStrongest(List<Signal> signals)
    {
        Span<double> top = stackalloc double[Strongest];
        top.Fill(LostLevel);
        foreach (Signal signal in signals)
        {
            if (signal is not { Band: Band.Upper, LevelDbHz: double level }) continue;
            for (int i = 0; i < top.Length; i++)
            {
                if (level > top[i]) (top[i], level) = (level, top[i]);
            }
        }

        double sum = 0;
        foreach (double level in top) sum += level;
        return sum / Strongest;
    }

    /// <summary>The least and the greatest fall of the tracked signals that are usually sound, and whether all fell alike.</summary>
    private static (double Least, double Most, bool IsEven) Falls(List<Signal> signals)
    {
        (double least, double most, double sum, double squares, int count) = (double.PositiveInfinity, double.NegativeInfinity, 0, 0, 0);
        foreach (Signal signal in signals)
        {
            if (signal is not { Band: Band.Upper, UsualDbHz: >= SoundLevel, LevelDbHz: double level }) continue;
            double fall = signal.UsualDbHz - level;
            (least, most) = (Math.Min(least, fall), Math.Max(most, fall));
            (sum, squares, count) = (sum + fall, squares + (fall * fall), count + 1);
        }

        return (least, most, count >= Strongest && (squares - (sum * sum / count)) / (count - 1) <= EvenSigma * EvenSigma);
    }

    /// <summary>Null if too few of the signals that were sound are still in view.</summary>
    /// <remarks>With a poor view, each level changes as she turns, so only their mean can be compared.</remarks>
    private bool? AreUnchanged(List<Signal> signals)
    {
        (int count, int unchanged, double sum) = (0, 0, 0);
        foreach (Signal signal in signals)
        {
            if (signal is not { Band: Band.Upper, IsListed: true, UnjammedDbHz: >= SoundLevel }) continue;
            double fall = signal.UnjammedDbHz - (signal.LevelDbHz ?? LostLevel);
            (count, sum) = (count + 1, sum + fall);
            if (Math.Abs(fall) <= UsualChange) unchanged++;
        }

        if (count < Strongest) return null;
        return hadOpenSky ? 2 * unchanged > count : Math.Abs(sum / count) <= UsualChange;
    }

    private void Note(List<Signal> signals, double now)
    {
        (notedSeconds, hadOpenSky) = (now, usual >= OpenSkyLevel);
        foreach (Signal signal in signals) signal.UnjammedDbHz = signal.UsualDbHz;
    }

    private void Learn(List<Signal> signals, double step)
    {
        if (UsualDbHz is null && LevelDbHz < SoundLevel) return;
        learntSeconds += step;
        bool isLowered = FallDb > UsualChange;
        double memory = IsJammed ? JammedMemorySeconds
            : isLowered ? LoweredMemorySeconds
            : Math.Min(learntSeconds, -FallDb > UsualChange ? SignalMemorySeconds : MemorySeconds);
        usual += (LevelDbHz - usual) * step / memory;
        if (isLowered) return;
        foreach (Signal signal in signals)
        {
            if (signal.LevelDbHz is not double level) continue;
            signal.UsualDbHz += (level - signal.UsualDbHz) * (signal.UsualDbHz == 0 ? 1 : step / (step + SignalMemorySeconds));
        }
    }
}
