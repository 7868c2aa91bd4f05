using System.Globalization;
using System.IO.Compression;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Grids;

/// <summary>The EPSG dataset's transverse Mercator and Lambert grids, from epsg.tsv.gz, which epsg.sql writes and describes.</summary>
/// <remarks>The table is scanned for each request and not kept, since a program asks for one grid or two.</remarks>
internal static class EpsgTable
{
    private const int Wgs84 = 4326;

    public static MapGrid? Grid(int code) => Rows($"grid\t{code}\t").Select(Grid).FirstOrDefault();

    /// <summary>The row of a datum, by the code of its geographic system.</summary>
    public static string[]? Datum(int code) => Rows($"datum\t{code}\t").FirstOrDefault();

    /// <summary>The shifts to WGS 84 of a datum, by its name in EPSG's or ESRI's spelling; none if it is unknown.</summary>
    public static DatumShift[] Shifts(string datumName)
    {
        string key = Spelling.Key(datumName.Replace(" ensemble", "", StringComparison.OrdinalIgnoreCase));
        bool IsNamed(string[] row) => row[5].Split('|').Select(Spelling.Key).Any(name => name == key || name == "d" + key);
        return [.. Rows("datum\t").Where(IsNamed).SelectMany(row => Shifts((int)Number(row[1])))];
    }

    private static DatumShift[] Shifts(int datum) => datum == Wgs84
        ? [DatumShift.None]
        : [.. Rows($"shift\t{datum}\t").Select(row => new DatumShift(Numbers(row[4]), Number(row[2]), Box(row[3])))];

    private static MapGrid Grid(string[] row)
    {
        int datumCode = (int)Number(row[3]);
        string[] datum = Datum(datumCode)!;
        var ellipsoid = new Ellipsoid(Number(datum[2]), Number(datum[3]) is > 0 and double inverse ? 1 / inverse : 0);
        double[] p = Numbers(row[7]);
        (GeoPoint origin, NorthEast falseOrigin) = (GeoPoint.FromDegrees(p[0], p[1] + Number(datum[4])), new(p[3], p[2]));
        MapProjection projection = row[4] switch
        {
            "9807" => new TransverseMercator(ellipsoid, origin, falseOrigin, p[4]),
            "9801" => new LambertConic(ellipsoid, origin, falseOrigin, (origin.LatitudeRadians, origin.LatitudeRadians), p[4]),
            _ => new LambertConic(ellipsoid, origin, falseOrigin, (double.DegreesToRadians(p[4]), double.DegreesToRadians(p[5])), 1),
        };
        return new($"{row[2]} (EPSG:{row[1]})", projection, Number(row[5]), Shifts(datumCode), Box(row[6]));
    }

    private static IEnumerable<string[]> Rows(string start)
    {
        Stream packed = typeof(EpsgTable).Assembly.GetManifestResourceStream("epsg.tsv.gz")!;
        using var reader = new StreamReader(new GZipStream(packed, CompressionMode.Decompress));
        while (reader.ReadLine() is { } line)
        {
            if (line.StartsWith(start, StringComparison.Ordinal)) yield return line.Split('\t');
        }
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double[] Numbers(string text) => Array.ConvertAll(text.Split(' '), Number);

    private static GeoBox Box(string text)
    {
        double[] sides = Numbers(text);
        return new(sides[0], sides[1], sides[2], sides[3]);
    }
}
