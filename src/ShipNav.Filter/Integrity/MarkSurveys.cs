using System.Runtime.CompilerServices;
using ShipNav.Filter.Observations;

namespace ShipNav.Filter.Integrity;

/// <summary>A survey for each excluded mark, which lasts as long as that exclusion.</summary>
internal sealed class MarkSurveys
{
    private readonly ConditionalWeakTable<FaultSource, Entry> entries = [];

    /// <summary>Takes a reading that has just been tested against the main solution.</summary>
    public void Add(Reading reading, double nowSeconds)
    {
        foreach (FaultSource source in reading.Channel.FaultSources) Of(source)?.Add(reading, nowSeconds);
    }

    public MarkSurvey? Of(FaultSource source)
    {
        if (source is not { IsExcluded: true, Mark: Mark mark }) return null;
        if (!entries.TryGetValue(source, out Entry? entry) || entry.Exclusion != source.Exclusions)
            entries.AddOrUpdate(source, entry = new(source.Exclusions, new(mark)));
        return entry.Survey;
    }

    private sealed record Entry(int Exclusion, MarkSurvey Survey);
}
