using System.Globalization;
using System.Security.Cryptography;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Grids;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Seabed.Maps;

/// <summary>A grid's file, and how it is to be read. A journal records this, since the file may be too large to keep.</summary>
/// <param name="Path">Where it was read from.</param>
/// <param name="Sha256">Its hash.</param>
/// <param name="System">Its coordinate system: an EPSG code, or well-known text.</param>
/// <param name="HoldsHeights">Whether the sea bed is negative in it.</param>
internal sealed record GridFile(string Path, string Sha256, string System, bool HoldsHeights)
{
    private const string Wgs84 = "EPSG:4326";
    private const int LargestPrjBytes = 64 << 10;

    /// <summary>Geographic systems within 2 m of WGS 84: itself, NAD83, ETRS89, GDA, NZGD2000, SIRGAS, JGD and RGF93.</summary>
    private static readonly int[] LikeWgs84 = [4326, 4979, 4269, 6318, 4617, 4258, 4283, 7844, 4167, 4674, 4612, 6668, 4171];

    private static readonly string[] NamesLikeWgs84 =
        ["wgs1984", "wgs84", "nad83", "northamerican1983", "etrs", "gda", "nzgd2000", "sirgas"];

    /// <summary>The raster in a file; null if it starts like neither kind.</summary>
    public static Raster? OpenRaster(string path) => Guard<Raster?>(path, () =>
    {
        byte[] start = new byte[64];
        using (var file = Open(path)) file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        if (start is [(byte)'C', (byte)'D', (byte)'F', < 32, ..] or [0x89, (byte)'H', (byte)'D', (byte)'F', ..])
            throw CommandException.NoResult($"{path} is netCDF or HDF5, which is not read. Make a GeoTIFF of it with gdal_translate.");
        return TiffRaster.Starts(start) ? new TiffRaster(path) : AsciiRaster.Starts(start) ? new AsciiRaster(path) : null;
    });

    /// <summary>Settles how a raster is to be read. Its own system comes first, then a .prj beside it, then the configured one.</summary>
    public static GridFile Describe(Raster raster, string? configuredSystem, bool? holdsHeights, Action<string> warn)
    {
        string? prj = ((string[])[".prj", ".PRJ"])
            .Select(extension => global::System.IO.Path.ChangeExtension(raster.Path, extension)).FirstOrDefault(File.Exists);
        string system = raster.StatedSystem ?? (prj is null ? null : TextFile.Read(prj, LargestPrjBytes).Text)
            ?? (LooksGeographic(raster) ? Wgs84 : configuredSystem)
            ?? throw raster.Error("it does not say which map grid it is on. Give one as Bathymetry:Grid, such as \"EPSG:32631\".");
        float[] sample = Guard(raster.Path, () => raster.Sample().ToArray());
        return new(raster.Path, HashOf(raster.Path), system, holdsHeights ?? DepthSign.AreHeights(raster.Path, sample, warn));
    }

    public static string HashOf(string path) => Guard(path, () =>
    {
        using FileStream file = Open(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    });

    /// <summary>The map grid that a text names; null for latitude and longitude.</summary>
    /// <exception cref="FormatException">It is neither.</exception>
    public static MapGrid? ParseSystem(string text)
    {
        string key = Spelling.Key(text);
        bool isGeographic = key.StartsWith("geog", StringComparison.Ordinal)
            ? NamesLikeWgs84.Any(name => key.Contains(name, StringComparison.Ordinal))
            : int.TryParse(key.Replace("epsg", "", StringComparison.Ordinal), CultureInfo.InvariantCulture, out int code)
                && LikeWgs84.Contains(code);
        return isGeographic ? null : MapGrid.Parse(text);
    }

    public DepthGrid Place(Raster raster, TileCache tiles)
    {
        MapGrid? grid;
        try
        {
            grid = ParseSystem(System);
        }
        catch (FormatException failure)
        {
            throw raster.Error($"its coordinate system is not read: {failure.Message} Or convert it with: gdalwarp -t_srs {Wgs84}");
        }

        (double x, double y, double stepX, double stepY) = raster.Layout;
        NorthEast middle =
            (grid?.MetresPerUnit ?? 1) * new NorthEast(y + (raster.Size.Rows / 2 * stepY), x + (raster.Size.Columns / 2 * stepX));
        if (grid is null ? !LooksGeographic(raster) : !grid.Covers(middle))
            throw raster.Error($"its coordinates cannot be those of {grid?.Name ?? "longitude and latitude"}.");
        return grid is null || grid.ToWgs84(middle) is not null
            ? new(raster, grid, HoldsHeights, tiles)
            : throw raster.Error($"no shift from the datum of {grid.Name} to WGS 84 is known there.");
    }

    private static bool LooksGeographic(Raster raster) =>
        raster.Layout is { X: >= -181 and <= 361, Y: >= -91 and <= 91, StepX: < 0.5 } layout
        && Math.Abs(layout.Y + (raster.Size.Rows * layout.StepY)) <= 91;

    private static FileStream Open(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);

    private static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw CommandException.NoResult(File.Exists(path) ? $"{path} cannot be read: {failure.Message}" : $"{path} does not exist.");
        }
    }
}
