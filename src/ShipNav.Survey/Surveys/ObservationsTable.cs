using ShipNav.Navigation.Tables;
using ShipNav.Survey.Networks;

namespace ShipNav.Survey.Surveys;

/// <summary>Reads a survey's table of observations.</summary>
internal sealed class ObservationsTable(NetworkPoint[] points, string pointsName, List<string> warnings)
{
    private const double LargestMetres = 1e8;
    private const double SmallestSigma = 1e-10;

    private static readonly Column Kind = Column.Required("kind", "type");
    private static readonly Column At = Column.Required("at", "from", "station");
    private static readonly Column To = Column.Required("to", "target");
    private static readonly Column SecondTo = Column.Optional("to2", "target2");
    private static readonly Column Value = Column.Required("value");
    private static readonly Column Sigma = Column.Required("sigma", "stdev");
    private static readonly Column Set = Column.Optional("set");
    private static readonly Column Elevation = Column.Optional("elevation");
    private static readonly Column SecondElevation = Column.Optional("elevation2");

    private static readonly Dictionary<string, SurveyKind> Kinds = new(Enum.GetValues<SurveyKind>().ToDictionary(Figures.Keyword))
    {
        ["range"] = SurveyKind.Distance,
        ["azimuth"] = SurveyKind.Bearing,
    };

    private readonly Dictionary<string, int> indices = points.Index().ToDictionary(point => point.Item.Name, point => point.Index);
    private readonly ILookup<string, int> inAnyCase =
        points.Index().ToLookup(p => p.Item.Name, p => p.Index, StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<(string? Name, int? Station), (int Number, int FirstStation)> sets = [];
    private readonly HashSet<string> warned = [];

    public static Column[] Columns { get; } = [Kind, At, To, SecondTo, Value, Sigma, Set, Elevation, SecondElevation];

    public NetworkObservation[] Read(Table table) => [.. table.Rows.Select(Read)];

    private static double ElevationRadians(TableRow row, Column column) =>
        !row.Has(column) ? 0
        : row.Degrees(column) is > -90 and < 90 and double degrees ? double.DegreesToRadians(degrees)
        : throw row.Unreadable(column, "is not an elevation between -90° and 90°.");

    private NetworkObservation Read(TableRow row)
    {
        SurveyKind kind = row.Choice(Kind, Kinds);
        bool hasTwoTargets = kind is SurveyKind.Angle or SurveyKind.Inclined or SurveyKind.Difference;
        if (!hasTwoTargets && row.Has(SecondTo)) throw row.Error(SecondTo, $"a {Figures.Keyword(kind)} has only one target.");

        var observation =
            new NetworkObservation(kind, Point(row, At), Point(row, To), 0, 0) { SecondTo = hasTwoTargets ? Point(row, SecondTo) : null };
        if (observation.At == observation.To || observation.SecondTo == observation.At || observation.SecondTo == observation.To)
            throw row.Error("the same point is named twice.");

        observation = WithReading(row, observation) with { Set = SetOf(row, observation) };
        if (!row.Has(Elevation) && !row.Has(SecondElevation)) return observation;
        if (kind is not (SurveyKind.Angle or SurveyKind.Inclined)) throw row.Error("only an angle can have an elevation.");

        return observation.Reduced(ElevationRadians(row, Elevation), ElevationRadians(row, SecondElevation))
            ?? throw row.Unreadable(Value, "cannot be the angle between two targets at these elevations.");
    }

    private NetworkObservation WithReading(TableRow row, NetworkObservation observation)
    {
        (double value, double sigma) =
            observation.IsAngular ? (row.Degrees(Value), row.Degrees(Sigma)) : (row.Metres(Value), row.Metres(Sigma));
        if (sigma < SmallestSigma) throw row.Unreadable(Sigma, "is not a usable sigma: it must be above zero.");
        if (sigma > LargestMetres) throw row.Unreadable(Sigma, "is too large.");
        if (Math.Abs(value) > (observation.IsAngular ? 720 : LargestMetres)) throw row.Unreadable(Value, "is too large.");
        if (observation.Kind is SurveyKind.Distance or SurveyKind.Slant && value <= 0)
            throw row.Unreadable(Value, "is not a distance above zero.");
        if (!observation.IsAngular) return observation with { Value = value, Sigma = sigma };

        if (value > 360) WarnOnce(row, "the angle is over 360°. If the angles are in gon, write 'gon' after each value and sigma.");
        return observation with { Value = double.DegreesToRadians(value), Sigma = double.DegreesToRadians(sigma) };
    }

    /// <summary>Directions with no set form one set for each station.</summary>
    private int? SetOf(TableRow row, NetworkObservation observation)
    {
        string? name = row.OptionalText(Set)?.ToUpperInvariant();
        if (observation.Kind != SurveyKind.Direction) return null;

        (string?, int?) key = (name, name is null ? observation.At : null);
        sets.TryAdd(key, (sets.Count, observation.At));
        if (sets[key].FirstStation != observation.At)
            WarnOnce(row, "this set was begun at another station, and both now share one orientation. If they should not, rename it.");
        return sets[key].Number;
    }

    private int Point(TableRow row, Column column)
    {
        string name = row.Text(column);
        return indices.TryGetValue(name, out int index) ? index
            : inAnyCase[name].ToArray() is [int only] ? only
            : throw row.Unreadable(column, $"is not a point in {pointsName}.");
    }

    private void WarnOnce(TableRow row, string warning)
    {
        if (warned.Add(warning)) warnings.Add($"{row.Place}: {warning}");
    }
}
