using System.Text.RegularExpressions;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Tables;

namespace ShipNav.Service.Display;

/// <summary>A latitude and a longitude as they are read off a chart.</summary>
/// <param name="Place">Where they point.</param>
/// <param name="RoundingMetres">One sigma of the error that comes from their being written with so few figures.</param>
internal readonly partial record struct TypedPlace(GeoPoint Place, double RoundingMetres)
{
    private const double MetresPerDegree = 60 * 1852;

    /// <exception cref="RefusedActionException">One of them is missing, cannot be read, or may lie in either hemisphere.</exception>
    public static TypedPlace Read(string latitude, string longitude)
    {
        double north = AngleText.ParseLatitude(latitude)
            ?? throw new RefusedActionException($"{Spelling.Quote(latitude)} is not a latitude, such as 54°03.12'N or 54.052.");
        double east = AngleText.ParseLongitude(longitude)
            ?? throw new RefusedActionException($"{Spelling.Quote(longitude)} is not a longitude, such as 4°20.5'W or -4.342.");
        double step = Math.Max(StepDegrees(latitude, "N or S"), StepDegrees(longitude, "E or W") * double.CosPi(north / 180));
        return new(GeoPoint.FromDegrees(north, east), MetresPerDegree * step / Math.Sqrt(12));
    }

    /// <summary>What the last figure is worth.</summary>
    private static double StepDegrees(string typed, string sides)
    {
        string plain = Spelling.Plain(typed).Trim();
        MatchCollection parts = Part().Matches(plain);

        // Decimal degrees are north and east unless signed. Nobody who copies minutes off a chart means that.
        if (parts.Count > 1 && !Sided().IsMatch(plain)) throw new RefusedActionException($"Add {sides} after the minutes.");
        return Math.Pow(60, 1 - parts.Count) * Math.Pow(10, -parts[^1].Groups["decimals"].Length);
    }

    [GeneratedRegex(@"[0-9]+(?:[°'""]?[.,](?<decimals>[0-9]*))?|[.,](?<decimals>[0-9]+)")]
    private static partial Regex Part();

    [GeneratedRegex("^[-+nsew]|[nsew]$", RegexOptions.IgnoreCase)]
    private static partial Regex Sided();
}
