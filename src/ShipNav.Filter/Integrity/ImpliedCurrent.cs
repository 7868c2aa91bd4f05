using ShipNav.Filter.Geodesy;

namespace ShipNav.Filter.Integrity;

/// <summary>
/// The current that a track would need, given the compass and the log. A true track turns when the compass turns, and runs as fast as
/// the log, so it needs an ordinary current that hardly changes.
/// </summary>
/// <remarks>
/// Three are kept, each as a mean over some seconds: with both instruments, with the compass alone and with the log alone. Each of the
/// last two is the smallest current that will do.
/// </remarks>
internal sealed class ImpliedCurrent
{
    private const double WindowSeconds = 10;

    private double spanSeconds;

    public bool IsKnown => spanSeconds > 0;

    public NorthEast ByBoth { get; private set; }

    /// <summary>Metres a second by which the track runs to starboard of the heading.</summary>
    public double Abeam { get; private set; }

    /// <summary>Metres a second by which the log reads more than the track's speed.</summary>
    public double ExcessOfLog { get; private set; }

    public void Clear() => spanSeconds = 0;

    public void Take(NorthEast overGround, NorthEast throughWater, NorthEast bow, double seconds)
    {
        spanSeconds = Math.Min(spanSeconds + seconds, Math.Max(seconds, WindowSeconds));
        double gain = seconds / spanSeconds;
        ByBoth += gain * (overGround - throughWater - ByBoth);
        Abeam += gain * (overGround.Dot(bow.Right) - Abeam);
        ExcessOfLog += gain * (throughWater.Length - overGround.Length - ExcessOfLog);
    }
}
