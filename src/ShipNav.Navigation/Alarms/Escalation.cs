using ShipNav.Navigation.Records;

namespace ShipNav.Navigation.Alarms;

/// <summary>Decides which alarms sound. Each begins as a caution. Of those that come from one cause, only the leader rises.</summary>
internal static class Escalation
{
    /// <summary>Alarms that begin within this time of each other are taken to have one cause.</summary>
    private const double TogetherSeconds = 60;

    /// <summary>An instrument that comes and goes must stay away this long to call the watch again.</summary>
    private const double RepeatDelaySeconds = 60;

    /// <summary>Raises the priorities that are due. True if any has changed.</summary>
    public static bool Review(List<AlarmEntry> entries, DateTimeOffset now)
    {
        bool hasChanged = false;
        foreach (AlarmEntry entry in entries)
        {
            // What outlasts its leader is judged afresh, or the board would fall quiet over a trouble that goes on.
            if (entry is { Stands: true, Leader.Stands: false }) (entry.Leader, entry.PressingSeconds) = (null, 0);
            if (entry.Pressed != now || entry.PressingSeconds < DelaySeconds(entry)) continue;

            bool isEvent = entry.Rule.DelaySeconds == 0;
            if (!isEvent && entry.Sounded is not null) continue;
            AlarmEntry leader = (isEvent ? null : entry.Leader) ?? LeaderOf(entry, entries, isEvent ? now : entry.Alarm.Since, now);
            entry.Leader = leader == entry ? null : leader;

            // A later event calls the watch again, though its alarm still stands from the one before.
            bool isAnother = isEvent && (now - leader.Sounded)?.TotalSeconds > TogetherSeconds;
            if (leader.Alarm.Priority >= entry.Rule.Priority && !isAnother) continue;
            if (isEvent) leader.Excused = AlarmPriority.Caution;
            leader.Alarm = leader.Alarm with { Priority = entry.Rule.Priority, Acknowledged = entry.Rule.Priority <= leader.Excused };
            (leader.Sounded, hasChanged) = (now, true);
        }

        return hasChanged;
    }

    private static double DelaySeconds(AlarmEntry entry) =>
        entry is { IsRepeat: true, Rule.DelaySeconds: > 0 } ? RepeatDelaySeconds : entry.Rule.DelaySeconds;

    /// <summary>One that began with it and sounds already; or else the failure that it follows from; or else itself.</summary>
    private static AlarmEntry LeaderOf(AlarmEntry entry, List<AlarmEntry> entries, DateTimeOffset began, DateTimeOffset now)
    {
        if (entry.Rule.Role == AlarmRole.Apart) return entry;
        AlarmEntry? cause = null;
        foreach (AlarmEntry other in entries)
        {
            if (other == entry || !other.Stands || other.Rule.Role == AlarmRole.Apart) continue;
            bool isTogether = Math.Abs((other.Alarm.Since - began).TotalSeconds) <= TogetherSeconds;
            bool isTold = other.Sounded is not null || other.Leader is { Stands: true };
            if (isTold && (isTogether || Explains(other.Alarm.Code, entry.Alarm.Code)))
                return other.Leader is { Stands: true } its ? its : other;
            if (isTogether && other.Rule.Role == AlarmRole.Cause && other.Pressed == now) cause ??= other;
        }

        return entry.Rule.Role == AlarmRole.Consequence ? cause ?? entry : entry;
    }

    /// <summary>The protection level passes the limit sooner or later on dead reckoning, and always between two rival tracks.</summary>
    private static bool Explains(AlarmCode standing, AlarmCode later) =>
        later == AlarmCode.LimitExceeded && (standing == AlarmCode.DeadReckoning || standing == AlarmCode.Ambiguous);
}
