namespace ShipNav.Sensors.Readings;

/// <summary>The units that instruments use, in metres, seconds and radians.</summary>
internal static class Units
{
    public const double Degree = Math.PI / 180;
    public const double NauticalMile = 1852;
    public const double StatuteMile = 1609.344;
    public const double Foot = 0.3048;
    public const double Fathom = 6 * Foot;
    public const double Knot = NauticalMile / 3600;
    public const double KilometrePerHour = 1000.0 / 3600;

    /// <summary>The same direction from 0 up to 2π, for an angle from −2π up to 4π.</summary>
    public static double Wrap(double radians)
    {
        if (radians < 0) radians += Math.Tau;
        return radians >= Math.Tau ? radians - Math.Tau : radians;
    }
}
