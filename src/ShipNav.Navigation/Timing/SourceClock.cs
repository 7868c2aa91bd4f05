namespace ShipNav.Navigation.Timing;

/// <summary>Turns the times of day that one instrument states into UTC, and notices when its clock or its date is wrong.</summary>
/// <remarks>A stamp's lead is the time that it states less the time of its arrival.</remarks>
internal sealed class SourceClock(TimeKeeper keeper, string source, bool isSatellite)
{
    /// <summary>The 1024 weeks after which GPS's week number starts again.</summary>
    public const int RolloverDays = 7168;

    private const double EarliestSeconds = 1.2;
    private const double UsualDelaySeconds = 0.1;
    private const double SteadySeconds = 1.5;
    private const double JitterSeconds = 0.7;
    private const double BatchSeconds = 5;

    /// <summary>How long a clock is still held to be wrong after its last stamp, so that a slow instrument's alarm is steady.</summary>
    private const double MemorySeconds = 120;

    private static readonly int UnixEpochDay = DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber;

    private double heardSeconds = double.NegativeInfinity;
    private double steadySinceSeconds;
    private (double Lead, double Since) batch;
    private (double Lead, double Since)? stray;
    private (double Lead, int Count) dateRun;
    private (double Seconds, double ArrivalSeconds)? step;
    private double? leapLead;
    private double? likelyDatedLead;
    private double? certainDatedLead;

    public string Source => source;

    public bool IsSatellite => isSatellite;

    /// <summary>The lead of its promptest recent stamps, taken to within half a day of the time in use.</summary>
    public double LeadSeconds { get; private set; }

    /// <summary>Whether its instrument is being left out of the position. Its time is then no more to be believed.</summary>
    public bool IsExcluded { get; set; }

    public bool IsHeard => keeper.ArrivalSeconds - heardSeconds < 10;

    public bool IsSteady => IsHeard && HasHabit;

    /// <summary>How far its clock is ahead, if it is steadily wrong. Its readings are then timed by their arrival.</summary>
    public double? ErrorSeconds => HasHabit && keeper.ArrivalSeconds - heardSeconds < MemorySeconds && !Supports(keeper.OffsetSeconds)
        ? TimeKeeper.WithinDay(LeadSeconds - keeper.OffsetSeconds)
        : null;

    /// <summary>How many days its date is ahead of the one in use; null until it has stated one twice running.</summary>
    public int? DaysAhead => DaysOf(likelyDatedLead);

    /// <summary>The same once it has lasted, so that a date that changes a little before or after midnight is no error.</summary>
    public int DateErrorDays => DaysOf(certainDatedLead) ?? 0;

    /// <summary>The offset from the arrival clock to UTC, but for whole days, if this clock is the right one.</summary>
    public double ProposedOffsetSeconds => LeadSeconds + UsualDelaySeconds;

    private bool HasHabit => heardSeconds - steadySinceSeconds >= SteadySeconds;

    private double LatestSeconds => isSatellite ? 4 : 12;

    /// <summary>Whether its stamps would arrive neither too early nor too late, were UTC this far ahead of the arrival clock.</summary>
    public bool Supports(double offsetSeconds) => IsCredible(TimeKeeper.WithinDay(LeadSeconds - offsetSeconds));

    /// <summary>When a reading held; null if its stamp is a stray that no other bears out yet.</summary>
    public double? Resolve(double timeOfDay)
    {
        double early = TimeKeeper.WithinDay(timeOfDay - keeper.NowSeconds);
        if (isSatellite) WatchForLeap(timeOfDay, keeper.OffsetSeconds + early);
        return TimeOf(early, fitsHabit: Hear(keeper.OffsetSeconds + early));
    }

    /// <summary>The same for a reading that shares its stamp with another, and so has nothing to tell of the clock.</summary>
    public double? TimeOf(double timeOfDay)
    {
        double early = TimeKeeper.WithinDay(timeOfDay - keeper.NowSeconds);
        return TimeOf(early, double.IsFinite(heardSeconds) && FitsHabit(TimeKeeper.WithinDay(keeper.OffsetSeconds + early - LeadSeconds)));
    }

    /// <summary>Whether both last stepped by the same amount at about the same time, as when one of them follows the other.</summary>
    public bool SteppedWith(SourceClock other) => step is var (size, at) && other.step is var (otherSize, otherAt)
        && Math.Abs(size - otherSize) < SteadySeconds && Math.Abs(at - otherAt) < MemorySeconds;

    public void NoteDate(DateOnly date, double timeOfDay)
    {
        double lead = ((date.DayNumber - UnixEpochDay) * TimeKeeper.Day) + timeOfDay - keeper.ArrivalSeconds;
        dateRun = (lead, Math.Abs(lead - dateRun.Lead) < 60 ? Math.Min(dateRun.Count + 1, 100) : 1);
        if (dateRun.Count >= 2) likelyDatedLead = lead;
        if (dateRun.Count >= 6) certainDatedLead = lead;
    }

    private static bool FitsHabit(double changeSeconds) => changeSeconds is > -SteadySeconds and < JitterSeconds;

    private double? TimeOf(double early, bool fitsHabit)
    {
        if (IsCredible(early) || (fitsHabit && Supports(keeper.OffsetSeconds))) return Math.Round(keeper.NowSeconds + early, 4);
        if (!fitsHabit || ErrorSeconds is not double error) return null;
        return keeper.NowSeconds + TimeKeeper.WithinDay(early - error) - UsualDelaySeconds;
    }

    private bool IsCredible(double earlySeconds) => earlySeconds <= EarliestSeconds && earlySeconds >= -LatestSeconds;

    private int? DaysOf(double? datedLead) => datedLead is double lead ? TimeKeeper.WholeDays(lead - keeper.OffsetSeconds) : null;

    /// <summary>After 23:59:60 the stamps lag by a second, unless the arrivals have leapt too, as they do in some logs.</summary>
    private void WatchForLeap(double timeOfDay, double lead)
    {
        if (timeOfDay >= TimeKeeper.Day)
        {
            leapLead = lead;
        }
        else if (leapLead is double before && timeOfDay >= 2)
        {
            if (Math.Abs(lead - before + 1) < 0.4) keeper.NoteLeapSecond();
            leapLead = null;
        }
    }

    /// <summary>Follows the lead. A stamp far from it changes nothing, and gives false, until others like it have come a while.</summary>
    private bool Hear(double lead)
    {
        double now = keeper.ArrivalSeconds;
        bool isFirst = !double.IsFinite(heardSeconds);
        double change = TimeKeeper.WithinDay(lead - LeadSeconds);
        if (!isFirst && FitsHabit(change))
        {
            // Delays only ever add, so the lead is the greatest in this batch of stamps and the one before.
            lead = LeadSeconds + change;
            if (now - batch.Since > BatchSeconds) (LeadSeconds, batch) = (batch.Lead, (lead, now));
            batch.Lead = Math.Max(batch.Lead, lead);
            LeadSeconds = Math.Max(LeadSeconds, lead);
        }
        else
        {
            if (stray is null || Math.Abs(TimeKeeper.WithinDay(lead - stray.Value.Lead)) >= JitterSeconds) stray = (lead, now);
            if (!isFirst && now - stray.Value.Since < SteadySeconds) return false;
            if (!isFirst) step = (change, now);
            (LeadSeconds, batch, steadySinceSeconds) = (lead, (lead, now), stray.Value.Since);
        }

        (heardSeconds, stray) = (now, null);
        return true;
    }
}
