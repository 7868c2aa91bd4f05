using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Grids;
using ShipNav.Navigation.Tables;
using ShipNav.Survey.Networks;

namespace ShipNav.Survey.Surveys.Reading;

/// <summary>Reads a survey's table of points.</summary>
internal sealed class PointsTable(SurveyDraft draft)
{
    private const double Largest = 1e9;
    private const double SmallestSigmaMetres = 1e-6;

    private static readonly Column Name = Column.Required("name", "point", "id").OrElse(
        "station", "stn", "pt", "mark", "point id", "point name", "point no", "point number", "pt id", "station id", "station name");

    private static readonly Column Kind = Column.Optional("kind", "type");
    private static readonly Column Role = Column.Optional("role");
    private static readonly Column Latitude = Column.Required("latitude", "lat");
    private static readonly Column Longitude = Column.Required("longitude", "lon", "long");
    private static readonly Column Height = Column.Optional("height").OrElse("h", "z", "elevation", "elev", "rl");
    private static readonly Column Sigma = Column.Optional("sigma").OrElse("stdev", "std dev", "standard deviation", "sd", "σ");
    private static readonly Column SigmaNorth = Column.Optional("sigma_north", "sigma_n").OrElse(SigmasOf("n", "north", "northing"));
    private static readonly Column SigmaEast = Column.Optional("sigma_east", "sigma_e").OrElse(SigmasOf("e", "east", "easting"));
    private static readonly Column SigmaX = Column.Optional("sigma_x").OrElse(SigmasOf("x"));
    private static readonly Column SigmaY = Column.Optional("sigma_y").OrElse(SigmasOf("y"));
    private static readonly Column VarianceNorth = Column.Optional("variance_north");
    private static readonly Column VarianceEast = Column.Optional("variance_east");
    private static readonly Column Covariance = Column.Optional("covariance", "cov");

    private static readonly Column[] Common =
        [Name, Kind, Role, Height, Sigma, SigmaNorth, SigmaEast, VarianceNorth, VarianceEast, Covariance];

    private static readonly Dictionary<string, bool> IsShip = new() { ["mark"] = false, ["ship"] = true };

    private static readonly Dictionary<string, PointRole> Roles = new(Keywords.All<PointRole>())
    {
        ["control"] = PointRole.Fixed,
        ["known"] = PointRole.Fixed,
        ["new"] = PointRole.Unknown,
        ["free"] = PointRole.Unknown,
    };

    private readonly PlaneColumns plane = new(draft.Options.Grid, draft.Options.Axes, draft.Options.Lengths);

    /// <summary>Beside latitudes, X and Y are not looked for.</summary>
    public static Column[][] Layouts { get; } =
    [
        [.. Common, Latitude, Longitude, PlaneColumns.North, PlaneColumns.East],
        [.. Common, .. PlaneColumns.All, SigmaX, SigmaY, ReadingCells.RowUnit],
    ];

    public void Read(Table table)
    {
        (int Line, bool IsOnEllipsoid)? first = null;
        foreach (TableRow row in table.Rows)
        {
            NetworkPoint point = Read(row, table.Has(Role), isFirstPlace: first is null);
            if (draft.FindExactly(point.Name) is int earlier)
                throw row.Unreadable(Name, $"is already on line {draft.PointOrigins[earlier].Line}.");
            if (point.Place is { } place && (first ??= (row.Line, place.IsOnEllipsoid)).IsOnEllipsoid != place.IsOnEllipsoid)
                throw row.Error(
                    $"this place is not of the same form as line {first.Value.Line}'s. Use north and east, or latitude and longitude.");
            draft.Add(point, new(table.Name, row.Line));
        }
    }

    private static string[] SigmasOf(params string[] axes) =>
        [.. from axis in axes from word in "sigma sd std stdev stddev σ s".Split(' ') from name in new[] { word + axis, axis + word }
            where name is not ("ns" or "es") select name];

