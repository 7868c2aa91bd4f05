using System.Text;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Charts;

/// <summary>Marks from a CSV table or from the points of a GPX file; the content tells which.</summary>
internal static class MarkFile
{
    private static readonly Column Name = Column.Required("name", "mark", "station", "waypoint");
    private static readonly Column Latitude = Column.Required("latitude", "lat");
    private static readonly Column Longitude = Column.Required("longitude", "lon", "long", "lng");
    private static readonly Column Kind = Column.Optional("kind");
    private static readonly Column Height = Column.Optional("height", "elevation", "ele");
    private static readonly Column Sigma = Column.Optional("sigma");
    private static readonly Column Turnaround = Column.Optional("turnaround");

    /// <summary>Each mark, with the file and line at which it stands.</summary>
    public static List<(string Origin, KindedMark Mark)> Parse(string name, byte[] utf8, List<string> warnings)
    {
        var marks = utf8.AsSpan().TrimStart(" \t\r\n"u8).StartsWith("<"u8)
            ? GpxMarks.Parse(name, Encoding.UTF8.GetString(utf8), warnings)
            : FromTable(name, utf8, warnings);
        return marks.Count > 0 ? marks : throw CommandException.Usage($"{name} lists no marks.");
    }

    private static List<(string, KindedMark)> FromTable(string name, byte[] utf8, List<string> warnings)
    {
        Table table = Table.Parse(name, utf8, Name, Latitude, Longitude, Kind, Height, Sigma, Turnaround);
        List<(string, KindedMark)> marks = [.. table.Rows.Select(row => (row.Place, FromRow(row)))];
        warnings.AddRange(table.Warnings);
        if (table.UnknownHeadings.Count > 0)
            warnings.Add($"{name}: these columns are not used: {string.Join(", ", table.UnknownHeadings.Select(Spelling.Quote))}.");

        return marks;
    }

    private static KindedMark FromRow(TableRow row)
    {
        // A listed mark with no sigma is taken as exact, which no buoy is.
        MarkKind kind = MarkKinds.ByWord.GetValueOrDefault(Spelling.Key(row.OptionalText(Kind) ?? ""), MarkKind.Mark);
        bool swings = kind == MarkKind.Buoy && !row.Has(Sigma);
        var mark = new Mark(row.Text(Name), GeoPoint.FromDegrees(row.LatitudeDegrees(Latitude), row.LongitudeDegrees(Longitude)))
        {
            HeightMetres = Within(Height, Quantity.Length, -MarkLimits.MostHeightMetres, MarkLimits.MostHeightMetres),
            SigmaMetres = swings ? kind.UsualSigmaMetres() : Within(Sigma, Quantity.Length, 0, MarkLimits.MostSigmaMetres),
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
