using ShipNav.Filter.Geodesy;

namespace ShipNav.Navigation.Seabed.Maps;

/// <summary>Finds the soundings nearest to a place: a k-d tree on a sphere's three axes, so that no meridian or pole is an edge.</summary>
internal sealed class SoundingTree
{
    private readonly Point[] points;

    /// <summary>The axis on which each point parts those before it from those after it, in its stretch of the array.</summary>
    private readonly byte[] axes;

    public SoundingTree(IEnumerable<Sounding> soundings)
    {
        points = [.. soundings.Select(each => Point.At(each.Place) with { Metres = each.Metres, Sigma = each.SigmaMetres })];
        axes = new byte[points.Length];
        Build(0, points.Length, new double[points.Length]);
    }

    public ReadOnlySpan<Point> Points => points;

    /// <summary>Fills a span with the nearest, nearest first, and their squared distances. It must be no longer than the tree.</summary>
    public void Nearest(in Point target, Span<Point> found, Span<double> squares)
    {
        squares.Fill(double.PositiveInfinity);
        Search(0, points.Length, target, found, squares);
    }

    private void Build(int first, int end, double[] keys)
    {
        if (end - first < 2) return;
        (int widest, double width) = (0, -1);
        for (int axis = 0; axis < 3; axis++)
        {
            (double least, double most) = (double.MaxValue, double.MinValue);
            for (int i = first; i < end; i++) (least, most) = (Math.Min(least, points[i][axis]), Math.Max(most, points[i][axis]));
            if (most - least > width) (widest, width) = (axis, most - least);
        }

        for (int i = first; i < end; i++) keys[i] = points[i][widest];
        Array.Sort(keys, points, first, end - first);
        int middle = (first + end) / 2;
        axes[middle] = (byte)widest;
        Build(first, middle, keys);
        Build(middle + 1, end, keys);
    }

    private void Search(int first, int end, in Point target, Span<Point> found, Span<double> squares)
    {
        if (first >= end) return;
        int middle = (first + end) / 2;
        double beyond = target[axes[middle]] - points[middle][axes[middle]];
        Search(beyond < 0 ? first : middle + 1, beyond < 0 ? middle : end, target, found, squares);
        if (beyond * beyond >= squares[^1]) return;

        double square = target.SquareTo(points[middle]);
        if (square < squares[^1])
        {
            int at = squares.Length - 1;
            for (; at > 0 && squares[at - 1] > square; at--) (squares[at], found[at]) = (squares[at - 1], found[at - 1]);
            (squares[at], found[at]) = (square, points[middle]);
        }

        Search(beyond < 0 ? middle + 1 : first, beyond < 0 ? end : middle, target, found, squares);
    }

    /// <summary>A place in metres from the earth's centre, with its depth and that depth's sigma.</summary>
    internal readonly record struct Point(double X, double Y, double Z, float Metres = 0, float Sigma = 0)
    {
        public double this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

        public static Point At(GeoPoint place)
        {
            const double RadiusMetres = 6_371_000;
            (double sin, double cos) = Math.SinCos(place.LatitudeRadians);
            (double east, double ahead) = Math.SinCos(place.LongitudeRadians);
            return new(RadiusMetres * cos * ahead, RadiusMetres * cos * east, RadiusMetres * sin);
        }

        public double SquareTo(in Point other) =>
            ((X - other.X) * (X - other.X)) + ((Y - other.Y) * (Y - other.Y)) + ((Z - other.Z) * (Z - other.Z));
    }
}
