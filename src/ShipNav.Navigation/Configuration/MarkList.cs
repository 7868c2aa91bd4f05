using System.Text;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Charts;
using ShipNav.Navigation.Grids;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Configuration;

/// <summary>The marks under <c>Marks</c> and in <c>MarkFiles</c>.</summary>
internal sealed class MarkList
{
    /// <summary>How many can be listed by name, in the configuration, tables and GPX files. Charts have a limit of their own.</summary>
    public const int MostMarks = 10_000;

    private readonly Dictionary<string, Mark> marks = new(MarkNames.Comparer);
    private readonly List<KindedMark> inOrder = [];
    private readonly Dictionary<string, string> origins = new(MarkNames.Comparer);

    /// <summary>The marks that are listed by name, without those of the charts.</summary>
    public IReadOnlyDictionary<string, Mark> ByName => marks;

    /// <summary>Those and the charts'.</summary>
    public MarkIndex Index { get; private set; } = MarkIndex.Empty;

    public static MarkList Read(Section root, ConfigurationFiles files, List<string> warnings)
    {
        var list = new MarkList();
        foreach (Section entry in root["Marks"].Members(MostMarks))
        {
            entry.WithKeys("Latitude", "Longitude", "HeightMetres", "SigmaMetres", "TurnaroundSeconds");
            var mark = new Mark(entry.Key.Trim(), PlaceOf(entry))
            {
                HeightMetres = entry["HeightMetres"].Number(-MarkLimits.MostHeightMetres, MarkLimits.MostHeightMetres) ?? 0,
                SigmaMetres = entry["SigmaMetres"].Number(0, MarkLimits.MostSigmaMetres) ?? 0,
                TurnaroundSeconds = entry["TurnaroundSeconds"].Number(0, MarkLimits.MostTurnaroundSeconds) ?? 0,
            };
            list.Add(entry.Origin, new(mark, MarkKind.Mark));
        }

        var plane = new PlaneColumns(GridOf(root["MarkGrid"])) { AxesAdvice = "Call the columns 'east' and 'north'." };
        foreach (Section key in root["MarkFiles"].Items(ConfigurationFiles.MostMarkFiles))
        {
            if (files.Charts.Holds(key.Required().Text()!)) continue;
            var listed =
                NavigationReader.ParseFile(key, files, (name, bytes) => MarkFile.Parse(name, bytes, warnings, plane, files.IsRecorded));
            foreach ((string origin, KindedMark mark) in listed) list.Add(origin, mark);
        }

        list.Index = MarkNamer.Combine(list.inOrder, files.Charts.Chart);
        return list;
    }

    /// <summary>The marks of some files, as a configuration that named only those would give them.</summary>
    /// <exception cref="CommandException">One cannot be read; that is input with no result, not a wrong configuration.</exception>
    public static MarkIndex ReadFiles(IEnumerable<string> paths, List<string> warnings, PlaneColumns? plane = null)
    {
        var list = new MarkList();
        List<ChartSheet> sheets = [];
        try
        {
            foreach (string path in paths)
            {
                if (Chart.IsChartPath(path)) sheets.AddRange(Chart.ReadSheets(path, warnings.Add));
                else MarkFile.Parse(path, Utf8Of(path), warnings, plane).ForEach(each => list.Add(each.Origin, each.Mark));
            }

            return MarkNamer.Combine(list.inOrder, Chart.Merge(sheets, warnings.Add));
        }
        catch (CommandException failure)
        {
            throw CommandException.NoResult(failure.Message);
        }

        byte[] Utf8Of(string path) => Encoding.UTF8.GetBytes(ConfigurationFiles.ReadText(path, warnings));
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
        return Index.Find(name)
            ?? throw key.Error($"no mark is called {Spelling.Quote(name)} in Marks or MarkFiles.{Suggestion.For(name, marks.Keys)}");
    }

    private static MapGrid? GridOf(Section key)
    {
        try
        {
            return key.Text() is { } text ? MapGrid.FromText(text) : null;
        }
        catch (FormatException failure)
        {
            throw key.Error(failure.Message);
        }
    }

    private void Add(string origin, KindedMark kinded)
    {
        Mark mark = kinded.Mark;
        if (mark.Name.Length is 0 or > MarkLimits.LongestName || mark.Name != Spelling.Printable(mark.Name))
            throw CommandException.Usage($"{origin}: a mark's name has 1 to {MarkLimits.LongestName} printable characters.");
        if (!marks.TryAdd(mark.Name, mark) && marks[mark.Name] != mark)
            throw CommandException.Usage($"{origin}: the mark {Spelling.Quote(mark.Name)} is listed differently at {origins[mark.Name]}.");
        if (marks.Count > MostMarks) throw CommandException.Usage($"{origin}: there can be at most {MostMarks} marks.");

        if (origins.TryAdd(mark.Name, origin)) inOrder.Add(kinded);
    }
}
