using System.Text.Json;
using System.Text.Json.Nodes;
using ShipNav.Navigation.Charts;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Configuration;

/// <summary>
/// The entries of <c>MarkFiles</c> that are charts, and what they hold. A journal keeps their marks once, not their files.
/// </summary>
internal sealed class ConfiguredCharts(IReadOnlyList<string> names, Chart chart)
{
    private Attachment? extract;

    public static ConfiguredCharts None { get; } = new([], Chart.Empty);

    /// <summary>The entries, as the configuration writes them.</summary>
    public IReadOnlyList<string> Names => names;

    public Chart Chart => chart;

    /// <summary>What the journal must keep beside its files; null if there are no charts.</summary>
    public Attachment? Extract => names.Count == 0 ? null : extract ??= ChartExtract.Write(chart);

    /// <summary>Reads those entries that are charts.</summary>
    public static ConfiguredCharts Read(Section markFiles, Func<string, string> resolve, List<string> warnings)
    {
        List<string> names = [];
        List<ChartSheet> sheets = [];
        Section blamed = markFiles;
        IReadOnlyList<Section> keys = markFiles.Items(ConfigurationFiles.MostMarkFiles);
        (Section Key, string? Name)[] entries = [.. keys.Select(key => (key, key.Text()))];
        try
        {
            foreach ((Section key, string? name) in entries)
            {
                blamed = key;
                if (name is null || !Chart.IsChartPath(resolve(name))) continue;
                names.Add(name);
                sheets.AddRange(Chart.ReadSheets(resolve(name), warnings.Add));
            }

            blamed = markFiles;
            return names.Count == 0 ? None : new(names, Chart.Merge(sheets, warnings.Add));
        }
        catch (CommandException failure)
        {
            throw blamed.Error(failure.Message);
        }
    }

    /// <summary>Charts that were made in memory, as JSON.</summary>
    public static ConfiguredCharts FromText((string Name, string Text)[] files) => new(
        [.. files.Select(file => file.Name)],
        Chart.Merge([.. files.Select(file => JsonChart.Parse(file.Name, file.Text, _ => { }))], _ => { }));

    /// <summary>Rebuilds what <see cref="ToJson"/> described, from the journal's folder.</summary>
    public static ConfiguredCharts FromJson(JsonElement json, string folder) => new(
        [.. json.GetProperty("names").EnumerateArray().Select(name => name.ToString())],
        ChartExtract.Read(folder, json.GetProperty("marks").ToString()));

    public JsonObject ToJson() => new()
    {
        ["names"] = new JsonArray([.. names.Select(name => JsonValue.Create(name))]),
        ["marks"] = Extract?.FileName,
    };

    public bool Holds(string name) => names.Contains(name);
}
