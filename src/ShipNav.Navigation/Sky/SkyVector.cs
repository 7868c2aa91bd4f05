namespace ShipNav.Navigation.Sky;

/// <summary>A vector in a celestial frame: X towards the equinox, and Z towards the pole of the ecliptic or of the equator.</summary>
internal readonly record struct SkyVector(double X, double Y, double Z)
{
    public double Length => Math.Sqrt((X * X) + (Y * Y) + (Z * Z));

    /// <summary>Ecliptic longitude, or right ascension.</summary>
    public double LongitudeRadians => Math.Atan2(Y, X);

    /// <summary>Ecliptic latitude, or declination.</summary>
    public double LatitudeRadians => Math.Atan2(Z, double.Hypot(X, Y));

    public static SkyVector FromAngles(double longitudeRadians, double latitudeRadians, double length = 1)
    {
        (double sin, double cos) = Math.SinCos(latitudeRadians);
        return new SkyVector(length * cos, 0, length * sin).AboutZ(longitudeRadians);
    }

    public static SkyVector operator +(SkyVector a, SkyVector b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static SkyVector operator -(SkyVector a, SkyVector b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static SkyVector operator *(double factor, SkyVector a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    /// <summary>The vector turned from Y towards Z.</summary>
    public SkyVector AboutX(double radians)
    {
        (double sin, double cos) = Math.SinCos(radians);
        return new(X, (cos * Y) - (sin * Z), (sin * Y) + (cos * Z));
    }

    /// <summary>The vector turned from Z towards X.</summary>
    public SkyVector AboutY(double radians)
    {
        (double sin, double cos) = Math.SinCos(radians);
        return new((cos * X) + (sin * Z), Y, (cos * Z) - (sin * X));
    }

    /// <summary>The vector turned from X towards Y.</summary>
    public SkyVector AboutZ(double radians)
    {
        (double sin, double cos) = Math.SinCos(radians);
        return new((cos * X) - (sin * Y), (sin * X) + (cos * Y), Z);
    }
}
