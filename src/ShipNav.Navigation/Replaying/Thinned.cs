namespace ShipNav.Navigation.Replaying;

/// <summary>An even sample of a sequence of any length. When it is full, every other item goes and half as many are taken.</summary>
/// <param name="most">The most items kept, which must be even.</param>
/// <param name="merge">Makes one item of two neighbours; by default the earlier is kept.</param>
internal sealed class Thinned<T>(int most, Func<T, T, T>? merge = null)
{
    private readonly List<T> items = [];
    private long stride = 1;

    public IReadOnlyList<T> Items => items;

    /// <summary>How many were offered.</summary>
    public long Count { get; private set; }

    public void Add(T item)
    {
        if (Count++ % stride != 0)
        {
            if (merge is not null) items[^1] = merge(items[^1], item);
            return;
        }

        if (items.Count == most)
        {
            for (int i = 0; i < most / 2; i++) items[i] = merge is null ? items[2 * i] : merge(items[2 * i], items[(2 * i) + 1]);
            items.RemoveRange(most / 2, most / 2);
            stride *= 2;
        }

        items.Add(item);
    }
}
