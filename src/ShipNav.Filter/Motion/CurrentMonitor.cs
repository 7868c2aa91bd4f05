using ShipNav.Filter.Geodesy;

namespace ShipNav.Filter.Motion;

/// <summary>Tells a steady current from one that is changing fast, as at a tidal front or under thrusters.</summary>
/// <remarks>
/// While the current is steady, the corrections that the stages make to it are white, and their sum has the covariance that those
/// stages took off it. A sum far outside that is the sign of the other mode, whose noise then grows until the sum is back inside.
/// Each solution has its own, so each follows a front by its own readings and stays independent of what it leaves out.
/// </remarks>
internal struct CurrentMonitor
{
    private const double WindowSeconds = 12;

    /// <summary>χ² of the sum past which the current is taken to be changing. Chance passes it once in 8,000.</summary>
    private const double ChangingTest = 18;

    /// <summary>In m²/s³. The largest follows a change of three knots in a minute.</summary>
    private const double FirstDensity = 2e-4;
    private const double LargestDensity = 2e-2;

    /// <summary>A change of current is news for about this long.</summary>
    private const double UsualSeconds = 200;

    private NorthEast sum;
    private PositionCovariance expected;
    private double ageSeconds;

    /// <summary>The current over the last few minutes in which it was steady.</summary>
    public NorthEast Usual { get; private set; }

    /// <summary>The noise to add to the current, in m²/s³; zero while it is steady.</summary>
    public double Density { get; private set; }

    /// <summary>Takes what one stage did to the current, and to its covariance.</summary>
    public void Note(NorthEast correction, PositionCovariance removed) => (sum, expected) = (sum + correction, expected + removed);

    /// <param name="current">The solution's current.</param>
    /// <param name="seconds">The length of the step.</param>
    /// <param name="isObserved">
    /// Whether anything shows her motion over the ground. Without that, corrections are no sign of a front.
    /// </param>
    public void Step(NorthEast current, double seconds, bool isObserved)
    {
        ageSeconds = Math.Min(ageSeconds + seconds, UsualSeconds);
        if (Density == 0 || ageSeconds < UsualSeconds) Usual += seconds / ageSeconds * (current - Usual);

        // One line of position corrects along one direction only, and the floor keeps the other from dividing by zero.
        double floor = Math.Sqrt(0.01 * (expected.NorthNorth + expected.EastEast));
        bool isChanging = isObserved && floor > 1e-9
            && (expected + PositionCovariance.FromSigma(floor)).NormalisedSquare(sum) > ChangingTest;
        if (isChanging) Density = Math.Clamp(Density * (1 + seconds), FirstDensity, LargestDensity);
        else Density = Density > FirstDensity ? Density / (1 + (seconds / 4)) : 0;

        double kept = WindowSeconds / (WindowSeconds + seconds);
        (sum, expected) = (kept * sum, kept * kept * expected);
    }
}
