using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Alarms;
using ShipNav.Navigation.Processing;

namespace ShipNav.Navigation.Replaying;

/// <summary>A position as a satellite receiver gave it. Those with the same stretch number may be joined by a line.</summary>
internal readonly record struct RawPosition(double Seconds, GeoPoint Place, long Stretch);

/// <summary>What a replay met that its fix records do not show: restarts, the operator's actions, and the receivers' own tracks.</summary>
internal sealed class Logbook(TimeWindow window)
{
    public const int MostEntries = 10_000;

    private const int MostReceivers = 4;

    /// <summary>A receiver's track is broken after a silence this long, or a step that no vessel could have sailed.</summary>
    private const double LongestSilenceSeconds = 15, FastestMetresPerSecond = 40;

    private readonly List<string> pending = [];
    private readonly Dictionary<string, RawPosition> last = [];
    private int runs;

    public List<(DateTimeOffset Time, string Text)> Entries { get; } = [];

    public Dictionary<string, Thinned<RawPosition>> Receivers { get; } = [];

    public void Clear()
    {
        runs = 0;
        pending.Clear();
        last.Clear();
        Entries.Clear();
        Receivers.Clear();
    }

    public void NoteRun()
    {
        if (runs++ > 0) pending.Add("ShipNav was started again.");
    }

    public void Note(StreamEvent entry)
    {
        if (entry is { IsAction: true, IsSound: true } && pending.Count < MostEntries) pending.Add($"The operator {Deed(entry)}.");
    }

    /// <summary>What was noted takes the time of the stage that follows it, since arrivals are by a clock that may be wrong.</summary>
    public void Stage(DateTimeOffset time, IEnumerable<(string Source, double Seconds, GeoPoint Place)> positions)
    {
        if (window.Holds(time))
        {
            Entries.AddRange(pending.Take(MostEntries - Entries.Count).Select(text => (time, text)));
            foreach ((string source, double seconds, GeoPoint place) in positions) Follow(source, seconds, place);
        }

        pending.Clear();
    }

    private static string Deed(StreamEvent entry)
    {
        string place = entry.ToPlace() is GeoPoint point ? AlarmWords.Position(point) : "";
        string length = AlarmWords.Length(entry.Metres ?? 0);
        return entry.Kind switch
        {
            EventKind.LeaveOut => $"left {entry.Name} out",
            EventKind.TakeBack => $"took {entry.Name} back",
            EventKind.Trust => $"trusted {entry.Name} over every other source",
            EventKind.Acknowledge when entry.Text is null => "acknowledged all alarms",
            EventKind.Acknowledge => $"acknowledged the alarm '{$"{entry.Text} {entry.Name}".TrimEnd()}'",
            EventKind.AddMark => $"added the mark {entry.Name} at {place}",
            EventKind.RemoveMark => $"removed the mark {entry.Name}",
            EventKind.SetPosition => $"set the position to {place}, with a sigma of {length}",
            EventKind.Choose => $"chose the position at {place} over its rivals",
            EventKind.AlertLimit => entry.Metres is null ? "put the alert limit back as configured" : $"set the alert limit to {length}",
            _ => $"gave the order {entry.Kind}",
        };
    }

    private void Follow(string source, double seconds, GeoPoint place)
    {
        if (!Receivers.ContainsKey(source) && Receivers.Count < MostReceivers) Receivers[source] = new(8000);
        RawPosition before = last.GetValueOrDefault(source);
        double since = seconds - before.Seconds;
        if (since == 0 || !Receivers.TryGetValue(source, out Thinned<RawPosition>? track)) return;
        bool isJoined = since is > 0 and < LongestSilenceSeconds
            && before.Place.RoughDistanceTo(place) < FastestMetresPerSecond * Math.Max(since, 1);
        track.Add(last[source] = new(seconds, place, before.Stretch + (isJoined ? 0 : 1)));
    }
}
