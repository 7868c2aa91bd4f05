using ShipNav.Filter.Geodesy;

namespace ShipNav.Navigation.Signals;

/// <summary>Keeps a receiver suspect after jamming.</summary>
/// <remarks>
/// A spoofer first jams a receiver off the true signals, and the false ones that it then finds may look ordinary. One that held its fix
/// is trusted again once its signals have been as they were for a minute, and one that lost it after ten; either, once it is vouched for.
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
    private double clearSeconds;
    private bool hasReacquired;

    /// <summary>True from the start of jamming until the receiver is trusted again.</summary>
    public bool IsOpen { get; private set; }

    /// <summary>How far the position has moved, if it comes back from jamming further off than the vessel could have gone.</summary>
    public double? TakePosition(GeoPoint place, double now)
    {
        (GeoPoint Place, double Seconds)? before = last;
        last = (place, now);
        if (before is not (GeoPoint from, double then) || now - then <= LostSeconds || !IsOpen) return null;
        (hasReacquired, clearSeconds) = (true, 0);
        double metres = from.OffsetTo(place).Length;
        return metres > AllowanceMetres + ((metresPerSecond + SpeedAllowanceMetresPerSecond) * (now - then)) ? metres : null;
    }

    public void NoteSpeed(double now, double? speed)
    {
        if (now - last?.Seconds <= 2) metresPerSecond = speed;
    }

    public void NoteJamming(double now) => (IsOpen, jammedSeconds, clearSeconds) = (true, now, 0);

    /// <summary>Lets time pass with no jamming. Only that in which the signals are as they were counts towards trust.</summary>
    public void Recover(double now, double seconds, bool areSignalsAsBefore)
    {
        clearSeconds = Math.Max(0, clearSeconds + (areSignalsAsBefore ? seconds : -seconds));

        // One that has no fix yet may still be captured, so its record is kept for when it has.
        bool isSearching = now - last?.Seconds > LostSeconds;
        if (clearSeconds >= (hasReacquired || isSearching ? SignalLimits.SuspectSeconds : SignalLimits.HeldRecoverySeconds)) Clear();
    }

    public Finding? FindingAt(double now)
    {
        if (hasReacquired) return new(Sign.Reacquired, "lost its fix to jamming, and the one that it has now may be a spoofer's");
        if (!IsOpen || now == jammedSeconds) return null;
        return now - jammedSeconds - clearSeconds > SignalLimits.HeldRecoverySeconds
            ? new(Sign.Changed, "has come through jamming with other signals than it had, which may be a spoofer's")
            : new(Sign.Recovering, "has just come through jamming");
    }

    public void Clear() => (IsOpen, hasReacquired) = (false, false);
}
