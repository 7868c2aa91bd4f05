using System.Text.Json;
using System.Text.RegularExpressions;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Charts;

/// <summary>Marks and coast from GeoJSON (RFC 7946), or from the JSON with which OpenStreetMap's Overpass API answers.</summary>
internal static partial class JsonChart
{
    public const int LargestBytes = 128 << 20;

    /// <exception cref="CommandException">The text is neither, or a feature in it cannot be read.</exception>
    public static ChartSheet Parse(string name, string text, Action<string> warn)
    {
        var sheet = new ChartSheet();
        string place = name;
        try
        {
            using var document = JsonDocument.Parse(text, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            JsonElement root = document.RootElement;
            bool isOverpass = root.Member("elements").Exists();
            if (isOverpass && root.Member("remark").Exists())
                warn($"{name} may be incomplete. Overpass remarks: {Spelling.Quote(root.Member("remark").ToString())}");
            RefuseOtherSystems(root.Member("crs").Member("properties").Member("name").ToString());

            Dictionary<string, JsonElement> nodes = isOverpass ? NodesOf(root) : [];
            int count = 0;
            foreach (JsonElement feature in isOverpass ? root.Member("elements").Items() : FeaturesOf(root))
            {
                place = $"{name}, {(isOverpass ? "element" : "feature")} {++count}";
                JsonElement geometry = feature.Member("geometry");
                if (isOverpass) AddElement(sheet, feature, nodes);
                else AddGeometry(sheet, geometry.Exists() ? geometry : feature, new(feature.Member("properties")));
            }

            return sheet;
        }
        catch (JsonException failure)
        {
            throw CommandException.NoResult($"{name}, line {failure.LineNumber + 1}: this is not JSON, or it is cut short.");
        }
        catch (Exception failure) when (failure is FormatException or InvalidOperationException)
        {
            throw CommandException.NoResult($"{place}: {failure.Message.TrimEnd('.')}.");
        }
    }

    /// <summary>Older GeoJSON may name another system, whose degrees can be hundreds of metres from WGS 84's.</summary>
    private static void RefuseOtherSystems(string system)
    {
        if (system.Length > 0 && !Wgs84Name().IsMatch(system))
            throw new FormatException($"its coordinates are in {Spelling.Quote(system)}. Export it on WGS 84 (EPSG:4326)");
    }

    private static IEnumerable<JsonElement> FeaturesOf(JsonElement root) =>
        root.ValueKind == JsonValueKind.Array ? root.Items()
        : root.Member("features").Exists() ? root.Member("features").Items()
        : root.Member("type").Exists() ? [root]
        : throw new FormatException("this is neither GeoJSON nor an answer from Overpass");

    private static void AddGeometry(ChartSheet sheet, JsonElement geometry, FeatureTags tags)
    {
        foreach (JsonElement part in geometry.Member("geometries").Items()) AddGeometry(sheet, part, tags);
        JsonElement coordinates = geometry.Member("coordinates");
        string type = geometry.Member("type").ToString();
        if (type is "Point" or "MultiPoint")
        {
            if (tags.ToPoint(tags.IsClassified ? null : MarkKind.Mark) is not { } point) return;
            sheet.Points.AddRange(
                (type == "Point" ? [coordinates] : coordinates.Items()).Select(each => point with { Place = Position(each) }));
            return;
        }

        IEnumerable<JsonElement> lines = type switch
        {
            "LineString" => [coordinates],
            "MultiLineString" or "Polygon" => coordinates.Items(),
            "MultiPolygon" => coordinates.Items().SelectMany(JsonParts.Items),
            _ => [],
        };
        AddOutline(sheet, lines.Select(line => line.Items().Select(Position).ToArray()), tags, isCoast: tags.IsCoast || !tags.IsClassified);

        static GeoPoint Position(JsonElement pair) => JsonParts.Place(pair.Items().ElementAtOrDefault(1), pair.Items().FirstOrDefault());
    }

    /// <summary>A node has its own place. A way has its points, a centre, or the numbers of nodes, as the query asked.</summary>
    private static void AddElement(ChartSheet sheet, JsonElement element, Dictionary<string, JsonElement> nodes)
    {
        var tags = new FeatureTags(element.Member("tags"));
        IEnumerable<JsonElement> points = element.Member("lat").Exists() ? [element]
            : element.Member("geometry").Exists() ? element.Member("geometry").Items()
            : element.Member("center").Exists() ? [element.Member("center")]
            : element.Member("nodes").Items().Select(number => nodes.GetValueOrDefault(number.ToString()));
        GeoPoint[] line = [.. points.Where(JsonParts.Exists).Select(point => JsonParts.Place(point.Member("lat"), point.Member("lon")))];
        AddOutline(sheet, [line], tags, tags.IsCoast);
    }

    private static void AddOutline(ChartSheet sheet, IEnumerable<GeoPoint[]> lines, FeatureTags tags, bool isCoast)
    {
        if (tags.ToPoint(otherwise: null) is { } point)
        {
            if (lines.FirstOrDefault() is { Length: > 0 } outline) sheet.Points.Add(point.Within(outline));
        }
        else if (isCoast)
        {
            sheet.Coast.AddRange(lines.Where(line => line.Length > 1));
        }
    }

    private static Dictionary<string, JsonElement> NodesOf(JsonElement root)
    {
        Dictionary<string, JsonElement> nodes = [];
        foreach (JsonElement node in root.Member("elements").Items().Where(element => element.Member("lat").Exists()))
            nodes[node.Member("id").ToString()] = node;
        return nodes;
    }

    // ETRS89 (4258) and NAD83 (4269) lie within 2 m of WGS 84.
    [GeneratedRegex("(CRS:?84|:(4326|4258|4269|4979))$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Wgs84Name();
}
