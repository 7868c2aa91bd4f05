using ShipNav.Filter.Geodesy;

namespace ShipNav.Filter.Estimation;

/// <summary>The test over time: how one channel's readings have been agreeing with one solution.</summary>
/// <remarks>
/// It keeps two log-likelihood ratios of "this channel is faulty" against "it is sound". Page's cumulative sum (CUSUM) finds a step.
/// The running mean of the normalised innovations finds a ramp; only the noise averages out of that mean, while the solution's own
/// error and the instrument's biases stay whole.
/// </remarks>
internal struct InnovationMonitor
{
    /// <summary>χ² of three sigma.</summary>
    public const double ThreeSigma = 9;

    /// <summary>χ² of five and a half sigma, which chance exceeds a few times in ten million.</summary>
    public const double BeyondChance = 30;

    /// <summary>No channel counts for more nats than this, so that one cannot outweigh every prior and two others.</summary>
    public const double LargestMisfit = 30;

    /// <summary>Real errors have long tails, so one reading counts for no more than this many nats either way.</summary>
    private const double LargestStep = 4;

    /// <summary>Nats taken off each reading's χ²/2: one inside four sigma speaks for the channel, and one outside against it.</summary>
    private const double StepAllowance = 8;

    /// <summary>The same for the mean: two sigma.</summary>
    private const double MeanAllowance = 2;

    /// <summary>The weight of a second's readings in the mean.</summary>
    private const double Gain = 0.15;

    private const double ClipSigmas = 4;

    /// <summary>χ² of a reading that no manoeuvre could have carried so far from the one before.</summary>
    private const double AbruptTest = 60;

    private NorthEast mean;
    private double meanVariance;

    /// <summary>The epoch of the latest reading; its residual, that residual's variance, and its χ².</summary>
    public double Seconds { get; private set; }

    public NorthEast Residual { get; private set; }

    public double Variance { get; private set; }

    public double Test { get; private set; }

    /// <summary>The evidence of a step, in nats.</summary>
    public double Cusum { get; private set; }

    /// <summary>Whether that evidence began with a jump which the gate refused.</summary>
    public bool IsAbrupt { get; private set; }

    public readonly double MeanTest => meanVariance > 0 ? mean.Dot(mean) / meanVariance : 0;

    /// <summary>The evidence of a step or a ramp, whichever is the stronger, in nats.</summary>
    public readonly double Misfit => Math.Clamp((MeanTest / 2) - MeanAllowance, Cusum, LargestMisfit);

    /// <summary>Takes the innovation of a reading that stands for so many seconds of its channel's.</summary>
    public void Note(in Innovation innovation, double coveredSeconds, double nowSeconds)
    {
        // Readings that come faster than one a second are seldom independent, so together they count as one.
        double weight = Math.Min(1, coveredSeconds);
        double test = innovation.Test;
        if (Cusum == 0) IsAbrupt = !innovation.IsUsed && test > AbruptTest && Test < AbruptTest / 4;
        Cusum = Math.Clamp(Cusum + (weight * Math.Clamp((test / 2) - StepAllowance, -LargestStep, LargestStep)), 0, LargestMisfit);
        IsAbrupt &= Cusum > 0;

        NorthEast clipped = test > ClipSigmas * ClipSigmas ? ClipSigmas / Math.Sqrt(test) * innovation.Normalised : innovation.Normalised;
        mean += Gain * weight * (clipped - mean);
        meanVariance = 1 - (innovation.NoiseShare * (1 - (Gain / (2 - Gain))));
        (Seconds, Residual, Variance, Test) = (nowSeconds, innovation.Residual, innovation.Variance, test);
    }

    /// <summary>Forgets the evidence of a fault that has been seen to end.</summary>
    public void Acquit() => (mean, Cusum, IsAbrupt) = (default, 0, false);
}
