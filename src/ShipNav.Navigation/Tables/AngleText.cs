using System.Globalization;
using System.Text.RegularExpressions;

namespace ShipNav.Navigation.Tables;

/// <summary>
/// Angles, latitudes and longitudes as people write them. Each parser gives degrees, or null for text that it cannot read.
/// </summary>
internal static partial class AngleText
{
    private const string Part = @"[0-9]+(?:\.[0-9]*)?|\.[0-9]+";

    /// <summary>Reads 31.55, 31,55°, 31°33', 31°33'20.5", 1', 20", 31d33m20s, 31 33 20, 31:33:20 and 31-33-20.</summary>
    public static double? Parse(string text)
    {
        string plain = Spelling.Plain(text).Trim().Replace(',', '.').Replace("''", "\"");
        if (double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double plainDegrees))
            return double.IsFinite(plainDegrees) ? plainDegrees : null;

        // Charts put the unit before the decimals: 53°45'.25.
        plain = UnitBeforeDecimals().Replace(plain, "$2$1");
        Match match = Marked().Match(plain) is { Success: true } marked ? marked : Separated().Match(plain);
        Group[] parts = [match.Groups["d"], match.Groups["m"], match.Groups["s"]];
        (int first, int last) = (Array.FindIndex(parts, part => part.Success), Array.FindLastIndex(parts, part => part.Success));
        if (first < 0) return null;

        double degrees = 0;
        for (int i = first; i <= last; i++)
        {
            double value = parts[i].Success ? double.Parse(parts[i].ValueSpan, CultureInfo.InvariantCulture) : 0;
            if ((i > first && value >= 60) || (i < last && !double.IsInteger(value))) return null;
            degrees += value / Math.Pow(60, i);
        }

        return !double.IsFinite(degrees) ? null : plain[0] == '-' ? -degrees : degrees;
    }

    /// <summary>Spreads a packed DDD.MMSSss out, so that 31.332 is "31 33 20". Text that has no such number is left as it is.</summary>
    public static string Unpacked(string text) => Packed().Replace(Spelling.Plain(text).Trim(), match =>
    {
        // Ten decimals undo a spreadsheet's 31.329999999999998.
        string digits =
            double.Parse(match.Value.Replace(',', '.'), CultureInfo.InvariantCulture).ToString("F10", CultureInfo.InvariantCulture);
        return $"{digits[..^11]} {digits[^10..^8]} {digits[^8..^6]}.{digits[^6..]}";
    });

    /// <summary>An angle within ±90°, with a sign or with N or S before or after it.</summary>
    public static double? ParseLatitude(string text) => WithHemisphere(text, 'N', 'S') is { } value and >= -90 and <= 90 ? value : null;

    /// <summary>An angle from −180° to 360°, with a sign or with E or W before or after it. The result is within ±180°.</summary>
    public static double? ParseLongitude(string text) =>
        WithHemisphere(text, 'E', 'W') is { } value and >= -180 and <= 360 ? (value > 180 ? value - 360 : value) : null;

    private static double? WithHemisphere(string text, char positive, char negative)
    {
        string plain = Spelling.Plain(text).Trim();
        if (plain.Length == 0) return null;

        (char first, char last) = (char.ToUpperInvariant(plain[0]), char.ToUpperInvariant(plain[^1]));
        bool endsInSeconds = EndsInSeconds().IsMatch(plain);
        (char letter, string rest) = first == positive || first == negative ? (first, plain[1..])
            : (last == positive || last == negative) && !endsInSeconds ? (last, plain[..^1])
            : (' ', plain);
        if (letter == ' ') return Parse(rest);

        // "-53 S" could mean either hemisphere.
        return Parse(rest) is { } value && !double.IsNegative(value) ? (letter == negative ? -value : value) : null;
    }

    [GeneratedRegex(@"([°'""])(\.[0-9]+)$")]
    private static partial Regex UnitBeforeDecimals();

    [GeneratedRegex("(?<=^[-+NSEWnsew ]*)[0-9]{1,3}[.,][0-9]+(?=[NSEWnsew ]*$)")]
    private static partial Regex Packed();

    [GeneratedRegex("[0-9] *m *[0-9.,]+s$")]
    private static partial Regex EndsInSeconds();

    // The last part may go without its unit, but a lone "5 m" is metres and a lone "5 s" a time.
    [GeneratedRegex(
        $"""^[+-]? *(?:(?<d>{Part}) *(?:°|d|deg|degrees) *)?(?:(?<m>{Part}) *(?:'|min|(?(d)(?:m|$)|(?!))) *)?"""
        + $"""(?:(?<s>{Part}) *(?:"|sec|(?(m)(?:s|$)|(?!))))?$""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Marked();

    [GeneratedRegex($"^[+-]?(?<d>[0-9]+)(?: +|[:-])(?<m>{Part})(?:'|(?: +|[:-])(?<s>{Part}))?$")]
    private static partial Regex Separated();
}
