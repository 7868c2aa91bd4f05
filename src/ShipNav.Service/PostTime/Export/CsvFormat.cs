using System.Buffers;
using System.Text;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Tables;

namespace ShipNav.Service.PostTime.Export;

/// <summary>One row for each epoch, in the units of the fix record. What is not known is an empty cell.</summary>
internal sealed class CsvFormat(UtmGrid? grid) : RecordFormat
{
    public override ReadOnlySpan<byte> Head => Encoding.UTF8.GetBytes(
        $"time,status,{PlaceColumns(grid)},sigma_north,sigma_east,covariance,semi_major_95,semi_minor_95,orientation,"
        + "course,speed,heading,current_set,current_drift,variance_factor,satellites,integrity,protection_level,alarms\n");

    public static string PlaceColumns(UtmGrid? grid) =>
        grid is null ? "latitude,longitude" : "latitude,longitude,utm_zone,easting,northing";

    public static void WritePlace(ref JsonLine row, GeoPoint? place, UtmGrid? grid)
    {
        Cell(ref row, place?.LatitudeDegrees, 9);
        Cell(ref row, place?.LongitudeDegrees, 9);
        if (grid is null) return;
        GridPlace? projected = place is null ? null : grid.Project(place.Value);
        Cell(ref row, projected?.Zone, 0);
        if (projected is not null) row.Raw(projected.Value.IsNorth ? "N"u8 : "S"u8);
        Cell(ref row, projected?.EastingMetres, 3);
        Cell(ref row, projected?.NorthingMetres, 3);
    }

    public static void Cell(ref JsonLine row, double? value, int decimals)
    {
        row.Raw(","u8);
        row.Number([], value, decimals);
    }

    public static void Cell(ref JsonLine row, scoped ReadOnlySpan<byte> word)
    {
        row.Raw(","u8);
        row.Raw(word);
    }

    /// <summary>Text from outside, which a spreadsheet must not take for a formula.</summary>
    public static void Cell(ref JsonLine row, string text) => Cell(ref row, Encoding.UTF8.GetBytes(CsvText.Cell(Spelling.Printable(text))));

    public override void Write(FixRecord record, IBufferWriter<byte> output)
    {
        Estimate? estimate = record.Estimate;
        (PositionCovariance? covariance, ErrorEllipse? ellipse) = (estimate?.Covariance, estimate?.Covariance.Ellipse95);
        var row = new JsonLine(output);
        WriteTime(ref row, record.Time);
        Cell(ref row, Word(record.Status));
        WritePlace(ref row, estimate?.Position, grid);
        Cell(ref row, Math.Sqrt(covariance?.NorthNorth ?? double.NaN), 4);
        Cell(ref row, Math.Sqrt(covariance?.EastEast ?? double.NaN), 4);
        Cell(ref row, covariance?.NorthEast, 7);
        Cell(ref row, ellipse?.SemiMajorMetres, 3);
        Cell(ref row, ellipse?.SemiMinorMetres, 3);
        Direction(ref row, ellipse?.OrientationRadians, turnDegrees: 180);
        Direction(ref row, estimate?.Velocity?.AzimuthRadians);
        Cell(ref row, estimate?.Velocity?.Length, 3);
        Direction(ref row, record.HeadingRadians);
        Direction(ref row, estimate?.Current?.AzimuthRadians);
        Cell(ref row, estimate?.Current?.Length, 3);
        Cell(ref row, record.VarianceFactor, 3);
        Cell(ref row, record.Satellites, 0);
        Cell(ref row, Word(record.Integrity));
        Cell(ref row, record.ProtectionLevelMetres, 3);
        Cell(ref row, Brief(record.Alarms));
        row.End("\n"u8);
    }

    private static void Direction(ref JsonLine row, double? radians, double turnDegrees = 360)
    {
        row.Raw(","u8);
        row.Direction([], radians, turnDegrees);
    }
}
