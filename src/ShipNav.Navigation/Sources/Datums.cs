using ShipNav.Filter.Geodesy;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Navigation.Sources;

internal static class Datums
{
    /// <summary>The position on WGS 84; null if its datum cannot be converted.</summary>
    /// <remarks>WGS 72 follows NIMA's "Department of Defense World Geodetic System 1984", whose formula is good to about 2 m.</remarks>
    public static GeoPoint? ToWgs84(in PositionReading position, in DatumReading datum)
    {
        (double latitude, double longitude) = (position.LatitudeRadians, position.LongitudeRadians);
        (double north, double east) = datum.Datum switch
        {
            Datum.Offset => (-datum.LatitudeOffsetRadians, -datum.LongitudeOffsetRadians),
            Datum.Wgs72 => (
                (4.5 * Math.Cos(latitude) / 6378135) + (0.3121057e-7 * Math.Sin(2 * latitude)),
                double.DegreesToRadians(0.554 / 3600)),
            _ => default,
        };
        if (datum.Datum == Datum.Unknown || Math.Abs(latitude + north) > Math.PI / 2) return null;
        return new(latitude + north, Angles.Wrap(longitude + east));
    }
}
