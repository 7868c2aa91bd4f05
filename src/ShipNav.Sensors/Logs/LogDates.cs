namespace ShipNav.Sensors.Logs;

/// <summary>Settles the dates of logs that are read together, where one lacks what another has.</summary>
internal static class LogDates
{
    private const long FarthestApart = 31 * Days.Milliseconds;

    private static readonly DateOnly LastResort = new(2000, 1, 1);

    public static void Settle(IReadOnlyList<OpenLog> logs, DateOnly? date, List<string> notes)
    {
        StampAlignment.Settle(logs, notes);

        // A receiver that has rolled over is behind, never ahead.
        long? reference =
            logs.Where(log => log.Timeline.Dating == Dating.Stamped).Min(log => (long?)log.Timeline.Start + log.Timeline.Shift)
            ?? logs.Where(log => log.Timeline.Dating == Dating.Stated).Max(log => (long?)log.Timeline.Start + log.Timeline.Shift);

        foreach ((string name, LookAhead lines, Timeline timeline) in logs.OrderByDescending(log => log.Timeline.Dating))
        {
            switch (timeline.Dating)
            {
                case Dating.Stated:
                    long apart = reference!.Value - timeline.Start;
                    long shift = apart - Days.Remainder(apart, Days.RollOverMilliseconds);
                    if (shift == 0 || Math.Abs(apart - shift) > FarthestApart) break;
                    notes.Add($"{name}: its date, {Days.Describe(timeline.Start)}, is a GPS week roll-over away from the other logs'; "
                        + $"it is read as {Days.Describe(timeline.Start + shift)}");
                    timeline.Start += shift;
                    break;
                case Dating.Ambiguous:
                    timeline.Start = Choose(timeline, date.HasValue ? Days.On(date.Value, timeline.Start) : reference)
                        ?? throw new LogException($"{lines.Place(0)}: the time stamp could mean {Days.Describe(timeline.Start)} "
                            + $"or {Days.Describe(timeline.DayFirstStart)}; give the date on which the log starts");
                    break;
                case Dating.None when date.HasValue:
                    timeline.Start = Days.On(date.Value, timeline.Start + timeline.Shift) - timeline.Shift;
                    break;
                case Dating.None:
                    reference ??= Days.On(LastResort, timeline.Start + timeline.Shift);
                    timeline.Start = reference.Value + Days.Step(reference.Value, timeline.Start + timeline.Shift) - timeline.Shift;
                    notes.Add($"{name} states no date; it is taken to start on {Days.Describe(timeline.Start + timeline.Shift)}");
                    break;
                default:
                    break;
            }
        }
    }

    /// <summary>The meaning that lies near a known time. The two are at least 27 days apart.</summary>
    private static long? Choose(Timeline timeline, long? near) =>
        near is not long known ? null
        : Math.Abs(timeline.Start - known) < 10 * Days.Milliseconds ? timeline.Start
        : Math.Abs(timeline.DayFirstStart - known) < 10 * Days.Milliseconds ? timeline.DayFirstStart
        : null;
}

/// <summary>A log with lines in it, ready to be merged.</summary>
internal sealed record OpenLog(string Name, LookAhead Lines, Timeline Timeline);
