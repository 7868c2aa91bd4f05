using System.Collections.Immutable;
using ShipNav.Filter.Geodesy;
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

    private volatile ImmutableDictionary<string, KindedMark> added = ImmutableDictionary.Create<string, KindedMark>(MarkNames.Comparer);

    /// <summary>Rises with every change, so that whoever has looked a name up knows when to look again.</summary>
    public int Version { get; private set; }

    /// <summary>The marks added while running, by name.</summary>
    public IEnumerable<Mark> Added => InOrder(added.Values).Select(each => each.Mark);

    public IEnumerable<KindedMark> All => charted.All.Concat(InOrder(added.Values));

    public int Count => charted.All.Count + added.Count;

    /// <summary>Adds and removes the aids that AIS reports.</summary>
    public AisAids Aids => field ??= new(this);

    public static bool IsNumber(string name) => name.All(char.IsAsciiDigit);

    public Mark? Find(string name) => listed.GetValueOrDefault(name) ?? charted.Find(name) ?? added.GetValueOrDefault(name)?.Mark;

    /// <summary>Whether the operator added it. Those that AIS adds all have a kind.</summary>
    public bool IsTyped(string name) => added.GetValueOrDefault(name)?.Kind == MarkKind.Mark;

    /// <summary>Whether the ship's own people gave a mark this name, rather than a chart or AIS.</summary>
    public bool IsOwn(string name) => listed.ContainsKey(name) || IsTyped(name);

    /// <summary>The mark that a sentence or a telegram names.</summary>
    public Mark? Find(ReadOnlySpan<byte> name) => MarkNames.Text(name) is { Length: > 0 } text ? Find(text) ?? FindNumbered(text) : null;

    /// <summary>The listed or added mark of a number, with or without leading zeros. A chart's numbers repeat, and do not count.</summary>
    public Mark? FindNumbered(string number) => number.Length == 0 || !IsNumber(number)
        ? null
        : listed.GetValueOrDefault(number) ?? listedByNumber.Value.GetValueOrDefault(Number(number))
            ?? (added.GetValueOrDefault(number) ?? added.GetValueOrDefault(Number(number)))?.Mark;

    /// <summary>The marks within a distance, in an order that a replay repeats.</summary>
    public List<KindedMark> Near(GeoPoint centre, double metres) =>
        [.. charted.Near(centre, metres), .. InOrder(added.Values.Where(each => centre.RoughDistanceTo(each.Mark.Place) <= metres))];

    /// <summary>
    /// Up to some number of the marks within a distance, nearest first. The work does not grow with the size of the chart.
    /// </summary>
    public List<KindedMark> Nearest(GeoPoint centre, double metres, int most)
    {
        double radius = metres / 64;
        List<KindedMark> near = Near(centre, radius);
        while (near.Count < most && radius < metres)
        {
            radius = Math.Min(metres, radius * Math.Clamp(1.1 * Math.Sqrt((double)most / (near.Count + 1)), 1.2, 4));
            near = Near(centre, radius);
        }

        return [.. near.OrderBy(each => centre.RoughDistanceTo(each.Mark.Place)).Take(most)];
    }

    /// <summary>Adds a mark, or replaces an added one of its name. False if the name is a configured one, or there is no room.</summary>
    public bool Set(Mark mark, MarkKind kind = MarkKind.Mark)
    {
        Mark? old = added.GetValueOrDefault(mark.Name)?.Mark;
        if (old is null && (Find(mark.Name) is not null || added.Count >= MostAdded)) return false;
        if (old != mark) Change(added.SetItem(mark.Name, new(mark, kind)));
        return true;
    }

    public void Remove(string name)
    {
        if (added.ContainsKey(name)) Change(added.Remove(name));
    }

    private static string Number(string name) => name.TrimStart('0');

    private static IEnumerable<KindedMark> InOrder(IEnumerable<KindedMark> marks) =>
        marks.OrderBy(each => each.Mark.Name, StringComparer.Ordinal);

    private void Change(ImmutableDictionary<string, KindedMark> marks) => (added, Version) = (marks, Version + 1);
}
