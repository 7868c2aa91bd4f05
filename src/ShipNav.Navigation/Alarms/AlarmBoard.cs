using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Records;

namespace ShipNav.Navigation.Alarms;

/// <summary>The standing alarms. One is raised at once, and outlasts its cause for a while so that it does not flicker.</summary>
internal sealed class AlarmBoard
{
    /// <summary>An alarm that returns within this time is the same trouble again.</summary>
    private const double MemorySeconds = 300;

    /// <summary>Those that stand, oldest first, and those that have lately lapsed.</summary>
    private readonly List<AlarmEntry> entries = [];
    private IReadOnlyList<Alarm>? published = [];
    private DateTimeOffset now;
    private double stepSeconds;

    /// <summary>What an earlier run's operator had acknowledged. If it is raised again soon after, it does not sound again.</summary>
    public IReadOnlyList<Acknowledgement> Inherited { get; set; } = [];

    /// <summary>The alarms that stand, have sounded, and have been acknowledged.</summary>
    public Acknowledgement[] Acknowledgements() => [.. entries
        .Where(entry => entry is { Stands: true, Alarm: { Acknowledged: true, Priority: > AlarmPriority.Caution } })
        .Select(entry => new Acknowledgement(entry.Alarm.Code.Name, entry.Alarm.Priority, now, entry.Alarm.Source, entry.Alarm.Mark))];

    public void Begin(DateTimeOffset time)
    {
        // After a move of the clock, what is waiting to lapse must not wait for the old time.
        if (time < now)
        {
            entries.Clear();
            published = null;
        }

        (stepSeconds, now) = (Math.Clamp((time - now).TotalSeconds, 0, 1), time);
    }

    /// <summary>Says that an alarm's cause is present in this stage. One that is minor does not count towards sounding.</summary>
    public void Raise(
        AlarmCode code, string? source, string text, double lingerSeconds, string? mark = null, GeoPoint? place = null,
        bool byOperator = false, bool isMinor = false)
    {
        AlarmEntry? entry = Find(code, source, mark);
        if (entry is not { Stands: true })
        {
            if (entry is not null) entries.Remove(entry);
            entries.Add(entry = new(new(code, source, mark, text) { Since = now }, entry) { Excused = Excuse(code, source, mark) });
            published = null;
        }

        if (entry.Alarm.Text != text || entry.Alarm.Place != place || entry.Alarm.ByOperator != byOperator)
        {
            entry.Alarm = entry.Alarm with { Text = text, Place = place, ByOperator = byOperator };
            published = null;
        }

        entry.Until = now.AddSeconds(lingerSeconds);
        if (isMinor || entry.Pressed == now) return;
        (entry.Pressed, entry.PressingSeconds) = (now, entry.PressingSeconds + stepSeconds);
    }

    /// <summary>Acknowledges one alarm, or with no code all of them.</summary>
    public void Acknowledge(string? code, string? source, string? mark)
    {
        foreach (AlarmEntry entry in entries)
        {
            if (code is null || (entry.Alarm.Code.Name == code && entry.Alarm.Source == source && entry.Alarm.Mark == mark))
                entry.Alarm = entry.Alarm with { Acknowledged = true };
        }

        published = null;
    }

    /// <summary>The alarms that stand after this stage, oldest first.</summary>
    public IReadOnlyList<Alarm> End()
    {
        for (int i = entries.Count - 1; i >= 0; i--)
        {
            AlarmEntry entry = entries[i];
            if (entry.Stands && entry.Until < now) (entry.Stands, published) = (false, null);
            if ((now - entry.Until).TotalSeconds > MemorySeconds) entries.RemoveAt(i);
        }

        if (Escalation.Review(entries, now)) published = null;
        return published ??= [.. entries.Where(entry => entry.Stands).Select(entry => entry.Alarm)];
    }

    /// <summary>An inherited acknowledgement serves once.</summary>
    private AlarmPriority Excuse(AlarmCode code, string? source, string? mark)
    {
        Acknowledgement? old = Inherited.FirstOrDefault(each => (each.Code, each.Source, each.Mark) == (code.Name, source, mark));
        if (old is null) return AlarmPriority.Caution;
        Inherited = [.. Inherited.Where(each => each != old)];
        return (now - old.Time).Duration().TotalSeconds <= MemorySeconds ? old.Priority : AlarmPriority.Caution;
    }

    private AlarmEntry? Find(AlarmCode code, string? source, string? mark)
    {
        foreach (AlarmEntry entry in entries)
        {
            if (entry.Alarm.Code == code && entry.Alarm.Source == source && entry.Alarm.Mark == mark) return entry;
        }

        return null;
    }
}

/// <summary>An alarm that stood acknowledged at some time.</summary>
internal sealed record Acknowledgement(
    string Code, AlarmPriority Priority, DateTimeOffset Time, string? Source = null, string? Mark = null);

/// <summary>An alarm, with what decides whether it sounds.</summary>
/// <param name="alarm">The alarm as it is published.</param>
/// <param name="earlier">The same alarm when it last stood, if that was lately.</param>
internal sealed class AlarmEntry(Alarm alarm, AlarmEntry? earlier)
{
    public Alarm Alarm { get; set; } = alarm;

    public AlarmRule Rule { get; } = AlarmRule.Of(alarm.Code);

    public bool Stands { get; set; } = true;

    public DateTimeOffset Until { get; set; }

    /// <summary>The last stage in which its cause was present and not minor, and how long that has been so in all.</summary>
    public DateTimeOffset Pressed { get; set; }

    public double PressingSeconds { get; set; }

    /// <summary>The priority up to which it was acknowledged before a restart.</summary>
    public AlarmPriority Excused { get; set; }

    /// <summary>When it began to sound.</summary>
    public DateTimeOffset? Sounded { get; set; }

    /// <summary>The alarm that sounds for it.</summary>
    public AlarmEntry? Leader { get; set; } = earlier?.Leader is { Stands: true } leader ? leader : null;

    /// <summary>Whether the watch has lately been called for the same trouble.</summary>
    public bool IsRepeat { get; } = earlier is { Sounded: not null } or { Leader: not null } or { IsRepeat: true };
}
