using ShipNav.Navigation.Tables;
using ShipNav.Survey.Acoustics;

namespace ShipNav.Survey.Seafloor;

/// <summary>
/// An observation file of GARPOS, the Japan Coast Guard's solver. It has both ends of each shot, on a plane, and no turn-around.
/// </summary>
internal static class GarposFile
{
    private static readonly Column Transponder = Column.Required("MT");
    private static readonly Column TravelTime = Column.Required("TT");
    private static readonly Column Time = Column.Required("RT");
    private static readonly Column Flag = Column.Optional("flag");
    private static readonly Column[] Sent = Pose(0);
    private static readonly Column[] Received = Pose(1);

    public static bool Is(string name, byte[] content) =>
        TextFile.Decode(name, content).Text is var text
        && Spelling.Key(text[..Math.Min(text.Length, 8192)]).Contains("ante0", StringComparison.Ordinal);

    public static ShotSurvey Parse(string name, byte[] content, ShotOptions options)
    {
        TableRow[] rows =
            Table.Parse(name, content, [Transponder, TravelTime, Time, Flag, .. Sent, .. Received]).Answered(TravelTime, options);
        Shot[] shots =
        [
            .. rows.Where(row => row.OptionalText(Flag)?.ToUpperInvariant() is not ("TRUE" or "1")).Select(row => new Shot(
                row.Text(Transponder),
                row.Within(Time, Quantity.Time, 1e10),
                row.TravelSeconds(TravelTime),
                Place(row, Sent),
                Place(row, Received))),
        ];
        if (shots.Length < rows.Length) options.Warn($"{name}: {rows.Length - shots.Length} shots are flagged as bad, and were left out.");
        ShotSurvey.CheckCount(name, shots.Length);
        if (shots.Any(shot => options.Turnarounds.SecondsOf(shot.Transponder) > 0))
            options.Warn("GARPOS travel times have no turn-around in them, so --turnaround goes only into the marks.");
        return new() { Shots = shots, Origin = options.Origin, IsEarthCurved = false };

        LocalPoint Place(TableRow row, Column[] pose)
        {
            ((double north, double east), double up) = options.Arm(row.Angle(pose[3]), row.Angle(pose[4]), row.Angle(pose[5]));
            return new(row.Coordinate(pose[0]) + north, row.Coordinate(pose[1]) + east, row.Height(pose[2]) + up);
        }
    }

    private static Column[] Pose(int end) =>
        [.. "ant_n ant_e ant_u head pitch roll".Split(' ').Select(name => Column.Required($"{name}{end}"))];
}
