using System.Runtime.CompilerServices;

namespace ShipNav.Survey.Networks.Sparse;

/// <summary>The supernodal factor L Lᵀ of AᵀA, regularised by an extra weight on the diagonal wherever a pivot would vanish.</summary>
/// <remarks>That lets a singular matrix be factored; <see cref="SparseNormalEquations"/> removes the effect afterwards.</remarks>
internal sealed class SparseCholesky(DesignMatrix design)
{
    private double[] panels = [];

    public Supernodes Nodes { get; } = new(design);

    /// <summary>The columns whose diagonal was increased, each by its scale.</summary>
    public List<int> Regularised { get; } = [];

    public ReadOnlySpan<double> Panels => panels;

    /// <param name="scales">What a pivot is compared with.</param>
    /// <param name="smallestPivot">The share of its scale under which a pivot is regularised.</param>
    /// <param name="forced">Columns that are regularised in any case.</param>
    public void Factor(double[] scales, double smallestPivot, IReadOnlySet<int> forced)
    {
        Regularised.Clear();
        Assemble();
        int[] rowOffsets = new int[Nodes.MostRows];
        foreach (Supernode node in Nodes.All)
        {
            for (int k = 0; k < node.Width; k++)
            {
                int column = Nodes.Order[node.First + k];
                ReadOnlySpan<double> done = panels.AsSpan(node.RowOffset(k), k);
                double pivot = panels[node.RowOffset(k) + k] - Vectors.Dot(done, done);
                if (!(pivot > smallestPivot * scales[column]) || forced.Contains(column))
                {
                    Regularised.Add(column);
                    pivot += scales[column];
                }

                FinishColumn(node, k, Math.Sqrt(pivot));
            }

            UpdateAncestors(node, rowOffsets);
        }
    }

    /// <summary>(L Lᵀ)⁻¹ b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Solve(double[] b)
    {
        double[] x = new double[b.Length];
        for (int position = 0; position < x.Length; position++) x[position] = b[Nodes.Order[position]];
        foreach (Supernode node in Nodes.All)
        {
            for (int i = 0; i < node.Rows.Length; i++)
            {
                x[node.Rows[i]] -= Vectors.Dot(panels.AsSpan(node.RowOffset(i), Math.Min(i, node.Width)), x.AsSpan(node.First));
                if (i < node.Width) x[node.Rows[i]] /= panels[node.RowOffset(i) + i];
            }
        }

        for (int n = Nodes.All.Count - 1; n >= 0; n--)
        {
            Supernode node = Nodes.All[n];
            for (int i = node.Rows.Length - 1; i >= 0; i--)
            {
                if (i < node.Width) x[node.Rows[i]] /= panels[node.RowOffset(i) + i];
                Vectors.Add(x.AsSpan(node.First, Math.Min(i, node.Width)), -x[node.Rows[i]], panels.AsSpan(node.RowOffset(i)));
            }
        }

        return Array.ConvertAll(Nodes.Positions, position => x[position]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Assemble()
    {
        if (panels.Length == 0) panels = new double[Nodes.EntryCount];
        else Array.Clear(panels);

        int[] rowOffsets = new int[design.ColumnCount];
        foreach (Supernode node in Nodes.All)
        {
            for (int i = 0; i < node.Rows.Length; i++) rowOffsets[node.Rows[i]] = node.RowOffset(i);
            for (int k = 0; k < node.Width; k++)
            {
                foreach ((int row, int entry) in design.Entries(Nodes.Order[node.First + k]))
                {
                    if (design.IsUnused[row]) continue;
                    ReadOnlySpan<int> columns = design.Columns(row);
                    ReadOnlySpan<double> values = design.Values(row);
                    for (int i = 0; i < columns.Length; i++)
                    {
                        int position = Nodes.Positions[columns[i]];
                        if (position >= node.First + k) panels[rowOffsets[position] + k] += values[i] * design.Value(entry);
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FinishColumn(Supernode node, int k, double diagonal)
    {
        ReadOnlySpan<double> done = panels.AsSpan(node.RowOffset(k), k);
        panels[node.RowOffset(k) + k] = diagonal;
        for (int i = k + 1; i < node.Rows.Length; i++)
        {
            Span<double> row = panels.AsSpan(node.RowOffset(i), node.Width);
            row[k] = (row[k] - Vectors.Dot(done, row)) / diagonal;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateAncestors(Supernode node, int[] rowOffsets)
    {
        (int[] rows, double[] factor) = (node.Rows, panels);
        for (int from = node.Width, to = from; from < rows.Length; from = to)
        {
            Supernode owner = Nodes.Locate(node, from, rowOffsets);
            while (to < rows.Length && rows[to] < owner.First + owner.Width) to++;
            for (int i = from; i < rows.Length; i++)
            {
                ReadOnlySpan<double> row = factor.AsSpan(node.RowOffset(i), node.Width);
                int target = rowOffsets[i] - owner.First;
                for (int j = from; j < to && j <= i; j++) factor[target + rows[j]] -= Vectors.Dot(row, factor.AsSpan(node.RowOffset(j)));
            }
        }
    }
}
