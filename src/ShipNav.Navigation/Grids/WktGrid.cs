using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Grids;

/// <summary>Makes a grid from well-known text. A parameter that is not understood is an error, since it may move every place.</summary>
internal static class WktGrid
{
    private const double Degree = Math.PI / 180;

    /// <summary>
    /// TOWGS84 states no accuracy. National seven-parameter sets are good to a few metres, and three-parameter ones to ten.
    /// </summary>
    private static readonly (double Seven, double Three) StatedShiftMetres = (3, 10);

    private static readonly Dictionary<string, Parameter> Parameters = new (Parameter Meaning, string Names)[]
    {
        (Parameter.Latitude, "latitudeoforigin latitudeofnaturalorigin latitudeoffalseorigin"),
        (Parameter.Longitude, "centralmeridian longitudeoforigin longitudeofnaturalorigin longitudeoffalseorigin"),
        (Parameter.FirstParallel, "standardparallel1 latitudeof1ststandardparallel"),
        (Parameter.SecondParallel, "standardparallel2 latitudeof2ndstandardparallel"),
        (Parameter.Scale, "scalefactor scalefactoratnaturalorigin"),
        (Parameter.Easting, "falseeasting eastingatfalseorigin"),
        (Parameter.Northing, "falsenorthing northingatfalseorigin"),
    }.SelectMany(row => row.Names.Split(' ').Select(name => (name, row.Meaning))).ToDictionary();

    private enum Parameter
    {
        Latitude,
        Longitude,
        FirstParallel,
        SecondParallel,
        Scale,
        Easting,
        Northing,
    }

    /// <exception cref="FormatException">It is no grid that is known here.</exception>
    public static MapGrid Read(WktNode root)
    {
        WktNode system = root.Find("PROJCS", "PROJCRS", "PROJECTEDCRS") ?? throw new FormatException(
            root.Find("GEOGCS", "GEOGCRS", "GEODCRS") is null ? "it has no PROJCS." : "it is latitude and longitude, not a map grid.");
        WktNode geographic = Required(system, "GEOGCS", "BASEGEOGCRS", "BASEGEODCRS");
        WktNode[] axes = [.. system.Children.Where(child => child.Keyword == "AXIS")];
        if (axes.Any(axis => axis.Values is [_, string way, ..] && Spelling.Key(way) is not ("east" or "north")))
            throw new FormatException("its axes do not point east and north.");

        double metres = UnitOf(system) ?? axes.Select(UnitOf).FirstOrDefault() ?? throw new FormatException("it has no UNIT of length.");
        double radians = UnitOf(geographic) ?? Degree;
        Dictionary<Parameter, double> values = [];
        WktNode conversion = system.Child("CONVERSION") ?? system;
        foreach (WktNode node in conversion.Children.Where(child => child.Keyword == "PARAMETER"))
        {
            if (!Parameters.TryGetValue(Spelling.Key(node.Name), out Parameter meaning))
                throw Unknown(conversion, $"its parameter {Spelling.Quote(node.Name)} is not understood.");
            values[meaning] =
                node.Number(1) * (UnitOf(node) ?? (meaning < Parameter.Scale ? radians : meaning == Parameter.Scale ? 1 : metres));
        }

        // Version 1 gives the prime meridian in degrees, whatever the unit beside it.
        double prime = geographic.Child("PRIMEM") is { } meridian ? meridian.Number(1) * (UnitOf(meridian) ?? Degree) : 0;
        MapProjection projection = Project(conversion, EllipsoidOf(geographic), values, prime);
        return new(Spelling.Printable(system.Name), projection, metres, Shifts(geographic), GeoBox.World);
    }

    private static MapProjection Project(WktNode conversion, Ellipsoid ellipsoid, Dictionary<Parameter, double> values, double prime)
    {
        if (!IsTransverse(conversion) && !IsConic(conversion)) throw Unknown(conversion, "");
        if (!values.TryGetValue(Parameter.Longitude, out double longitude)) throw new FormatException("it has no central meridian.");
        double latitude = values.GetValueOrDefault(Parameter.Latitude), scale = values.GetValueOrDefault(Parameter.Scale, 1);
        double first = values.GetValueOrDefault(Parameter.FirstParallel, latitude);
        double second = values.GetValueOrDefault(Parameter.SecondParallel, first);
        bool isSound = scale is > 0.9 and < 1.1 && new[] { latitude, first, second }.All(each => Math.Abs(each) <= 90.000001 * Degree);
        if (!isSound || (IsConic(conversion) && Math.Abs(first + second) < 1e-6))
            throw new FormatException("its scale factor or one of its latitudes is impossible.");

        var origin = new GeoPoint(Math.Clamp(latitude, -Math.PI / 2, Math.PI / 2), longitude + prime);
        var falseOrigin = new NorthEast(values.GetValueOrDefault(Parameter.Northing), values.GetValueOrDefault(Parameter.Easting));
        return IsConic(conversion)
            ? new LambertConic(ellipsoid, origin, falseOrigin, (first, second), scale)
            : new TransverseMercator(ellipsoid, origin, falseOrigin, scale);
    }

    private static string Method(WktNode conversion) => Required(conversion, "PROJECTION", "METHOD").Name;

    private static bool IsTransverse(WktNode conversion) => Spelling.Key(Method(conversion)) is "transversemercator" or "gausskruger";

    private static bool IsConic(WktNode conversion) => Spelling.Key(Method(conversion))
        is "lambertconformalconic" or "lambertconformalconic1sp" or "lambertconformalconic2sp" or "lambertconicconformal1sp"
        or "lambertconicconformal2sp";

    /// <summary>The complaint, unless the projection itself is the trouble.</summary>
    private static FormatException Unknown(WktNode conversion, string complaint) => new(
        IsTransverse(conversion) || IsConic(conversion)
            ? complaint
            : $"its projection is {Spelling.Quote(Method(conversion))}. Only transverse Mercator and Lambert conformal conic are known.");

    private static Ellipsoid EllipsoidOf(WktNode geographic)
    {
        WktNode node = Required(geographic, "SPHEROID", "ELLIPSOID");
        (double radius, double inverse) = (node.Number(1) * (UnitOf(node) ?? 1), node.Number(2));
        return radius is > 6.3e6 and < 6.4e6 && inverse is 0 or > 150
            ? new(radius, inverse == 0 ? 0 : 1 / inverse)
            : throw new FormatException("its ellipsoid is not the earth's.");
    }

    private static DatumShift[] Shifts(WktNode geographic)
    {
        DatumShift[] known = EpsgTable.Shifts(Required(geographic, "DATUM", "ENSEMBLE").Name);
        if (geographic.Find("TOWGS84") is not { } stated) return known;
        double[] p = [.. Enumerable.Range(0, 7).Select(i => i < Math.Max(3, stated.Values.Count) ? stated.Number(i) : 0)];
        return known.FirstOrDefault(shift => shift.Parameters.Zip(p).All(pair => Math.Abs(pair.First - pair.Second) < 1e-3)) is { } same
            ? [same with { Area = GeoBox.World }]
            : [new(p, p[3..].Any(each => each != 0) ? StatedShiftMetres.Seven : StatedShiftMetres.Three, GeoBox.World)];
    }

    private static double? UnitOf(WktNode node) => node.Child("UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT")?.Number(1) switch
    {
        <= 0 => throw new FormatException("one of its units is not above zero."),
        var size => size,
    };

    private static WktNode Required(WktNode parent, params string[] keywords) =>
        parent.Find(keywords) ?? throw new FormatException($"it has no {keywords[0]}.");
}
