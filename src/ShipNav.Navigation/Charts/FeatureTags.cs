using System.Globalization;
using System.Text.Json;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Charts;

/// <summary>What a feature's properties say of it: in our own words, in OpenStreetMap's tags, or as GDAL exports an S-57 cell.</summary>
internal sealed class FeatureTags
{
    /// <summary>Volunteers place seamarks from aerial pictures and from light lists, which round to a hundredth of a minute.</summary>
    private const double OpenStreetMapSigmaMetres = 10;

    private readonly Dictionary<string, JsonElement> tags = new(StringComparer.OrdinalIgnoreCase);

    public FeatureTags(JsonElement properties)
    {
        foreach (JsonElement level in (ReadOnlySpan<JsonElement>)[properties, properties.Member("tags")])
        {
            if (level.ValueKind != JsonValueKind.Object) continue;
            foreach (JsonProperty tag in level.EnumerateObject()) tags[tag.Name] = tag.Value;
        }
    }

    public bool IsCoast => this["natural"] == "coastline";

    /// <summary>Whether it is described in OpenStreetMap's or S-57's terms, which also describe much that is no mark.</summary>
    public bool IsClassified => (this["seamark:type"] ?? this["man_made"] ?? this["natural"] ?? this["OBJL"] ?? this["@id"]) is not null;

    private string? this[string key] =>
        tags.GetValueOrDefault(key) is { ValueKind: JsonValueKind.String or JsonValueKind.Number } value
        && value.ToString().Trim() is { Length: > 0 } text
            ? text
            : null;

    private MarkKind? OpenStreetMapKind => this["seamark:type"] switch
    {
        { } type when type.StartsWith("beacon", StringComparison.Ordinal) => MarkKind.Beacon,
        { } type when type.StartsWith("buoy", StringComparison.Ordinal) => MarkKind.Buoy,
        "light_float" or "light_vessel" => MarkKind.Buoy,
        "light" or "light_major" or "light_minor" => MarkKind.Light,
        "landmark" => MarkKind.Landmark,
        "platform" => MarkKind.Platform,
        "pile" => MarkKind.Pile,
        "mooring" => this["seamark:mooring:category"] switch
        {
            "dolphin" or "deviation_dolphin" or "post" or "pile" => MarkKind.Pile,
            "buoy" => MarkKind.Buoy,
            _ => null,
        },
        "virtual_aton" => null,
        _ => this["man_made"] switch
        {
            "lighthouse" => MarkKind.Light,
            "beacon" => MarkKind.Beacon,
            "offshore_platform" => MarkKind.Platform,
            _ => this["seamark:light:character"] is null && this["seamark:light:1:character"] is null ? null : MarkKind.Light,
        },
    };

    /// <summary>
    /// The mark described, with no place yet. With no kind stated it is of the kind given, and if that is null it is no mark.
    /// </summary>
    /// <exception cref="FormatException">Its sigma cannot be read.</exception>
    public ChartPoint? ToPoint(MarkKind? otherwise)
    {
        MarkKind? own = MarkKinds.ByWord.TryGetValue(Spelling.Key(this["kind"] ?? ""), out MarkKind stated) ? stated : null;
        MarkKind? exported = Number(this["OBJL"]) is double objectClass ? CellMarks.KindOf((int)objectClass, this["CATMOR"]) : null;
        MarkKind? mapped = OpenStreetMapKind;
        if ((own ?? exported ?? mapped ?? otherwise) is not MarkKind kind) return null;

        double sigma = Math.Max(kind.UsualSigmaMetres(), mapped is null ? 0 : OpenStreetMapSigmaMetres);
        if ((this["sigma"] ?? this["SigmaMetres"]) is { } text)
        {
            sigma = Number(text) is double metres and >= 0 and <= MarkLimits.MostSigmaMetres
                ? metres
                : throw new FormatException(
                    $"its sigma, {Spelling.Quote(text)}, must be a number of metres up to {MarkLimits.MostSigmaMetres}");
        }

        string? name = this["seamark:name"] ?? this["name"] ?? this["OBJNAM"] ?? this["title"] ?? this["ref"];
        double height = Number(this["height"] ?? this["HeightMetres"]) is double up && Math.Abs(up) <= MarkLimits.MostHeightMetres ? up : 0;
        return new(name, kind, default, sigma, height);
    }

    private static double? Number(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;
}
