using ShipNav.Filter.Integrity;

namespace ShipNav.Navigation.Timing;

/// <summary>Ties the arrival clock to UTC, when any one of the PC's clock and the instruments' clocks may be wrong.</summary>
/// <remarks>
/// The PC's clock, GNSS (all receivers together) and each other instrument have a vote. The time moves only when two of them agree
/// and outnumber the rest; or at the start, when GNSS contradicts a PC that nothing has yet confirmed. A slow slew follows drift.
/// Clocks that have stepped together share one vote, since a radar may set its clock by GNSS. An excluded instrument has none.
/// The vote is on the time of day. After a move, the date is taken from the first clock that has the right time and states one.
/// </remarks>
/// <param name="pcOffsetSeconds">The PC's clock less the arrival clock, which is the time in use until the votes say otherwise.</param>
internal sealed class TimeKeeper(double pcOffsetSeconds)
{
    public const double Day = 86400;

    /// <summary>A hundred parts in a million is more than any crystal drifts, and too little to be of use to a spoofer.</summary>
    private const double SlewRate = 1e-4;

    private const double PcToleranceSeconds = 2;

    /// <summary>How long after the date is taken from one receiver another may show that it was 1024 weeks old.</summary>
    private const double SecondOpinionSeconds = 30;

    private readonly List<SourceClock> clocks = [];
    private (double EndedSeconds, double Seconds) silence;
    private bool isConfirmed;
    private bool needsDate;
    private bool isLeapDue;
    private double datedSeconds = double.NegativeInfinity;

    /// <summary>UTC less the arrival clock.</summary>
    public double OffsetSeconds { get; private set; } = pcOffsetSeconds;

    /// <summary>The PC's clock less the arrival clock.</summary>
    public double PcOffsetSeconds { get; set; } = pcOffsetSeconds;

    public double ArrivalSeconds { get; private set; } = double.NaN;

    public double NowSeconds => ArrivalSeconds + OffsetSeconds;

    /// <summary>When the time was last put back for a leap second.</summary>
    public double LeapArrivalSeconds { get; private set; } = double.NegativeInfinity;

    public List<SourceClock> Clocks => clocks;

    /// <summary>How far the PC's clock is ahead of the time in use, if that is too far.</summary>
    public double? PcErrorSeconds => Math.Abs(PcLeadSeconds) > PcToleranceSeconds ? PcLeadSeconds : null;

    private double PcLeadSeconds => PcOffsetSeconds - OffsetSeconds;

    /// <summary>A difference of two times of day, taken to the nearest day.</summary>
    public static double WithinDay(double seconds) => seconds - (Day * Math.Round(seconds / Day));

    public static int WholeDays(double seconds) => (int)Math.Round(seconds / Day);

    public void Pass(double arrivalSeconds)
    {
        if (arrivalSeconds - ArrivalSeconds > 2) silence = (arrivalSeconds, arrivalSeconds - ArrivalSeconds);
        ArrivalSeconds = arrivalSeconds;
    }

    public SourceClock ClockOf(string source, bool isSatellite)
    {
        SourceClock? clock = clocks.Find(each => each.Source == source && each.IsSatellite == isSatellite);
        if (clock is null) clocks.Add(clock = new(this, source, isSatellite));
        return clock;
    }

    public void NoteExclusions(IReadOnlyList<Exclusion> exclusions)
    {
        foreach (SourceClock clock in clocks)
        {
            clock.IsExcluded = false;
            for (int i = 0; i < exclusions.Count; i++)
                clock.IsExcluded |= exclusions[i].Mark is null && exclusions[i].Source == clock.Source;
        }
    }

    /// <summary>Takes a receiver's word that a second has been inserted: once, and only just after June or December has ended.</summary>
    public void NoteLeapSecond()
    {
        DateTime now = DateTime.UnixEpoch.AddSeconds(NowSeconds);
        isLeapDue |= now is { Month: 1 or 7, Day: 1, Hour: 0, Minute: 0 } && ArrivalSeconds - LeapArrivalSeconds > Day;
    }

