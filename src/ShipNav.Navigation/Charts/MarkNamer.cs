using System.Globalization;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Charts;

/// <summary>Gives marks names that a person can read and that no other mark has.</summary>
internal sealed class MarkNamer(IEnumerable<string> taken)
{
    private const int LongestName = MarkLimits.LongestName;

    /// <summary>For each name in use, the last number that was put after it.</summary>
    private readonly Dictionary<string, int> used =
        taken.Distinct(MarkNames.Comparer).ToDictionary(name => name, _ => 1, MarkNames.Comparer);

    /// <summary>The marks that were listed by name, and then a chart's. A listed mark stands in for a charted one at its place.</summary>
    public static MarkIndex Combine(IReadOnlyList<KindedMark> listed, Chart chart)
    {
        if (chart.Points.Count == 0) return new(listed);

        var namer = new MarkNamer(listed.Select(each => each.Mark.Name));
        var listedPlaces = new PlaceIndex(listed.Where(each => each.Mark.HeightMetres >= 0).Select(each => each.Mark.Place));
        IEnumerable<KindedMark> charted = chart.Points
            .Where(point => listed.Count == 0 || listedPlaces.Near(point.Place, Chart.SameMarkMetres).Count == 0)
            .Select(point => new KindedMark(
                new(namer.Name(point.Name, point.Kind, point.Place), point.Place)
                {
                    SigmaMetres = Math.Round(point.SigmaMetres, 3),
                    HeightMetres = point.HeightMetres,
                    IsAfloat = point.Kind == MarkKind.Buoy,
                },
                point.Kind));
        return new([.. listed, .. charted]);
    }

    /// <summary>The name wished for, made fit to show; with none, the kind and the place. A name in use gets a number.</summary>
    public string Name(string? wished, MarkKind kind, GeoPoint place)
    {
        string name = Spelling.Printable((wished ?? "").ReplaceLineEndings(" ").Replace('\t', ' ').TrimEnd('\0').Trim());
        if (name.Length == 0) name = $"{kind} {Minutes(place.LatitudeDegrees, "NS")} {Minutes(place.LongitudeDegrees, "EW")}";
        name = Shortened(name, LongestName);
        string free = name;
        while (!used.TryAdd(free, 1))
        {
            string number = string.Create(CultureInfo.InvariantCulture, $" ({++used[name]})");
            free = Shortened(name, LongestName - number.Length) + number;
        }

        return free;
    }

    /// <summary>The middle is cut, since an aid's own number stands at the end of its name.</summary>
    private static string Shortened(string name, int most)
    {
        if (name.Length <= most) return name;
        (int head, int tail) = ((most - 3) / 2, name.Length - ((most - 3) / 2));
        if (char.IsLowSurrogate(name[head])) head--;
        if (char.IsLowSurrogate(name[tail])) tail++;
        return $"{name[..head]}...{name[tail..]}";
    }

    private static string Minutes(double degrees, string hemispheres)
    {
        (long whole, long hundredths) = Math.DivRem((long)Math.Round(Math.Abs(degrees) * 6000), 6000);
        return string.Create(CultureInfo.InvariantCulture, $"{whole}-{hundredths / 100.0:00.00}{hemispheres[degrees < 0 ? 1 : 0]}");
    }
}
