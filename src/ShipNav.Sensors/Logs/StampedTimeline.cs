namespace ShipNav.Sensors.Logs;

/// <summary>Times a log by its logger's stamps. A stamp moves the time far only if those after it follow.</summary>
internal sealed class StampedTimeline : Timeline
{
    private const int Witnesses = 3;
    private const int LongestUnstampedRun = 100;
    private const long JitterMilliseconds = 1000;
    private const long LatestMilliseconds = 10_000;
    private const long LongestUnwitnessedStep = 3_600_000;

    private long? now;
    private bool? isDayFirst;
    private int unstampedRun;

    /// <summary>The look-ahead must hold at least one stamp.</summary>
    public StampedTimeline(LookAhead lines) : base(lines)
    {
        int first = FirstSoundStamp();
        Stamp stamp = lines.Stamp(first);
        (Start, DayFirstStart, Dating) = (stamp.Milliseconds, stamp.DayFirstMilliseconds, Dating.Stamped);
        if (stamp.Kind is StampKind.TimeOfDay or StampKind.Timer)
        {
            long? moment = VoteOnDate(first, Start, LookAhead.MostLines);
            (Start, Dating) = (moment ?? Start, moment.HasValue ? Dating.Stated : Dating.None);
        }
        else if (Start != DayFirstStart)
        {
            SettleOrder(first);
        }

        StampError = StampAlignment.ErrorOf(lines, first);
        if (StampError is not (null or 0) && Dating == Dating.Stamped) StampError += DaysBehind(first, Start + StampError.Value);
    }

    public override bool TryTime(out long arrivalMilliseconds)
    {
        while (Lines.Has(0))
        {
            long last = now ??= Start;
            if (Lines.Stamp(0).Kind == StampKind.None)
            {
                arrivalMilliseconds = last + Shift;
                if (unstampedRun++ < LongestUnstampedRun) return true;
                Lines.Skip(LogRemarks.NoStamp);
            }
            else if (Judge(Resolve(0, last), last) is long arrival)
            {
                Stamp stamp = Lines.Stamp(0);
                if (stamp.DayFirstDays != 0) isDayFirst ??= Math.Abs(stamp.DayFirstMilliseconds - arrival) < Days.Milliseconds;
                (now, arrivalMilliseconds) = (arrival, arrival + Shift);
                unstampedRun = 0;
                return true;
            }
            else
            {
                Lines.Skip(LogRemarks.StrayStamp);
            }
        }

        arrivalMilliseconds = 0;
        return false;
    }

    /// <summary>
    /// What a logger with the wrong time lacks of the receiver's date. A receiver that has rolled over is not followed back.
    /// </summary>
    private long DaysBehind(int index, long time) =>
        VoteOnDate(index, time, StampAlignment.MostLines) - time is long behind
            ? behind < 0 ? Days.Remainder(behind, Days.RollOverMilliseconds) : behind
            : 0;

    /// <summary>When a line with this stamp arrived; null if the stamp is a stray.</summary>
    private long? Judge(long time, long last)
    {
        if (time <= last && time >= last - LatestMilliseconds) return last;

        int balance = 0;
        for (int witness = NextStamp(0), heard = 0; witness > 0 && heard < Witnesses; witness = NextStamp(witness), heard++)
        {
            long next = Resolve(witness, time);
            if (time > last && next >= time && heard == 0) return time;
            bool follows = next < last - LatestMilliseconds || (time > last && next >= time - JitterMilliseconds);
            balance += follows ? 1 : -1;
        }

        if (balance > 0 || (balance == 0 && time > last && time - last <= LongestUnwitnessedStep)) return time;
        return Math.Abs(time - last) <= LatestMilliseconds ? last : null;
    }

    private long Resolve(int index, long near)
    {
        Stamp stamp = Lines.Stamp(index);
        if (stamp.Kind is StampKind.TimeOfDay or StampKind.Timer) return near + Days.Step(near, stamp.Milliseconds);
        return isDayFirst ?? Math.Abs(stamp.DayFirstMilliseconds - near) < Math.Abs(stamp.Milliseconds - near)
            ? stamp.DayFirstMilliseconds
            : stamp.Milliseconds;
    }

    /// <summary>The index of the next stamped line within reach; 0 if there is none.</summary>
    private int NextStamp(int index)
    {
        for (int i = index + 1; i <= index + LongestUnstampedRun && Lines.Has(i); i++)
        {
            if (Lines.Stamp(i).Kind != StampKind.None) return i;
        }

        return 0;
    }

    /// <summary>The first stamp, unless it is far from a second and third that are close together.</summary>
    private int FirstSoundStamp()
    {
        int first = 0;
        while (Lines.Stamp(first).Kind == StampKind.None) first++;
        int second = NextStamp(first);
        int third = second > 0 ? NextStamp(second) : 0;
        if (third == 0) return first;

        return LeadsTo(Lines.Stamp(second).Milliseconds) || LeadsTo(Lines.Stamp(second).DayFirstMilliseconds) ? first : second;

        bool LeadsTo(long time)
        {
            long step = time - Resolve(first, time);
            return step >= -JitterMilliseconds && step <= Math.Max(LongestUnwitnessedStep, 100 * Math.Abs(Resolve(third, time) - time));
        }
    }

    /// <summary>Looks for what tells day from month: a sentence's date, or the stamps passing midnight.</summary>
    private void SettleOrder(int first)
    {
        for (int i = first; Lines.Has(i); i++)
        {
            Stamp stamp = Lines.Stamp(i);
            bool isLaterDay = stamp.Kind != StampKind.None && stamp.Milliseconds / Days.Milliseconds != Start / Days.Milliseconds;
            long? stated = Lines.Stated(i).Date is DateOnly date ? Days.Midnight(date) : null;
            bool fitsMonthFirst = Fits(Start, stated) || (isLaterDay && Fits(Start, stamp.Milliseconds));
            bool fitsDayFirst = Fits(DayFirstStart, stated) || (isLaterDay && Fits(DayFirstStart, stamp.DayFirstMilliseconds));
            if (fitsMonthFirst == fitsDayFirst) continue;
            if (fitsDayFirst) Start = DayFirstStart;
            return;
        }

        Dating = Dating.Ambiguous;

        static bool Fits(long start, long? time) =>
            time.HasValue && Math.Abs(Days.Remainder(time.Value - start, Days.RollOverMilliseconds)) < 3 * Days.Milliseconds;
    }
}
