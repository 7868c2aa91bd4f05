using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Grids;
using ShipNav.Navigation.Tables;
using ShipNav.Survey.Acoustics;

namespace ShipNav.Survey.Seafloor;

/// <summary>A plain table of replies, with the ship's place at each; or with no places, for a local array.</summary>
internal static class ShotTable
{
    /// <summary>Replies whose pings left within this time of each other belong to one place of the ship.</summary>
    private const double OnePingSeconds = 1.5;

    private static readonly Column Transponder = Column.Required("transponder", "beacon", "mark", "name");
    private static readonly Column Time = Column.Required("time", "utc", "timestamp", "date time").OrElse("time utc", "utc time");
    private static readonly Column Date = Column.Optional("date").OrElse("date utc", "utc date");
    private static readonly Column TravelTime = Column.Required("travel_time", "twt", "twtt", "two-way travel time");
    private static readonly Column Latitude = Column.Optional("latitude", "lat");
    private static readonly Column Longitude = Column.Optional("longitude", "lon", "long", "lng");
    private static readonly Column Height = Column.Optional("height");
    private static readonly Column Heading = Column.Optional("heading", "hdg");
    private static readonly Column Pitch = Column.Optional("pitch");
    private static readonly Column Roll = Column.Optional("roll");
    private static readonly Column Ping = Column.Optional("ping");

    public static ShotSurvey Parse(string name, byte[] content, ShotOptions options)
    {
        Column[] columns = [Transponder, Time, Date, TravelTime, Latitude, Longitude, Height, Heading, Pitch, Roll, Ping];
        Table table = Table.Parse(name, content, columns);
        if (table.Has(Latitude) != table.Has(Longitude)) throw CommandException.NoResult($"{name} needs both 'latitude' and 'longitude'.");
        if (!table.Has(Latitude)) table = Table.Parse(name, content, [.. columns, .. PlaneColumns.All]);
        if (PlaneColumns.AreIn(table) && options.Plane.Grid is null)
            throw CommandException.Usage($"{name} has plane coordinates. Say which grid they are on, like --grid EPSG:32633.");
        foreach (string warning in table.WarningsWithUnused().Except(table.Warnings)) options.Warn(warning);

        TableRow[] rows = table.Answered(TravelTime, options);
        var times = new TimeColumns(table, Time, Date);
        Column[] filled = [.. new[] { Height, Heading, Pitch, Roll }.Where(column => rows.Any(row => row.Has(column)))];
        if (filled.Contains(Pitch) != filled.Contains(Roll))
        {
            (Column given, Column missing) = filled.Contains(Pitch) ? (Pitch, Roll) : (Roll, Pitch);
            options.Warn($"{name} gives '{given.Name}' but no '{missing.Name}', which is taken as 0.");
        }

        Row[] read =
        [
            .. rows.Select(row => new Row(row.Text(Transponder), times.Read(row), row.TravelSeconds(TravelTime), row)
            {
                HeightMetres = filled.Contains(Height) ? row.Height(Height) : 0,
                HeadingDegrees = filled.Contains(Heading) ? row.Angle(Heading) : null,
                PitchDegrees = filled.Contains(Pitch) ? row.Angle(Pitch) : 0,
                RollDegrees = filled.Contains(Roll) ? row.Angle(Roll) : 0,
            }),
        ];
        if (table.Has(Latitude))
            return WithPlaces(read,
                [.. rows.Select(row => GeoPoint.FromDegrees(row.LatitudeDegrees(Latitude), row.LongitudeDegrees(Longitude)))], options);
        if (!PlaneColumns.AreIn(table)) return RangesAlone(read, table.Has(Ping), options);

        (GeoPoint Place, double AccuracyMetres)[] onEarth = Array.ConvertAll(rows, options.Plane.ReadOnWgs84);
        return WithPlaces(read, [.. onEarth.Select(each => each.Place)], options) with { DatumShiftMetres = onEarth[0].AccuracyMetres };
    }

    private static ShotSurvey WithPlaces(Row[] rows, GeoPoint[] places, ShotOptions options)
    {
        bool needsCourses =
            rows[0].HeadingDegrees is null && rows.Any(row => options.Arm(0, row.PitchDegrees, row.RollDegrees).Horizontal.Length > 0);
        double[] headings = needsCourses ? Courses(rows, places, options) : [.. rows.Select(row => row.HeadingDegrees ?? 0)];
        IEnumerable<HeardReply> replies = rows.Select((row, i) =>
        {
            (NorthEast horizontal, double up) = options.Arm(headings[i], row.PitchDegrees, row.RollDegrees);
            return new HeardReply(row.Transponder, row.Time, row.TravelSeconds, new(places[i].Move(horizontal), row.HeightMetres + up));
        });
        return ShotSurvey.FromReplies([.. replies], options);
    }

    private static double[] Courses(Row[] rows, GeoPoint[] places, ShotOptions options)
    {
        options.Warn("With no headings, the offset is laid along the course over the ground, which is wrong if the ship crabs.");
        GeoPoint origin = ShotSurvey.Middle(places);
        (double Time, LocalPoint Place)[] fixes =
        [
            .. rows.Zip(
                places.Select(origin.OffsetTo),
                (row, at) => ((row.Time - rows[0].Time).TotalSeconds, new LocalPoint(at.North, at.East, 0))),
        ];
        var track = new ShipTrack(fixes);
        return [.. fixes.Select(fix => double.RadiansToDegrees(track.Velocity(fix.Time, fix.Place, 0)?.AzimuthRadians ?? 0))];
    }

    private static ShotSurvey RangesAlone(Row[] rows, bool hasPings, ShotOptions options)
    {
        DateTime epoch = rows.Min(row => row.Time);
        Shot[] shots =
        [
            .. rows.Select(row =>
            {
                var place = new LocalPoint(0, 0, row.HeightMetres + options.Arm(0, row.PitchDegrees, row.RollDegrees).Up);
                double seconds = row.TravelSeconds - options.Turnarounds.SecondsOf(row.Transponder);
                return new Shot(row.Transponder, (row.Time - epoch).TotalSeconds, seconds, place, place);
            }),
        ];
        List<Shot[]> pings = hasPings
            ? [.. rows.Zip(shots).GroupBy(pair => pair.First.Cells.Text(Ping), pair => pair.Second).Select(g => g.ToArray())]
            : new[] { Group(shots, s => s.TimeSeconds - s.TravelSeconds), Group(shots, s => s.TimeSeconds) }.MinBy(g => g.Count)!;
        return new() { Shots = shots, Pings = pings, Epoch = epoch };
    }

    // Some loggers stamp all the replies to a ping with one time, so the caller tries both clocks.
    private static List<Shot[]> Group(Shot[] shots, Func<Shot, double> clock)
    {
        List<List<Shot>> pings = [];
        foreach (Shot shot in shots.DistinctBy(shot => (shot.Transponder, shot.TimeSeconds)).OrderBy(clock))
        {
            bool joins = pings is [.., var last] && clock(shot) - clock(last[0]) <= OnePingSeconds
                && last.All(s => s.Transponder != shot.Transponder);
            if (joins) pings[^1].Add(shot);
            else pings.Add([shot]);
        }

        return pings.ConvertAll(ping => ping.ToArray());
    }

    private sealed record Row(string Transponder, DateTime Time, double TravelSeconds, TableRow Cells)
    {
        public double HeightMetres { get; init; }

        public double? HeadingDegrees { get; init; }

        public double PitchDegrees { get; init; }

        public double RollDegrees { get; init; }
    }
}
