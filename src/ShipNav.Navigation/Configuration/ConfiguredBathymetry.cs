using System.Text.Json;
using System.Text.Json.Nodes;
using ShipNav.Navigation.Charts.S57;
using ShipNav.Navigation.Seabed.Maps;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Configuration;

/// <summary>The files of <c>Bathymetry</c>, opened.</summary>
/// <remarks>
/// A journal names each grid with its hash. Scattered soundings it keeps, thinned, as an attachment: those files grow with every
/// passage, and charts with every update, and an old voyage must still replay.
/// </remarks>
internal sealed class ConfiguredBathymetry
{
    public const int MostFiles = 256;

    private readonly List<GridFile> grids;

    private ConfiguredBathymetry(
        IReadOnlyList<string> paths, List<GridFile> grids, List<IDepthSheet> sheets, TileCache tiles, Sounding[] soundings)
    {
        (Paths, this.grids) = (paths, grids);
        Map = new(soundings.Length == 0 ? sheets : [.. sheets, new ScatteredDepths(soundings)], tiles);
        Soundings = soundings.Length == 0 ? null : SoundingSet.Pack(soundings);
    }

    public IReadOnlyList<string> Paths { get; }

    public Bathymetry Map { get; }

    /// <summary>What the journal must keep beside its files.</summary>
    public Attachment? Soundings { get; }

    /// <summary>Opens the files; null if there are none.</summary>
    public static ConfiguredBathymetry? Read(Section bathymetry, Func<string, string> resolve, List<string> warnings)
    {
        bathymetry.WithKeys("Files", "Grid", "Values");
        string? system = SystemOf(bathymetry["Grid"], resolve);
        bool? holdsHeights = bathymetry["Values"].Choice("heights", "depths") is string values ? values == "heights" : null;
        (List<string> paths, List<GridFile> grids, List<IDepthSheet> sheets, TileCache tiles) = ([], [], [], new());
        List<Stretch> stretches = [];
        foreach (Section key in bathymetry["Files"].Items(MostFiles))
        {
            string path = resolve(key.Required().Text()!);
            paths.Add(path);
            Blame(key, () =>
            {
                if (CellFiles.IsCellPath(path))
                {
                    stretches.Add(new(SoundingSet.Thin(SoundingsOfCells(path, warnings))));
                }
                else if (GridFile.OpenRaster(path) is Raster raster)
                {
                    grids.Add(GridFile.Describe(raster, system, holdsHeights, warnings.Add));
                    sheets.Add(grids[^1].Place(raster, tiles));
                }
                else
                {
                    stretches.AddRange(SoundingTable.Read(path, holdsHeights, warnings.Add));
                }

                if (stretches.Sum(each => each.Soundings.Length) > SoundingSet.Most)
                    throw new FormatException(
                        $"With this file there are over {SoundingSet.Most} soundings. Make a grid of them, or leave some out.");
            });
        }

        return paths.Count == 0
            ? null
            : new(paths, grids, sheets, tiles, SoundingSet.Thin(Levelling.Reduce(stretches, new(sheets, tiles))));
    }

    /// <summary>Rebuilds what <see cref="ToJson"/> described. A grid is sought in the journal's folder, and then where it was.</summary>
    public static ConfiguredBathymetry FromJson(JsonElement json, string folder)
    {
        (List<GridFile> grids, List<IDepthSheet> sheets, TileCache tiles) = ([], [], new());
        foreach (JsonElement each in json.GetProperty("grids").EnumerateArray())
        {
            string Part(string key) => each.GetProperty(key).ToString();
            var grid = new GridFile(Part("path"), Part("sha256"), Part("system"), Part("values") == "heights");
            string[] places = [Path.Combine(folder, Path.GetFileName(grid.Path.Replace('\\', '/'))), grid.Path];
            string? path = places.FirstOrDefault(
                place => new FileInfo(place) is { Exists: true, Length: > 0 } && GridFile.HashOf(place) == grid.Sha256);
            Raster raster = (path is null ? null : GridFile.OpenRaster(path)) ?? throw CommandException.NoResult(Spelling.Printable(
                $"The journal needs the grid {grid.Path}, with SHA-256 {grid.Sha256}, which is missing or has changed. "
                + "Copy it into the journal's folder, or give a configuration with --config."));
            grids.Add(grid);
            sheets.Add(grid.Place(raster, tiles));
        }

        return new(
            [], grids, sheets, tiles, json.GetProperty("soundings").GetString() is string name ? SoundingSet.Unpack(folder, name) : []);
    }

    public JsonObject ToJson() => new()
    {
        ["grids"] = new JsonArray([.. grids.Select(grid => new JsonObject
        {
            ["path"] = grid.Path,
            ["sha256"] = grid.Sha256,
            ["system"] = grid.System,
            ["values"] = grid.HoldsHeights ? "heights" : "depths",
        })]),
        ["soundings"] = Soundings?.FileName,
    };

    private static List<Sounding> SoundingsOfCells(string path, List<string> warnings)
    {
        // A chart rounds its soundings down, and picks the shoalest.
        const float ChartedSigmaMetres = 0.3f;
        List<Sounding> soundings = [.. S57Cell.ReadAll(path, warnings.Add).SelectMany(cell => cell.Soundings)
            .Select(each => new Sounding(each.Place, (float)each.DepthMetres, ChartedSigmaMetres))];
        if (soundings.Count == 0) warnings.Add($"{path} holds no soundings.");
        return soundings;
    }

    /// <summary>The code or the well-known text that the key gives, itself or by naming a .prj file.</summary>
    private static string? SystemOf(Section key, Func<string, string> resolve)
    {
        if (key.Text() is not string text) return null;
        Blame(key, () =>
        {
            if (File.Exists(resolve(text))) text = TextFile.Read(resolve(text), ConfigurationFiles.LargestFileBytes).Text;
            GridFile.ParseSystem(text);
        });
        return text;
    }

    private static void Blame(Section key, Action read)
    {
        try
        {
            read();
        }
        catch (Exception failure) when (failure is CommandException or FormatException)
        {
            throw key.Error(failure.Message);
        }
    }
}
