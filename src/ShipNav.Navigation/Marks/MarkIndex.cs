using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;

namespace ShipNav.Navigation.Marks;

/// <summary>Every mark of the configuration and its charts, to be found by name or by place. Any thread may ask.</summary>
internal sealed class MarkIndex
{
    private readonly Dictionary<string, KindedMark> byName;
    private readonly Lazy<PlaceIndex> byPlace;

    /// <param name="marks">The marks, whose names are all different.</param>
    public MarkIndex(IReadOnlyList<KindedMark> marks)
    {
        All = marks;
        byName = marks.ToDictionary(each => each.Mark.Name, MarkNames.Comparer);

        // A ship with a few typed marks may never ask by place. A large index is built now, since later it would hold up a fix.
        byPlace = new(() => new(marks.Select(each => each.Mark.Place)));
        if (marks.Count > 1000) _ = byPlace.Value;
    }

    public static MarkIndex Empty { get; } = new([]);

    public IReadOnlyList<KindedMark> All { get; }

    public Mark? Find(string name) => byName.GetValueOrDefault(name)?.Mark;

    /// <summary>The marks within a distance, in the order of <see cref="All"/>.</summary>
    public List<KindedMark> Near(GeoPoint centre, double metres) =>
        All.Count == 0 ? [] : byPlace.Value.Near(centre, metres).ConvertAll(i => All[i]);
}
