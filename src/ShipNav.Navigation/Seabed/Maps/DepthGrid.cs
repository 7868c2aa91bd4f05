using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Grids;

namespace ShipNav.Navigation.Seabed.Maps;

/// <summary>A raster of depths or heights, placed on the earth.</summary>
/// <param name="raster">The values.</param>
/// <param name="system">Its map grid; null for longitude and latitude on WGS 84.</param>
/// <param name="holdsHeights">Whether the sea bed is negative in it.</param>
/// <param name="tiles">Where its tiles are kept.</param>
internal sealed class DepthGrid(Raster raster, MapGrid? system, bool holdsHeights, TileCache tiles) : IDepthSheet
{
    /// <summary>A cell stands for all the ground in it, so a sounding may differ by this share of the drop across the cell.</summary>
    private const float ShareOfDrop = 0.25f;

    /// <summary>And by the relief that is too small for the grid, for each metre of the cell's side.</summary>
    private const float UnseenSlope = 0.002f;

    private const double ProbeMetres = 100;

    private (int Across, int Down, float[]? Values) last;

    /// <remarks>The projection is taken as linear about the origin, which in middle latitudes is good to 4 m at 5 km.</remarks>
    public DepthLookup? Around(GeoPoint origin, double radiusMetres)
    {
        last = default;
        if (CellOf(origin) is not NorthEast at
            || CellOf(origin.Move(new(ProbeMetres, 0))) is not NorthEast north
            || CellOf(origin.Move(new(0, ProbeMetres))) is not NorthEast east)
        {
            return null;
        }

        (NorthEast byNorth, NorthEast byEast) = (1 / ProbeMetres * (north - at), 1 / ProbeMetres * (east - at));
        double reach = radiusMetres * Math.Max(byNorth.Length, byEast.Length);
        bool isNear = at.East > -reach && at.East < raster.Size.Columns + reach && at.North > -reach && at.North < raster.Size.Rows + reach;
        float side = (float)(1 / Math.Min(byNorth.Length, byEast.Length));
        return isNear ? (metres, _) => At(at + (metres.North * byNorth) + (metres.East * byEast), side) : null;
    }

    /// <summary>The row as north and the column as east, with fractions.</summary>
    private NorthEast? CellOf(GeoPoint place)
    {
        CellLayout layout = raster.Layout;
        double middle = layout.X + (raster.Size.Columns / 2.0 * layout.StepX);
        NorthEast? coordinates = system is null
            ? new(place.LatitudeDegrees, middle + Math.IEEERemainder(place.LongitudeDegrees - middle, 360))
            : 1 / system.MetresPerUnit * system.FromWgs84(place);
        return coordinates is (double y, double x) ? new((y - layout.Y) / layout.StepY, (x - layout.X) / layout.StepX) : null;
    }

    private MappedDepth? At(NorthEast cell, float sideMetres)
    {
        if (!(cell.North >= 0 && cell.East >= 0 && cell.North < raster.Size.Rows - 1 && cell.East < raster.Size.Columns - 1)) return null;
        (int row, int column) = ((int)cell.North, (int)cell.East);
        (float v, float u) = ((float)(cell.North - row), (float)(cell.East - column));
        (float a, float b, float c, float d) =
            (Value(row, column), Value(row, column + 1), Value(row + 1, column), Value(row + 1, column + 1));
        float value = float.Lerp(float.Lerp(a, b, u), float.Lerp(c, d, u), v);
        if (float.IsNaN(value)) return null;
        float drop = Math.Max(Math.Max(a, b), Math.Max(c, d)) - Math.Min(Math.Min(a, b), Math.Min(c, d));
        return new(holdsHeights ? -value : value, (ShareOfDrop * drop) + (UnseenSlope * sideMetres), sideMetres);
    }

    private float Value(int row, int column)
    {
        (int down, int y) = Math.DivRem(row, raster.TileSize.Rows);
        (int across, int x) = Math.DivRem(column, raster.TileSize.Columns);
        if (last.Values is null || last.Across != across || last.Down != down) last = (across, down, tiles.Get(raster, across, down));
        return last.Values.Length == 0 ? float.NaN : last.Values[(y * raster.TileSize.Columns) + x];
    }
}
