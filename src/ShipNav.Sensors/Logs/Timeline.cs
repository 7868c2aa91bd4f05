namespace ShipNav.Sensors.Logs;

/// <summary>Where a log's date comes from.</summary>
internal enum Dating
{
    /// <summary>It has times of day only.</summary>
    None,

    /// <summary>Its stamps could have the day or the month first.</summary>
    Ambiguous,

    /// <summary>From a receiver, which may be 1024 weeks off.</summary>
    Stated,

    /// <summary>From the logger's clock.</summary>
    Stamped,
}

/// <summary>Gives each line of one log its time of arrival.</summary>
internal abstract class Timeline(LookAhead lines)
{
    private const int LinesToJudgeBy = 200;
    private const int DateVotes = 15;
    private const long LongestPauseInVote = 3_600_000;

    public Dating Dating { get; protected set; }

    /// <summary>The log's first known time. Its date may be changed before the first line is taken.</summary>
    public long Start { get; set; }

    /// <summary>For an ambiguous date, what <see cref="Start"/> is if the day comes first.</summary>
    public long DayFirstStart { get; protected set; }

    /// <summary>How far the receiver's time is ahead of the logger's stamps: 0 if they agree, and null if nothing tells.</summary>
    public long? StampError { get; protected set; }

    /// <summary>What is added to each stamp to make it UTC. It may be changed before the first line is taken.</summary>
    public long Shift { get; set; }

    protected LookAhead Lines { get; } = lines;

    /// <summary>The timeline that suits the log's first lines; null if it has no usable time.</summary>
    public static Timeline? For(LookAhead lines)
    {
        int stamped = 0, timers = 0, bare = 0;
        for (int i = 0; stamped + timers + bare < LinesToJudgeBy && lines.Has(i); i++)
        {
            if (lines.Stamp(i).Kind == StampKind.Timer) timers++;
            else if (lines.Stamp(i).Kind != StampKind.None) stamped++;
            else if (lines.Text(i).Contains((byte)'$') || lines.Stated(i) != default) bare++;
        }

        // A few stamps among bare sentences are an instrument's own, such as an AIS receiver's; they serve only as a last resort.
        Timeline? byMessages = 4 * stamped > bare + timers ? null : BareTimeline.TryCreate(lines);
        return byMessages ?? (stamped + timers > 0 ? new StampedTimeline(lines) : null);
    }

    /// <summary>The arrival of line 0, which the caller must then take. False at the end of the log.</summary>
    public abstract bool TryTime(out long arrivalMilliseconds);

    /// <summary>
    /// The moment at which it was this time of day at a line, by the vote of the next few dates stated. Those that come with
    /// a fix outvote ZDA, which a receiver sends before it knows the date.
    /// </summary>
    protected long? VoteOnDate(int index, long timeOfDay, int reach)
    {
        List<(bool IsFix, long Moment)> votes = [];
        int fixVotes = 0;
        long previous = timeOfDay;
        for (int i = index; fixVotes < DateVotes && i - index < reach && Lines.Has(i); i++)
        {
            if (Lines.Stated(i) is not { Date: DateOnly date } stated) continue;
            bool isFix = stated.Rank == TimeRank.Fix;
            long step = Days.Step(previous, stated.TimeOfDay);
            if (Math.Abs(step) > LongestPauseInVote && fixVotes > 0) break;
            if (!isFix && (votes.Count >= DateVotes || (Math.Abs(step) > LongestPauseInVote && votes.Count > 0))) continue;
            previous += step;
            votes.Add((isFix, Days.Midnight(date) + stated.TimeOfDay - (previous - timeOfDay)));
            if (isFix) fixVotes++;
        }

        return votes.Where(vote => vote.IsFix || fixVotes == 0).GroupBy(vote => vote.Moment).MaxBy(group => group.Count())?.Key;
    }
}
