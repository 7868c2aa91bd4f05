using ShipNav.Filter.Geodesy;

namespace ShipNav.Navigation.Seabed.Maps;

/// <summary>Scattered soundings as a surface. They are kriged at the nodes of a lattice, as those are first needed.</summary>
/// <remarks>A coarser lattice takes every second, fourth or eighth node, so a wide search costs no more than a narrow one.</remarks>
internal sealed class ScatteredDepths(Sounding[] soundings) : IDepthSheet
{
    private const double StepMetres = 16;
    private const double StepRadians = StepMetres / 6_371_000;
    private const int MostNodes = 200_000;

    /// <summary>No chart's soundings are farther apart than this.</summary>
    private const double WidestGapMetres = 20_000;

    private readonly Kriging kriging = new(soundings);
    private readonly Dictionary<long, MappedDepth?> nodes = [];

    public DepthLookup? Around(GeoPoint origin, double radiusMetres)
    {
        if (kriging.MetresToNearest(origin) > radiusMetres + WidestGapMetres) return null;
        if (nodes.Count > MostNodes) nodes.Clear();
        (double sin, double cos) = Math.SinCos(origin.LatitudeRadians);
        (double meridian, double normal) = Ellipsoid.Wgs84.Radii(sin);
        int narrowing = Math.Max(0, (int)Math.Round(-Math.Log2(cos)));
        return (metres, detailMetres) =>
        {
            int level = Math.Max(0, Math.ILogB(detailMetres / StepMetres));
            double row = (origin.LatitudeRadians + (metres.North / meridian)) / StepRadians;
            double column = (origin.LongitudeRadians + (metres.East / (normal * cos))) / StepRadians;
            return Between(row, column, 1 << level, 1 << Math.Min(level + narrowing, 20));
        };
    }

    private MappedDepth? Between(double row, double column, int rows, int columns)
    {
        (int south, int west) = ((int)Math.Floor(row / rows) * rows, (int)Math.Floor(column / columns) * columns);
        if (Node(south, west) is not MappedDepth a || Node(south, west + columns) is not MappedDepth b
            || Node(south + rows, west) is not MappedDepth c || Node(south + rows, west + columns) is not MappedDepth d)
        {
            return null;
        }

        (float v, float u) = ((float)((row - south) / rows), (float)((column - west) / columns));
        return Mix(Mix(a, b, u), Mix(c, d, u), v);
    }

    private static MappedDepth Mix(MappedDepth a, MappedDepth b, float share) => new(
        float.Lerp(a.Metres, b.Metres, share),
        float.Lerp(a.SigmaMetres, b.SigmaMetres, share),
        float.Lerp(a.CorrelationMetres, b.CorrelationMetres, share));

    private MappedDepth? Node(int row, int column)
    {
        // The odd multiplier spreads neighbouring rows over the dictionary's buckets, and still gives each node its own key.
        long key = (row * 0x1_0001_9E37L) + column;
        return nodes.TryGetValue(key, out MappedDepth? depth)
            ? depth
            : nodes[key] = kriging.At(new(row * StepRadians, column * StepRadians));
    }
}
