using System.Runtime.InteropServices;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Seabed.Maps;

/// <summary>Thins soundings to one a cell, so that an hour at the berth counts no more than a passing keel.</summary>
internal static class SoundingSet
{
    /// <summary>The most that are read, counted after each file has been thinned.</summary>
    public const int Most = 2_000_000;

    private const double CellMetres = 20;

    /// <summary>Soundings whose sigmas differ by less than this are equally good.</summary>
    private const double SteadyMetres = 0.1;

    /// <summary>
    /// Of the steadiest soundings in each cell, that of median depth, in a fixed order. Where they disagree, its sigma says so.
    /// </summary>
    public static Sounding[] Thin(IEnumerable<Sounding> soundings)
    {
        Sounding[] all = [.. soundings];
        long[] cells = Array.ConvertAll(all, each => CellOf(each.Place));
        Array.Sort(cells, all);
        List<Sounding> thinned = [];
        for (int first = 0, end; first < all.Length; first = end)
        {
            for (end = first + 1; end < all.Length && cells[end] == cells[first];) end++;
            Span<Sounding> cell = all.AsSpan(first, end - first);
            cell.Sort((a, b) => a.SigmaMetres.CompareTo(b.SigmaMetres));
            while (cell[^1].SigmaMetres > (2 * cell[0].SigmaMetres) + SteadyMetres) cell = cell[..^1];
            cell.Sort((a, b) => (a.Metres, a.Place.LatitudeRadians).CompareTo((b.Metres, b.Place.LatitudeRadians)));

            // Of two in the middle the shoaler is taken, since false echoes are mostly deep.
            Sounding middle = cell[(cell.Length - 1) / 2];
            float spread = (cell[3 * cell.Length / 4].Metres - cell[cell.Length / 4].Metres) / 4;
            thinned.Add(middle with { SigmaMetres = Math.Max(middle.SigmaMetres, spread) });
        }

        return [.. thinned];
    }

    /// <summary>For a journal: latitude and longitude in radians as doubles, then depth and sigma as singles, all little-endian.</summary>
    public static Attachment Pack(Sounding[] soundings) => new("soundings", MemoryMarshal.AsBytes(soundings.AsSpan()).ToArray());

    public static Sounding[] Unpack(string folder, string fileName) =>
        MemoryMarshal.Cast<byte, Sounding>(Attachment.Read(folder, fileName)).ToArray();

    public static long CellOf(GeoPoint place)
    {
        const double CellRadians = CellMetres / 6_371_000;
        double row = Math.Floor(place.LatitudeRadians / CellRadians);
        return ((long)row << 32) + (long)Math.Floor(place.LongitudeRadians * Math.Cos(row * CellRadians) / CellRadians);
    }
}
