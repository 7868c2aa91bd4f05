using System.Text.Json.Nodes;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Marks;

namespace ShipNav.Navigation.Simulation;

/// <summary>An invented chart, and what a tracking radar follows on it. Places are metres from the scenario's centre.</summary>
internal sealed record Waters
{
    public const string FileName = "chart.geojson";

    public IReadOnlyList<(string Name, MarkKind Kind, NorthEast Place)> Marks { get; init; } = [];

    public IReadOnlyList<NorthEast[]> Coast { get; init; } = [];

    /// <summary>What the radar tracks at a second of the voyage, numbered from 1 in this order. A null leaves a number free.</summary>
    public Func<double, IReadOnlyList<RadarTarget?>> Targets { get; init; } = _ => [];

    public double IndexErrorMetres { get; init; }

    public double ScaleError { get; init; }

    public double BearingErrorDegrees { get; init; }

    public int RangeDecimals { get; init; } = 2;

    public bool GivesRelativeBearings { get; init; }

    /// <summary>The point that the radar measures from, if that is not its configured offset.</summary>
    public ShipOffset? Origin { get; init; }

    /// <summary>The chart as GeoJSON.</summary>
    public string ChartText(GeoPoint centre)
    {
        IEnumerable<JsonNode> points = Marks.Select(mark =>
            Feature("Point", Position(mark.Place), new() { ["name"] = mark.Name, ["kind"] = mark.Kind.Word() }));
        IEnumerable<JsonNode> lines = Coast.Select(line => Feature("LineString", [.. line.Select(Position)], []));
        return new JsonObject { ["type"] = "FeatureCollection", ["features"] = new JsonArray([.. points, .. lines]) }.ToJsonString();

        JsonArray Position(NorthEast offset) =>
            new(Math.Round(centre.Move(offset).LongitudeDegrees, 7), Math.Round(centre.Move(offset).LatitudeDegrees, 7));

        static JsonObject Feature(string type, JsonArray coordinates, JsonObject properties) => new()
        {
            ["type"] = "Feature",
            ["geometry"] = new JsonObject { ["type"] = type, ["coordinates"] = coordinates },
            ["properties"] = properties,
        };
    }
}

/// <summary>Something that a radar tracks: where it is now, and its velocity over the ground.</summary>
internal readonly record struct RadarTarget(NorthEast Place, NorthEast Velocity = default);
