using System.Globalization;
using ShipNav.Survey.Networks;

namespace ShipNav.Survey.Surveys;

/// <summary>How a survey's figures are written for a reader.</summary>
internal static class Figures
{
    /// <summary>A dash for no value; never "-0.0".</summary>
    public static string Fixed(double? value, int decimals) =>
        value is { } number ? (Math.Round(number, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture) : "-";

    /// <summary>Enough decimals to show two digits of a sigma.</summary>
    public static int DecimalsFor(double sigma) => (int)Math.Clamp(1 - Math.Floor(Math.Log10(sigma)), 1, 7);

    public static string Axis(double radians) => $"{Math.Round(double.RadiansToDegrees(radians)) % 180:0}°";

    /// <summary>A value in the observation's unit as the tables have it: metres or degrees.</summary>
    public static double Outside(NetworkObservation observation, double value) =>
        observation.IsAngular ? double.RadiansToDegrees(value) : value;
}
