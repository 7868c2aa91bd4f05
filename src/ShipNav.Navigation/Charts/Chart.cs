using System.Text;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Charts.S57;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Charts;

/// <summary>The marks and the coast of some chart files, with each mark once, however many of the files show it.</summary>
internal sealed record Chart(IReadOnlyList<ChartPoint> Points, IReadOnlyList<GeoPoint[]> Coast)
{
    public const int MostMarks = 500_000;

    /// <summary>The coast is only drawn, so past this many points the rest is left out rather than refused.</summary>
    public const int MostCoastPoints = 5_000_000;

    /// <summary>No radar parts two marks as close as this, so on two sheets they are taken for one.</summary>
    public const double SameMarkMetres = 25;

    /// <summary>Each mark is compared with all its neighbours, so the work grows as the square of a crowd.</summary>
    private const int MostInCrowd = 1000;

    public static Chart Empty { get; } = new([], []);

    /// <summary>Whether a path leads to S-57 cells or to JSON, rather than to a table or a GPX file.</summary>
    public static bool IsChartPath(string path)
    {
        if (CellFiles.IsCellPath(path)) return true;
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            if (!file.CanSeek) return false;
            byte[] start = new byte[1024];

            // Whatever the encoding, the first letter of ASCII after any comments tells.
            IEnumerable<string> lines = Encoding.Latin1.GetString(start, 0, file.Read(start)).Split('\n')
                .Select(line => string.Concat(line.Where(letter => letter is > ' ' and <= '~')));
            return string.Concat(lines.Where(line => line is not ['/', '/', ..])) is ['{', ..] or ['[', '{', ..];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return false; // Reading it as a table says what is wrong.
        }
    }

    /// <summary>The sheets at one such path.</summary>
    /// <exception cref="CommandException">A file cannot be read, or holds nothing of use.</exception>
    public static List<ChartSheet> ReadSheets(string path, Action<string> warn)
    {
        if (CellFiles.IsCellPath(path)) return [.. S57Cell.ReadAll(path, warn).Select(CellMarks.Read)];

        TextFile file = TextFile.Read(path, JsonChart.LargestBytes);
        if (file.Warning is not null) warn(file.Warning);
        ChartSheet sheet = JsonChart.Parse(path, file.Text, warn);
        return sheet.Points.Count + sheet.Coast.Count > 0 ? [sheet] : throw CommandException.NoResult($"{path} lists no marks.");
    }

    /// <exception cref="CommandException">The sheets hold too many marks.</exception>
    public static Chart Merge(IReadOnlyList<ChartSheet> sheets, Action<string> warn)
    {
        if (sheets.Sum(sheet => sheet.Points.Count) is > MostMarks and int count)
            throw CommandException.NoResult($"The charts hold {count} marks, and the limit is {MostMarks}. Name only those of the voyage.");

        ChartSheet[] finestFirst = [.. sheets.OrderBy(sheet => sheet.Scale)];
        long coastPoints = 0;
        GeoPoint[][] coast =
            [.. finestFirst.SelectMany(sheet => sheet.Coast).TakeWhile(line => (coastPoints += line.Length) <= MostCoastPoints)];
        if (coastPoints > MostCoastPoints) warn($"The charts' coast has more than {MostCoastPoints} points, so not all of it is drawn.");
        return new(sheets.Count == 0 ? [] : WithoutRepeats(finestFirst), coast);
    }

    /// <summary>The marks near enough to a place that they might be repeats of one there.</summary>
    /// <exception cref="CommandException">There are too many, as when an export has lost its coordinates.</exception>
    public static List<int> PossibleRepeats(PlaceIndex index, GeoPoint place, double metres, string files)
    {
        List<int> near = index.Near(place, metres);
        if (near.Count <= MostInCrowd) return near;

        string where = FormattableString.Invariant($"{metres:0} m of {place.LatitudeDegrees:0.#####}, {place.LongitudeDegrees:0.#####}");
        throw CommandException.NoResult(
            $"{files}: {near.Count} marks lie within {where}, and the limit is {MostInCrowd}. Check their coordinates.");
    }

    /// <summary>A cell gives a light apart from the beacon or buoy that carries it, and cells of different scales overlap.</summary>
    private static List<ChartPoint> WithoutRepeats(ChartSheet[] sheets)
    {
        (ChartPoint Point, int Sheet)[] all =
        [
            .. sheets.SelectMany((sheet, number) => sheet.Points.Select(point => (point, number)))
                .OrderBy(each => each.point.Kind == MarkKind.Light),
        ];
        var index = new PlaceIndex(all.Select(each => each.Point.Place));
        var kept = new ChartPoint?[all.Length];
        for (int i = 0; i < all.Length; i++)
        {
            (ChartPoint point, int sheet) = all[i];
            double reach = sheets.Length == 1 ? 1 : Math.Clamp(2 * point.SigmaMetres, SameMarkMetres, 10 * SameMarkMetres);
            int same = PossibleRepeats(index, point.Place, reach, "The charts").FirstOrDefault(other => kept[other] is { } earlier
                && (earlier.Kind == point.Kind || point.Kind == MarkKind.Light)
                && (all[other].Sheet != sheet || earlier.Place.RoughDistanceTo(point.Place) < 1), -1);
            if (same < 0) kept[i] = point;
            else if (kept[same]!.Name is null) kept[same] = kept[same]! with { Name = point.Name };
        }

        return [.. kept.OfType<ChartPoint>()];
    }
}
