using ShipNav.Filter.Geodesy;

namespace ShipNav.Survey.Acoustics;

/// <summary>A place in metres from a survey's origin, or a vector in the same axes.</summary>
/// <param name="North">Northwards.</param>
/// <param name="East">Eastwards.</param>
/// <param name="Up">Upwards; negative under water.</param>
internal readonly record struct LocalPoint(double North, double East, double Up)
{
    /// <summary>The part that a chart shows.</summary>
    public NorthEast Horizontal => new(North, East);

    /// <summary>The vector's length.</summary>
    public double Length => Math.Sqrt(Dot(this));

    internal double this[int axis] => axis == 0 ? North : axis == 1 ? East : Up;

    /// <summary>The sum.</summary>
    public static LocalPoint operator +(LocalPoint a, LocalPoint b) => new(a.North + b.North, a.East + b.East, a.Up + b.Up);

    /// <summary>The difference.</summary>
    public static LocalPoint operator -(LocalPoint a, LocalPoint b) => new(a.North - b.North, a.East - b.East, a.Up - b.Up);

    /// <summary>The scaled vector.</summary>
    public static LocalPoint operator *(double factor, LocalPoint a) => new(factor * a.North, factor * a.East, factor * a.Up);

    internal static LocalPoint Mean(IReadOnlyCollection<LocalPoint> points) => 1.0 / points.Count * points.Aggregate((a, b) => a + b);

    internal static LocalPoint At(IList<double> values, int first) => new(values[first], values[first + 1], values[first + 2]);

    internal double Dot(LocalPoint other) => (North * other.North) + (East * other.East) + (Up * other.Up);

    internal LocalPoint Cross(LocalPoint other) =>
        new((East * other.Up) - (Up * other.East), (Up * other.North) - (North * other.Up), (North * other.East) - (East * other.North));
}
