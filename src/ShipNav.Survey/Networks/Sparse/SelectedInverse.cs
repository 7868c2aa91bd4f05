using System.Runtime.CompilerServices;

namespace ShipNav.Survey.Networks.Sparse;

/// <summary>
/// The elements of (L Lᵀ)⁻¹ that lie in the pattern of L, by Takahashi's recurrence. They include every pair of unknowns that share
/// an observation, which is all that ellipses and redundancy numbers need, and they cost about two factorisations.
/// </summary>
internal sealed class SelectedInverse
{
    private readonly Supernodes nodes;
    private readonly double[] panels;

    public SelectedInverse(SparseCholesky factor)
    {
        nodes = factor.Nodes;
        panels = new double[nodes.EntryCount];
        double[] dense = new double[nodes.MostRows * nodes.MostRows];
        double[] column = new double[nodes.MostRows];
        int[] rowOffsets = new int[nodes.MostRows];
        for (int n = nodes.All.Count - 1; n >= 0; n--)
        {
            GatherAncestors(nodes.All[n], dense, rowOffsets);
            Invert(nodes.All[n], factor.Panels, dense, column);
        }
    }

    /// <summary>The element for two columns of A that share a row.</summary>
    public double this[int a, int b]
    {
        get
        {
            (int first, int second) = (nodes.Positions[a], nodes.Positions[b]);
            (int column, int row) = (Math.Min(first, second), Math.Max(first, second));
            Supernode node = nodes.Owner(column);
            int index = row < node.First + node.Width ? row - node.First : node.Rows.AsSpan().BinarySearch(row);
            ArgumentOutOfRangeException.ThrowIfNegative(index);
            return panels[node.RowOffset(index) + column - node.First];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GatherAncestors(Supernode node, double[] dense, int[] rowOffsets)
    {
        int size = node.Rows.Length;
        for (int j = node.Width; j < size;)
        {
            Supernode owner = nodes.Locate(node, j, rowOffsets);
            for (; j < size && node.Rows[j] < owner.First + owner.Width; j++)
            {
                int column = node.Rows[j] - owner.First;
                for (int i = j; i < size; i++) dense[(i * size) + j] = dense[(j * size) + i] = panels[rowOffsets[i] + column];
            }
        }
    }

    /// <summary>With Z the inverse and sums over j > k: Zᵢₖ = −Σ Zᵢⱼ Lⱼₖ / Lₖₖ, and Zₖₖ = (1 / Lₖₖ − Σ Zₖⱼ Lⱼₖ) / Lₖₖ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Invert(Supernode node, ReadOnlySpan<double> factor, double[] dense, double[] column)
    {
        int size = node.Rows.Length;
        for (int k = node.Width - 1; k >= 0; k--)
        {
            for (int i = k; i < size; i++) column[i] = factor[node.RowOffset(i) + k];
            ReadOnlySpan<double> below = column.AsSpan((k + 1)..size);
            for (int i = size - 1; i >= k; i--)
            {
                double element = ((i == k ? 1 / column[k] : 0) - Vectors.Dot(below, dense.AsSpan((i * size) + k + 1))) / column[k];
                panels[node.RowOffset(i) + k] = dense[(i * size) + k] = dense[(k * size) + i] = element;
            }
        }
    }
}
