using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Configuration;

/// <summary>Marks from a CSV table or from the waypoints of a GPX file; the content tells which.</summary>
internal static partial class MarkFile
{
    private static readonly Column Name = Column.Required("name", "mark", "station", "waypoint");
    private static readonly Column Latitude = Column.Required("latitude", "lat");
    private static readonly Column Longitude = Column.Required("longitude", "lon", "long", "lng");
    private static readonly Column Height = Column.Optional("height", "elevation", "ele");
    private static readonly Column Sigma = Column.Optional("sigma");
    private static readonly Column Turnaround = Column.Optional("turnaround");

    /// <summary>Each mark, with the file and line at which it stands.</summary>
    public static List<(string Origin, Mark Mark)> Parse(string name, byte[] utf8, List<string> warnings)
    {
        var marks = utf8.AsSpan().TrimStart(" \t\r\n"u8).StartsWith("<"u8) ? FromGpx(name, utf8) : FromTable(name, utf8, warnings);
        return marks.Count > 0 ? marks : throw CommandException.Usage($"{name} lists no marks.");
    }

    /// <summary>The code page that an XML declaration names; null if there is none, or it is Unicode or unknown.</summary>
    public static Encoding? DeclaredEncoding(string text) =>
        Declaration().Match(text) is { Success: true } match ? CodePagesEncodingProvider.Instance.GetEncoding(match.Groups[1].Value) : null;

    [GeneratedRegex("""^<\?xml[^>]{0,40}encoding *= *["']([\w-]+)""")]
    private static partial Regex Declaration();

    private static List<(string, Mark)> FromTable(string name, byte[] utf8, List<string> warnings)
    {
        Table table = Table.Parse(name, utf8, Name, Latitude, Longitude, Height, Sigma, Turnaround);
        warnings.AddRange(table.Warnings);
        if (table.UnknownHeadings.Count > 0)
            warnings.Add($"{name}: these columns are not used: {string.Join(", ", table.UnknownHeadings.Select(Spelling.Quote))}.");

        return [.. table.Rows.Select(row => (row.Place, FromRow(row)))];
    }

    private static Mark FromRow(TableRow row)
    {
        return new(row.Text(Name), GeoPoint.FromDegrees(row.LatitudeDegrees(Latitude), row.LongitudeDegrees(Longitude)))
        {
            HeightMetres = Within(Height, Quantity.Length, -MarkList.MostHeightMetres, MarkList.MostHeightMetres),
            SigmaMetres = Within(Sigma, Quantity.Length, 0, MarkList.MostSigmaMetres),
            TurnaroundSeconds = Within(Turnaround, Quantity.Time, 0, MarkList.MostTurnaroundSeconds),
        };

        double Within(Column column, Quantity quantity, double least, double most) =>
            (row.Has(column) ? row.Number(column, quantity) : 0) is var value && value >= least && value <= most
                ? value
                : throw row.Unreadable(column, $"must be from {least} to {most} {(quantity == Quantity.Time ? "seconds" : "metres")}.");
    }

    private static List<(string, Mark)> FromGpx(string name, byte[] utf8)
    {
        try
        {
            // Read as text, because the encoding that the file declares has already been undone.
            string text = Encoding.UTF8.GetString(utf8);
            int skipped = text.AsSpan(0, text.IndexOf('<')).Count('\n');
            using var reader = XmlReader.Create(
                new StringReader(text.TrimStart()), new() { DtdProcessing = DtdProcessing.Ignore, LineNumberOffset = skipped });
            List<(string, Mark)> marks = [];
            while (reader.Read())
            {
                if (reader.Depth > 32) throw CommandException.Usage($"{name} is nested too deeply to be GPX.");
                if (reader is not { NodeType: XmlNodeType.Element, LocalName: "wpt" }) continue;

                string origin = $"{name}, line {((IXmlLineInfo)reader).LineNumber}";
                using XmlReader waypoint = reader.ReadSubtree();
                marks.Add((origin, FromWaypoint(origin, XElement.Load(waypoint))));
            }

            return marks;
        }
        catch (XmlException broken)
        {
            throw CommandException.Usage($"{name} is not valid GPX: {Spelling.Printable(broken.Message)}");
        }
    }

    private static Mark FromWaypoint(string origin, XElement waypoint)
    {
        string name = Child("name") ?? throw CommandException.Usage($"{origin}: the waypoint has no name.");
        var place = GeoPoint.FromDegrees(Number("lat", Attribute("lat"), 90), Number("lon", Attribute("lon"), 180));
        return new(name, place) { HeightMetres = Number("ele", Child("ele") ?? "0", MarkList.MostHeightMetres) };

        string? Attribute(string key) => waypoint.Attribute(key)?.Value;

        string? Child(string key) =>
            waypoint.Elements().FirstOrDefault(child => child.Name.LocalName == key)?.Value.Trim() is { Length: > 0 } text ? text : null;

        double Number(string key, string? text, double most) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && Math.Abs(value) <= most
                ? value
                : throw CommandException.Usage($"{origin}: '{key}' must be a number within ±{most}, not {Spelling.Quote(text ?? "")}.");
    }
}
