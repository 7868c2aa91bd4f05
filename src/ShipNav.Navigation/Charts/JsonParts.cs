using System.Globalization;
using System.Text.Json;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Charts;

/// <summary>Reaches into JSON of unknown shape. What is absent, or of another type, reads as undefined or empty.</summary>
internal static class JsonParts
{
    public static JsonElement Member(this JsonElement node, string name) =>
        node.ValueKind == JsonValueKind.Object && node.TryGetProperty(name, out JsonElement member) ? member : default;

    public static IEnumerable<JsonElement> Items(this JsonElement node) =>
        node.ValueKind == JsonValueKind.Array ? node.EnumerateArray() : [];

    public static bool Exists(this JsonElement node) => node.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    /// <exception cref="FormatException">They are not a latitude and a longitude in degrees.</exception>
    public static GeoPoint Place(JsonElement latitude, JsonElement longitude) =>
        Within(latitude, 90) is double north && Within(longitude, 360) is double east
            ? GeoPoint.FromDegrees(north, east)
            : throw new FormatException(
                $"longitude {Quote(longitude)} and latitude {Quote(latitude)} are not numbers of degrees. Export it on WGS 84 (EPSG:4326)");

    private static string Quote(JsonElement node) => Spelling.Quote(node.ToString());

    /// <summary>A file that was made from a spreadsheet may have its numbers in quotes.</summary>
    private static double? Within(JsonElement number, double most)
    {
        double value = 0;
        bool isNumber = number.ValueKind == JsonValueKind.String
            ? double.TryParse(number.GetString(), NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            : number.ValueKind == JsonValueKind.Number && number.TryGetDouble(out value);
        return isNumber && Math.Abs(value) <= most ? value : null;
    }
}
