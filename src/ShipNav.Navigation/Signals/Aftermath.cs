using ShipNav.Filter.Geodesy;

namespace ShipNav.Navigation.Signals;

/// <summary>Keeps a receiver suspect after jamming.</summary>
/// <remarks>
/// A spoofer first jams a receiver off the true signals, and the false ones that it then finds may look ordinary. One that held its fix
/// throughout is soon trusted again. One that lost it stays suspect until its signals have long been as they were, or it is vouched for.
/// </remarks>
internal sealed class Aftermath
{
    /// <summary>A longer gap in its positions means that it has had to search for the signals again.</summary>
    private const double LostSeconds = 10;

    /// <summary>What a vessel may add to her speed while the fix is lost, and how far out a jammed receiver's position may be.</summary>
    private const double SpeedAllowanceMetresPerSecond = 3;

    private const double AllowanceMetres = 300;

    private (GeoPoint Place, double Seconds)? last;
    private double? metresPerSecond;
    private double jammedSeconds = double.NegativeInfinity;
    private bool hasReacquired;

    public Finding? Finding { get; private set; }

    /// <summary>How far the position has moved, if it comes back from jamming further off than the vessel could have gone.</summary>
    public double? TakePosition(GeoPoint place, double now)
    {
        (GeoPoint Place, double Seconds)? before = last;
        last = (place, now);
        if (before is not (GeoPoint from, double then) || now - then <= LostSeconds) return null;
        if (then - jammedSeconds > SignalLimits.HeldRecoverySeconds) return null;
        (hasReacquired, jammedSeconds) = (true, now);
        double metres = from.OffsetTo(place).Length;
        return metres > AllowanceMetres + ((metresPerSecond + SpeedAllowanceMetresPerSecond) * (now - then)) ? metres : null;
    }

    public void Advance(double now, bool isJammed, bool isVouchedFor, double? speed)
    {
        if (now - last?.Seconds <= 2) metresPerSecond = speed;
        if (isJammed) jammedSeconds = now;
        else if (isVouchedFor) Clear();
        double clearSeconds = now - jammedSeconds;
        hasReacquired &= !isVouchedFor && clearSeconds < SignalLimits.SuspectSeconds;
        Finding = hasReacquired ? new(Sign.Reacquired, "lost its fix to jamming, and the one that it has now may be a spoofer's")
            : !isJammed && clearSeconds < SignalLimits.HeldRecoverySeconds ? new(Sign.Recovering, "has just come through jamming")
            : null;
    }

    public void Clear() => (hasReacquired, jammedSeconds) = (false, double.NegativeInfinity);
}
