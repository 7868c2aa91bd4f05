using System.Globalization;
using ShipNav.Filter.Geodesy;
using ShipNav.Survey.Networks;

namespace ShipNav.Survey.Surveys;

/// <summary>How a survey's figures are written for a reader.</summary>
internal static class Figures
{
    /// <summary>A role or a kind as the tables spell it.</summary>
    public static string Keyword<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    /// <summary>A dash for no value; never "-0.0".</summary>
    public static string Fixed(double? value, int decimals) =>
        value is { } number ? (Math.Round(number, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture) : "-";

    /// <summary>Enough decimals to show two digits of a sigma.</summary>
    public static int DecimalsFor(double sigma) => (int)Math.Clamp(1 - Math.Floor(Math.Log10(sigma)), 1, 7);

    /// <summary>North and east, or latitude and longitude, to as many decimals of a metre.</summary>
    public static string[] Place(Site site, int decimals) => site.IsOnEllipsoid
        ? [Fixed(site.Geographic.LatitudeDegrees, decimals + 5), Fixed(site.Geographic.LongitudeDegrees, decimals + 5)]
        : [Fixed(site.Grid.North, decimals), Fixed(site.Grid.East, decimals)];

    public static string[] Ellipse(ErrorEllipse ellipse, int decimals) =>
        [Fixed(ellipse.SemiMajorMetres, decimals), Fixed(ellipse.SemiMinorMetres, decimals), Axis(ellipse.OrientationRadians)];

    public static string Axis(double radians) => $"{Math.Round(double.RadiansToDegrees(radians)) % 180:0}°";

    /// <summary>A value in the observation's unit as the tables have it: metres or degrees.</summary>
    public static double Outside(NetworkObservation observation, double value) =>
        observation.IsAngular ? double.RadiansToDegrees(value) : value;

    public static string Reading(NetworkObservation observation, double value) =>
        Fixed(Outside(observation, value), DecimalsFor(Outside(observation, observation.Sigma))) + (observation.IsAngular ? "°" : " m");

    /// <summary>A residual or a sigma. An angle is in degrees, minutes or seconds, whichever suits the observation's sigma.</summary>
    public static string Error(NetworkObservation observation, double value)
    {
        double sigma = Outside(observation, observation.Sigma);
        (double factor, string unit) =
            !observation.IsAngular ? (1, " m") : sigma >= 0.1 ? (1, "°") : sigma >= 0.01 ? (60, "'") : (3600, "\"");
        return Fixed(factor * Outside(observation, value), DecimalsFor(factor * sigma * 1.000001)) + unit;
    }
}
