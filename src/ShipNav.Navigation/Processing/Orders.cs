using ShipNav.Navigation.Marks;

namespace ShipNav.Navigation.Processing;

/// <summary>What the operator has ordered that stays in force: what is left out, the marks added, and the alert limit.</summary>
internal sealed class Orders(MarkCatalogue marks)
{
    private readonly HashSet<string> leftOut = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, StreamEvent> addedMarks = new(MarkNames.Comparer);

    public IReadOnlySet<string> LeftOut => leftOut;

    /// <summary>Null while the configured limit holds.</summary>
    public double? AlertLimitMetres { get; private set; }

    /// <summary>The fewest entries that would bring them all about again. It is a new list after every change.</summary>
    public IReadOnlyList<StreamEvent> Standing { get; private set; } = [];

    /// <summary>Notes sound entries, passing over any that is no order.</summary>
    public void Take(params IReadOnlyList<StreamEvent> entries)
    {
        bool hasChanged = false;
        foreach (StreamEvent entry in entries) hasChanged |= entry.IsSound && Note(entry);
        if (!hasChanged) return;
        Standing =
        [
            .. addedMarks.Values,
            .. leftOut.Select(name => new StreamEvent(EventKind.LeaveOut) { Source = name }),
            .. AlertLimitMetres is null ? [] : (StreamEvent[])[new(EventKind.AlertLimit) { Metres = AlertLimitMetres }],
        ];
    }

    private bool Note(StreamEvent entry)
    {
        switch (entry.Kind)
        {
            case EventKind.LeaveOut:
                return leftOut.Add(entry.Name);
            case EventKind.TakeBack or EventKind.Trust:
                return leftOut.Remove(entry.Name);
            case EventKind.AlertLimit:
                AlertLimitMetres = entry.Metres;
                return true;
            case EventKind.AddMark when marks.Set(new(entry.Name, entry.ToPlace()!.Value) { SigmaMetres = entry.Metres ?? 0 }):
                addedMarks[entry.Name] = entry;
                return true;
            case EventKind.RemoveMark:
                marks.Remove(entry.Name);
                return addedMarks.Remove(entry.Name);
            default:
                return false;
        }
    }
}
