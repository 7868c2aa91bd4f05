namespace ShipNav.Navigation.Sources;

/// <summary>The rhythm of one kind of reading from one instrument, by which its silence is noticed.</summary>
/// <param name="what">The kind, in words for an alarm.</param>
/// <param name="patienceSeconds">The shortest silence that is one.</param>
/// <param name="isRegular">Whether readings come evenly, so that long gaps between short ones are a fault and not a rhythm.</param>
internal sealed class Pulse(string what, double patienceSeconds = 2.5, bool isRegular = true)
{
    /// <summary>Readings farther apart than this are occasional, like sights, and their absence is no fault.</summary>
    private const double OccasionalSeconds = 20;

    private double periodSeconds;
    private double lastGapSeconds;
    private int beats;

    public string What => what;

    public double LastSeconds { get; private set; } = double.NegativeInfinity;

    /// <summary>Whether it has beaten often enough to be missed.</summary>
    public bool IsEstablished => beats == 3;

    public void Beat(double nowSeconds)
    {
        double gap = nowSeconds - LastSeconds;
        if (gap < 0.3) return; // One burst.

        // The period rises to cover a slow instrument within a few beats, but an outage must not pass for a period.
        double evidence = Math.Min(isRegular ? Math.Min(gap, lastGapSeconds) : gap, 3 * periodSeconds);
        if (beats > 0) periodSeconds = beats == 1 ? gap : periodSeconds + (0.2 * (evidence - periodSeconds));
        (LastSeconds, lastGapSeconds, beats) = (nowSeconds, gap, Math.Min(beats + 1, 3));
    }

    /// <summary>It is not missed until it has been established again.</summary>
    public void Forget() => beats = 0;

    public bool IsSilent(double nowSeconds) =>
        IsEstablished && periodSeconds < OccasionalSeconds && nowSeconds - LastSeconds > Math.Max(patienceSeconds, 2.4 * periodSeconds);
}
