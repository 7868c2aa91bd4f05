using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Charts;

/// <summary>
/// The waypoints and route points of a GPX file. Plotters leave names out and repeat them, so such points are named here.
/// </summary>
internal static partial class GpxMarks
{
    /// <summary>A route repeats the waypoints that it runs through, perhaps with fewer decimals.</summary>
    private const double SamePointMetres = 2;

    private const int MostNamedInWarning = 3;

    /// <summary>The code page that an XML declaration names; null if there is none, or it is Unicode or unknown.</summary>
    public static Encoding? DeclaredEncoding(string text) =>
        Declaration().Match(text) is { Success: true } match ? CodePagesEncodingProvider.Instance.GetEncoding(match.Groups[1].Value) : null;

    public static List<(string Origin, KindedMark Mark)> Parse(string name, string text, List<string> warnings)
    {
        var namer = new MarkNamer([]);
        List<(string, KindedMark)> marks = [];
        List<string> renamed = [];
        List<(string Origin, Mark Mark)> points = Points(name, text);
        var places = new PlaceIndex(points.Select(point => point.Mark.Place));
        for (int i = 0; i < points.Count; i++)
        {
            (string origin, Mark point) = points[i];
            bool isRepeat = Chart.PossibleRepeats(places, point.Place, SamePointMetres, name)
                .Exists(other => other < i && (point.Name.Length == 0 || MarkNames.Comparer.Equals(points[other].Mark.Name, point.Name)));
            if (isRepeat) continue;

            string given = namer.Name(point.Name, MarkKind.Mark, point.Place);
            if (given != point.Name) renamed.Add($"{Spelling.Quote(given)} ({origin[(name.Length + 2)..]})");
            marks.Add((origin, new(point with { Name = given }, MarkKind.Mark)));
        }

        if (renamed.Count > 0)
        {
            string more = renamed.Count > MostNamedInWarning ? $" and {renamed.Count - MostNamedInWarning} more" : "";
            string first = string.Join(", ", renamed.Take(MostNamedInWarning));
            warnings.Add($"{name}: points with no usable name of their own were given one: {first}{more}.");
        }

        return marks;
    }

    /// <summary>The waypoints and then the route points, with an empty name for those that have none.</summary>
    private static List<(string Origin, Mark Mark)> Points(string name, string text)
    {
        try
        {
            // Read as text, because the encoding that the file declares has already been undone.
            int skipped = text.AsSpan(0, text.IndexOf('<')).Count('\n');
            using var reader = XmlReader.Create(
                new StringReader(text.TrimStart()), new() { DtdProcessing = DtdProcessing.Ignore, LineNumberOffset = skipped });
            List<(string, Mark)> waypoints = [], routePoints = [];
            while (reader.Read())
            {
                if (reader.Depth > 32) throw CommandException.Usage($"{name} is nested too deeply to be GPX.");
                if (reader is { Depth: 0, LocalName: "osm" })
                    throw CommandException.Usage($"{name} is OpenStreetMap's XML. Ask Overpass for JSON, with [out:json].");
                if (reader is { Depth: 0, LocalName: "kml" })
                    throw CommandException.Usage($"{name} is KML, which is not read. Export it as GPX or GeoJSON.");
                if (reader is not { NodeType: XmlNodeType.Element, LocalName: "wpt" or "rtept" }) continue;

                string origin = $"{name}, line {((IXmlLineInfo)reader).LineNumber}";
                List<(string, Mark)> list = reader.LocalName == "wpt" ? waypoints : routePoints;
                using XmlReader point = reader.ReadSubtree();
                list.Add((origin, FromPoint(origin, XElement.Load(point))));
            }

            return [.. waypoints, .. routePoints];
        }
        catch (XmlException broken)
        {
            throw CommandException.Usage($"{name} is not valid GPX: {Spelling.Printable(broken.Message)}");
        }
    }

    private static Mark FromPoint(string origin, XElement point)
    {
        var place = GeoPoint.FromDegrees(Number("lat", Attribute("lat"), 90), Number("lon", Attribute("lon"), 180));
        return new(Child("name") ?? "", place) { HeightMetres = Number("ele", Child("ele") ?? "0", MarkLimits.MostHeightMetres) };

        string? Attribute(string key) => point.Attribute(key)?.Value;

        string? Child(string key) =>
            point.Elements().FirstOrDefault(child => child.Name.LocalName == key)?.Value.Trim() is { Length: > 0 } text ? text : null;

        double Number(string key, string? text, double most) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && Math.Abs(value) <= most
                ? value
                : throw CommandException.Usage($"{origin}: '{key}' must be a number within ±{most}, not {Spelling.Quote(text ?? "")}.");
    }

    [GeneratedRegex("""^<\?xml[^>]{0,40}encoding *= *["']([\w-]+)""")]
    private static partial Regex Declaration();
}
