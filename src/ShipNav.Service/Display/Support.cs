using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Sources;

namespace ShipNav.Service.Display;

/// <summary>What the position rests on at one stage. Sources are named as an officer would: "GPS", "radar", "sights".</summary>
/// <param name="InUse">What has placed the ship in the last seconds.</param>
/// <param name="HasGps">Whether a satellite receiver has been heard at all.</param>
/// <param name="LastFix">When the position was last fixed, and by what. One line of position is no fix.</param>
internal sealed record Support(IReadOnlyList<string> InUse, bool HasGps, (DateTimeOffset Time, IReadOnlyList<string> By)? LastFix)
{
    public const string Gps = "GPS";
    public const string Sights = "sights";
    public const string Operator = "the position that you set";

    /// <summary>When a line of position was last used.</summary>
    public DateTimeOffset LastLine { get; init; }
}

/// <summary>Follows the stages, to say what the position rests on.</summary>
internal sealed class SupportTracker
{
    private const double InUseSeconds = 10;

    /// <summary>Two lines of position make a fix if they are no farther apart than the time allowed for typing a sight.</summary>
    private const double FixWithinSeconds = Navigator.OldestReadingSeconds;

    private readonly Dictionary<string, (string Name, DateTimeOffset Time)> used = [];
    private (DateTimeOffset Time, IReadOnlyList<string> By)? lastFix;
    private ((string Kind, string? Mark, string? Second) What, DateTimeOffset Time) lastLine, otherLine;
    private volatile bool wasSet;
    private bool hasGps;

    /// <summary>The operator has set the position. Any thread may say so.</summary>
    public void NoteSet() => wasSet = true;

    /// <param name="record">The stage.</param>
    /// <param name="receivers">The names of the satellite receivers.</param>
    public Support Take(FixRecord record, IReadOnlyCollection<string> receivers)
    {
        bool isFixed = false;
        hasGps |= receivers.Count > 0;
        foreach (ObservationResult reading in record.Observations)
        {
            bool isPosition = reading.Kind.Name == "position";

            // A receiver that has just been excluded is out at once, though its last good position is recent.
            if (isPosition && !reading.Used && record.Alarms.Any(each => each.Code == AlarmCode.Excluded && each.Source == reading.Source))
                used.Remove($"{reading.Source} {Support.Gps}");
            if (!reading.Used || (!isPosition && reading.Locus is null)) continue;
            string name = NameOf(reading, isPosition, receivers.Contains(reading.Source));
            used[$"{reading.Source} {name}"] = (name, record.Time);
            isFixed |= isPosition || Crosses(reading, record.Time);
        }

        string[] inUse = [.. used.Values.Where(each => (record.Time - each.Time).TotalSeconds is >= 0 and < InUseSeconds)
            .Select(each => each.Name).Distinct().OrderBy(name => name is Support.Gps or Support.Sights).ThenBy(name => name)];
        if (isFixed) lastFix = (record.Time, inUse);
        else if (wasSet) lastFix = (record.Time, [Support.Operator]);
        if (lastFix?.Time > record.Time) lastFix = null;
        wasSet = false;
        return new(inUse, hasGps, lastFix) { LastLine = lastLine.Time };
    }

    /// <summary>A source's own name, unless it says nothing of what the source is, as with a multiplexer or a nameless input.</summary>
    private static string NameOf(in ObservationResult reading, bool isPosition, bool isReceiver) =>
        isPosition && isReceiver ? Support.Gps
        : reading.Source == SourceNaming.Operator ? Support.Sights
        : !isPosition && (isReceiver || reading.Source.Contains('/') || reading.Source.StartsWith("input", StringComparison.Ordinal))
            ? $"{reading.Kind.Name.Replace('-', ' ')}s"
        : reading.Source;

    private bool Crosses(in ObservationResult reading, DateTimeOffset time)
    {
        var what = (reading.Kind.Name.EndsWith("bearing", StringComparison.Ordinal) ? "bearing" : reading.Kind.Name,
            reading.Mark?.Name,
            reading.SecondMark?.Name);
        if (what != lastLine.What) otherLine = lastLine;
        lastLine = (what, time);
        return (time - otherLine.Time).TotalSeconds <= FixWithinSeconds;
    }
}
