using System.Numerics;
using ShipNav.Filter.Geodesy;

namespace ShipNav.Navigation.Grids;

/// <summary>The transverse Mercator (Gauss–Krüger) projection, by Krüger's series to the fourth power of the third flattening n.</summary>
/// <remarks>
/// The conformal sphere is projected exactly, to ζ′ = gd w, and then ζ = ζ′ + Σ αⱼ sin 2jζ′; the βⱼ revert that series. It is good to
/// 0.01 mm within 2,000 km of the central meridian.
/// </remarks>
internal sealed class TransverseMercator : MapProjection
{
    private readonly double radiusMetres;
    private readonly double[] alpha;
    private readonly double[] beta;

    public TransverseMercator(Ellipsoid ellipsoid, GeoPoint origin, NorthEast falseOrigin, double scale)
        : base(ellipsoid, origin, falseOrigin)
    {
        double n = ellipsoid.Flattening / (2 - ellipsoid.Flattening);
        (double n2, double n3, double n4) = (n * n, n * n * n, n * n * n * n);
        radiusMetres = scale * ellipsoid.SemiMajorMetres / (1 + n) * (1 + (n2 / 4) + (n4 / 64));
        alpha =
        [
            (n / 2) - (2 * n2 / 3) + (5 * n3 / 16) + (41 * n4 / 180), (13 * n2 / 48) - (3 * n3 / 5) + (557 * n4 / 1440),
            (61 * n3 / 240) - (103 * n4 / 140), 49561 * n4 / 161280,
        ];
        beta =
        [
            (n / 2) - (2 * n2 / 3) + (37 * n3 / 96) - (n4 / 360), (n2 / 48) + (n3 / 15) - (437 * n4 / 1440),
            (17 * n3 / 480) - (37 * n4 / 840), 4397 * n4 / 161280,
        ];
    }

    /// <summary>A UTM zone on WGS 84.</summary>
    public static TransverseMercator Utm(int zone, bool isNorth) =>
        new(Ellipsoid.Wgs84, GeoPoint.FromDegrees(0, (6 * zone) - 183), new(isNorth ? 0 : 10_000_000, 500_000), 0.9996);

    protected override Complex Map(Complex w)
    {
        Complex sphere = OnSphere(w);
        return radiusMetres * (sphere + SineSeries(alpha, sphere));
    }

    protected override Complex Unmap(Complex z)
    {
        Complex zeta = z / radiusMetres;
        Complex sphere = zeta - SineSeries(beta, zeta);
        if (Math.Abs(sphere.Real) > Math.PI / 2) return Complex.NaN; // Beyond the pole.
        (double sin, double cos) = Math.SinCos(sphere.Real);
        return new(Math.Atanh(sin / Math.Cosh(sphere.Imaginary)), Math.Atan2(Math.Sinh(sphere.Imaginary), cos));
    }

    protected override Complex Derivative(Complex w)
    {
        (Complex sphere, Complex sum) = (OnSphere(w), Complex.One);
        for (int j = 1; j <= alpha.Length; j++) sum += 2 * j * alpha[j - 1] * Complex.Cos(2 * j * sphere);
        return radiusMetres * sum / Complex.Cosh(w);
    }

    private static Complex OnSphere(Complex w) =>
        new(Math.Atan2(Math.Sinh(w.Real), Math.Cos(w.Imaginary)), Math.Atanh(Math.Sin(w.Imaginary) / Math.Cosh(w.Real)));

    /// <summary>Σ cⱼ sin 2jζ, by Clenshaw's recurrence.</summary>
    private static Complex SineSeries(double[] coefficients, Complex zeta)
    {
        (Complex twiceCos, Complex last, Complex before) = (2 * Complex.Cos(2 * zeta), Complex.Zero, Complex.Zero);
        for (int j = coefficients.Length - 1; j >= 0; j--) (last, before) = (coefficients[j] + (twiceCos * last) - before, last);
        return last * Complex.Sin(2 * zeta);
    }
}
