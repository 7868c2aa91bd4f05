using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Tables;
using ShipNav.Survey.Networks;

namespace ShipNav.Survey.Surveys;

/// <summary>Reads a survey's table of points.</summary>
internal static class PointsTable
{
    private const double Largest = 1e9;
    private const double SmallestSigmaMetres = 1e-6;

    private static readonly Column Name = Column.Required("name", "point", "id");
    private static readonly Column Kind = Column.Optional("kind", "type");
    private static readonly Column Role = Column.Optional("role");
    private static readonly Column North = Column.Optional("north", "northing");
    private static readonly Column East = Column.Optional("east", "easting");
    private static readonly Column Latitude = Column.Optional("latitude", "lat");
    private static readonly Column Longitude = Column.Optional("longitude", "lon", "long");
    private static readonly Column Height = Column.Optional("height");
    private static readonly Column Sigma = Column.Optional("sigma");
    private static readonly Column SigmaNorth = Column.Optional("sigma_north", "sigma_n");
    private static readonly Column SigmaEast = Column.Optional("sigma_east", "sigma_e");
    private static readonly Column VarianceNorth = Column.Optional("variance_north");
    private static readonly Column VarianceEast = Column.Optional("variance_east");
    private static readonly Column Covariance = Column.Optional("covariance", "cov");

    private static readonly Dictionary<string, bool> IsShip = new() { ["mark"] = false, ["ship"] = true };

    private static readonly Dictionary<string, PointRole> Roles = Enum.GetValues<PointRole>().ToDictionary(Figures.Keyword);

    public static Column[] Columns { get; } =
        [Name, Kind, Role, North, East, Latitude, Longitude, Height, Sigma, SigmaNorth, SigmaEast, VarianceNorth, VarianceEast, Covariance];

    public static NetworkPoint[] Read(Table table)
    {
        Dictionary<string, int> lines = [];
        (int Line, bool IsOnEllipsoid)? first = null;
        return [.. table.Rows.Select(row =>
        {
            NetworkPoint point = Read(row, table.Has(Role));
            if (!lines.TryAdd(point.Name, row.Line)) throw row.Unreadable(Name, $"is already on line {lines[point.Name]}.");
            if (point.Place is { } place && (first ??= (row.Line, place.IsOnEllipsoid)).IsOnEllipsoid != place.IsOnEllipsoid)
                throw row.Error(
                    $"this place is not of the same form as line {first.Value.Line}'s. Use north and east, or latitude and longitude.");
            return point;
        })];
    }

    private static NetworkPoint Read(TableRow row, bool hasRoles)
    {
        string name = row.Text(Name);
        (Site? place, PositionCovariance? covariance) = (ReadPlace(row), ReadCovariance(row));
        PointRole role = row.Has(Role) || (hasRoles && place is not null) ? row.Choice(Role, Roles)
            : place is null ? PointRole.Unknown
            : covariance is null ? PointRole.Fixed
            : PointRole.Observed;
        if (role != PointRole.Unknown && place is null)
            throw row.Error($"{Spelling.Quote(name)} is {Figures.Keyword(role)}, so it needs north and east, or latitude and longitude.");
        if (role == PointRole.Observed && covariance is null)
            throw row.Error($"{Spelling.Quote(name)} is observed, so it needs sigma_north and sigma_east.");

        return new(name, role, place)
        {
            IsShip = row.Has(Kind) && row.Choice(Kind, IsShip),
            Covariance = covariance,
            HeightMetres = row.Has(Height) ? Bounded(row, Height) : 0,
        };
    }

    private static Site? ReadPlace(TableRow row) => (row.Has(North) || row.Has(East), row.Has(Latitude) || row.Has(Longitude)) switch
    {
        (true, true) =>
            throw row.Error("it has both north and east, and latitude and longitude. Keep the pair that the bearings refer to."),
        (true, false) => Site.OnPlane(new(Bounded(row, North), Bounded(row, East))),
        (false, true) => Site.OnEllipsoid(GeoPoint.FromDegrees(row.LatitudeDegrees(Latitude), row.LongitudeDegrees(Longitude))),
        _ => null,
    };

    private static PositionCovariance? ReadCovariance(TableRow row)
    {
        Column[] columns = row.Has(SigmaNorth) || row.Has(SigmaEast) ? [SigmaNorth, SigmaEast]
            : row.Has(VarianceNorth) || row.Has(VarianceEast) ? [VarianceNorth, VarianceEast]
            : row.Has(Sigma) ? [Sigma, Sigma]
            : [];
        if (columns.Length == 0) return null;

        // A table may fill its empty cells with zeros.
        double[] sigmas = Array.ConvertAll(columns, column =>
            columns[0] == VarianceNorth ? Math.Sqrt(Math.Max(0, Bounded(row, column, Quantity.Area))) : Bounded(row, column));
        if (sigmas is [0, 0] && row.Has(Role) && row.Choice(Role, Roles) != PointRole.Observed) return null;
        if (Array.FindIndex(sigmas, sigma => sigma < SmallestSigmaMetres) is >= 0 and int zero)
            throw row.Unreadable(columns[zero], "is not a usable sigma: it must be above zero. An exact point has the role 'fixed'.");

        double covariance = row.Has(Covariance) ? row.Number(Covariance, Quantity.Area) : 0;
        return Math.Abs(covariance) < 0.999999 * sigmas[0] * sigmas[1]
            ? new(sigmas[0] * sigmas[0], covariance, sigmas[1] * sigmas[1])
            : throw row.Unreadable(Covariance, "must be smaller in size than the product of the two sigmas.");
    }

    private static double Bounded(TableRow row, Column column, Quantity? quantity = null) =>
        row.Number(column, quantity ?? Quantity.Length) is >= -Largest and <= Largest and double value
            ? value
            : throw row.Unreadable(column, "is too large.");
}
