using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Seabed.Maps;

/// <summary>A file's array of numbers, read a tile at a time. Row 0 is the file's first.</summary>
internal abstract class Raster
{
    public const long LargestBytes = 16L << 30;
    public const int LongestSide = 200_000;

    private readonly (long Length, DateTime Written) stamp;

    protected Raster(string path)
    {
        (Path, stamp) = (path, Stamp(path));
        if (stamp.Length > LargestBytes)
            throw Error($"it is larger than the limit of {LargestBytes >> 30} GB. Cut out the waters that you sail.");
    }

    public string Path { get; }

    public (int Columns, int Rows) Size { get; protected init; }

    public (int Columns, int Rows) TileSize { get; protected init; }

    /// <summary>Where the centres of its cells lie.</summary>
    public CellLayout Layout { get; protected init; }

    /// <summary>The coordinate system that the file itself states, as an EPSG code or well-known text.</summary>
    public string? StatedSystem { get; protected init; }

    public bool HasChanged => Stamp(Path) != stamp;

    /// <summary>The values in metres, row by row at the full width of a tile. NaN is a cell with no data.</summary>
    /// <exception cref="IOException">The tile cannot be read.</exception>
    public abstract float[] ReadTile(int across, int down);

    /// <summary>Values from all over the raster, by which to tell heights from depths.</summary>
    public abstract IEnumerable<float> Sample();

    public CommandException Error(string cause) => CommandException.NoResult($"{Path}: {cause}");

    /// <summary>No sea bed or mountain lies past 12 km, so such a value stands for no data, whether or not the file says so.</summary>
    protected static float Believed(double value) => Math.Abs(value) < 12_000 && Math.Abs(value) != 9999 ? (float)value : float.NaN;

    protected void RefuseOddSize()
    {
        if (Size is not ( >= 2 and <= LongestSide, >= 2 and <= LongestSide))
            throw Error($"it is {Size.Columns} by {Size.Rows} cells, and each side must be from 2 to {LongestSide}.");
    }

    private static (long, DateTime) Stamp(string path) =>
        new FileInfo(path) is { Exists: true } file ? (file.Length, file.LastWriteTimeUtc) : default;
}

/// <summary>The coordinates of the first cell's centre, and the steps to the next column and the next row.</summary>
internal readonly record struct CellLayout(double X, double Y, double StepX, double StepY);
