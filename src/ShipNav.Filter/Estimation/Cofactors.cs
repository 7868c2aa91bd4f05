using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ShipNav.Filter.Estimation;

/// <summary>A symmetric matrix Q, with the few operations that a stage needs, in vector instructions.</summary>
/// <remarks>
/// Rows are padded with zeros to whole cache lines, and start on one. No operation sums across a vector or fuses a multiply with an
/// add, so every processor gives the same bits, and Q stays exactly symmetric. Vectors passed in come from <see cref="NewVector"/>.
/// </remarks>
internal sealed class Cofactors
{
    /// <summary>The numbers in a cache line, and in the widest vector.</summary>
    private const int Block = 8;

    private double[] store = [];
    private int start;
    private int stride;

    public int Size { get; private set; }

    private static nuint Lanes => (nuint)Vector<double>.Count;

    private Span<double> Cells => store.AsSpan(start, Size * stride);

    public double this[int row, int column] => store[start + (row * stride) + column];

    public static double[] NewVector() => new double[StateIndex.Capacity];

    /// <summary>target += factor × source, over this matrix's size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddScaled(double[] target, double factor, double[] source)
    {
        ref double to = ref First(target);
        ref double from = ref First(source);
        for (nuint j = 0, size = (nuint)Size; j < size; j += Lanes)
            (Usual(ref to, j) + (factor * Usual(ref from, j))).StoreUnsafe(ref to, j);
    }

    /// <summary>Adds rows and columns of zeros.</summary>
    public void Grow(int size)
    {
        if (size > stride)
        {
            (double[] old, int oldStart, int oldStride) = (store, start, stride);
            int unit = Math.Max(Block, 2 * (int)Lanes);
            Allocate((size + unit - 1) / unit * unit);
            for (int i = 0; i < Size; i++) old.AsSpan(oldStart + (i * oldStride), Size).CopyTo(store.AsSpan(start + (i * stride)));
        }

        Size = Math.Max(Size, size);
    }

    public void CopyFrom(Cofactors other)
    {
        if (stride != other.stride || Size > other.Size) Allocate(other.stride);
        Size = other.Size;
        other.Cells.CopyTo(Cells);
    }

    public void Clear() => Cells.Clear();

    public ReadOnlySpan<double> RowOf(int index) => Cells.Slice(index * stride, Size);

    /// <summary>Adds to an element and to its mirror image.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int row, int column, double value)
    {
        store[start + (row * stride) + column] += value;
        if (row != column) store[start + (column * stride) + row] += value;
    }

    /// <summary>Scales one unknown: its row and its column.</summary>
    public void Scale(int index, double factor)
    {
        Span<double> cells = Cells;
        for (int j = 0; j < Size; j++)
        {
            cells[(index * stride) + j] *= factor;
            cells[(j * stride) + index] *= factor;
        }
    }

    /// <summary>Q ← D Q D for a diagonal D.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scale(double[] diagonal)
    {
        ref double factors = ref First(diagonal);
        ref double row = ref MemoryMarshal.GetReference(Cells);
        nuint width = (nuint)stride;
        foreach (double own in diagonal.AsSpan(0, Size))
        {
            if (Vector512.IsHardwareAccelerated)
            {
                for (nuint j = 0; j < width; j += Block) (Wide(ref row, j) * (own * Wide(ref factors, j))).StoreUnsafe(ref row, j);
            }
            else
            {
                for (nuint j = 0; j < width; j += Lanes) (Usual(ref row, j) * (own * Usual(ref factors, j))).StoreUnsafe(ref row, j);
            }

            row = ref Unsafe.Add(ref row, width);
        }
    }

    /// <summary>product ← Q h.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(Row h, double[] product)
    {
        ReadOnlySpan<int> indices = h.Indices;
        ReadOnlySpan<double> values = h.Values[..indices.Length];
        ArgumentOutOfRangeException.ThrowIfGreaterThan(h.Reach, Size);
        ref double to = ref First(product);
        ref double cells = ref MemoryMarshal.GetReference(Cells);
        nuint width = (nuint)stride;
        nuint j = 0;

        // Each addition must wait for the last, so several sums are made side by side. What is left must be whole pairs of vectors.
        for (; Vector512.IsHardwareAccelerated && Lanes < Block && j + (3 * Block) <= width; j += 3 * Block)
        {
            Vector512<double> left = default, middle = default, right = default;
            for (int k = 0; k < indices.Length; k++)
            {
                (var factor, nuint at) = (Vector512.Create(values[k]), ((nuint)indices[k] * width) + j);
                left += factor * Wide(ref cells, at);
                middle += factor * Wide(ref cells, at + Block);
                right += factor * Wide(ref cells, at + (2 * Block));
            }

            left.StoreUnsafe(ref to, j);
            middle.StoreUnsafe(ref to, j + Block);
            right.StoreUnsafe(ref to, j + (2 * Block));
        }

        for (; j < width; j += 2 * Lanes)
        {
            Vector<double> left = default, right = default;
            for (int k = 0; k < indices.Length; k++)
            {
                (var factor, nuint at) = (new Vector<double>(values[k]), ((nuint)indices[k] * width) + j);
                left += factor * Usual(ref cells, at);
                right += factor * Usual(ref cells, at + Lanes);
            }

            left.StoreUnsafe(ref to, j);
            right.StoreUnsafe(ref to, j + Lanes);
        }
    }

