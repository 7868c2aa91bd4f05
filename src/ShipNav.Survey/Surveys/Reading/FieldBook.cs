using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Tables;
using ShipNav.Survey.Networks;

namespace ShipNav.Survey.Surveys.Reading;

/// <summary>Reads a field book, which has a row for each pointing, with its circle readings and its distance.</summary>
internal sealed class FieldBook(SurveyDraft draft)
{
    /// <summary>An ordinary total station, with something over for centring.</summary>
    private const double UsualAngleSigmaDegrees = 5.0 / 3600;

    /// <summary>A line of sight over land bends with this share of the earth's curvature: Gauss's coefficient of refraction.</summary>
    private const double Refraction = 0.13;

    private const double EarthRadiusMetres = 6_371_000;

    private static readonly DistanceSigma UsualDistanceSigma = new(0.003, 2);

    private static readonly Column Station = Column.Required("station", "at", "from").OrElse("stn", "occupied", "station id", "from point");
    private static readonly Column Target = Column.Required("target", "to").OrElse("point", "pt", "target id", "point id", "to point");
    private static readonly Column Circle = Column.Optional("Hz", "direction").OrElse("ha", "hcr", "hz angle", "horizontal angle", "dir");
    private static readonly Column Azimuth = Column.Optional("azimuth", "bearing").OrElse("az");
    private static readonly Column Level = Column.Optional("HD", "horizontal distance", "hdist", "hz dist").OrElse("distance", "dist");
    private static readonly Column Slope = Column.Optional("SD", "slope distance", "sdist", "slope dist");
    private static readonly Column Zenith = Column.Optional("V", "zenith", "zenith angle", "za").OrElse("va", "vz", "vertical angle");
    private static readonly Column AngleSigma = Column.Optional("sigma_hz", "stdev hz", "std dev hz", "sigma direction", "sigma angle");
    private static readonly Column LengthSigma = Column.Optional("sigma_hd", "stdev hd", "std dev hd", "sigma distance", "sigma sd");
    private static readonly Column Set = Column.Optional("set", "round").OrElse("setup", "arc");
    private static readonly Column Face = Column.Optional("face");

    private static readonly Dictionary<string, bool> IsFaceTwo =
        "1 i l f1 fl left d direct".Split(' ').Select(word => (word, false))
            .Concat("2 ii r f2 fr right reverse".Split(' ').Select(word => (word, true))).ToDictionary();

    private readonly ReadingCells cells = new(
        draft, draft.Options.DistanceSigma ?? UsualDistanceSigma, draft.Options.AngleSigmaDegrees ?? UsualAngleSigmaDegrees);

    private readonly Dictionary<(int Station, int Visit, string? Name), int> sets = [];
    private readonly Dictionary<(int Set, int Target), double> firstReadings = [];

    public static Column[] Columns { get; } = [Station, Target, Circle, Azimuth, Level, Slope, Zenith, AngleSigma, LengthSigma, Set, Face];

    public void Read(Table table)
    {
        if (!new[] { Circle, Azimuth, Level, Slope }.Any(table.Has))
        {
            throw new Origin(table.Name, table.HeaderLine).Error(
                "the header has no column 'value' for a list of observations, nor 'Hz', 'HD' or 'SD' for a field book.");
        }

        int listed = draft.Points.Count;
        List<(TableRow Row, int Station, int Visit, string? Set)> pointings = [];
        foreach (TableRow row in table.Rows)
        {
            // A book names the station and the set on their first row, and may leave them out below it.
            (_, int last, int visit, string? set) = pointings.Count > 0 ? pointings[^1] : (row, -1, 0, null);
            int station = row.Has(Station) || last < 0 ? Point(table, row, Station) : last;
            pointings.Add((row, station, station == last ? visit : visit + 1, row.OptionalText(Set) ?? (station == last ? set : null)));
        }

        // Coming back to a station is a new set-up. But a visit with one direction would orient nothing, and shows a sorted book.
        HashSet<int> sorted =
            [.. pointings.GroupBy(p => p.Visit).Where(visit => visit.Count(p => p.Row.Has(Circle)) == 1)
                .Select(visit => visit.First().Station)];
        foreach ((TableRow row, int station, int visit, string? set) in pointings)
        {
            if (row.Has(Target) || new[] { Circle, Azimuth, Level, Slope }.Any(row.Has))
                ReadPointing(table, row, (station, sorted.Contains(station) ? 0 : visit, set?.ToUpperInvariant()));
        }

        string[] added = [.. draft.Points.Skip(listed).Select(point => Spelling.Quote(point.Name))];
        if (added.Length > 0) draft.Assume($"These are not in the table of points, and are new: {Keywords.Some(added)}.");
    }

