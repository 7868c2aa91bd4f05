using System.Text.RegularExpressions;

namespace ShipNav.Navigation.Tables;

/// <summary>A unit of a <see cref="Quantity"/>.</summary>
/// <param name="Symbol">How results are labelled with it. It reads back as the same unit.</param>
/// <param name="Factor">What a value in it is multiplied by, to be in the quantity's own unit.</param>
internal sealed record Unit(string Symbol, double Factor)
{
    public static Unit Metre { get; } = new("m", 1);

    public static Unit Foot { get; } = new("ft", 0.3048);

    public static Unit UsFoot { get; } = new("US ft", 1200.0 / 3937);

    public static Unit Degree { get; } = new("deg", 1);

    /// <summary>Degrees, minutes and seconds. A plain number in this unit is packed, as DDD.MMSS.</summary>
    public static Unit Sexagesimal { get; } = new("dms", 1);

    public static Unit Gon { get; } = new("gon", 0.9);
}

/// <summary>A kind of measure, and the units in which a heading or a cell may state it.</summary>
internal sealed partial class Quantity
{
    private readonly Dictionary<string, Unit> bySpelling = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="name">As a message says it.</param>
    /// <param name="units">Each unit with its other spellings, which have no spaces, points, hyphens or underscores.</param>
    private Quantity(string name, params (Unit Unit, string Spellings)[] units)
    {
        (Name, Units) = (name, [.. units.Select(row => row.Unit)]);
        foreach ((Unit unit, string spellings) in units)
        {
            foreach (string spelling in spellings.Split(' ', StringSplitOptions.RemoveEmptyEntries).Append(Compact(unit.Symbol)))
                bySpelling.Add(spelling, unit);
        }
    }

    /// <summary>In metres. "nm" is the nautical mile.</summary>
    public static Quantity Length { get; } = new(
        "a length",
        (Unit.Metre, "metre metres meter meters"), (new("mm", 1e-3), "millimetres millimeters"),
        (new("cm", 1e-2), "centimetres centimeters"),
        (new("km", 1e3), "kilometres kilometers"), (Unit.Foot, "foot feet ift intft intlft internationalfoot internationalfeet"),
        (Unit.UsFoot, "ftus usfoot usfeet footus feetus sft ussft ussurveyft ussurveyfoot ussurveyfeet surveyft surveyfoot surveyfeet"),
        (new("yd", 0.9144), "yds yard yards"), (new("inch", 0.0254), "in inches"), (new("nm", 1852), "nmi"),
        (new("fathom", 1.8288), "fathoms fm"));

    /// <summary>In square metres.</summary>
    public static Quantity Area { get; } = new(
        "an area",
        (new("m2", 1), "m² m^2"), (new("cm2", 1e-4), "cm² cm^2"), (new("mm2", 1e-6), "mm² mm^2"),
        (new("ft2", 0.3048 * 0.3048), "ft² ft^2"));

    /// <summary>In degrees.</summary>
    public static Quantity Angle { get; } = new(
        "an angle",
        (Unit.Degree, "° degree degrees degs dd"), (Unit.Sexagesimal, "dddmmss ddmmss dmmss dddmmsss ddmmsss dddmmssss ddmmssss °'\""),
        (new("arcmin", 1 / 60.0), "'"), (new("arcsec", 1 / 3600.0), "\" ''"), (Unit.Gon, "g ᵍ gons grad grads"), (new("mgon", 9e-4), ""),
        (new("cc", 9e-5), ""), (new("rad", 180 / Math.PI), "radians"), (new("mrad", 0.18 / Math.PI), ""));

    /// <summary>In seconds.</summary>
    public static Quantity Time { get; } = new(
        "a time", (new("s", 1), "sec secs second seconds"), (new("ms", 1e-3), "msec milliseconds"), (new("us", 1e-6), "µs microseconds"));

    /// <summary>In metres a second.</summary>
    public static Quantity Speed { get; } = new(
        "a speed", (new("m/s", 1), "m/sec mps ms1 ms⁻¹"), (new("km/s", 1e3), ""), (new("ft/s", 0.3048), ""),
        (new("kn", 1852 / 3600.0), "knots"));

    /// <summary>In decibars.</summary>
    public static Quantity Pressure { get; } = new("a pressure in decibars", (new("dbar", 1), "db decibar decibars"));

    /// <summary>A number that takes no unit.</summary>
    public static Quantity Count { get; } = new("a plain number");

    public string Name { get; }

    /// <summary>Its own unit comes first.</summary>
    public IReadOnlyList<Unit> Units { get; }

    public string Symbols => string.Join(", ", Units.Select(unit => unit.Symbol));

    public static bool IsUnit(string text) => new[] { Length, Area, Angle, Time, Speed }.Any(quantity => quantity.Find(text) is not null);

    /// <summary>What a heading's brackets hold, less the remarks that cannot change a number: "m above MSL" gives "m".</summary>
    public static string WithoutRemarks(string text) =>
        Remark().Replace(text, "").Trim(' ', ',', ';', '+', '-', '/', '=', '.') is var rest
            && rest.StartsWith("in ", StringComparison.Ordinal)
            ? rest[3..]
            : rest;

    /// <summary>The unit that is spelt so, or null if it is not a unit of this quantity.</summary>
    public Unit? Find(string text) => bySpelling.GetValueOrDefault(Compact(text));

    private static string Compact(string text) =>
        text.AsSpan().ContainsAny(" ._-") ? string.Concat(text.Where(letter => letter is not (' ' or '.' or '_' or '-'))) : text;

    [GeneratedRegex(
        @"\b(?:(?:wgs|etrs|itrf|gda|epsg)[ :-]*[0-9]+|nad ?83|utm(?: ?zone)?(?: ?[0-9]+[a-z]?)?"
        + @"|(?:1|one)[ -]?(?:σ|sigma)|two[ -]way|utc|gmt"
        + "|a?msl|asl|mhws?|mllw|above|below|sea|mean|level|surface|water|chart|datum|positive|down|up|decimal|true|grid|ground|horizontal"
        + @"|ellipsoid(?:al)?|orthometric|approx|optional|north(?:ing)?|east(?:ing)?|[nexyzh])\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Remark();
}
