using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Nodes;
using ShipNav.Navigation.Charts;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Configuration;

/// <summary>The configuration's text with that of every file that it names: all that a replay needs, wherever it is run.</summary>
internal sealed class ConfigurationFiles
{
    public const int LargestFileBytes = 4 << 20;
    public const int MostMarkFiles = 32;

    private readonly string folder;
    private readonly SortedDictionary<string, string> named;

    private ConfigurationFiles(string name, string folder, string text, SortedDictionary<string, string> named) =>
        (Name, this.folder, Text, this.named) = (name, folder, text, named);

    /// <summary>No file at all: every default, with paths relative to the current folder.</summary>
    public static ConfigurationFiles Empty { get; } = FromText("");

    /// <summary>What messages call the file.</summary>
    public string Name { get; }

    public string Text { get; }

    /// <summary>Where the files that it names were read from.</summary>
    public IEnumerable<string> NamedPaths => named.Keys.Concat(Charts.Names).Select(Resolve).Concat(Bathymetry?.Paths ?? []);

    public ConfiguredCharts Charts { get; private set; } = ConfiguredCharts.None;

    public ConfiguredBathymetry? Bathymetry { get; private set; }

    /// <summary>What a journal must keep beside its files, since <see cref="ToJson"/> only names it.</summary>
    public IReadOnlyList<Attachment> Attachments => [.. new[] { Charts.Extract, Bathymetry?.Soundings }.OfType<Attachment>()];

    /// <summary>Whether it was rebuilt from a journal.</summary>
    public bool IsRecorded { get; private init; }

    /// <summary>What was assumed about the files' encodings.</summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <summary>Reads a configuration and the files that it names; null gives <see cref="Empty"/>.</summary>
    /// <exception cref="CommandException">One of them cannot be read, or the JSON is broken.</exception>
    public static ConfigurationFiles Read(string? path)
    {
        if (path is null) return Empty;
        if (path.Length == 0) throw CommandException.Usage("--config needs the name of a file.");

        List<string> warnings = [];
        string text = TextOf(path, CommandException.Usage);
        var files = new ConfigurationFiles(path, Path.GetDirectoryName(Path.GetFullPath(path))!, text, new(StringComparer.Ordinal))
        {
            Warnings = warnings,
        };
        if (string.IsNullOrWhiteSpace(text)) warnings.Add($"{path} is empty, so every default stands.");
        Section root = Section.Parse(path, text);
        files.Charts = ConfiguredCharts.Read(root["MarkFiles"], files.Resolve, warnings);
        files.Bathymetry = ConfiguredBathymetry.Read(root["Bathymetry"], files.Resolve, warnings);
        foreach (Section key in root["MarkFiles"].Items(MostMarkFiles).Append(root["SoundSpeedProfile"]))
        {
            if (key.Text() is { } name && !files.Charts.Holds(name)) files.named[name] = TextOf(files.Resolve(name), key.Error);
        }

        return files;

        string TextOf(string from, Func<string, CommandException> error)
        {
            try
            {
                return ReadText(from, warnings);
            }
            catch (CommandException failure)
            {
                throw error(failure.Message);
            }
        }
    }

    /// <summary>The text of one file, in whatever encoding it was saved.</summary>
    public static string ReadText(string path, List<string> warnings)
    {
        byte[] bytes = TextFile.ReadBytes(path, LargestFileBytes);
        TextFile file = TextFile.Decode(path, bytes);
        if (file.Warning is not null && GpxMarks.DeclaredEncoding(file.Text) is { } declared) return declared.GetString(bytes);
        if (file.Warning is not null) warnings.Add(file.Warning);
        return file.Text;
    }

    /// <summary>A configuration made in memory, with the files that it names.</summary>
    public static ConfigurationFiles FromText(string text, params (string Name, string Text)[] files)
    {
        ILookup<bool, (string Name, string Text)> byIsChart = files.ToLookup(file => file.Text.StartsWith('{'));
        return new("configuration", "", text, new(byIsChart[false].ToDictionary(), StringComparer.Ordinal))
        {
            Charts = ConfiguredCharts.FromText([.. byIsChart[true]]),
        };
    }

    /// <summary>Rebuilds a snapshot from <see cref="ToJson"/> and the folder that holds its attachments.</summary>
    /// <exception cref="CommandException">The text is not such a snapshot.</exception>
    public static ConfigurationFiles FromJson(string json, string attachmentFolder = "")
    {
        try
        {
            using var document = JsonDocument.Parse(json);
            JsonElement root = document.RootElement;
            var files = root.GetProperty("files").EnumerateObject().ToDictionary(file => file.Name, file => file.Value.ToString());
            return new(Part("name"), "", Part("text"), new(files, StringComparer.Ordinal))
            {
                IsRecorded = true,
                Charts = root.TryGetProperty("charts", out JsonElement charts)
                    ? ConfiguredCharts.FromJson(charts, attachmentFolder)
                    : ConfiguredCharts.None,
                Bathymetry = root.TryGetProperty("bathymetry", out JsonElement bathymetry)
                    ? ConfiguredBathymetry.FromJson(bathymetry, attachmentFolder)
                    : null,
            };

            string Part(string key) => root.GetProperty(key).ToString();
        }
        catch (Exception failure) when (failure is JsonException or KeyNotFoundException or InvalidOperationException or ArgumentException)
        {
            throw CommandException.NoResult($"The recorded configuration is damaged: {failure.Message}");
        }
    }

    /// <summary>One line of ASCII. Journals are handed to other people, so it holds no display token.</summary>
    public string ToJson()
    {
        var json = new JsonObject
        {
            ["name"] = Path.GetFileName(Name),
            ["text"] = JsonOutline.Read(Name, Text).WithNull("Outputs:DisplayToken"),
            ["files"] = new JsonObject(named.Select(file => KeyValuePair.Create<string, JsonNode?>(file.Key, file.Value))),
        };
        if (Charts.Names.Count > 0) json["charts"] = Charts.ToJson();
        if (Bathymetry is not null) json["bathymetry"] = Bathymetry.ToJson();
        return json.ToJsonString();
    }

    /// <summary>The text of a file, by its name as the configuration writes it.</summary>
    public bool TryGetFile(string name, [NotNullWhen(true)] out string? text) => named.TryGetValue(name, out text);

    /// <summary>
    /// The absolute form of a path that the configuration gives. Either slash parts folders, so that one file serves every system.
    /// </summary>
    public string Resolve(string path) => Path.GetFullPath(Path.Combine(folder, path.Replace('\\', '/')));
}
