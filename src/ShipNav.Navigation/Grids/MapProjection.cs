using System.Numerics;
using ShipNav.Filter.Geodesy;

namespace ShipNav.Navigation.Grids;

/// <summary>What a projection does to a short line at a place.</summary>
/// <param name="Scale">Its length on the grid over its length on the ellipsoid.</param>
/// <param name="ConvergenceRadians">Its true azimuth less its grid bearing.</param>
internal readonly record struct Distortion(double Scale, double ConvergenceRadians);

/// <summary>A conformal projection between an ellipsoid and a plane, in metres.</summary>
/// <remarks>
/// Each is an analytic function z = f(w), where z is northing + i easting, and w is isometric latitude + i longitude from the central
/// meridian. So one derivative gives both the scale, |f′| / (ν cos φ), and the convergence, −arg f′.
/// </remarks>
/// <param name="ellipsoid">The ellipsoid.</param>
/// <param name="origin">The place that has the false coordinates. It lies on the central meridian.</param>
/// <param name="falseOrigin">The false northing and easting.</param>
internal abstract class MapProjection(Ellipsoid ellipsoid, GeoPoint origin, NorthEast falseOrigin)
{
    private readonly double eccentricity = Math.Sqrt(ellipsoid.Flattening * (2 - ellipsoid.Flattening));
    private double? originNorthing;

    public Ellipsoid Ellipsoid => ellipsoid;

    private double OriginNorthing => originNorthing ??= Map(Isometric(origin)).Real;

    public NorthEast Forward(GeoPoint place)
    {
        Complex z = Map(Isometric(place));
        return falseOrigin + new NorthEast(z.Real - OriginNorthing, z.Imaginary);
    }

    public GeoPoint Inverse(NorthEast metres)
    {
        Complex w = Unmap(new(metres.North - falseOrigin.North + OriginNorthing, metres.East - falseOrigin.East));

        // Each round multiplies the error by e² at most, so seven leave less than 10⁻¹⁵.
        double sin = Math.Tanh(w.Real), spherical = w.Real;
        for (int round = 0; round < 7; round++) sin = Math.Tanh(spherical = w.Real + (eccentricity * Math.Atanh(eccentricity * sin)));
        return new(Math.Atan(Math.Sinh(spherical)), Angles.Wrap(origin.LongitudeRadians + w.Imaginary));
    }

    public Distortion DistortionAt(GeoPoint place)
    {
        Complex slope = Derivative(Isometric(place));
        return new(slope.Magnitude / ParallelRadius(place.LatitudeRadians), -slope.Phase);
    }

    protected abstract Complex Map(Complex w);

    protected abstract Complex Unmap(Complex z);

    protected abstract Complex Derivative(Complex w);

    protected double IsometricLatitude(double latitudeRadians) =>
        Math.Asinh(Math.Tan(latitudeRadians)) - (eccentricity * Math.Atanh(eccentricity * Math.Sin(latitudeRadians)));

    /// <summary>ν cos φ, in metres.</summary>
    protected double ParallelRadius(double latitudeRadians) =>
        ellipsoid.Radii(Math.Sin(latitudeRadians)).Normal * Math.Cos(latitudeRadians);

    private Complex Isometric(GeoPoint place) =>
        new(IsometricLatitude(place.LatitudeRadians), Angles.Wrap(place.LongitudeRadians - origin.LongitudeRadians));
}
