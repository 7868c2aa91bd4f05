using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Grids;
using ShipNav.Navigation.Tables;
using ShipNav.Survey.Acoustics;

namespace ShipNav.Survey.Seafloor;

/// <summary>The known places of some transponders, which tie an array to a datum. A file of marks will serve.</summary>
/// <param name="Name">The file's name.</param>
/// <param name="Points">The places, in metres from the origin.</param>
/// <param name="Origin">Where north and east are zero, if that is known.</param>
internal sealed record ControlTable(string Name, IReadOnlyList<ControlPoint> Points, GeoPoint? Origin)
{
    private static readonly Column Transponder = Column.Required("name", "transponder", "mark");
    private static readonly Column Latitude = Column.Optional("latitude", "lat");
    private static readonly Column Longitude = Column.Optional("longitude", "lon", "long", "lng");
    private static readonly Column Height = Column.Optional("height", "up");
    private static readonly Column Depth = Column.Optional("depth");
    private static readonly Column Sigma = Column.Optional("sigma");

    /// <inheritdoc cref="ShotSurvey.DatumShiftMetres"/>
    public double? DatumShiftMetres { get; init; }

    public static ControlTable Read(string path, ShotOptions options)
    {
        Table table =
            Table.Parse(
                path, TextFile.ReadBytes(path, 1 << 20), [Transponder, Latitude, Longitude, .. PlaneColumns.All, Height, Depth, Sigma]);
        foreach (string warning in table.Warnings) options.Warn(warning);
        if (table.Rows.Count == 0) throw CommandException.NoResult($"{path} lists no transponders.");
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        if (table.Rows.FirstOrDefault(row => !seen.Add(row.Text(Transponder))) is { } twice)
            throw twice.Unreadable(Transponder, "is listed twice.");

        bool isOnEarth = table.Has(Latitude) || options.Plane.Grid is not null;
        GeoPoint? origin = isOnEarth ? options.Origin ?? ShotSurvey.Middle([.. table.Rows.Select(Place)]) : options.Origin;
        return new(path, [.. table.Rows.Select(Point)], origin)
        {
            DatumShiftMetres = isOnEarth && !table.Has(Latitude) ? options.Plane.ReadOnWgs84(table.Rows[0]).AccuracyMetres : null,
        };

        GeoPoint Place(TableRow row) => table.Has(Latitude)
            ? GeoPoint.FromDegrees(row.LatitudeDegrees(Latitude), row.LongitudeDegrees(Longitude))
            : options.Plane.ReadOnWgs84(row).Place;

        ControlPoint Point(TableRow row)
        {
            (double north, double east) = isOnEarth ? origin!.Value.OffsetTo(Place(row)) : options.Plane.Read(row);
            double up = table.Has(Depth) ? -Math.Abs(row.Height(Depth)) : row.Height(Height);
            return new(row.Text(Transponder), new(north, east, up), row.Has(Sigma) ? row.Height(Sigma) : 0);
        }
    }

    public DatumTransformation Fit(TransponderArray array) =>
        DatumTransformation.Fit(array, Points.Select(point => point with { Name = Spelt(point.Name, array) }))
        ?? throw CommandException.NoResult(
            $"{Name} must list three transponders, not in a line, out of "
            + $"{string.Join(", ", array.Transponders.Select(t => Spelling.Quote(t.Name)))}.");

    private static string Spelt(string name, TransponderArray array) =>
        array.Transponders.FirstOrDefault(t => t.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.Name ?? name;
}
