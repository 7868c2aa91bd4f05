namespace ShipNav.Navigation.Tables;

/// <summary>A kind of measure, and the units in which a heading or a cell may state it.</summary>
internal sealed class Quantity
{
    private readonly Dictionary<string, double> factors = new(StringComparer.OrdinalIgnoreCase);

    private Quantity(string name, params (string Spellings, double Factor)[] units)
    {
        Name = name;
        foreach ((string spellings, double factor) in units)
        {
            foreach (string spelling in spellings.Split(' ')) factors.Add(spelling, factor);
        }
    }

    /// <summary>In metres. "nm" is the nautical mile.</summary>
    public static Quantity Length { get; } = new(
        "a length",
        ("m metre metres meter meters", 1), ("mm", 1e-3), ("cm", 1e-2), ("km", 1e3), ("ft foot feet", 0.3048), ("nm nmi", 1852),
        ("fathom fathoms", 1.8288));

    /// <summary>In square metres.</summary>
    public static Quantity Area { get; } = new("an area", ("m2 m² m^2", 1), ("cm2 cm² cm^2", 1e-4), ("mm2 mm² mm^2", 1e-6));

    /// <summary>In degrees.</summary>
    public static Quantity Angle { get; } = new(
        "an angle",
        ("° deg degree degrees", 1), ("' arcmin", 1 / 60.0), ("\" arcsec", 1 / 3600.0), ("gon grad", 0.9), ("mgon", 9e-4), ("cc", 9e-5),
        ("rad radians", 180 / Math.PI), ("mrad", 0.18 / Math.PI));

    /// <summary>In seconds.</summary>
    public static Quantity Time { get; } = new("a time", ("s sec second seconds", 1), ("ms msec", 1e-3), ("us µs", 1e-6));

    /// <summary>In metres a second.</summary>
    public static Quantity Speed { get; } =
        new("a speed", ("m/s m/sec mps", 1), ("km/s", 1e3), ("ft/s", 0.3048), ("kn knots", 1852 / 3600.0));

    /// <summary>A number that takes no unit.</summary>
    public static Quantity Count { get; } = new("a plain number");

    public string Name { get; }

    public static bool IsUnit(string text) =>
        new[] { Length, Area, Angle, Time, Speed }.Any(quantity => quantity.factors.ContainsKey(text));

    /// <summary>What a value in this unit is multiplied by, or null if it is not a unit of this quantity.</summary>
    public double? Factor(string unit) => factors.TryGetValue(unit, out double factor) ? factor : null;
}
