using System.Runtime.InteropServices;

namespace ShipNav.Filter.Estimation;

/// <summary>A last-in, first-out store of blocks of numbers in a stream, of which only a megabyte or so is in memory.</summary>
internal sealed class BlockStack(Stream stream)
{
    private const int PageLength = 1 << 17;

    private readonly List<double> page = [];
    private long stored;

    public void Push(ReadOnlySpan<double> block)
    {
        if (page.Count >= PageLength) Store();
        page.AddRange(block);
        page.Add(block.Length);
    }

    /// <summary>Takes off the latest block, which stays valid until the next call.</summary>
    public bool TryPop(out ReadOnlySpan<double> block)
    {
        if (page.Count == 0 && stored > 0) Load();
        block = CollectionsMarshal.AsSpan(page);
        if (block.IsEmpty) return false;
        int length = (int)block[^1];
        block = block[^(length + 1)..^1];
        CollectionsMarshal.SetCount(page, page.Count - length - 1);
        return true;
    }

    private void Store()
    {
        page.Add(page.Count);
        stream.Position = stored;
        stream.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(page)));
        stored = stream.Position;
        page.Clear();
    }

    private void Load()
    {
        Span<double> length = stackalloc double[1];
        stream.Position = stored -= sizeof(double);
        stream.ReadExactly(MemoryMarshal.AsBytes(length));
        CollectionsMarshal.SetCount(page, (int)length[0]);
        stream.Position = stored -= (long)page.Count * sizeof(double);
        stream.ReadExactly(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(page)));
    }
}
