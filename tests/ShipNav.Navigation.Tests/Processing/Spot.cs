using System.Text.Json.Nodes;
using static System.Math;

namespace ShipNav.Navigation.Tests.Processing;

/// <summary>A place on WGS 84 in degrees. Its geometry is that of earth-centred vectors, and shares no code with the product's.</summary>
internal readonly record struct Spot(double Latitude, double Longitude, double Height = 0)
{
    public const double Degree = PI / 180;

    private const double Axis = 6378137;
    private const double Eccentricity2 = 6.69437999014e-3;

    public Spot Foot => this with { Height = 0 };

    private double EastRadius => Axis / Sqrt(1 - (Eccentricity2 * Pow(Sin(Latitude * Degree), 2)));

    private double NorthRadius => Pow(EastRadius, 3) * (1 - Eccentricity2) / (Axis * Axis);

    private (double X, double Y, double Z) Centred => (
        (EastRadius + Height) * Cos(Latitude * Degree) * Cos(Longitude * Degree),
        (EastRadius + Height) * Cos(Latitude * Degree) * Sin(Longitude * Degree),
        ((EastRadius * (1 - Eccentricity2)) + Height) * Sin(Latitude * Degree));

    public static double Compass(double degrees) => ((degrees % 360) + 360) % 360;

    /// <summary>A place about that far away: exact for short steps, and for long ones merely a way to choose a place.</summary>
    public Spot Move(double north, double east, double up = 0) =>
        new(Latitude + (north / NorthRadius / Degree), Longitude + (east / EastRadius / Cos(Latitude * Degree) / Degree), Height + up);

    public (double North, double East, double Up) Towards(Spot other)
    {
        (double x, double y, double z) = (other.Centred.X - Centred.X, other.Centred.Y - Centred.Y, other.Centred.Z - Centred.Z);
        (double sinLatitude, double cosLatitude) = SinCos(Latitude * Degree);
        (double sinLongitude, double cosLongitude) = SinCos(Longitude * Degree);
        double outwards = (x * cosLongitude) + (y * sinLongitude);
        return (
            (z * cosLatitude) - (outwards * sinLatitude),
            (y * cosLongitude) - (x * sinLongitude),
            (outwards * cosLatitude) + (z * sinLatitude));
    }

    public double SlantTo(Spot other)
    {
        (double north, double east, double up) = Towards(other);
        return double.Hypot(double.Hypot(north, east), up);
    }

    /// <summary>The arc over the chord, on the sphere of mean curvature: good to about half a metre at 400 km.</summary>
    public double RangeTo(Spot other)
    {
        double diameter = 2 * Sqrt(NorthRadius * EastRadius);
        return diameter * Asin(Foot.SlantTo(other.Foot) / diameter);
    }

    public double AzimuthTo(Spot other) => Compass(Atan2(Towards(other).East, Towards(other).North) / Degree);

    /// <summary>The angle between two lines of sight, by the law of cosines.</summary>
    public double AngleBetween(Spot first, Spot second)
    {
        (double a, double b, double c) = (SlantTo(first), SlantTo(second), first.SlantTo(second));
        return Acos(((a * a) + (b * b) - (c * c)) / (2 * a * b)) / Degree;
    }

    public JsonObject ToJson() => new() { [nameof(Latitude)] = Latitude, [nameof(Longitude)] = Longitude, ["HeightMetres"] = Height };

    /// <summary>The four fields of a position in a sentence.</summary>
    public override string ToString() => FormattableString.Invariant(
        $"{Packed(Latitude):0000.00000},{(Latitude < 0 ? 'S' : 'N')},{Packed(Longitude):00000.00000},{(Longitude < 0 ? 'W' : 'E')}");

    private static double Packed(double degrees)
    {
        double minutes = Round(Abs(degrees) * 60, 5);
        return (100 * Floor(minutes / 60)) + (minutes % 60);
    }
}
