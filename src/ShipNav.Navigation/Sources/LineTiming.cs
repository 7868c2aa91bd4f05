using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Timing;

namespace ShipNav.Navigation.Sources;

/// <summary>When an instrument's lines of position held.</summary>
/// <remarks>
/// A sight taken by eye may be typed in minutes later, so its lateness says nothing against its clock. But a laser or a theodolite
/// that gives the same kinds of line every few seconds, always as late, has a wrong clock like any other instrument.
/// </remarks>
internal sealed class LineTiming(Device device)
{
    private const double EarliestSightSeconds = 0.3;
    private const double AutomaticGapSeconds = 5;

    private readonly TimeKeeper time = device.Leg.Time;
    private SourceClock? clock;

    /// <summary>The time of a reading in UTC; null if its stamp cannot be believed yet.</summary>
    public double? Resolve(double? timeOfDay, LineSlot slot, bool mayBeByEye = false)
    {
        double now = time.NowSeconds;
        if (timeOfDay is not double stated) return now;

        double early = TimeKeeper.WithinDay(stated - now);
        bool isAutomatic = now - slot.Stamp.ArrivedSeconds < AutomaticGapSeconds && Math.Abs(early - slot.Stamp.EarlySeconds) < 0.7;
        slot.Stamp = (now, early);
        bool isSight = device.Name == SourceNaming.Operator || (mayBeByEye && !isAutomatic && clock?.ErrorSeconds is null);
        if (isSight && early is < EarliestSightSeconds and > -Navigator.OldestReadingSeconds) return now + early;
        return (clock ??= time.ClockOf(device.Name, isSatellite: false)).Resolve(stated);
    }
}