    private void ReadPointing(Table table, TableRow row, (int Station, int Visit, string? Name) setup)
    {
        var origin = new Origin(table.Name, row.Line);
        var blank = new NetworkObservation(SurveyKind.Distance, setup.Station, Point(table, row, Target), 0, 0);
        if (row.Has(Circle))
        {
            sets.TryAdd(setup, sets.Count);
            (NetworkObservation read, Unit unit) =
                cells.Read(row, blank with { Kind = SurveyKind.Direction, Set = sets[setup] }, Circle, AngleSigma);
            draft.Add(OnFaceOne(row, read), origin, unit);
        }
        else if (row.Has(Azimuth))
        {
            (NetworkObservation read, Unit unit) = cells.Read(row, blank with { Kind = SurveyKind.Bearing }, Azimuth, AngleSigma);
            draft.Add(read, origin, unit);
        }

        // An instrument writes 0 where it measured no distance.
        Column? column = Array.Find([Level, Slope], each => row.Has(each) && row.Text(each).AsSpan().ContainsAnyExcept("0.,-"));
        if (column is null) return;
        (NetworkObservation distance, Unit lengthUnit) = cells.Read(row, blank, column, LengthSigma);
        draft.Add(column == Slope ? Levelled(row, distance) : distance, origin, lengthUnit);
    }

    private NetworkObservation OnFaceOne(TableRow row, NetworkObservation direction)
    {
        (int, int) key = (direction.Set!.Value, direction.To);
        bool isOpposite = firstReadings.TryGetValue(key, out double first) && Math.Cos(direction.Value - first) < -0.9999;
        bool isFaceTwo = row.Has(Face) ? row.Choice(Face, IsFaceTwo) : row.Has(Zenith) ? Math.Sin(ZenithRadians(row)) < 0 : isOpposite;

        // Some instruments have turned the second face's readings through 180° already.
        if (isFaceTwo && (isOpposite || !firstReadings.ContainsKey(key)))
        {
            draft.Assume("Readings on face two are turned through 180°.");
            direction = direction with { Value = Angles.Compass(direction.Value + Math.PI) };
        }

        firstReadings.TryAdd(key, direction.Value);
        return direction;
    }

    /// <summary>The level distance at the line's mean height: S sin(z − (1 − k) γ / 2), where γ is the arc between its ends.</summary>
    private NetworkObservation Levelled(TableRow row, NetworkObservation slope)
    {
        if (!row.Has(Zenith)) throw row.Error("a slope distance needs its zenith angle, in a column 'V'.");
        double zenith = Math.Abs(Angles.Wrap(ZenithRadians(row)));
        if (Math.Sin(zenith) < 0.35)
            throw row.Unreadable(Zenith, "is within 20° of the vertical. It must be a zenith angle, not an elevation.");

        draft.Assume(
            FormattableString.Invariant($"Slope distances are levelled by their zenith angles, with a refraction of {Refraction}."));
        (double sin, double cos) = Math.SinCos(zenith - ((1 - Refraction) * slope.Value * Math.Sin(zenith) / (2 * EarthRadiusMetres)));
        double zenithSigma = double.DegreesToRadians(draft.Options.AngleSigmaDegrees ?? UsualAngleSigmaDegrees);
        return slope with { Value = slope.Value * sin, Sigma = double.Hypot(slope.Sigma * sin, slope.Value * cos * zenithSigma) };
    }

    /// <summary>Both circles of an instrument read in one unit, so a bare zenith angle takes that of the horizontal circle.</summary>
    private double ZenithRadians(TableRow row) => double.DegreesToRadians(
        row.Degrees(Zenith, draft.Options.Angles ?? (row.Has(Circle) ? row.StatedUnit(Circle, Quantity.Angle) : null)));

    private int Point(Table table, TableRow row, Column column) =>
        draft.Find(row.Text(column)) ?? draft.Add(new NetworkPoint(row.Text(column), PointRole.Unknown, null), new(table.Name, row.Line));
}
