using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Configuration;

/// <summary>The marks under <c>Marks</c> and in <c>MarkFiles</c>.</summary>
internal sealed class MarkList
{
    public const int MostMarks = 10_000;
    public const double MostHeightMetres = 12_000;
    public const double MostSigmaMetres = 100_000;
    public const double MostTurnaroundSeconds = 10;

    private readonly Dictionary<string, Mark> marks = new(MarkNames.Comparer);
    private readonly Dictionary<string, string> origins = new(MarkNames.Comparer);

    public IReadOnlyDictionary<string, Mark> ByName => marks;

    public static MarkList Read(Section root, ConfigurationFiles files, List<string> warnings)
    {
        var list = new MarkList();
        foreach (Section entry in root["Marks"].Members(MostMarks))
        {
            entry.WithKeys("Latitude", "Longitude", "HeightMetres", "SigmaMetres", "TurnaroundSeconds");
            list.Add(entry.Origin, new(entry.Key.Trim(), PlaceOf(entry))
            {
                HeightMetres = entry["HeightMetres"].Number(-MostHeightMetres, MostHeightMetres) ?? 0,
                SigmaMetres = entry["SigmaMetres"].Number(0, MostSigmaMetres) ?? 0,
                TurnaroundSeconds = entry["TurnaroundSeconds"].Number(0, MostTurnaroundSeconds) ?? 0,
            });
        }

        foreach (Section key in root["MarkFiles"].Items(ConfigurationFiles.MostMarkFiles))
        {
            var listed = NavigationReader.ParseFile(key, files, (name, bytes) => MarkFile.Parse(name, bytes, warnings));
            foreach ((string origin, Mark mark) in listed) list.Add(origin, mark);
        }

        return list;
    }

    /// <summary>The <c>Latitude</c> and <c>Longitude</c> of an object.</summary>
    public static GeoPoint PlaceOf(Section entry)
    {
        return GeoPoint.FromDegrees(
            Read("Latitude", AngleText.ParseLatitude, "53.755 or \"53°45.3'N\""),
            Read("Longitude", AngleText.ParseLongitude, "-14.41 or \"14°24.6'W\""));

        double Read(string key, Func<string, double?> parse, string example) => parse(entry[key].Required().Text()!)
            ?? throw entry[key].Error($"{Spelling.Quote(entry[key].Text()!)} is not a {key.ToLowerInvariant()}. Write it like {example}.");
    }

    /// <summary>The mark that a key names.</summary>
    public Mark Find(Section key)
    {
        string name = key.Required().Text()!;
        return marks.GetValueOrDefault(name)
            ?? throw key.Error($"no mark is called {Spelling.Quote(name)} in Marks or MarkFiles.{Suggestion.For(name, marks.Keys)}");
    }

    private void Add(string origin, Mark mark)
    {
        if (mark.Name.Length is 0 or > 64 || mark.Name != Spelling.Printable(mark.Name))
            throw CommandException.Usage($"{origin}: a mark's name has 1 to 64 printable characters.");
        if (!marks.TryAdd(mark.Name, mark) && marks[mark.Name] != mark)
            throw CommandException.Usage($"{origin}: the mark {Spelling.Quote(mark.Name)} is listed differently at {origins[mark.Name]}.");
        if (marks.Count > MostMarks) throw CommandException.Usage($"{origin}: there can be at most {MostMarks} marks.");

        origins.TryAdd(mark.Name, origin);
    }
}
