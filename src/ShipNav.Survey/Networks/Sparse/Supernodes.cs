using CSparse;
using CSparse.Double;
using CSparse.Ordering;

namespace ShipNav.Survey.Networks.Sparse;

/// <summary>A run of columns of the Cholesky factor that share one pattern, stored as a dense panel row by row.</summary>
/// <param name="Rows">The rows in order of elimination. The first <paramref name="Width"/> are the run's own columns.</param>
/// <param name="Width">How many columns it has.</param>
/// <param name="Offset">Where its panel starts.</param>
internal readonly record struct Supernode(int[] Rows, int Width, int Offset)
{
    public int First => Rows[0];

    public int RowOffset(int index) => Offset + (index * Width);
}

/// <summary>The order in which the unknowns of AᵀA are eliminated, and the pattern of the factor that results.</summary>
internal sealed class Supernodes
{
    /// <summary>The factor and the inverse then take 800 MB between them.</summary>
    private const int MostEntries = 50_000_000;

    private const int LargestUnordered = 64;

    private readonly List<Supernode> all = [];
    private readonly int[] owners;

    public Supernodes(DesignMatrix design)
    {
        int count = design.ColumnCount;
        (int[] starts, int[] neighbours) = Neighbours(design);
        Order = count <= LargestUnordered ? [.. Enumerable.Range(0, count)] : MinimumDegree(starts, neighbours);
        Positions = new int[count];
        for (int position = 0; position < count; position++) Positions[Order[position]] = position;
        for (int i = 0; i < neighbours.Length; i++) neighbours[i] = Positions[neighbours[i]];

        // A column's pattern is its own neighbours and what its children in the elimination tree hand up.
        owners = new int[count];
        var handedUp = new List<int>?[count];
        int[] lastSeenIn = new int[count];
        Array.Fill(lastSeenIn, -1);
        List<int> fresh = [];
        for (int column = 0; column < count;)
        {
            Gather(column, fresh);
            int[] rows = [.. fresh];
            Array.Sort(rows);
            int width = 1;
            while (width < rows.Length && rows[width] == column + width && !AddsRows(column + width)) width++;

            Array.Fill(owners, all.Count, column, width);
            if (width < rows.Length) (handedUp[rows[width]] ??= []).AddRange(rows.AsSpan(width));
            Add(rows, width);
            column += width;
        }

        void Gather(int column, List<int> rows)
        {
            rows.Clear();
            foreach (int row in Candidates(column))
            {
                if (row < column || lastSeenIn[row] == all.Count) continue;
                lastSeenIn[row] = all.Count;
                rows.Add(row);
            }
        }

        bool AddsRows(int column) => Array.Exists(Candidates(column), row => row > column && lastSeenIn[row] != all.Count);

        int[] Candidates(int column) => [.. neighbours.AsSpan(starts[Order[column]]..starts[Order[column] + 1]), .. handedUp[column] ?? []];
    }

    /// <summary>The column of A at each position.</summary>
    public int[] Order { get; }

    /// <summary>The position of each column of A.</summary>
    public int[] Positions { get; }

    public IReadOnlyList<Supernode> All => all;

    public int EntryCount { get; private set; }

    public int MostRows { get; private set; }

    public Supernode Owner(int position) => all[owners[position]];

    /// <summary>
    /// For a node's rows from one index on, where each starts in the panel of the node that owns the first of them. Elimination
    /// guarantees that the owner has them all.
    /// </summary>
    public Supernode Locate(Supernode node, int from, int[] rowOffsets)
    {
        Supernode owner = Owner(node.Rows[from]);
        for (int i = from, index = 0; i < node.Rows.Length; i++, index++)
        {
            if (owner.Rows[index] != node.Rows[i]) index = Array.IndexOf(owner.Rows, node.Rows[i], index);
            rowOffsets[i] = owner.RowOffset(index);
        }

        return owner;
    }

    /// <summary>The pattern of AᵀA, column by column.</summary>
    private static (int[] Starts, int[] Neighbours) Neighbours(DesignMatrix design)
    {
        int[] starts = new int[design.ColumnCount + 1];
        int[] lastSeenBy = new int[design.ColumnCount];
        Array.Fill(lastSeenBy, -1);
        List<int> neighbours = [];
        for (int column = 0; column < design.ColumnCount; column++)
        {
            neighbours.Add(lastSeenBy[column] = column);
            foreach ((int row, _) in design.Entries(column))
            {
                foreach (int other in design.Columns(row))
                {
                    if (lastSeenBy[other] != column) neighbours.Add(other);
                    lastSeenBy[other] = column;
                }
            }

            starts[column + 1] = neighbours.Count;
        }

        return (starts, [.. neighbours]);
    }

    private static int[] MinimumDegree(int[] starts, int[] neighbours)
    {
        int count = starts.Length - 1;
        var pattern = new SparseMatrix(count, count, new double[neighbours.Length], [.. neighbours], [.. starts]);
        return AMD.Generate(pattern, ColumnOrdering.MinimumDegreeAtPlusA)[..count];
    }

    private void Add(int[] rows, int width)
    {
        if (EntryCount + ((long)rows.Length * width) > MostEntries) throw new NetworkException(NetworkFailure.TooLarge);

        all.Add(new(rows, width, EntryCount));
        EntryCount += rows.Length * width;
        MostRows = Math.Max(MostRows, rows.Length);
    }
}