    /// <summary>Counts the votes, once a stage. True if the time or the date has been moved.</summary>
    public bool Review(double stepSeconds)
    {
        if (isLeapDue)
        {
            (isLeapDue, LeapArrivalSeconds) = (false, ArrivalSeconds);
            OffsetSeconds -= 1;
            return true;
        }

        bool hasMoved = ReviewTimeOfDay(stepSeconds);
        needsDate |= hasMoved;
        if (DaysToAdd() is not int days) return hasMoved;
        if (needsDate) (needsDate, datedSeconds) = (false, ArrivalSeconds);
        OffsetSeconds += days * Day;
        return hasMoved || days != 0;
    }

    private static bool IsRollover(int days) => days > 0 && days % SourceClock.RolloverDays == 0;

    private bool ReviewTimeOfDay(double stepSeconds)
    {
        double promptest = double.NegativeInfinity;
        bool wasConfirmed = isConfirmed;
        foreach (SourceClock clock in clocks)
        {
            if (!clock.IsSteady || clock.IsExcluded) continue;
            if (clock.Supports(OffsetSeconds))
            {
                isConfirmed = true;
                if (clock.IsSatellite) promptest = Math.Max(promptest, WithinDay(clock.LeadSeconds - OffsetSeconds));
            }
            else if (Prevails(clock))
            {
                OffsetSeconds += WithinDay(clock.ProposedOffsetSeconds - OffsetSeconds);
                isConfirmed = true;
                return true;
            }
        }

        // A reading cannot come before its time, so the PC is slow. Only at the start is that put right at once.
        if (promptest > 0.1 && !wasConfirmed) OffsetSeconds += promptest;
        else if (promptest > 0.02) OffsetSeconds += SlewRate * stepSeconds;
        else if (promptest < -0.6 && double.IsFinite(promptest)) OffsetSeconds -= SlewRate * stepSeconds;
        return false;
    }

    /// <summary>What the date in use lacks; null if nothing has the standing to say.</summary>
    private int? DaysToAdd()
    {
        int pcDays = WholeDays(PcLeadSeconds);
        if (Math.Abs(WithinDay(PcLeadSeconds)) <= PcToleranceSeconds) return needsDate || IsRollover(pcDays) ? pcDays : null;
        if (!needsDate && ArrivalSeconds - datedSeconds > SecondOpinionSeconds) return null;
        foreach (SourceClock clock in clocks)
        {
            if (clock.DaysAhead is not int days || !clock.IsSteady || !clock.Supports(OffsetSeconds)) continue;

            // A rollover only ever makes a date too old. A PC that is far behind has a flat battery, and must not drag it back.
            double rollovers = Math.Round((double)(pcDays - days) / SourceClock.RolloverDays);
            if (needsDate) return days + (SourceClock.RolloverDays * (int)Math.Max(0, rollovers));
            if (IsRollover(days)) return days;
        }

        return null;
    }

    private bool Prevails(SourceClock clock)
    {
        double proposed = clock.ProposedOffsetSeconds;
        int inFavour = Votes(proposed);
        if (inFavour >= 2 && inFavour > Votes(OffsetSeconds)) return true;
        if (!clock.IsSatellite) return false;

        // In a log, a silence of every feed that GNSS knows nothing of was a step of the logger's clock.
        bool wasStep = ArrivalSeconds - silence.EndedSeconds < 10 && Math.Abs(WithinDay(proposed - OffsetSeconds) + silence.Seconds) < 1.5;
        return wasStep || (!isConfirmed && !clocks.Exists(other => other.IsHeard && other.Supports(OffsetSeconds)));
    }

    private int Votes(double offset)
    {
        List<SourceClock> voters = clocks.FindAll(clock => clock.IsHeard && clock.Supports(offset));
        bool IsOwnVote(SourceClock clock, int index) => !clock.IsSatellite && !clock.IsExcluded
            && !voters.Where((other, at) => other.IsSatellite || at < index).Any(clock.SteppedWith);
        return (Math.Abs(WithinDay(PcOffsetSeconds - offset)) <= 1 ? 1 : 0)
            + (voters.Exists(clock => clock.IsSatellite && !clock.IsExcluded) ? 1 : 0)
            + voters.Where(IsOwnVote).Count();
    }
}
