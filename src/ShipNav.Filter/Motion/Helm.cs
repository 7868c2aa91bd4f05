using ShipNav.Filter.Geodesy;

namespace ShipNav.Filter.Motion;

/// <summary>
/// How the ship has been turning, from one compass's readings alone. The hull's slide in a turn is taken in proportion to it.
/// </summary>
/// <remarks>The adjustment's own rate of turn would not do: it would bend that rate to explain any sideways noise.</remarks>
internal struct Helm
{
    private const double QuickSeconds = 2;
    private const double SlowSeconds = 15;
    private const double SlowestSeconds = 40;

    /// <summary>A boat goes about in this time, so a compass that is heard more seldom does not follow her turns.</summary>
    private const double LongestUnheardSeconds = 15;

    private double seconds;
    private double radians;

    public ISensorChannel? Compass { get; private set; }

    /// <summary>The rate of turn in radians a second, smoothed over 2, 15 and 40 seconds.</summary>
    public double Quick { get; private set; }

    public double Slow { get; private set; }

    public double Slowest { get; private set; }

    /// <summary>The size of the rate of turn, by whichever of the first two is the larger.</summary>
    public readonly double Briskest => Math.Max(Math.Abs(Quick), Math.Abs(Slow));

    /// <summary>How far the heading lies from its mean of the last quarter of a minute.</summary>
    public readonly double YawRadians => Slow * SlowSeconds;

    public readonly bool IsSteered(double nowSeconds) =>
        Compass is not null && nowSeconds - seconds < Math.Min(2 * Compass.LifeSeconds, LongestUnheardSeconds);

    /// <summary>How far a heading lies from the compass's last, in radians a second; null if it is another compass's.</summary>
    public readonly double? RateTo(ISensorChannel channel, double time, double heading) =>
        channel == Compass ? Angles.Wrap(heading - radians) / Math.Max(1, time - seconds) : null;

    public void Note(ISensorChannel channel, double time, double value)
    {
        double step = time - seconds;
        if (!IsSteered(time))
        {
            Compass = channel;
            Quick = Slow = Slowest = 0;
        }
        else
        {
            if (channel != Compass || step <= 0) return;
            double turned = Angles.Wrap(value - radians);
            Quick = ((Quick * QuickSeconds) + turned) / (QuickSeconds + step);
            Slowest = ((Slowest * SlowestSeconds) + turned) / (SlowestSeconds + step);
            Slow = ((Slow * SlowSeconds) + turned) / (SlowSeconds + step);
        }

        (seconds, radians) = (time, value);
    }
}
