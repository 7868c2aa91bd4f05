using System.Globalization;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Seabed.Maps;

/// <summary>A depth at a place, with one sigma of its own noise.</summary>
internal readonly record struct Sounding(GeoPoint Place, float Metres, float SigmaMetres);

/// <summary>
/// Reads a table of scattered soundings, such as <c>reprocess --soundings</c> writes, and leaves out those that are unsound.
/// </summary>
internal static class SoundingTable
{
    public const int LargestBytes = 32 << 20;

    /// <summary>Rows nearer than this to the one before are taken to be successive pings.</summary>
    private const double LongestStepMetres = 25;

    /// <summary>A sounding whose place was known no better than this, at 95%, would blur the map.</summary>
    private const double WorstPlaceMetres = 30;

    /// <summary>Moving this far with one unchanging depth, and then leaping, is what a stale sounder does.</summary>
    private const double StaleMetres = 30, LeapMetres = 3;

    private static readonly Column Latitude = Column.Required("latitude", "lat");
    private static readonly Column Longitude = Column.Required("longitude", "lon", "long", "lng");
    private static readonly Column Depth = Column.Required("depth", "z", "sounding", "elevation");
    private static readonly Column Uncertainty = Column.Optional("thu_95");
    private static readonly Column Time = Column.Optional("time");
    private static readonly Column Date = Column.Optional("date");
    private static readonly Column Source = Column.Optional("source");

    /// <summary>
    /// Rows with a time are raw depths, and come in stretches that are still to be levelled. Others are taken as reduced.
    /// </summary>
    /// <param name="path">The table's file.</param>
    /// <param name="holdsHeights">What is configured. It counts only where the table's signs are mixed.</param>
    /// <param name="warn">Takes what had to be assumed.</param>
    public static List<Stretch> Read(string path, bool? holdsHeights, Action<string> warn)
    {
        byte[] bytes = TextFile.ReadBytes(path, LargestBytes);
        Table table = Table.Parse(path, bytes, Latitude, Longitude, Depth, Uncertainty, Time, Date, Source);
        var times = new Lazy<TimeColumns>(() => new(table, Time, Date));
        foreach (string warning in table.Warnings) warn(warning);
        List<Ping> all = [];
        foreach (TableRow row in table.Rows)
        {
            if (!row.Has(Depth) || (row.Has(Uncertainty) && row.Metres(Uncertainty) > WorstPlaceMetres)) continue;
            double metres = row.Metres(Depth);
            if (Math.Abs(metres) > 12_000) throw row.Unreadable(Depth, "is deeper than any sea.");
            var place = GeoPoint.FromDegrees(row.LatitudeDegrees(Latitude), row.LongitudeDegrees(Longitude));
            all.Add(new(new(place, (float)metres, 0), row.OptionalText(Source), StretchOf(row, times)));
        }

        if (all.Count == 0) throw CommandException.NoResult($"{path} holds no depths with a place that is known to {WorstPlaceMetres} m.");
        if (DepthSign.AreHeights(path, all.ConvertAll(each => each.Sounding.Metres), warn, ifMixed: holdsHeights))
            all = all.ConvertAll(each => each with { Sounding = each.Sounding with { Metres = -each.Sounding.Metres } });
        List<Stretch> stretches = [];
        foreach (IGrouping<string?, Ping> sounder in all.GroupBy(each => each.Source))
        {
            long? last = null;
            foreach (IGrouping<long?, Ping> pings in Screen([.. sounder]).GroupBy(each => each.Stretch).OrderBy(each => each.Key))
            {
                stretches.Add(new(SoundingSet.Thin(pings.Select(each => each.Sounding)), pings.Key is null, pings.Key - last is 1 or 2));
                last = pings.Key;
            }
        }

        return stretches;
    }

    private static long? StretchOf(TableRow row, Lazy<TimeColumns> times)
    {
        if (row.OptionalText(Time) is not string text) return null;

        // A stretch lasts minutes, so a time that is written year first may lack the seconds that other tables need.
        bool isYearFirst = text is [_, _, _, _, '-' or '/', ..] && text.Contains(':', StringComparison.Ordinal);
        const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        DateTime time = isYearFirst && DateTime.TryParse(text, CultureInfo.InvariantCulture, Utc, out DateTime read)
            ? read
            : times.Value.TryRead(row) ?? throw row.Unreadable(
                Time, "is not a time like 2026-03-01T10:00:00Z. If the depths are reduced for tide, leave the column out.");
        return (long)Math.Floor((time - DateTime.UnixEpoch).TotalSeconds / Levelling.StretchSeconds);
    }

    /// <summary>Judges each sounding by the pings on either side of it. One that has none, as in a shuffled table, is kept.</summary>
    private static IEnumerable<Ping> Screen(Ping[] pings)
    {
        Sounding[] all = Array.ConvertAll(pings, each => each.Sounding);
        double?[] scatters = new double?[all.Length];
        for (int first = 0, end; first < all.Length; first = end)
        {
            for (end = first + 1; end < all.Length && all[end].Place.RoughDistanceTo(all[end - 1].Place) < LongestStepMetres;) end++;
            ScreenTrack(all.AsSpan(first..end), scatters.AsSpan(first..end));
        }

        double[] sorted = [.. scatters.OfType<double>().Where(scatter => scatter > 0).Order()];
        double quiet = sorted.Length == 0 ? 0 : sorted[sorted.Length / 20];
        for (int i = 0; i < all.Length; i++)
        {
            if (scatters[i] is double scatter && EchoNoise.Doubt(scatter, quiet, all[i].Metres) is double doubt)
                yield return pings[i] with { Sounding = all[i] with { SigmaMetres = (float)double.Hypot(scatter, doubt) } };
        }
    }

    /// <summary>Gives the scatter about each ping of one track, but none to a spike or a stale value.</summary>
    private static void ScreenTrack(ReadOnlySpan<Sounding> track, Span<double?> scatters)
    {
        Span<double> window = stackalloc double[Math.Min(EchoNoise.Window, track.Length)];
        for (int from = 0, to; from < track.Length; from = to)
        {
            double metres = track[from].Metres;
            for (to = from + 1; to < track.Length && track[to].Metres == metres;) to++;
            (double before, double after) = (track[Math.Max(from - 1, 0)].Metres, track[Math.Min(to, track.Length - 1)].Metres);
            bool leaps = Math.Max(Math.Abs(before - metres), Math.Abs(after - metres)) > LeapMetres + (0.1 * metres);
            if (leaps && track[from].Place.RoughDistanceTo(track[to - 1].Place) > StaleMetres) continue;
            for (int i = from; i < to && !(to == from + 1 && EchoNoise.IsSpike(before, metres, after)); i++)
            {
                int start = Math.Clamp(i - (window.Length / 2), 0, track.Length - window.Length);
                for (int j = 0; j < window.Length; j++) window[j] = track[start + j].Metres;
                scatters[i] = EchoNoise.ScatterOf(window);
            }
        }
    }

    private readonly record struct Ping(Sounding Sounding, string? Source, long? Stretch);
}
