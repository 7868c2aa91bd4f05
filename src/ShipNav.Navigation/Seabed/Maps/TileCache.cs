namespace ShipNav.Navigation.Seabed.Maps;

/// <summary>The tiles last used, of all grids together, within a fixed allowance of memory.</summary>
internal sealed class TileCache
{
    /// <summary>32 MB of them.</summary>
    public const int MostCells = 8 << 20;

    private readonly Dictionary<(Raster Raster, int Across, int Down), Tile> tiles = [];
    private long cells;
    private long uses;

    public string? Trouble { get; private set; }

    /// <summary>A tile's values; empty if the file can no longer be read.</summary>
    public float[] Get(Raster raster, int across, int down)
    {
        if (!tiles.TryGetValue((raster, across, down), out Tile? tile))
        {
            tile = new(Read(raster, across, down));
            cells += Cost(tile);
            if (cells > MostCells) Evict();
            tiles[(raster, across, down)] = tile;
        }

        tile.LastUse = ++uses;
        return tile.Values;
    }

    private static int Cost(Tile tile) => tile.Values.Length + 64;

    private void Evict()
    {
        foreach (((Raster, int, int) key, Tile old) in tiles.OrderBy(each => each.Value.LastUse).ToArray())
        {
            if (cells <= MostCells / 4 * 3) return;
            tiles.Remove(key);
            cells -= Cost(old);
        }
    }

    private float[] Read(Raster raster, int across, int down)
    {
        try
        {
            return raster.HasChanged ? throw new IOException("it has changed since the start") : raster.ReadTile(across, down);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            Trouble = $"{Path.GetFileName(raster.Path)} cannot be read: {failure.Message}";
            return [];
        }
    }

    private sealed class Tile(float[] values)
    {
        public float[] Values => values;

        public long LastUse { get; set; }
    }
}
