using System.Text;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Readings;

namespace ShipNav.Sensors.Tests.Decoders;

/// <summary>Keeps the last value of each quantity by name. Places are in degrees, and the rest in metres, seconds and radians.</summary>
internal sealed class ValueSink : IReadingSink, IAidSink, ISignalSink
{
    public Dictionary<string, double?> Values { get; } = [];

    public string? AidName { get; private set; }

    public void OnPosition(in PositionReading reading)
    {
        Place(reading.LatitudeRadians, reading.LongitudeRadians);
        (Values["time"], Values["satellites"], Values["hdop"]) = (reading.TimeOfDay, reading.Satellites, reading.Hdop);
        Values["quality"] = (int)reading.Quality;
    }

    public void OnVelocity(in VelocityReading reading) =>
        (Values["sog"], Values["cog"]) = (reading.SpeedMetresPerSecond, reading.CourseRadians);

    public void OnDate(in DateReading reading) => (Values["day"], Values["time"]) = (reading.Date.DayNumber, reading.TimeOfDay);

    public void OnHeading(in HeadingReading reading) =>
        (Values["heading"], Values["variation"], Values["magnetic"]) =
            (reading.Radians, reading.VariationRadians, Flag(reading.IsMagnetic));

    public void OnVariation(double radians) => Values["variation"] = radians;

    public void OnTurnRate(double radiansPerSecond) => Values["rate"] = radiansPerSecond;

    public void OnSpeed(in SpeedReading reading) =>
        (Values[reading.IsOverGround ? "ground" : "water"], Values["sideways"]) =
            (reading.ForwardMetresPerSecond, reading.StarboardMetresPerSecond);

    public void OnAttitude(in AttitudeReading reading) => (Values["pitch"], Values["roll"]) = (reading.PitchRadians, reading.RollRadians);

    public void OnWind(in WindReading reading) =>
        (Values["windAngle"], Values["windSpeed"]) = (reading.AngleRadians, reading.SpeedMetresPerSecond);

    public void OnDepth(in DepthReading reading) =>
        (Values["depth"], Values["offset"]) = (reading.BelowTransducerMetres, reading.OffsetMetres);

    public void OnAid(in AidReading reading)
    {
        Place(reading.LatitudeRadians, reading.LongitudeRadians);
        (Values["mmsi"], Values["type"], AidName) = (reading.Mmsi, reading.AidType, Encoding.ASCII.GetString(reading.Name));
        (Values["virtual"], Values["offPosition"]) = (Flag(reading.IsVirtual), Flag(reading.IsOffPosition));
        (Values["accurate"], Values["surveyed"]) = (Flag(reading.IsAccurate), Flag(reading.IsSurveyed));
    }

    public void OnSatellites(ReadOnlySpan<SatelliteReading> satellites)
    {
        Values["satellites"] = satellites.Length;
        if (satellites is not [.., SatelliteReading last]) return;
        (Values["prn"], Values["elevation"], Values["azimuth"]) = (last.Id.Number, last.ElevationRadians, last.AzimuthRadians);
        (Values["level"], Values["used"]) = (last.LevelDbHz, Flag(last.IsUsed == true));
    }

    public void OnSatellitesUsed(ReadOnlySpan<SatelliteId> satellites) => Values["inUse"] = satellites.Length;

    public void OnHeight(double metres) => Values["height"] = metres;

    public void OnDetectors(DetectorState? jamming, DetectorState? spoofing) => Values["jamming"] = (int?)jamming;

    public static double Flag(bool isSet) => isSet ? 1 : 0;

    private void Place(double latitude, double longitude) =>
        (Values["latitude"], Values["longitude"]) = (double.RadiansToDegrees(latitude), double.RadiansToDegrees(longitude));
}
