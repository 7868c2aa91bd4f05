using System.Text;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Grids;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Charts;

/// <summary>Marks from a CSV table or from the points of a GPX file; the content tells which.</summary>
internal static class MarkFile
{
    private const int MostGrids = 120;

    private const string NoGrid =
        "plane coordinates need their grid, like EPSG:32633. Give it in a column 'grid', as MarkGrid, or to 'shipnav marks' as --grid.";

    private static readonly Column Name = Column.Required("name", "mark", "station", "waypoint").OrElse("point", "id", "point id");
    private static readonly Column Latitude = Column.Required("latitude", "lat");
    private static readonly Column Longitude = Column.Required("longitude", "lon", "long", "lng");
    private static readonly Column Kind = Column.Optional("kind");
    private static readonly Column Height = Column.Optional("height", "elevation", "ele");
    private static readonly Column Sigma = Column.Optional("sigma");
    private static readonly Column Turnaround = Column.Optional("turnaround");
    private static readonly Column Grid = Column.Optional("grid").OrElse("epsg", "crs");
    private static readonly Column[] Others = [Name, Kind, Height, Sigma, Turnaround];

    /// <summary>Each mark, with the file and line at which it stands.</summary>
    /// <param name="name">The file's name.</param>
    /// <param name="utf8">Its content.</param>
    /// <param name="warnings">Takes what had to be assumed.</param>
    /// <param name="plane">What is known of a table's plane coordinates.</param>
    /// <param name="isRecorded">Whether it comes from a journal.</param>
    public static List<(string Origin, KindedMark Mark)> Parse(
        string name, byte[] utf8, List<string> warnings, PlaneColumns? plane = null, bool isRecorded = false)
    {
        var marks = utf8.AsSpan().TrimStart(" \t\r\n"u8).StartsWith("<"u8)
            ? GpxMarks.Parse(name, Encoding.UTF8.GetString(utf8), warnings)
            : FromTable(name, utf8, warnings, plane ?? new(), isRecorded);
        return marks.Count > 0 ? marks : throw CommandException.Usage($"{name} lists no marks.");
    }

    private static List<(string, KindedMark)> FromTable(
        string name, byte[] utf8, List<string> warnings, PlaneColumns plane, bool isRecorded)
    {
        Table table = Table.ParseEither(name, utf8, [[.. Others, Latitude, Longitude], [.. Others, .. PlaneColumns.All, Grid]]);
        if (!table.Has(Latitude) && !PlaneColumns.AreIn(table))
            throw CommandException.NoResult(
                $"{name}, line {table.HeaderLine}: the header needs 'latitude' and 'longitude', or 'north' and 'east'.");
        table.IgnoresUnknownUnits = isRecorded;
        Dictionary<string, MapGrid> grids = [];
        List<(string, KindedMark)> marks = [.. table.Rows.Select(row => (row.Place, FromRow(row, PlaceOf(row))))];
        warnings.AddRange(table.WarningsWithUnused());
        return marks;

        (GeoPoint, double) PlaceOf(TableRow row) => table.Has(Latitude)
            ? (GeoPoint.FromDegrees(row.LatitudeDegrees(Latitude), row.LongitudeDegrees(Longitude)), 0)
            : (plane with { Grid = GridOf(row, grids) ?? plane.Grid ?? throw row.Error(NoGrid) }).ReadOnWgs84(row);
    }

    private static MapGrid? GridOf(TableRow row, Dictionary<string, MapGrid> known)
    {
        if (row.OptionalText(Grid) is not { } text) return null;
        if (!known.ContainsKey(text) && known.Count == MostGrids) throw row.Error(Grid, $"a file can name at most {MostGrids} grids.");
        try
        {
            return known.GetValueOrDefault(text) ?? (known[text] = MapGrid.FromText(text));
        }
        catch (FormatException failure)
        {
            throw row.Error(Grid, failure.Message);
        }
    }

    /// <summary>The doubt of a datum shift adds to the mark's own.</summary>
    private static KindedMark FromRow(TableRow row, (GeoPoint Place, double DatumMetres) at)
    {
        // A listed mark with no sigma is taken as exact, which no buoy is.
        MarkKind kind = MarkKinds.ByWord.GetValueOrDefault(Spelling.Key(row.OptionalText(Kind) ?? ""), MarkKind.Mark);
        bool swings = kind == MarkKind.Buoy && !row.Has(Sigma);
        var mark = new Mark(row.Text(Name), at.Place)
        {
            HeightMetres = Within(Height, Quantity.Length, -MarkLimits.MostHeightMetres, MarkLimits.MostHeightMetres),
            SigmaMetres = double.Hypot(
                at.DatumMetres, swings ? kind.UsualSigmaMetres() : Within(Sigma, Quantity.Length, 0, MarkLimits.MostSigmaMetres)),
            TurnaroundSeconds = Within(Turnaround, Quantity.Time, 0, MarkLimits.MostTurnaroundSeconds),
            IsAfloat = kind == MarkKind.Buoy,
        };
        return new(mark, kind);

        double Within(Column column, Quantity quantity, double least, double most) =>
            (row.Has(column) ? row.Number(column, quantity) : 0) is var value && value >= least && value <= most
                ? value
                : throw row.Unreadable(column, $"must be from {least} to {most} {(quantity == Quantity.Time ? "seconds" : "metres")}.");
    }
}
