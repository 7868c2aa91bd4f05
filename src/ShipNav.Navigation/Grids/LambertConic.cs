using System.Numerics;
using ShipNav.Filter.Geodesy;

namespace ShipNav.Navigation.Grids;

/// <summary>Lambert's conformal conic projection, z = −C exp(−n w), with the cone constant n. The formulas are exact.</summary>
internal sealed class LambertConic : MapProjection
{
    private readonly double cone;
    private readonly double radiusMetres;

    /// <param name="ellipsoid">The ellipsoid.</param>
    /// <param name="origin">The place that has the false coordinates.</param>
    /// <param name="falseOrigin">The false northing and easting.</param>
    /// <param name="parallelsRadians">The standard parallels; the same one twice if there is only one.</param>
    /// <param name="scale">The scale along them.</param>
    public LambertConic(Ellipsoid ellipsoid, GeoPoint origin, NorthEast falseOrigin, (double, double) parallelsRadians, double scale)
        : base(ellipsoid, origin, falseOrigin)
    {
        (double first, double second) = parallelsRadians;
        cone = Math.Abs(first - second) < 1e-9
            ? Math.Sin(first)
            : Math.Log(ParallelRadius(first) / ParallelRadius(second)) / (IsometricLatitude(second) - IsometricLatitude(first));
        radiusMetres = scale * ParallelRadius(first) / cone * Math.Exp(cone * IsometricLatitude(first));
    }

    protected override Complex Map(Complex w) => -radiusMetres * Complex.Exp(-cone * w);

    protected override Complex Unmap(Complex z) => -Complex.Log(-z / radiusMetres) / cone;

    protected override Complex Derivative(Complex w) => -cone * Map(w);
}
