using ShipNav.Navigation.Sources;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Navigation.Replaying;

/// <summary>What one source sent, over all the runs of a journal, and what became of it.</summary>
internal sealed class LineTally(string source)
{
    /// <summary>How many kinds of message a line of the account names, the commonest first.</summary>
    private const int MostNamed = 12;

    private readonly Dictionary<(Fate Fate, string Kind), long> messages = [];

    public string Source => source;

    public long Lines { get; private set; }

    public long Decoded { get; private set; }

    public long Unused { get; private set; }

    /// <summary>Messages that reached the navigator, or told it something of those that did.</summary>
    public long Used => messages.Where(each => each.Key.Fate == Fate.Used).Sum(each => each.Value);

    /// <summary>Sound messages that did not.</summary>
    public long PassedOver => messages.Values.Sum() - Used;

    public SortedDictionary<Refusal, long> Refused { get; } = [];

    /// <summary>Such as "12 with a wrong checksum; 3 cut short".</summary>
    public string Reasons => string.Join("; ", Refused.Select(each => $"{Words.Count(each.Value)} {each.Key.Describe()}"));

    /// <summary>A line for each fate, such as "used: GPRMC (600), IIHDG (598)".</summary>
    public IEnumerable<(Fate Fate, string Text)> Account => messages
        .OrderByDescending(each => each.Value).ThenBy(each => each.Key.Kind, StringComparer.Ordinal)
        .GroupBy(each => each.Key.Fate, each => (each.Key.Kind, each.Value))
        .OrderBy(fate => fate.Key != Fate.Used).ThenByDescending(fate => fate.Key)
        .Select(fate => (fate.Key, $"{fate.Key.Describe()}: {List([.. fate])}"));

    public void Add(Source from)
    {
        DecodeCounts counts = from.Counts;
        (Lines, Decoded, Unused) = (Lines + counts.Lines, Decoded + counts.Decoded, Unused + counts.Unused);
        foreach (Refusal reason in Enum.GetValues<Refusal>().Where(reason => counts[reason] > 0))
            Refused[reason] = Refused.GetValueOrDefault(reason) + counts[reason];
        foreach ((string kind, Fate fate, long count) in from.Messages.Rows)
            messages[(fate, kind)] = messages.GetValueOrDefault((fate, kind)) + count;
    }

    private static string List((string Kind, long Count)[] kinds) =>
        string.Join(", ", kinds.Take(MostNamed).Select(each => $"{each.Kind} ({Words.Count(each.Count)})"))
        + (kinds.Length > MostNamed ? $", and {Words.Count(kinds.Skip(MostNamed).Sum(each => each.Count))} of other kinds" : "");
}
