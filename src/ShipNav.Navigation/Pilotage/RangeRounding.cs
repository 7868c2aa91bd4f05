namespace ShipNav.Navigation.Pilotage;

/// <summary>Says what one track's rounded ranges are worth.</summary>
/// <remarks>
/// Where noise is larger than the last digit, rounding is just more noise, of variance step²/12. But a range in tenths of a mile stays
/// the same for many plots, with nearly the same error, so repeats must not add up. What it does say exactly is when it changes: the
/// true range was then halfway between the two values.
/// </remarks>
internal sealed class RangeRounding(double noiseMetres)
{
    /// <summary>A step of more sigmas of noise than this is not smeared out by it.</summary>
    private const double CoarseSigmas = 3;

    /// <summary>Ten minutes of a range that does not change count as one reading.</summary>
    private const double MostRepeats = 240;

    private const double FastestMetresPerSecond = 10;

    /// <summary>A sender that drops trailing zeros shows its true step within this many readings.</summary>
    private const int FinestKept = 20;

    private (double Seconds, double Metres)? last;
    private int repeats;
    private int sinceFinest;

    public double StepMetres { get; private set; } = double.PositiveInfinity;

    /// <summary>The range to use, its time, and the variance that rounding adds to it.</summary>
    public (double Seconds, double Metres, double Variance) Take(double seconds, double metres, double lastDigitMetres)
    {
        if (lastDigitMetres <= StepMetres || ++sinceFinest > FinestKept) (StepMetres, sinceFinest) = (lastDigitMetres, 0);
        (double Seconds, double Metres)? before = last;
        last = (seconds, metres);
        double uniform = StepMetres * StepMetres / 12;
        if (StepMetres < CoarseSigmas * noiseMetres || before is not (double then, double old)) return (seconds, metres, uniform);

        double stepsMoved = Math.Round(Math.Abs(metres - old) / StepMetres);
        repeats = stepsMoved == 0 ? repeats + 1 : 0;
        if (stepsMoved != 1) return (seconds, metres, uniform * Math.Min(repeats == 0 ? 1 : 10.0 * repeats * repeats, MostRepeats));

        double run = Math.Min(StepMetres, FastestMetresPerSecond * Math.Abs(seconds - then));
        return ((seconds + then) / 2, (metres + old) / 2, run * run / 12);
    }
}
