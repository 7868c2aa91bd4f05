namespace ShipNav.Survey.Networks.Sparse;

/// <summary>The matrix A of a least-squares problem, row by row. Its pattern is fixed; its values are refilled at each iteration.</summary>
/// <remarks>Each row is already divided by its sigma. A row that is not used keeps its values and counts for nothing.</remarks>
internal sealed class DesignMatrix
{
    private readonly int[] rowStarts;
    private readonly int[] columns;
    private readonly double[] values;
    private readonly int[] columnStarts;
    private readonly (int Row, int Entry)[] entriesByColumn;

    /// <param name="columnCount">How many unknowns there are.</param>
    /// <param name="pairedColumns">How many of the first columns are north and east pairs, which share one scale.</param>
    /// <param name="rowStarts">Where each row starts in <paramref name="columns"/>, and where the last ends.</param>
    /// <param name="columns">The column of each entry; none comes twice in a row.</param>
    public DesignMatrix(int columnCount, int pairedColumns, int[] rowStarts, int[] columns)
    {
        (ColumnCount, PairedColumns, this.rowStarts, this.columns) = (columnCount, pairedColumns, rowStarts, columns);
        values = new double[columns.Length];
        IsUnused = new bool[RowCount];
        columnStarts = new int[columnCount + 1];
        foreach (int column in columns) columnStarts[column + 1]++;
        for (int column = 0; column < columnCount; column++) columnStarts[column + 1] += columnStarts[column];

        entriesByColumn = new (int, int)[columns.Length];
        int[] next = [.. columnStarts];
        for (int row = 0; row < RowCount; row++)
        {
            for (int entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) entriesByColumn[next[columns[entry]]++] = (row, entry);
        }
    }

    public int RowCount => rowStarts.Length - 1;

    public int ColumnCount { get; }

    public int PairedColumns { get; }

    public bool[] IsUnused { get; }

    public ReadOnlySpan<int> Columns(int row) => columns.AsSpan(rowStarts[row]..rowStarts[row + 1]);

    public Span<double> Values(int row) => values.AsSpan(rowStarts[row]..rowStarts[row + 1]);

    public ReadOnlySpan<(int Row, int Entry)> Entries(int column) => entriesByColumn.AsSpan(columnStarts[column]..columnStarts[column + 1]);

    public double Value(int entry) => values[entry];

    /// <summary>A x.</summary>
    public double[] Times(double[] x)
    {
        double[] product = new double[RowCount];
        for (int row = 0; row < product.Length; row++)
        {
            if (IsUnused[row]) continue;
            for (int entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) product[row] += values[entry] * x[columns[entry]];
        }

        return product;
    }

    /// <summary>Aᵀ r.</summary>
    public double[] TransposeTimes(double[] r)
    {
        double[] product = new double[ColumnCount];
        for (int row = 0; row < r.Length; row++)
        {
            if (IsUnused[row]) continue;
            for (int entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) product[columns[entry]] += values[entry] * r[row];
        }

        return product;
    }

    /// <summary>
    /// The diagonal of AᵀA, against which "small" is judged. A pair takes its sum, so that north is no special direction.
    /// </summary>
    public double[] Scales()
    {
        double[] scales = new double[ColumnCount];
        for (int row = 0; row < RowCount; row++)
        {
            if (IsUnused[row]) continue;
            for (int entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) scales[columns[entry]] += values[entry] * values[entry];
        }

        for (int column = 0; column < PairedColumns; column += 2) scales[column] = scales[column + 1] += scales[column];
        return Array.ConvertAll(scales, scale => scale > 0 ? scale : 1);
    }
}