    /// <summary>Replaces one unknown by the combination h of them all.</summary>
    public void Combine(int index, Row h, double[] scratch)
    {
        Multiply(h, scratch);
        scratch[index] = h.Dot(scratch);
        Span<double> cells = Cells;
        Span<double> column = scratch.AsSpan(0, Size);
        for (int j = 0, at = index, step = stride; j < column.Length; j++, at += step) cells[at] = column[j];
        column.CopyTo(cells[(index * stride)..]);
    }

    /// <summary>Q ← Q − weight × v vᵀ, for a positive weight.</summary>
    /// <remarks>Each factor takes the weight's root, so that an element and its mirror image are the same product.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Subtract(double[] v, double weight)
    {
        double root = Math.Sqrt(weight);
        ref double vector = ref First(v);
        ref double cells = ref MemoryMarshal.GetReference(Cells);
        (nuint width, nuint size) = ((nuint)stride, (nuint)Size);
        nuint j = 0;

        // Columns are taken in strips whose part of v stays in registers. One strip of three blocks leaves an even number.
        if (Vector512.IsHardwareAccelerated && width > Block && width % (2 * Block) != 0)
        {
            (Vector512<double> left, Vector512<double> middle) = (root * Wide(ref vector, 0), root * Wide(ref vector, Block));
            Vector512<double> right = root * Wide(ref vector, 2 * Block);
            for (nuint i = 0, at = 0; i < size; i++, at += width)
            {
                var own = Vector512.Create(root * Unsafe.Add(ref vector, i));
                (Wide(ref cells, at) - (own * left)).StoreUnsafe(ref cells, at);
                (Wide(ref cells, at + Block) - (own * middle)).StoreUnsafe(ref cells, at + Block);
                (Wide(ref cells, at + (2 * Block)) - (own * right)).StoreUnsafe(ref cells, at + (2 * Block));
            }

            j = 3 * Block;
        }

        for (; Vector512.IsHardwareAccelerated && j + (2 * Block) <= width; j += 2 * Block)
        {
            (Vector512<double> left, Vector512<double> right) = (root * Wide(ref vector, j), root * Wide(ref vector, j + Block));
            for (nuint i = 0, at = j; i < size; i++, at += width)
            {
                var own = Vector512.Create(root * Unsafe.Add(ref vector, i));
                (Wide(ref cells, at) - (own * left)).StoreUnsafe(ref cells, at);
                (Wide(ref cells, at + Block) - (own * right)).StoreUnsafe(ref cells, at + Block);
            }
        }

        for (; j < size; j += 2 * Lanes)
        {
            (Vector<double> left, Vector<double> right) = (root * Usual(ref vector, j), root * Usual(ref vector, j + Lanes));
            for (nuint i = 0, at = j; i < size; i++, at += width)
            {
                var own = new Vector<double>(root * Unsafe.Add(ref vector, i));
                (Usual(ref cells, at) - (own * left)).StoreUnsafe(ref cells, at);
                (Usual(ref cells, at + Lanes) - (own * right)).StoreUnsafe(ref cells, at + Lanes);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Wide(ref double first, nuint offset) => Vector512.LoadUnsafe(ref first, offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Usual(ref double first, nuint offset) => Vector.LoadUnsafe(ref first, offset);

    // This and Cells make the bounds checks that keep the unchecked loops safe.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double First(double[] vector) => ref MemoryMarshal.GetReference(vector.AsSpan(0, stride));

    private void Allocate(int width)
    {
        store = GC.AllocateArray<double>((width * width) + Block, pinned: true);
        start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(store, 0) & ((Block * sizeof(double)) - 1)) / sizeof(double);
        stride = width;
    }
}
