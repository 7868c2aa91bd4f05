using ShipNav.Filter.Geodesy;

namespace ShipNav.Filter.Estimation;

/// <summary>The test over time: how one channel's readings have been agreeing with one solution.</summary>
/// <remarks>
/// A gross fault shows as a run of strikes, and a small lasting one in the running mean of the normalised residuals. Only the
/// noise averages out of that mean; the solution's own error and the instrument's lasting ones stay whole.
/// </remarks>
internal struct InnovationMonitor
{
    /// <summary>χ² that chance exceeds a few times in ten million.</summary>
    public const double Damning = 30;

    /// <summary>χ² of three sigma.</summary>
    public const double Doubtful = 9;

    /// <summary>A compass or a log is held to four sigma, since doing without one for a while costs little.</summary>
    private const double Failing = 16;

    private const double Gain = 0.15;
    private const double ClipSigmas = 4;
    private const double AbruptTest = 60;
    private const int MostStrikes = 6;

    /// <summary>Two or three strikes count as a run only if they span this long, as those of rare readings do.</summary>
    private const double RareRunSeconds = 50;

    private NorthEast mean;
    private double meanVariance;

    /// <summary>The epoch of the latest reading; its residual, that residual's variance, and its χ².</summary>
    public double Seconds { get; private set; }

    public NorthEast Residual { get; private set; }

    public double Variance { get; private set; }

    public double Test { get; private set; }

    /// <summary>How far the latest residual lies from the one before.</summary>
    public double Step { get; private set; }

    /// <summary>Up for each reading that fails, and down for each that passes.</summary>
    public int Strikes { get; private set; }

    public double StruckSinceSeconds { get; private set; }

    /// <summary>Whether the present run of strikes began with a jump.</summary>
    public bool IsAbrupt { get; private set; }

    /// <summary>The epoch of the last reading after which the mean was not damning.</summary>
    public double UnbiasedSeconds { get; private set; }

    public readonly double MeanTest => meanVariance > 0 ? mean.Dot(mean) / meanVariance : 0;

    /// <summary>What this channel adds to the case against a solution that uses it.</summary>
    public readonly double Strain => Math.Clamp(MeanTest - 5, 0, 60) + (8 * Math.Min(Strikes, 4));

    /// <summary>Four readings have failed, over at least the time given; or two, if they come a minute apart.</summary>
    public readonly bool IsStruck(double holdSeconds) =>
        Strikes >= 2 && Test > Failing && Seconds - StruckSinceSeconds >= (Strikes >= 4 ? holdSeconds : RareRunSeconds);

    public readonly bool IsBiased(double holdSeconds) => MeanTest > Failing && Seconds - UnbiasedSeconds >= holdSeconds;

    /// <summary>Whether enough readings have failed to be a sign: two, or one where they are rare.</summary>
    public readonly bool IsFailing(double periodSeconds) => Strikes >= (periodSeconds is 0 or > 10 ? 1 : 2);

    public void ForgetMean()
    {
        mean = default;
        Strikes = 0;
        IsAbrupt = false;
    }

    /// <summary>Takes the innovation of a reading that stands for so many of its channel's.</summary>
    public void Note(in Innovation innovation, double periodSeconds, bool isCheckOfReckoning, double nowSeconds, int readings)
    {
        double test = innovation.Test;
        if (test > (isCheckOfReckoning ? Failing : Damning))
        {
            if (Strikes == 0)
            {
                StruckSinceSeconds = nowSeconds;
                IsAbrupt = !innovation.IsUsed && test > AbruptTest && Test < AbruptTest / 4;
            }

            Strikes = Math.Min(Strikes + 1, MostStrikes);
        }
        else if (Strikes > 0 && --Strikes == 0)
        {
            IsAbrupt = false;
        }

        // Fast readings are seldom independent, so they are averaged over seconds but credited as if they were few.
        double gain = Gain * Math.Min(1, readings * Math.Max(periodSeconds, 0.1));
        NorthEast clipped = test > ClipSigmas * ClipSigmas ? ClipSigmas / Math.Sqrt(test) * innovation.Normalised : innovation.Normalised;
        mean += gain * (clipped - mean);
        meanVariance = 1 - (innovation.NoiseShare * (1 - (Gain / (2 - Gain))));
        if (mean.Dot(mean) <= Damning * meanVariance) UnbiasedSeconds = nowSeconds;
        Step = innovation.IsWanted ? 0 : (innovation.Residual - Residual).Length;
        Seconds = nowSeconds;
        Residual = innovation.Residual;
        Variance = innovation.Variance;
        Test = test;
    }
}