    private NetworkPoint Read(TableRow row, bool hasRoles, bool isFirstPlace)
    {
        string name = row.Text(Name);
        PlaneColumns own = ReadingCells.UnitOfRow(row, Quantity.Length) is { } unit ? plane with { BareUnit = unit } : plane;
        Site? place = ReadPlace(row, own);
        if (isFirstPlace && PlaneColumns.AreIn(row))
            (draft.Lengths, draft.Axes) = (own.UnitOf(row), PlaneColumns.UsesAxes(row) ? own.Axes : null);
        PositionCovariance? covariance = ReadCovariance(row);
        PointRole role = row.Has(Role) || (hasRoles && place is not null) ? row.Choice(Role, Roles)
            : place is null ? PointRole.Unknown
            : covariance is null ? PointRole.Fixed
            : PointRole.Observed;
        if (role != PointRole.Unknown && place is null)
            throw row.Error($"{Spelling.Quote(name)} is {Keywords.Of(role)}, so it needs north and east, or latitude and longitude.");
        if (role == PointRole.Observed && covariance is null)
            throw row.Error($"{Spelling.Quote(name)} is observed, so it needs sigma_north and sigma_east.");

        if (row.Has(Height) && own.BareUnit is null) draft.WarnIfBare(row, Height, Quantity.Length, draft.Lengths, "the coordinates are");
        return new(name, role, place)
        {
            IsShip = row.Has(Kind) && row.Choice(Kind, IsShip),
            Covariance = covariance,
            HeightMetres = row.Has(Height) ? Bounded(row, Height, Quantity.Length, own.BareUnit) : 0,
            HasHeight = row.Has(Height),
        };
    }

    private static Site? ReadPlace(TableRow row, PlaneColumns plane)
    {
        if (!row.Has(Latitude) && !row.Has(Longitude)) return PlaneColumns.AreIn(row) ? Site.OnPlane(plane.Read(row)) : null;
        if (PlaneColumns.AreIn(row))
            throw row.Error("it has both north and east, and latitude and longitude. Keep the pair that the bearings refer to.");
        return plane.Grid is null
            ? Site.OnEllipsoid(GeoPoint.FromDegrees(row.LatitudeDegrees(Latitude), row.LongitudeDegrees(Longitude)))
            : throw row.Error("--grid is for north and east, and this place has a latitude and a longitude.");
    }

    private PositionCovariance? ReadCovariance(TableRow row)
    {
        Column[] columns = row.Has(SigmaNorth) || row.Has(SigmaEast) ? [SigmaNorth, SigmaEast]
            : row.Has(SigmaX) || row.Has(SigmaY) ? AlongAxes(row)
            : row.Has(VarianceNorth) || row.Has(VarianceEast) ? [VarianceNorth, VarianceEast]
            : row.Has(Sigma) ? [Sigma, Sigma]
            : [];
        if (columns.Length == 0) return null;

        // A table may fill its empty cells with zeros.
        double[] sigmas = Array.ConvertAll(columns, column =>
            columns[0] == VarianceNorth ? Math.Sqrt(Math.Max(0, Bounded(row, column, Quantity.Area))) : SigmaMetres(row, column));
        if (sigmas is [0, 0] && row.Has(Role) && row.Choice(Role, Roles) != PointRole.Observed) return null;
        if (Array.FindIndex(sigmas, sigma => sigma < SmallestSigmaMetres) is >= 0 and int zero)
            throw row.Unreadable(columns[zero], "is not a usable sigma: it must be above zero. An exact point has the role 'fixed'.");

        double covariance = row.Has(Covariance) ? row.Number(Covariance, Quantity.Area) : 0;
        return Math.Abs(covariance) < 0.999999 * sigmas[0] * sigmas[1]
            ? new(sigmas[0] * sigmas[0], covariance, sigmas[1] * sigmas[1])
            : throw row.Unreadable(Covariance, "must be smaller in size than the product of the two sigmas.");
    }

    private Column[] AlongAxes(TableRow row) => plane.Axes is not { } axes
        ? throw row.Error($"X and Y do not say which is north. {plane.AxesAdvice}")
        : axes.X.North != 0 ? [SigmaX, SigmaY] : [SigmaY, SigmaX];

    private double SigmaMetres(TableRow row, Column column)
    {
        double metres = Bounded(row, column, Quantity.Length);
        draft.WarnIfBare(row, column, Quantity.Length, draft.Lengths, "the coordinates are");
        return metres;
    }

    private static double Bounded(TableRow row, Column column, Quantity quantity, Unit? bare = null) =>
        row.Number(column, quantity, bare) is >= -Largest and <= Largest and double value
            ? value
            : throw row.Unreadable(column, "is too large.");
}
