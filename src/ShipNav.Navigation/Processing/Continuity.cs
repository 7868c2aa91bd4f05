using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Sources;
using ShipNav.Navigation.Timing;

namespace ShipNav.Navigation.Processing;

/// <summary>Carries the track from one leg to the next, and works out how much time has really passed between them.</summary>
/// <param name="inherited">Where an earlier run left off.</param>
internal sealed class Continuity(SavedTrack? inherited)
{
    /// <summary>Taken for the gap when the clocks cannot say. After it the old position is only a weak witness.</summary>
    private const double UnknownGapSeconds = 86_400;

    /// <summary>A move of the time this soon after a gap may show that the PC's clock measured the gap wrongly.</summary>
    private const double DoubtSeconds = 60;

    /// <summary>Two clocks that differ by less than this agree, as far as stages a second apart can tell.</summary>
    private const double SlackSeconds = 2;

    private SavedTrack? beforeGap = inherited;
    private (Leg Leg, double UtcSeconds, double ArrivalSeconds)? last;
    private double resumedSeconds;
    private double heardSeconds = double.NaN;
    private (double EndedSeconds, double Seconds) silence;

    public void NoteStage(Leg leg, double utcSeconds) => last = (leg, utcSeconds, utcSeconds - leg.Time.OffsetSeconds);

    /// <summary>Takes the arrival of every entry. The live service ticks each second, so only a log has silences.</summary>
    public void NoteEntry(double arrivalSeconds)
    {
        if (arrivalSeconds - heardSeconds > SlackSeconds) silence = (arrivalSeconds, arrivalSeconds - heardSeconds);
        heardSeconds = arrivalSeconds;
    }

    public SavedTrack? Save() => last is (Leg leg, double utc, double arrival)
        ? new(utc, arrival + leg.Time.PcOffsetSeconds, leg.Navigator.Save())
        : beforeGap;

    /// <summary>The stream has broken off. If its time runs backwards, what follows is another voyage and owes nothing to this.</summary>
    public void Break(bool runsBackwards) => (beforeGap, last) = (runsBackwards ? null : Save(), null);

    /// <summary>What to resume from at the start of a run or after a break, for a first stage at this UTC.</summary>
    public Checkpoint? AfterGap(TimeKeeper time, double utcSeconds)
    {
        resumedSeconds = time.ArrivalSeconds;
        return beforeGap?.Checkpoint is Checkpoint saved ? Resume(saved, PcGap(time, utcSeconds)) : null;
    }

    /// <summary>What to resume from when the time has just been moved.</summary>
    public Checkpoint? AfterMove(TimeKeeper time, double utcSeconds)
    {
        // A PC with no battery wakes at the time at which it was switched off, so the longer of the two gaps is believed.
        if (beforeGap is not null && time.ArrivalSeconds - resumedSeconds < DoubtSeconds)
            return Resume(beforeGap.Checkpoint, Math.Max(PcGap(time, utcSeconds), utcSeconds - beforeGap.UtcSeconds));
        if (last is not (Leg leg, double utc, double arrival)) return null;

        // If a logger's clock had stepped, the ship has been reckoned through a silence that never was.
        double moved = time.OffsetSeconds - (utc - arrival);
        bool wasStep = time.ArrivalSeconds - silence.EndedSeconds < DoubtSeconds && Math.Abs(moved + silence.Seconds) < SlackSeconds;
        return wasStep ? null : Resume(leg.Navigator.Save(), utcSeconds - time.OffsetSeconds - arrival);
    }

    private static Checkpoint Resume(Checkpoint saved, double gapSeconds) =>
        saved with { GapSeconds = gapSeconds < -SlackSeconds ? UnknownGapSeconds : Math.Max(0, gapSeconds) };

    private double PcGap(TimeKeeper time, double utcSeconds) =>
        utcSeconds - time.OffsetSeconds + time.PcOffsetSeconds - beforeGap!.PcSeconds;
}
