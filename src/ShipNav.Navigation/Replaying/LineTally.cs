using ShipNav.Navigation.Sources;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Navigation.Replaying;

/// <summary>What one source sent, over all the runs of a journal.</summary>
internal sealed class LineTally(string source)
{
    public string Source => source;

    public long Lines { get; private set; }

    public long Decoded { get; private set; }

    public long Unused { get; private set; }

    public SortedDictionary<Refusal, long> Refused { get; } = [];

    /// <summary>Such as "12 with a wrong checksum; 3 cut short".</summary>
    public string Reasons => string.Join("; ", Refused.Select(each => $"{Words.Count(each.Value)} {each.Key.Describe()}"));

    public void Add(Source from)
    {
        DecodeCounts counts = from.Counts;
        (Lines, Decoded, Unused) = (Lines + counts.Lines, Decoded + counts.Decoded, Unused + counts.Unused);
        foreach (Refusal reason in Enum.GetValues<Refusal>().Where(reason => counts[reason] > 0))
            Refused[reason] = Refused.GetValueOrDefault(reason) + counts[reason];
    }
}
