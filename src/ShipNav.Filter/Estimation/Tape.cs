using System.Runtime.InteropServices;

namespace ShipNav.Filter.Estimation;

/// <summary>Records each linear step that the main solution takes, so that they can be undone in reverse.</summary>
/// <remarks>A step is its numbers, then their count, then its code. One block of steps is stored for each epoch.</remarks>
internal sealed class Tape(BlockStack blocks)
{
    private readonly List<double> numbers = [];
    private int start;

    internal enum Code
    {
        Break,
        Reset,
        Combine,
        Scale,
        Update,
        Epoch,
    }

    public int Mark => numbers.Count;

    public void Rewind(int mark) => numbers.RemoveRange(start = mark, numbers.Count - mark);

    /// <summary>What follows owes nothing to what went before.</summary>
    public void Break() => End(Code.Break);

    public void Reset(int index)
    {
        numbers.Add(index);
        End(Code.Reset);
    }

    public void Combine(int index, Row h)
    {
        numbers.Add(index);
        Add(h);
        End(Code.Combine);
    }

    public void Scale(ReadOnlySpan<double> diagonal)
    {
        numbers.AddRange(diagonal);
        End(Code.Scale);
    }

    /// <summary>An observation h with v = Q h, its residual, and the inverse of that residual's variance.</summary>
    public void Update(Row h, ReadOnlySpan<double> v, double residual, double weight)
    {
        numbers.AddRange([residual, weight, v.Length]);
        numbers.AddRange(v);
        Add(h);
        End(Code.Update);
    }

    /// <summary>Closes an epoch with these figures, and stores its block.</summary>
    public void Epoch(ReadOnlySpan<double> figures)
    {
        numbers.AddRange(figures);
        End(Code.Epoch);
        blocks.Push(CollectionsMarshal.AsSpan(numbers));
        Rewind(0);
    }

    private void Add(Row h)
    {
        for (int i = 0; i < h.Indices.Length; i++) numbers.AddRange([h.Indices[i], h.Values[i]]);
    }

    private void End(Code code)
    {
        numbers.AddRange([numbers.Count - start, (int)code]);
        start = numbers.Count;
    }
}
