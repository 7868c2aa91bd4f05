using System.Globalization;
using System.Text;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Configuration;

/// <summary>Reads the keys that decide the fixes.</summary>
internal static class NavigationReader
{
    private const int MostPatterns = 256;

    public static NavigationSettings Read(Section root, ConfigurationFiles files, List<string> warnings)
    {
        var defaults = new NavigationSettings();
        var marks = MarkList.Read(root, files, warnings);
        Section start = root["Start"].WithKeys("Latitude", "Longitude", "SigmaMetres");
        Section limit = root["Integrity"].WithKeys("AlertLimitMetres")["AlertLimitMetres"];
        return new()
        {
            IntervalMilliseconds = Interval(root["Epoch"].WithKeys("IntervalSeconds")["IntervalSeconds"]) ?? defaults.IntervalMilliseconds,
            AlertLimitMetres = limit.Number(0.01, 1e6) ?? defaults.AlertLimitMetres,
            Start = start.Members().Count > 0 ? new(MarkList.PlaceOf(start), start["SigmaMetres"].Number(0.01, 1e7) ?? 1000) : null,
            Vessel = VesselNames.Read(root["Vessel"]),
            Marks = marks.ByName,
            AllMarks = marks.Index,
            Sources = root["Sources"].Members(Settings.MostSources)
                .ToDictionary(source => source.Key, source => SourceReader.Read(source, marks), StringComparer.OrdinalIgnoreCase),
            Chains = root["Chains"].Members(MostPatterns).ToDictionary(RepetitionInterval, chain => Chain(chain, marks)),
            Lanes = root["Lanes"].Members(MostPatterns)
                .ToDictionary(lane => lane.Key, lane => Lane(lane, marks), StringComparer.OrdinalIgnoreCase),
            Bathymetry = files.Bathymetry?.Map,
            SoundSpeedProfile = root["SoundSpeedProfile"] is { HasValue: true } profile
                ? ParseFile(profile, files, (name, bytes) => ProfileTable.Parse(name, bytes, warnings.Add, files.IsRecorded))
                : null,
        };
    }

    /// <summary>Parses the file that a key names, so that an error in it is an error of that key.</summary>
    public static T ParseFile<T>(Section key, ConfigurationFiles files, Func<string, byte[], T> parse)
    {
        string name = key.Required().Text()!;
        if (!files.TryGetFile(name, out string? text)) throw key.Error($"{name} was not recorded with the configuration.");
        try
        {
            return parse(name, Encoding.UTF8.GetBytes(text));
        }
        catch (CommandException failure)
        {
            throw key.Error(failure.Message);
        }
    }

    private static int? Interval(Section interval)
    {
        if (interval.Number(0.05, 3600) * 1000 is not { } milliseconds) return null;
        return Math.Abs(milliseconds - Math.Round(milliseconds)) < 1e-6
            ? (int)Math.Round(milliseconds)
            : throw interval.Error("this must be a whole number of milliseconds.");
    }

    private static int RepetitionInterval(Section chain) =>
        chain.Key is [>= '4', _, _, _] && chain.Key.All(char.IsAsciiDigit)
            ? int.Parse(chain.Key, CultureInfo.InvariantCulture)
            : throw chain.Error("a chain is named by its group repetition interval, from 4000 to 9999.");

    private static ChainSettings Chain(Section chain, MarkList marks)
    {
        chain.WithKeys("Master", "Secondaries", "LandDelaySigmaMicroseconds");
        var master = marks.Find(chain["Master"]);
        List<SecondarySettings> secondaries = [];
        foreach (Section secondary in chain["Secondaries"].Items(5))
        {
            var mark = marks.Find(secondary.WithKeys("Mark", "EmissionDelayMicroseconds")["Mark"]);
            if (mark == master || secondaries.Exists(other => other.Mark == mark))
                throw secondary["Mark"].Error($"{mark.Name} is already a station of this chain.");
            secondaries.Add(new(mark, secondary["EmissionDelayMicroseconds"].RequiredNumber(0, 100_000)));
        }

        if (secondaries.Count == 0) throw chain["Secondaries"].Error("a chain needs from one to five secondaries.");
        var settings = new ChainSettings(master, secondaries);
        return chain["LandDelaySigmaMicroseconds"].Number(0, 100) is { } sigma
            ? settings with { LandDelaySigmaMicroseconds = sigma }
            : settings;
    }

    private static LaneSettings Lane(Section lane, MarkList marks)
    {
        lane.WithKeys("Master", "Slave", "WidthMetres", "OffsetLanes");
        var settings = new LaneSettings(
            marks.Find(lane["Master"]),
            marks.Find(lane["Slave"]),
            lane["WidthMetres"].RequiredNumber(0.01, 1e5),
            lane["OffsetLanes"].Number(-1e6, 1e6) ?? 0);
        return settings.Master != settings.Slave ? settings : throw lane["Slave"].Error("the slave cannot be the master.");
    }
}
