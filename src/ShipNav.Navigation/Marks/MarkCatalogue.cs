using System.Collections.Immutable;
using ShipNav.Filter.Observations;

namespace ShipNav.Navigation.Marks;

/// <summary>The marks that can be sighted: those of the configuration and its charts, and those added while running.</summary>
/// <remarks>
/// Only the pipeline's thread changes it, and only for an entry of the stream, so that a replay sees the same marks at the same moment.
/// Any thread may read it. A configured mark cannot be replaced or removed.
/// </remarks>
internal sealed class MarkCatalogue(IReadOnlyDictionary<string, Mark> listed, MarkIndex charted)
{
    public const int MostAdded = 10_000;

    private readonly Lazy<Dictionary<string, Mark>> listedByNumber = new(() =>
        listed.Values.Where(mark => IsNumber(mark.Name)).DistinctBy(mark => Number(mark.Name)).ToDictionary(mark => Number(mark.Name)));

    private volatile ImmutableDictionary<string, Mark> added = ImmutableDictionary.Create<string, Mark>(MarkNames.Comparer);

    /// <summary>Rises with every change, so that whoever has looked a name up knows when to look again.</summary>
    public int Version { get; private set; }

    /// <summary>The marks added while running, by name.</summary>
    public IEnumerable<Mark> Added => added.Values.OrderBy(mark => mark.Name, StringComparer.Ordinal);

    public Mark? Find(string name) => listed.GetValueOrDefault(name) ?? charted.Find(name) ?? added.GetValueOrDefault(name);

    /// <summary>The mark that a sentence or a telegram names. A configured number is found with or without leading zeros.</summary>
    public Mark? Find(ReadOnlySpan<byte> name)
    {
        string text = MarkNames.Text(name);
        if (text.Length == 0) return null;
        return Find(text) ?? (IsNumber(text) ? listedByNumber.Value.GetValueOrDefault(Number(text)) : null);
    }

    /// <summary>Adds a mark, or replaces an added one of its name. False if the name is a configured one, or there is no room.</summary>
    public bool Set(Mark mark)
    {
        Mark? old = added.GetValueOrDefault(mark.Name);
        if (old is null && (Find(mark.Name) is not null || added.Count >= MostAdded)) return false;
        if (old != mark) Change(added.SetItem(mark.Name, mark));
        return true;
    }

    public void Remove(string name)
    {
        if (added.ContainsKey(name)) Change(added.Remove(name));
    }

    private static bool IsNumber(string name) => name.All(char.IsAsciiDigit);

    private static string Number(string name) => name.TrimStart('0');

    private void Change(ImmutableDictionary<string, Mark> marks) => (added, Version) = (marks, Version + 1);
}
