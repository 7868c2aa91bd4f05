using ShipNav.Navigation.Tables;
using ShipNav.Survey.Networks;

namespace ShipNav.Survey.Surveys.Reading;

/// <summary>Reads a survey's table of observations, which has one on each row.</summary>
internal sealed class ObservationsTable(SurveyDraft draft, string pointsName)
{
    private static readonly Column Kind = Column.Required("kind", "type").OrElse("obs type", "observation type");
    private static readonly Column At = Column.Required("at", "from", "station").OrElse("stn", "from point", "occupied");
    private static readonly Column To = Column.Required("to", "target").OrElse("to point");
    private static readonly Column SecondTo = Column.Optional("to2", "target2");
    private static readonly Column Value = Column.Required("value").OrElse("observed", "measured", "reading");
    private static readonly Column Sigma =
        Column.Optional("sigma", "stdev").OrElse("standard deviation", "st dev", "std dev", "std", "sd", "σ");
    private static readonly Column Set = Column.Optional("set");
    private static readonly Column Elevation = Column.Optional("elevation");
    private static readonly Column SecondElevation = Column.Optional("elevation2");

    private static readonly Dictionary<string, SurveyKind> Kinds = new(Keywords.All<SurveyKind>())
    {
        ["range"] = SurveyKind.Distance,
        ["dist"] = SurveyKind.Distance,
        ["hd"] = SurveyKind.Distance,
        ["azimuth"] = SurveyKind.Bearing,
        ["dir"] = SurveyKind.Direction,
        ["hz"] = SurveyKind.Direction,
    };

    private readonly ReadingCells cells = new(draft, draft.Options.DistanceSigma, draft.Options.AngleSigmaDegrees);
    private readonly Dictionary<(string? Name, int? Station), (int Number, int FirstStation)> sets = [];

    public static Column[] Columns { get; } = [Kind, At, To, SecondTo, Value, Sigma, Set, Elevation, SecondElevation, ReadingCells.RowUnit];

    public static bool Is(Table table) => table.Has(Value);

    public void Read(Table table)
    {
        foreach (TableRow row in table.Rows)
        {
            (NetworkObservation observation, Unit unit) = Read(row);
            draft.Add(WithElevations(row, observation), new(table.Name, row.Line), unit);
        }
    }

    private static double ElevationRadians(TableRow row, Column column, Unit? bare) =>
        !row.Has(column) ? 0
        : row.Degrees(column, bare) is > -90 and < 90 and double degrees ? double.DegreesToRadians(degrees)
        : throw row.Unreadable(column, "is not an elevation between -90° and 90°.");

    private (NetworkObservation Observation, Unit Unit) Read(TableRow row)
    {
        SurveyKind kind = row.Choice(Kind, Kinds);
        bool hasTwoTargets = kind is SurveyKind.Angle or SurveyKind.Inclined or SurveyKind.Difference;
        if (!hasTwoTargets && row.Has(SecondTo)) throw row.Error(SecondTo, $"a {Keywords.Of(kind)} has only one target.");

        var blank =
            new NetworkObservation(kind, Point(row, At), Point(row, To), 0, 0) { SecondTo = hasTwoTargets ? Point(row, SecondTo) : null };
        return cells.Read(row, blank with { Set = SetOf(row, blank) }, Value, Sigma);
    }

    private NetworkObservation WithElevations(TableRow row, NetworkObservation observation)
    {
        if (!row.Has(Elevation) && !row.Has(SecondElevation)) return observation;
        if (observation.Kind is not (SurveyKind.Angle or SurveyKind.Inclined)) throw row.Error("only an angle can have an elevation.");

        Unit? bare = ReadingCells.UnitOfRow(row, Quantity.Angle) ?? draft.Options.Angles;
        return observation.Reduced(ElevationRadians(row, Elevation, bare), ElevationRadians(row, SecondElevation, bare))
            ?? throw row.Unreadable(Value, "cannot be the angle between two targets at these elevations.");
    }

    /// <summary>Directions with no set form one set for each station.</summary>
    private int? SetOf(TableRow row, NetworkObservation observation)
    {
        string? name = row.OptionalText(Set)?.ToUpperInvariant();
        if (observation.Kind != SurveyKind.Direction) return null;

        (string?, int?) key = (name, name is null ? observation.At : null);
        sets.TryAdd(key, (sets.Count, observation.At));
        if (sets[key].FirstStation != observation.At)
        {
            draft.WarnOnce(
                row.Place, "this set was begun at another station, and both now share one orientation. If they should not, rename it.");
        }

        return sets[key].Number;
    }

    private int Point(TableRow row, Column column) =>
        draft.Find(row.Text(column)) ?? throw row.Unreadable(column, $"is not a point in {pointsName}.");
}
