using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Records;

namespace ShipNav.Navigation.Alarms;

/// <summary>The standing alarms. One is raised at once, and outlasts its cause for a while so that it does not flicker.</summary>
internal sealed class AlarmBoard
{
    private readonly List<(Alarm Alarm, DateTimeOffset Until)> standing = [];
    private IReadOnlyList<Alarm>? published = [];
    private DateTimeOffset now;

    public void Begin(DateTimeOffset time)
    {
        // After a move of the clock, what is waiting to lapse must not wait for the old time.
        if (time < now)
        {
            standing.Clear();
            published = null;
        }

        now = time;
    }

    /// <summary>Says that an alarm's cause is present in this stage.</summary>
    public void Raise(
        AlarmCode code, string? source, string text, double lingerSeconds, string? mark = null, GeoPoint? place = null, bool byOperator = false)
    {
        int index = IndexOf(code, source, mark);
        Alarm alarm = index < 0 ? new(code, source, mark, text) { Since = now, Place = place } : standing[index].Alarm;
        if (index < 0 || alarm.Text != text || alarm.Place != place)
        {
            alarm = alarm with { Text = text, Place = place, ByOperator = byOperator };
            published = null;
        }

        if (index < 0) standing.Add((alarm, now.AddSeconds(lingerSeconds)));
        else standing[index] = (alarm, now.AddSeconds(lingerSeconds));
    }

    /// <summary>Acknowledges one alarm, or with no code all of them.</summary>
    public void Acknowledge(string? code, string? source, string? mark)
    {
        for (int i = 0; i < standing.Count; i++)
        {
            (Alarm alarm, DateTimeOffset until) = standing[i];
            if (code is null || (alarm.Code.Name == code && alarm.Source == source && alarm.Mark == mark))
                standing[i] = (alarm with { Acknowledged = true }, until);
        }

        published = null;
    }

    /// <summary>The alarms that stand after this stage, oldest first.</summary>
    public IReadOnlyList<Alarm> End()
    {
        for (int i = standing.Count - 1; i >= 0; i--)
        {
            if (standing[i].Until >= now) continue;
            standing.RemoveAt(i);
            published = null;
        }

        return published ??= [.. standing.Select(each => each.Alarm)];
    }

    private int IndexOf(AlarmCode code, string? source, string? mark)
    {
        for (int i = 0; i < standing.Count; i++)
        {
            if (standing[i].Alarm is Alarm alarm && alarm.Code == code && alarm.Source == source && alarm.Mark == mark) return i;
        }

        return -1;
    }
}
