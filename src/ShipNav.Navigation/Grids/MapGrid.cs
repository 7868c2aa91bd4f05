using System.Globalization;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Grids;

/// <summary>A projected coordinate system: a projection on a datum. Coordinates are in metres here, whatever its own unit.</summary>
/// <param name="Name">As a report shows it.</param>
/// <param name="Projection">Between the grid and latitudes and longitudes on the grid's own datum.</param>
/// <param name="MetresPerUnit">The length of the unit in which its coordinates are published.</param>
/// <param name="Shifts">The known ways from its datum to WGS 84, the most accurate first.</param>
/// <param name="Area">Where it is meant to be used.</param>
internal sealed record MapGrid(string Name, MapProjection Projection, double MetresPerUnit, IReadOnlyList<DatumShift> Shifts, GeoBox Area)
{
    private const int LargestFileBytes = 64 << 10;

    /// <summary>Grids and datums are used beyond their stated areas, above all offshore. Swapped axes land much farther out.</summary>
    private const double MarginDegrees = 5;

    /// <summary>No grid is used where its scale is out by more than this.</summary>
    private const double WorstScaleError = 0.05;

    /// <summary>The unit in which its coordinates are published.</summary>
    public Unit Unit { get; } =
        Quantity.Length.Units.FirstOrDefault(unit => Math.Abs((unit.Factor / MetresPerUnit) - 1) < 1e-8)
            ?? new("grid units", MetresPerUnit);

    /// <summary>For the user, when a place cannot be taken to or from WGS 84.</summary>
    public string NoShiftMessage =>
        $"the shift from the datum of {Name} to WGS 84 is not known here. Give a .prj file that states it with TOWGS84.";

    /// <summary>The grid that a user names: EPSG:32633, or the path of a .prj file, or well-known text itself.</summary>
    /// <param name="text">What was typed.</param>
    /// <param name="folder">What a path is relative to.</param>
    /// <exception cref="FormatException">It is no grid that is known here. The message is for the user.</exception>
    public static MapGrid Parse(string text, string folder = "")
    {
        string path = Path.Combine(folder, text.Trim());
        if (CodeOf(text) is not null || (text.Contains('[', StringComparison.Ordinal) && !File.Exists(path))) return FromText(text);
        if (!File.Exists(path))
            throw new FormatException($"{Spelling.Quote(text)} is neither a code like EPSG:32633 nor a .prj file that exists.");
        try
        {
            return FromWkt(TextFile.Read(path, LargestFileBytes).Text);
        }
        catch (Exception failure) when (failure is FormatException or CommandException)
        {
            throw new FormatException(failure is FormatException ? $"{path}: {failure.Message}" : failure.Message, failure);
        }
    }

    /// <summary>A grid by its code or its well-known text, for where no file may be read.</summary>
    /// <exception cref="FormatException">It is no grid that is known here.</exception>
    public static MapGrid FromText(string text) => CodeOf(text) is int code ? FromEpsg(code)
        : text.Contains('[', StringComparison.Ordinal) ? FromWkt(text)
        : throw new FormatException($"{Spelling.Quote(text)} is not a code like EPSG:32633.");

    /// <exception cref="FormatException">The code is of no transverse Mercator or Lambert grid.</exception>
    public static MapGrid FromEpsg(int code) => EpsgTable.Grid(code) ?? throw new FormatException(
        EpsgTable.Datum(code) is null
            ? $"EPSG:{code} is not among the transverse Mercator and Lambert conic grids that are known. If it is one, give its .prj file."
            : $"EPSG:{code} is latitude and longitude, not a map grid.");

    /// <summary>Reads well-known text: version 1, as ESRI or as GDAL writes it, or version 2.</summary>
    /// <exception cref="FormatException">It is malformed, or of another projection.</exception>
    public static MapGrid FromWkt(string text) => WktGrid.Read(WktNode.Parse(text));

    /// <summary>Whether coordinates can belong to this grid. Swapped axes or a wrong unit usually fail this.</summary>
    public bool Covers(NorthEast metres)
    {
        GeoPoint place = Projection.Inverse(metres);
        return Area.DegreesOutside(place) <= MarginDegrees && Math.Abs(Projection.DistortionAt(place).Scale - 1) <= WorstScaleError
            && (Projection.Forward(place) - metres).Length < 1;
    }

    public Distortion DistortionAt(NorthEast metres) => Projection.DistortionAt(Projection.Inverse(metres));

    /// <summary>The place on WGS 84, and the accuracy of the datum shift. Null if no shift is known there.</summary>
    public (GeoPoint Place, double AccuracyMetres)? ToWgs84(NorthEast metres)
    {
        GeoPoint local = Projection.Inverse(metres);
        return ShiftAt(local) is { } shift ? (shift.ToWgs84(local, Projection.Ellipsoid), shift.AccuracyMetres) : null;
    }

    /// <summary>The grid coordinates of a place on WGS 84. Null if no datum shift is known there.</summary>
    public NorthEast? FromWgs84(GeoPoint place) =>
        ShiftAt(place) is { } shift ? Projection.Forward(shift.FromWgs84(place, Projection.Ellipsoid)) : null;

    private static int? CodeOf(string text)
    {
        string plain = Spelling.Plain(text).Trim();
        string digits = plain.StartsWith("EPSG", StringComparison.OrdinalIgnoreCase) ? plain[4..].TrimStart(':', ' ') : plain;
        return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int code) ? code : null;
    }

    /// <summary>The most accurate shift whose area holds the place, or failing that the nearest within the margin.</summary>
    private DatumShift? ShiftAt(GeoPoint place)
    {
        (DatumShift? best, double least) = (null, MarginDegrees);
        for (int i = 0; i < Shifts.Count && least > 0; i++)
        {
            double outside = Shifts[i].Area.DegreesOutside(place);
            if (outside < least) (best, least) = (Shifts[i], outside);
        }

        return best;
    }
}
