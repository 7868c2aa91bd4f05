using System.Text.Json;
using System.Text.Json.Nodes;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;

namespace ShipNav.Navigation.Simulation;

/// <summary>A scenario's marks and antennas, and the configuration that describes them.</summary>
internal sealed class Chart(Scenario scenario)
{
    public const int Chain = 7499;
    public const double SoundMetresPerSecond = 1492;

    public static IReadOnlyDictionary<string, ShipOffset> Offsets { get; } = new Dictionary<string, ShipOffset>
    {
        ["gps"] = new(-12, 2, 18),
        ["gps2"] = new(6, -4, 16),
        ["ranger"] = new(4, 0, 20),
        ["loran"] = new(-20, -3, 12),
        ["radar"] = new(8, 0, 22),
        ["sonar"] = new(15, 1.5, -4),
        ["sounder"] = new(22, 0, -4),
    };

    public static IReadOnlyList<double> EmissionDelaysMicroseconds { get; } = [14100, 29500, 45200];

    public Mark[] Stations { get; } = Around(scenario, "R", scenario.RangeStations, 0.4, 5500);

    public Mark[] RadarMarks { get; } = Around(scenario, "B", scenario.RadarMarks, 1.3, 2600);

    /// <summary>The master, then the secondaries.</summary>
    public Mark[] Loran { get; } = Around(scenario, "L", scenario.HasLoran ? 4 : 0, 0.9, 320e3);

    public Mark[] Transponders { get; } =
        [.. Around(scenario, "T", scenario.Transponders, 0.7, 650)
            .Select((mark, i) => mark with { HeightMetres = -900 - (15 * i), TurnaroundSeconds = 0.1 })];

    /// <summary>Where an antenna is. A small craft is a fifth of the ship's size.</summary>
    public ShipOffset OffsetOf(string source)
    {
        (double forward, double starboard, double up) = Offsets[source];
        return scenario.Kind == VesselKind.Ship ? Offsets[source] : new(forward / 5, starboard / 5, up / 5);
    }

    public GeoPoint TruePlaceOf(Mark mark) => mark.Place.Move(scenario.Misplaced.GetValueOrDefault(mark.Name));

    /// <summary>The configuration, to which a caller may add outputs and inputs.</summary>
    public JsonObject Configuration()
    {
        JsonObject sources = [];
        foreach (string name in Offsets.Keys)
        {
            (double forward, double starboard, double up) = OffsetOf(name);
            var lever = new JsonObject { ["Forward"] = forward, ["Starboard"] = starboard, ["Up"] = up };
            sources[name] = new JsonObject { ["Offset"] = lever };
        }

        sources["ranger"]!["Sigma"] = new JsonObject { ["RangeMetres"] = 1.5 };
        sources["radar"]!["Sigma"] = new JsonObject { ["RangeMetres"] = 8, ["BearingDegrees"] = 0.4 };
        sources["loran"]!["Sigma"] = new JsonObject { ["TimeDifferenceMicroseconds"] = 0.04 };
        sources["sonar"]!["Sigma"] = new JsonObject { ["TravelTimeSeconds"] = 0.0002 };
        JsonObject marks = [];
        foreach (Mark mark in (Mark[])[.. Stations, .. RadarMarks, .. Loran, .. Transponders])
        {
            JsonNode entry = marks[mark.Name] = new JsonObject
            {
                ["Latitude"] = Math.Round(mark.Place.LatitudeDegrees, 9),
                ["Longitude"] = Math.Round(mark.Place.LongitudeDegrees, 9),
            };
            if (mark.HeightMetres < 0) (entry["HeightMetres"], entry["TurnaroundSeconds"]) = (mark.HeightMetres, mark.TurnaroundSeconds);
        }

        var configuration = new JsonObject { ["Sources"] = sources, ["Marks"] = marks };
        if (scenario.Waters is not null) configuration["MarkFiles"] = new JsonArray(Waters.FileName);
        if (scenario.AlertLimitMetres is double limit) configuration["Integrity"] = new JsonObject { ["AlertLimitMetres"] = limit };
        if (Loran.Length == 0) return configuration;
        JsonArray secondaries = [.. Loran[1..].Select((mark, i) =>
            new JsonObject { ["Mark"] = mark.Name, ["EmissionDelayMicroseconds"] = EmissionDelaysMicroseconds[i] })];
        var chain = new JsonObject { ["Master"] = Loran[0].Name, ["Secondaries"] = secondaries };
        configuration["Chains"] = new JsonObject { [$"{Chain}"] = chain };
        return configuration;
    }

    /// <summary>The files that the configuration names.</summary>
    public (string Name, string Text)[] Files() =>
        scenario.Waters is { } waters ? [(Waters.FileName, waters.ChartText(scenario.Centre))] : [];

    public string ConfigurationText() => Configuration().ToJsonString(new JsonSerializerOptions { WriteIndented = true });

    /// <summary>Marks spread round the centre; two lie at a right angle, so that their lines cross.</summary>
    private static Mark[] Around(Scenario scenario, string prefix, int count, double firstRadians, double metres) =>
        [.. Enumerable.Range(0, count).Select(i =>
        {
            NorthEast direction = NorthEast.Towards(firstRadians + (i * Math.Tau / (count == 2 ? 4 : count)));
            return new Mark($"{prefix}{i + 1}", scenario.Centre.Move(metres * (1 + (0.3 * (i % 3))) * direction));
        })];
}
