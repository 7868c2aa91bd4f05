namespace ShipNav.Filter.Geodesy;

/// <summary>The earth's main magnetic field at sea level, by the World Magnetic Model of NOAA and the British Geological Survey.</summary>
/// <remarks>
/// The equations are those of "The US/UK World Magnetic Model for 2025-2030: Technical Report". Outside those years the field is
/// carried on in a straight line, and its sigma grows. The rocks of a coast may add degrees that no global model holds.
/// </remarks>
internal static class WorldMagneticModel
{
    public const string Name = "WMM2025";
    public const int FirstYear = 2025;
    public const int LastYear = 2029;

    private const int Degree = 12;
    private const double ReferenceRadiusMetres = 6371200;

    /// <summary>How fast the error grows outside the model's years: about 0.05° a year in middle latitudes.</summary>
    private const double DriftNanoteslasPerYear = 20;

    /// <summary>
    /// For each order from 0 to the degree: the Gauss coefficients g and h in nanoteslas, and their changes in a year.
    /// </summary>
    private static ReadOnlySpan<double> Coefficients =>
    [
        // Degree 1
        -29351.8, 0.0, 12.0, 0.0,   -1410.8, 4545.4, 9.7, -21.5,
        // Degree 2
        -2556.6, 0.0, -11.6, 0.0,   2951.1, -3133.6, -5.2, -27.7,   1649.3, -815.1, -8.0, -12.1,
        // Degree 3
        1361.0, 0.0, -1.3, 0.0,   -2404.1, -56.6, -4.2, 4.0,   1243.8, 237.5, 0.4, -0.3,   453.6, -549.5, -15.6, -4.1,
        // Degree 4
        895.0, 0.0, -1.6, 0.0,   799.5, 278.6, -2.4, -1.1,   55.7, -133.9, -6.0, 4.1,   -281.1, 212.0, 5.6, 1.6,
        12.1, -375.6, -7.0, -4.4,
        // Degree 5
        -233.2, 0.0, 0.6, 0.0,   368.9, 45.4, 1.4, -0.5,   187.2, 220.2, 0.0, 2.2,   -138.7, -122.9, 0.6, 0.4,
        -142.0, 43.0, 2.2, 1.7,   20.9, 106.1, 0.9, 1.9,
        // Degree 6
        64.4, 0.0, -0.2, 0.0,   63.8, -18.4, -0.4, 0.3,   76.9, 16.8, 0.9, -1.6,   -115.7, 48.8, 1.2, -0.4,
        -40.9, -59.8, -0.9, 0.9,   14.9, 10.9, 0.3, 0.7,   -60.7, 72.7, 0.9, 0.9,
        // Degree 7
        79.5, 0.0, 0.0, 0.0,   -77.0, -48.9, -0.1, 0.6,   -8.8, -14.4, -0.1, 0.5,   59.3, -1.0, 0.5, -0.8,
        15.8, 23.4, -0.1, 0.0,   2.5, -7.4, -0.8, -1.0,   -11.1, -25.1, -0.8, 0.6,   14.2, -2.3, 0.8, -0.2,
        // Degree 8
        23.2, 0.0, -0.1, 0.0,   10.8, 7.1, 0.2, -0.2,   -17.5, -12.6, 0.0, 0.5,   2.0, 11.4, 0.5, -0.4,
        -21.7, -9.7, -0.1, 0.4,   16.9, 12.7, 0.3, -0.5,   15.0, 0.7, 0.2, -0.6,   -16.8, -5.2, 0.0, 0.3,
        0.9, 3.9, 0.2, 0.2,
        // Degree 9
        4.6, 0.0, 0.0, 0.0,   7.8, -24.8, -0.1, -0.3,   3.0, 12.2, 0.1, 0.3,   -0.2, 8.3, 0.3, -0.3,
        -2.5, -3.3, -0.3, 0.3,   -13.1, -5.2, 0.0, 0.2,   2.4, 7.2, 0.3, -0.1,   8.6, -0.6, -0.1, -0.2,
        -8.7, 0.8, 0.1, 0.4,   -12.9, 10.0, -0.1, 0.1,
        // Degree 10
        -1.3, 0.0, 0.1, 0.0,   -6.4, 3.3, 0.0, 0.0,   0.2, 0.0, 0.1, 0.0,   2.0, 2.4, 0.1, -0.2,
        -1.0, 5.3, 0.0, 0.1,   -0.6, -9.1, -0.3, -0.1,   -0.9, 0.4, 0.0, 0.1,   1.5, -4.2, -0.1, 0.0,
        0.9, -3.8, -0.1, -0.1,   -2.7, 0.9, 0.0, 0.2,   -3.9, -9.1, 0.0, 0.0,
        // Degree 11
        2.9, 0.0, 0.0, 0.0,   -1.5, 0.0, 0.0, 0.0,   -2.5, 2.9, 0.0, 0.1,   2.4, -0.6, 0.0, 0.0,
        -0.6, 0.2, 0.0, 0.1,   -0.1, 0.5, -0.1, 0.0,   -0.6, -0.3, 0.0, 0.0,   -0.1, -1.2, 0.0, 0.1,
        1.1, -1.7, -0.1, 0.0,   -1.0, -2.9, -0.1, 0.0,   -0.2, -1.8, -0.1, 0.0,   2.6, -2.3, -0.1, 0.0,
        // Degree 12
        -2.0, 0.0, 0.0, 0.0,   -0.2, -1.3, 0.0, 0.0,   0.3, 0.7, 0.0, 0.0,   1.2, 1.0, 0.0, -0.1,
        -1.3, -1.4, 0.0, 0.1,   0.6, 0.0, 0.0, 0.0,   0.6, 0.6, 0.1, 0.0,   0.5, -0.1, 0.0, 0.0,
        -0.1, 0.8, 0.0, 0.0,   -0.4, 0.1, 0.0, 0.0,   -0.2, -1.0, -0.1, 0.0,   -1.3, 0.1, 0.0, 0.0,
        -0.7, 0.2, -0.1, -0.1,
    ];

