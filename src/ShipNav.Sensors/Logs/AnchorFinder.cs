namespace ShipNav.Sensors.Logs;

/// <summary>Finds, in a bare log, the lines whose stated time can be believed to be their time of arrival.</summary>
/// <remarks>
/// Fixes keep the time. Other times never pass the next fix, so no position seems late, and ZDA counts only between fixes
/// that are far apart. A time that lags moves nothing, and one that leaps must be borne out by those after it.
/// </remarks>
internal sealed class AnchorFinder(LookAhead lines)
{
    /// <summary>How far one sentence's time may trail another's, and the longest step that needs no witnesses.</summary>
    public const long LagMilliseconds = 3000;

    private const int Witnesses = 12;
    private const int WitnessReach = 5000;
    private const long LongestFirstStep = 10_000;
    private const long SteadyMillisecondsPerLine = 200;
    private const long SlowestMillisecondsPerLine = 2000;

    // No fix before this index is a new time. It saves searching a long outage again for each of its lines.
    private int searchedForFix;

    /// <summary>Tells the finder that this many lines have left the look-ahead.</summary>
    public void Forget(int count) => searchedForFix = Math.Max(0, searchedForFix - count);

    /// <summary>The index of the log's first anchor; negative if there is none.</summary>
    public int First()
    {
        int fix = FirstBorneOut(TimeRank.Fix, int.MaxValue, index => !IsOverruled(index));
        if (fix >= 0) return FirstBorneOut(TimeRank.VoidClock, fix, index => LeadsTo(index, fix)) is >= 0 and int earlier ? earlier : fix;
        if (FirstBorneOut(TimeRank.Clock, int.MaxValue, _ => true) is >= 0 and int clock) return clock;
        return FirstBorneOut(TimeRank.VoidClock, int.MaxValue, _ => true);
    }

    /// <summary>The index of the next anchor after the given line, whose time is now; negative if none is in sight.</summary>
    public int Next(int after, long now, long usualStep)
    {
        int fix = Math.Max(after + 1, searchedForFix);
        while (lines.Has(fix) && !(lines.Stated(fix).Rank == TimeRank.Fix && IsNewTime(fix, now, usualStep))) fix++;
        searchedForFix = fix;
        bool hasFix = fix < lines.Count;
        long fixStep = hasFix ? Step(now, fix) : -1;
        bool isFixNear = fixStep is > 0 and <= LagMilliseconds;

        for (int i = after + 1; i < fix; i++)
        {
            TimeRank rank = lines.Stated(i).Rank;
            if (rank is TimeRank.None or TimeRank.Fix || (rank == TimeRank.Clock && isFixNear)) continue;
            long step = Step(now, i);
            if (fixStep > 0 && (step <= 0 || step >= fixStep)) continue;
            bool isSteady = step > 0 && step <= Math.Max(usualStep, LagMilliseconds + ((i - after) * SteadyMillisecondsPerLine));
            if ((isSteady || (hasFix ? LeadsTo(i, fix) : rank > TimeRank.VoidClock)) && IsNewTime(i, now, usualStep)) return i;
        }

        return hasFix ? fix : -1;
    }

    private long Step(long from, int index) => Days.Step(from, lines.Stated(index).TimeOfDay);

    /// <summary>Whether it is a GLL whose time is hours from that of the next fix in another sentence.</summary>
    private bool IsOverruled(int index)
    {
        const long LeastZoneMilliseconds = 900_000;
        if (!lines.Stated(index).IsGll) return false;
        int other = NextWitness(index, index, TimeRank.Fix);
        for (int heard = 0; other >= 0 && heard < Witnesses && lines.Stated(other).IsGll; heard++)
            other = NextWitness(index, other, TimeRank.Fix);
        return other >= 0 && !lines.Stated(other).IsGll && Math.Abs(Step(lines.Stated(index).TimeOfDay, other)) >= LeastZoneMilliseconds;
    }

    /// <summary>Whether a lesser clock could well have run on from its line to a fix.</summary>
    private bool LeadsTo(int index, int fix)
    {
        long lead = Step(lines.Stated(index).TimeOfDay, fix);
        long longest = lines.Stated(index).Rank == TimeRank.Line ? Days.Milliseconds : (fix - index) * SlowestMillisecondsPerLine;
        return lead > LagMilliseconds && lead <= longest;
    }

    /// <summary>The first line of at least this rank that one of the next two like it bears out.</summary>
    private int FirstBorneOut(TimeRank rank, int end, Func<int, bool> suits)
    {
        for (int i = 0; i < end && lines.Has(i); i++)
        {
            if (lines.Stated(i).Rank < rank || !suits(i)) continue;
            int second = NextWitness(i, i, rank);
            int third = second < 0 ? -1 : NextWitness(i, second, rank);
            if (third < 0) return i;
            long time = lines.Stated(i).TimeOfDay;
            long longest = Math.Max(LongestFirstStep, 10 * Math.Abs(Step(lines.Stated(second).TimeOfDay, third)));
            if (Follows(Step(time, second), longest) || Follows(Step(time, third), longest)) return i;
        }

        return -1;

        static bool Follows(long step, long longest) => step >= -LagMilliseconds && step <= longest;
    }

    private bool IsNewTime(int index, long now, long usualStep)
    {
        StatedTime stated = lines.Stated(index);
        long step = Step(now, index);
        if (step is <= 0 and >= -LagMilliseconds) return false;

        bool isUsual = step > 0 && step <= usualStep;
        TimeRank rank = stated.Rank == TimeRank.Fix ? TimeRank.Fix : TimeRank.VoidClock;
        int heard = 0, agreed = 0;
        for (int i = NextWitness(index, index, rank); i >= 0 && heard < Witnesses; i = NextWitness(index, i, rank), heard++)
        {
            long fromNow = Step(now, i);
            long fromStated = Step(stated.TimeOfDay, i);
            if (isUsual)
            {
                // A small error shows when the same sentence next goes back between the two times.
                if (lines.Stated(i).Address == stated.Address) return fromNow <= 0 || fromStated >= 0 || stated.Rank == TimeRank.Line;
            }
            else if (fromStated >= -LagMilliseconds && Math.Abs(fromStated) <= Math.Abs(fromNow))
            {
                agreed++;
            }
            else if (fromNow > 0 && fromNow < Math.Abs(fromStated))
            {
                return false; // The old time is still running.
            }
        }

        return isUsual || 2 * agreed > heard || agreed >= 2;
    }

    private int NextWitness(int subject, int after, TimeRank rank)
    {
        for (int i = after + 1; i - subject <= WitnessReach && lines.Has(i); i++)
        {
            if (lines.Stated(i).Rank >= rank) return i;
        }

        return -1;
    }
}
