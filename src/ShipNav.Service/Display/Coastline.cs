using System.Text.Json;
using Microsoft.Extensions.Logging;
using ShipNav.Navigation.Tables;

namespace ShipNav.Service.Display;

/// <summary>The lines and outlines of a GeoJSON file (RFC 7946), each as longitude, latitude, longitude and so on.</summary>
/// <param name="Lines">Empty if there is no file, or it cannot be used.</param>
/// <param name="Problem">Why it cannot.</param>
internal sealed record Coastline(IReadOnlyList<double[]> Lines, string? Problem = null)
{
    public const int LargestBytes = 8 << 20;

    /// <summary>A bad coastline is no reason to go without a position, so it is only reported: in the log and on the page.</summary>
    public static Coastline ReadOrWarn(string? path, ILogger logger)
    {
        try
        {
            return path is null ? new([]) : Read(path);
        }
        catch (CommandException failure)
        {
            logger.LogWarning("The coastline is not drawn: {Cause}", failure.Message);
            return new([], failure.Message.Replace(path!, Path.GetFileName(path)));
        }
    }

    /// <exception cref="CommandException">The file cannot be read, or is not GeoJSON in degrees.</exception>
    public static Coastline Read(string path)
    {
        var lenient = new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
        try
        {
            using var document = JsonDocument.Parse(TextFile.Read(path, LargestBytes).Text, lenient);
            double[][] lines = [.. Coordinates(document.RootElement).SelectMany(Runs).Select(Flatten)];
            return lines.Length > 0 ? new(lines) : throw new FormatException("it holds no GeoJSON line or polygon.");
        }
        catch (JsonException failure)
        {
            throw CommandException.Usage($"{path}, line {failure.LineNumber + 1}: this is not JSON.");
        }
        catch (FormatException failure)
        {
            throw CommandException.Usage($"{path}: {failure.Message}");
        }
    }

    public Reply ToReply() => Reply.Json(json =>
    {
        json.Text("problem", Problem);
        json.WriteStartArray("lines");
        foreach (double[] line in Lines)
        {
            json.WriteStartArray();
            foreach (double degrees in line) json.WriteNumberValue(Math.Round(degrees, 7));
            json.WriteEndArray();
        }

        json.WriteEndArray();
    });

    /// <summary>The coordinates of every geometry but points, however deep in features and collections.</summary>
    private static IEnumerable<JsonElement> Coordinates(JsonElement node)
    {
        if (node.ValueKind == JsonValueKind.Array) return node.EnumerateArray().SelectMany(Coordinates);
        if (node.ValueKind != JsonValueKind.Object) return [];
        if (node.TryGetProperty("type", out JsonElement type) && type.GetRawText() is "\"Point\"" or "\"MultiPoint\"") return [];
        if (node.TryGetProperty("coordinates", out JsonElement coordinates)) return [coordinates];
        return node.EnumerateObject()
            .Where(member => member.NameEquals("features") || member.NameEquals("geometry") || member.NameEquals("geometries"))
            .SelectMany(member => Coordinates(member.Value));
    }

    /// <summary>The arrays of positions within coordinates.</summary>
    private static IEnumerable<JsonElement> Runs(JsonElement node) =>
        !IsFilled(node) ? []
        : IsFilled(node[0]) && node[0][0].ValueKind != JsonValueKind.Array ? [node]
        : node.EnumerateArray().SelectMany(Runs);

    private static bool IsFilled(JsonElement node) => node.ValueKind == JsonValueKind.Array && node.GetArrayLength() > 0;

    private static double[] Flatten(JsonElement run) => [.. run.EnumerateArray().SelectMany(Position)];

    private static double[] Position(JsonElement position) =>
        IsFilled(position) && position.GetArrayLength() > 1
        && Within(position[0], 360) is double east && Within(position[1], 90) is double north
            ? [east, north]
            : throw new FormatException(
                $"{Spelling.Quote(position.GetRawText())} is not a longitude and a latitude in degrees. Export it on WGS 84 (EPSG:4326).");

    private static double? Within(JsonElement number, double most) =>
        number.ValueKind == JsonValueKind.Number && number.TryGetDouble(out double value) && Math.Abs(value) <= most ? value : null;
}
