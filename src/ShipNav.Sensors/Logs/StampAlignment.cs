namespace ShipNav.Sensors.Logs;

/// <summary>Puts on UTC the logs whose stamps are in local time, in time since the logger started, or just wrong.</summary>
internal static class StampAlignment
{
    /// <summary>How far into a log the stated times are looked for.</summary>
    public const int MostLines = 20_000;

    private const long LongestSearchMilliseconds = 600_000;
    private const int MostFixes = 30;
    private const long ZoneStep = 900_000;

    // What the navigator allows a receiver's sentences, and what it assumes of the promptest.
    private const long EarliestMilliseconds = 1200, LatestMilliseconds = 4000, UsualDelayMilliseconds = 100;

    /// <summary>Logs whose stamps start this close together are taken to come from one logger.</summary>
    private const long TogetherMilliseconds = 600_000;

    /// <summary>The time of day that the first fixes state, less that of their stamps; 0 if they agree; null if there are none.</summary>
    /// <remarks>If anything that states a time agrees with the logger, the logger is believed, and the navigator judges the rest.</remarks>
    public static long? ErrorOf(LookAhead lines, int first)
    {
        List<long> leads = [];
        int agreeing = 0;
        for (int i = first; leads.Count < MostFixes && i < MostLines && lines.Has(i); i++)
        {
            StatedTime stated = lines.Stated(i);
            if (lines.Stamp(i).Kind == StampKind.None) continue;
            if (Days.Step(lines.Stamp(first).Milliseconds, lines.Stamp(i).Milliseconds) > LongestSearchMilliseconds && leads.Count == 0)
                break;
            if (stated.Rank < TimeRank.Line) continue;
            long lead = Days.Step(lines.Stamp(i).Milliseconds, stated.TimeOfDay);
            if (lead is <= EarliestMilliseconds and >= -LatestMilliseconds) agreeing++;
            if (stated.Rank == TimeRank.Fix) leads.Add(lead);
        }

        if (leads.Count == 0) return null;
        if (agreeing >= Math.Min(2, leads.Count)) return 0;

        // Delays only ever add, so the error is shown by the promptest of the sentences that keep step with the most others.
        long usual = leads.MaxBy(lead => leads.Count(other => Math.Abs(other - lead) < 1000));
        List<long> steady = leads.FindAll(lead => Math.Abs(lead - usual) < 2000);
        if (steady.Count < Math.Max(2, leads.Count / 3)) return null;

        // A whole zone leaves the delays as they were recorded.
        long promptest = steady.Max(), rest = Days.Remainder(promptest, ZoneStep);
        return rest is <= UsualDelayMilliseconds and >= -1000 ? promptest - rest : promptest + UsualDelayMilliseconds;
    }

    /// <summary>Gives each stamped log its shift. One with no fixes, such as a gyro's, goes with the log that has them.</summary>
    public static void Settle(IReadOnlyList<OpenLog> logs, List<string> notes)
    {
        Timeline[] judged = [.. logs.Select(log => log.Timeline).Where(timeline => timeline.StampError is not null)];
        if (judged.MinBy(timeline => Math.Abs(timeline.StampError!.Value)) is not { StampError: long common } reference) return;
        foreach ((string name, _, Timeline timeline) in logs.Where(log => log.Timeline is StampedTimeline))
        {
            bool isAlongside = IsNear(timeline, reference.Start);
            bool isOnUtc = !isAlongside && IsNear(timeline, reference.Start + common);
            timeline.Shift = isAlongside && timeline.StampError != 0 ? common : timeline.StampError ?? (isOnUtc ? 0 : common);
            if (timeline.Shift == 0) continue;
            notes.Add($"{name}: its stamps are {Describe(timeline.Shift)} the receiver's time, and are corrected");
        }
    }

    private static bool IsNear(Timeline timeline, long time) =>
        Math.Abs(timeline.Dating == Dating.Stamped ? timeline.Start - time : Days.Step(time, timeline.Start)) < TogetherMilliseconds;

    private static string Describe(long shift)
    {
        var span = TimeSpan.FromSeconds(Math.Round(Math.Abs(shift) / 1000.0));
        return $"{(span.Days > 0 ? $"{span.Days} d " : "")}{span:h\\:mm\\:ss} {(shift > 0 ? "behind" : "ahead of")}";
    }
}
