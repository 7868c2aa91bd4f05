using ShipNav.Filter.Geodesy;

namespace ShipNav.Navigation.Grids;

/// <summary>A Helmert transformation from a datum to WGS 84, in the position vector convention.</summary>
/// <remarks>Places are taken to lie on the ellipsoid. A height of 1,000 m changes the result by 0.1 m at most.</remarks>
/// <param name="Parameters">Three translations in metres, three rotations in arc seconds, and the change of scale in ppm.</param>
/// <param name="AccuracyMetres">How well it fits, as its publisher states.</param>
/// <param name="Area">Where it holds.</param>
internal sealed record DatumShift(double[] Parameters, double AccuracyMetres, GeoBox Area)
{
    private const double RadiansPerArcSecond = Math.PI / 648_000;

    /// <summary>That of WGS 84 itself.</summary>
    public static DatumShift None { get; } = new(new double[7], 0, GeoBox.World);

    /// <summary>
    /// Zero parameters say that the two are the same to within the accuracy, so the ellipsoids' difference is ignored too.
    /// </summary>
    private bool IsIdentity { get; } = Array.TrueForAll(Parameters, parameter => parameter == 0);

    public GeoPoint ToWgs84(GeoPoint place, Ellipsoid from)
    {
        if (IsIdentity) return place;
        (double sin, double cos) = Math.SinCos(place.LatitudeRadians);
        double normal = from.Radii(sin).Normal;
        (double x, double y) = (normal * cos * Math.Cos(place.LongitudeRadians), normal * cos * Math.Sin(place.LongitudeRadians));
        double z = normal * Math.Pow(1 - from.Flattening, 2) * sin;

        double[] p = Parameters;
        (double rx, double ry, double rz) = (RadiansPerArcSecond * p[3], RadiansPerArcSecond * p[4], RadiansPerArcSecond * p[5]);
        double scale = 1 + (1e-6 * p[6]);
        return OnWgs84(
            p[0] + (scale * (x - (rz * y) + (ry * z))),
            p[1] + (scale * ((rz * x) + y - (rx * z))),
            p[2] + (scale * ((rx * y) - (ry * x) + z)));
    }

    /// <summary>The shift changes by about a part in 10⁴ of itself over its own length, so three rounds undo it to a micrometre.</summary>
    public GeoPoint FromWgs84(GeoPoint place, Ellipsoid to)
    {
        GeoPoint local = place;
        for (int round = 0; round < 3 && !IsIdentity; round++)
        {
            GeoPoint reached = ToWgs84(local, to);
            local = new(
                local.LatitudeRadians + place.LatitudeRadians - reached.LatitudeRadians,
                Angles.Wrap(local.LongitudeRadians + place.LongitudeRadians - reached.LongitudeRadians));
        }

        return local;
    }

    /// <summary>Bowring's formula, which is good to a micrometre within 10 km of the ellipsoid.</summary>
    private static GeoPoint OnWgs84(double x, double y, double z)
    {
        (double a, double f) = Ellipsoid.Wgs84;
        (double across, double squared) = (double.Hypot(x, y), f * (2 - f));
        (double sin, double cos) = Math.SinCos(Math.Atan2(z, across * (1 - f)));
        return new(Math.Atan2(z + (squared / (1 - f) * a * sin * sin * sin), across - (squared * a * cos * cos * cos)), Math.Atan2(y, x));
    }
}