    /// <summary>The horizontal field in nanoteslas, in a year such as 2027.5.</summary>
    public static NorthEast HorizontalField(GeoPoint place, double year)
    {
        // The series is in geocentric coordinates. At a pole itself north has no meaning, so the place is kept a little off it.
        double latitude = Math.Clamp(place.LatitudeRadians, -1.5707, 1.5707);
        (double sinLatitude, double cosLatitude) = Math.SinCos(latitude);
        double normal = Ellipsoid.Wgs84.Radii(sinLatitude).Normal;
        double fromAxis = normal * cosLatitude;
        double fromEquator = normal * Math.Pow(1 - Ellipsoid.Wgs84.Flattening, 2) * sinLatitude;
        double radius = double.Hypot(fromAxis, fromEquator);
        (double sin, double cos) = (fromEquator / radius, fromAxis / radius);

        // P is Schmidt's semi-normalised Legendre function of degree n and order m, and its slope is by the latitude.
        (double north, double east, double down) = (0, 0, 0);
        double diagonal = 1;
        for (int m = 0; m <= Degree; m++)
        {
            if (m > 0) diagonal *= cos * (m == 1 ? 1 : Math.Sqrt(1 - (0.5 / m)));
            (double sinM, double cosM) = Math.SinCos(m * place.LongitudeRadians);
            (double p, double lower) = (diagonal, 0);
            for (int n = m; n <= Degree; n++)
            {
                double root = Math.Sqrt((n * n) - (m * m));
                if (n > 0)
                {
                    ReadOnlySpan<double> row = Coefficients.Slice(4 * ((n * (n + 1) / 2) + m - 1), 4);
                    (double g, double h) = (row[0] + ((year - FirstYear) * row[2]), row[1] + ((year - FirstYear) * row[3]));
                    double falloff = Math.Pow(ReferenceRadiusMetres / radius, n + 2);
                    double slope = ((root * lower) - (n * sin * p)) / cos;
                    north -= falloff * ((g * cosM) + (h * sinM)) * slope;
                    east += falloff * m * ((g * sinM) - (h * cosM)) * p / cos;
                    down -= falloff * (n + 1) * ((g * cosM) + (h * sinM)) * p;
                }

                (p, lower) = (((((2 * n) + 1) * sin * p) - (root * lower)) / Math.Sqrt(((n + 1) * (n + 1)) - (m * m)), p);
            }
        }

        (double sinTilt, double cosTilt) = Math.SinCos(Math.Asin(sin) - latitude);
        return new((north * cosTilt) - (down * sinTilt), east);
    }

    /// <summary>The variation, east positive, with the report's own estimate of its sigma, which is large near a magnetic pole.</summary>
    public static (double Radians, double SigmaRadians) Variation(GeoPoint place, double year)
    {
        NorthEast field = HorizontalField(place, year);
        double yearsOutside = Math.Max(0, Math.Max(FirstYear - year, year - (LastYear + 1)));
        double stated = double.DegreesToRadians(double.Hypot(0.26, 5417 / field.Length));
        return (Math.Atan2(field.East, field.North), double.Hypot(stated, yearsOutside * DriftNanoteslasPerYear / field.Length));
    }
}
