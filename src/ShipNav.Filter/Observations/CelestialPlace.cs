using ShipNav.Filter.Geodesy;

namespace ShipNav.Filter.Observations;

/// <summary>Where a body of the sky stands over the earth at one instant.</summary>
/// <param name="Name">The body's name.</param>
/// <param name="GroundPoint">Its declination as a latitude, and its Greenwich hour angle as a west longitude.</param>
/// <param name="DistanceMetres">Its distance from the earth's centre.</param>
/// <param name="LimbMetres">How far above its centre the observed point lies: plus or minus its radius, for a limb.</param>
internal sealed record CelestialPlace(string Name, GeoPoint GroundPoint, double DistanceMetres, double LimbMetres)
{
    private const double EccentricitySquared = 0.00669437999014;

    /// <summary>Its altitude above the true horizon with no air, and how that changes as the observer moves.</summary>
    /// <remarks>
    /// The vector to the body is taken from the observer's place on the ellipsoid, so parallax, the earth's flattening and the
    /// augmentation of the Moon's semi-diameter need no terms of their own. The gradient points along the body's azimuth.
    /// </remarks>
    public Prediction AltitudeFrom(GeoPoint observer)
    {
        (double sin, double cos) = Math.SinCos(observer.LatitudeRadians);
        (double sinDeclination, double cosDeclination) = Math.SinCos(GroundPoint.LatitudeRadians);
        (double sinEastwards, double cosEastwards) = Math.SinCos(GroundPoint.LongitudeRadians - observer.LongitudeRadians);
        (double meridian, double normal) = Ellipsoid.Wgs84.Radii(sin);
        double outwards = (DistanceMetres * cosDeclination * cosEastwards) - (normal * cos);
        double polewards = (DistanceMetres * sinDeclination) - (normal * (1 - EccentricitySquared) * sin);
        var level = new NorthEast((cos * polewards) - (sin * outwards), DistanceMetres * cosDeclination * sinEastwards);
        double up = (cos * outwards) + (sin * polewards);
        double range = double.Hypot(up, level.Length);

        // A step towards the body tilts the horizon, and also moves the eye, which matters for the Moon.
        NorthEast towards = 1 / Math.Max(level.Length, 1) * level;
        NorthEast gradient = new NorthEast(towards.North / meridian, towards.East / normal) + (up / (range * range) * towards);
        return new(Math.Atan2(up, level.Length) + Math.Asin(LimbMetres / range), gradient, default);
    }
}
