using System.Text;
using System.Text.Json.Nodes;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Simulation;
using static System.FormattableString;

namespace ShipNav.Benchmarks.Hosting;

/// <summary>A chart around a simulated circuit, and traffic that never repeats, so that whatever remembers it all would grow.</summary>
internal sealed class Surroundings(Scenario scenario)
{
    public const int ChartedMarks = 10_000;

    private const int PassageSeconds = 600;
    private const int Vessels = 10;

    /// <summary>The scenario's configuration, with its radar marks moved to a chart that is written in this folder.</summary>
    public JsonObject Configuration(string folder)
    {
        (var chart, string path) = (new Chart(scenario), Path.Combine(folder, "chart.geojson"));
        File.WriteAllText(path, ChartText());
        JsonObject configuration = chart.Configuration();
        foreach (Mark mark in chart.RadarMarks) configuration["Marks"]!.AsObject().Remove(mark.Name);
        configuration["MarkFiles"] = new JsonArray(path);
        return configuration;
    }

    /// <summary>GeoJSON of the scenario's radar marks, and of a field of buoys beyond them.</summary>
    private string ChartText()
    {
        GeoPoint[] near = [.. new Chart(scenario).RadarMarks.Select(mark => mark.Place)];
        IEnumerable<GeoPoint> far = Enumerable.Range(0, ChartedMarks - near.Length)
            .Select(i => scenario.Centre.Move((8000 + (500 * Math.Sqrt(i))) * NorthEast.Towards(2.4 * i)));
        JsonArray features = [.. near.Concat(far).Select((place, i) => new JsonObject
        {
            ["type"] = "Feature",
            ["properties"] = new JsonObject { ["name"] = $"Mark {i}", ["kind"] = i < near.Length ? "beacon" : "buoy" },
            ["geometry"] = new JsonObject
            {
                ["type"] = "Point",
                ["coordinates"] = new JsonArray(place.LongitudeDegrees, place.LatitudeDegrees),
            },
        })];
        return new JsonObject { ["type"] = "FeatureCollection", ["features"] = features }.ToJsonString();
    }

    /// <summary>A radar's sentence with its target's name taken out, so that the target must be found on the chart.</summary>
    public static byte[] Unnamed(ReadOnlySpan<byte> sentence)
    {
        string[] fields = Encoding.ASCII.GetString(sentence[1..^3]).Split(',');
        fields[11] = "";
        return Sentence('$', string.Join(',', fields));
    }

    /// <summary>One vessel's AIS position report. Ten are passing at any time, each for ten minutes.</summary>
    public byte[] Vessel(long second)
    {
        (long passage, long along) = Math.DivRem(second, PassageSeconds);
        long number = (passage * Vessels) + (second % Vessels);
        NorthEast course = NorthEast.Towards(number);
        GeoPoint place = scenario.Centre.Move((((6 * along) - 1800) * course) + (1500 * course.Right));
        return Ais(
            [(1, 6), (0, 2), (211_000_000 + number, 30), (0, 4), (-128, 8), (117, 10), (1, 1), .. Place(place),
            ((long)(10 * double.RadiansToDegrees(course.AzimuthRadians)), 12), (511, 9), (second % 60, 6), (0, 25)]);
    }

    /// <summary>The AIS report of a beacon that has never been heard before. It is fixed and surveyed, so it becomes a mark.</summary>
    public byte[] Aid(long number)
    {
        GeoPoint place = scenario.Centre.Move((6000 + (number % 4000)) * NorthEast.Towards(2.4 * number));
        IEnumerable<(long, int)> name = $"BEACON {number}".PadRight(20, '@').Select(letter => (letter & 63L, 6));
        return Ais(
            [(21, 6), (0, 2), (992_000_000 + number, 30), (13, 5), .. name, (1, 1), .. Place(place), (0, 30), (7, 4), (0, 6), (0, 13)]);
    }

    private static (long, int)[] Place(GeoPoint place) =>
        [((long)(600_000 * place.LongitudeDegrees), 28), ((long)(600_000 * place.LatitudeDegrees), 27)];

    /// <summary>Packs fields as ITU-R M.1371 lays them out, six bits to a character.</summary>
    private static byte[] Ais((long Value, int Bits)[] fields)
    {
        string bits = string.Concat(fields.Select(field => field.Value.ToString("B64", null)[^field.Bits..]));
        int fill = (6 - (bits.Length % 6)) % 6;
        IEnumerable<int> sixes = (bits + new string('0', fill)).Chunk(6).Select(six => Convert.ToInt32(new string(six), 2));
        return Sentence('!', Invariant($"AIVDM,1,1,,A,{string.Concat(sixes.Select(six => (char)(six + (six < 40 ? 48 : 56))))},{fill}"));
    }

    private static byte[] Sentence(char start, string body) =>
        Encoding.ASCII.GetBytes(Invariant($"{start}{body}*{body.Aggregate(0, (sum, letter) => sum ^ letter):X2}"));
}
