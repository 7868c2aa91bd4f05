using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Simulation;

namespace ShipNav.Benchmarks.Faults;

/// <summary>A simulated fault, the ship that suffers it, and the sources or marks that should be blamed.</summary>
internal sealed record Fault(string Name, Scenario Scenario, params string[] Guilty)
{
    private const double Degree = Math.PI / 180;
    private const int Onset = 400;

    private static readonly Scenario Plain = new();
    private static readonly Scenario Ranged = new() { RangeStations = 3 };
    private static readonly Scenario Jammed = new() { Receivers = 0 };
    private static readonly Scenario Yacht = Scenario.Yacht;
    private static readonly NorthEast Far = new(12_000, -7000);

    public static IReadOnlyList<Fault> All { get; } =
    [
        new("None; GPS, 3 ranges, radar, Loran", Ranged with { RadarMarks = 2, HasLoran = true }) { Seconds = 10_800 },
        new("None; GPS", Plain) { Seconds = 10_800 },
        new("None; 3 ranges", Jammed with { RangeStations = 3 }) { Seconds = 10_800 },
        new("None, she stops; GPS is jammed", Plain with { GnssShift = JammedEarly, Throttle = t => t < Onset ? 1 : 0 }),
        new("None, a tidal front; 3 ranges", Jammed with { RangeStations = 3, Set = Front }),
        new("None, a tidal front; GPS", Plain with { Set = Front }),
        new("None, a tidal front; GPS is jammed", Plain with { GnssShift = JammedEarly, Set = Front }) { IsUnseen = true },
        new("GPS jumps 100 m; 3 ranges", Misled(Ranged, _ => 100), "gps"),
        new("GPS jumps 100 m; nothing else", Misled(Plain, _ => 100), "gps") { Seconds = Onset + 180 },
        new("GPS dragged 1 m/s; 3 ranges", Misled(Ranged, t => t), "gps"),
        new("GPS dragged 0.2 m/s; 3 ranges", Misled(Ranged, t => 0.2 * t), "gps"),
        new("GPS dragged 0.05 m/s; 3 ranges", Misled(Ranged, t => 0.05 * t), "gps"),
        new("Two GPS dragged 0.3 m/s; 3 ranges", Misled(Ranged with { Receivers = 2 }, t => 0.3 * t), "gps", "gps2"),
        new("GPS 500 m off from the start; 3 ranges", Ranged with { GnssShift = (_, _) => new(300, -400) }, "gps") { OnsetSeconds = 0 },
        new("Range jumps 60 m; 4 ranges", Adding(Jammed with { RangeStations = 4 }, "R3", _ => 60), "R3"),
        new("Range creeps 0.1 m/s; 5 ranges", Adding(Jammed with { RangeStations = 5 }, "R3", t => 0.1 * t), "R3"),
        new("Range creeps 0.1 m/s; 3 ranges", Adding(Jammed with { RangeStations = 3 }, "R3", t => 0.1 * t), "R3")
        {
            NeedsExclusion = false, // One spare line shows that something is wrong, but not what.
        },
        new("Loran slips a cycle; 3 pairs", Adding(Jammed with { HasLoran = true }, "L3", _ => 10), "L3"),
        new("Mark 200 m off; 4 radar marks", Jammed with { RadarMarks = 4, Misplaced = Off("B2", 200) }, "B2") { OnsetSeconds = 0 },
        new("Gyro jumps 10°; GPS", Adding(Plain, "gyro", _ => 10 * Degree), "gyro"),
        new("Gyro swings 30° in a minute; GPS", Adding(Plain, "gyro", t => 30 * Degree * Math.Sin(t / 40)), "gyro"),
        new("One of two gyros drifts to 8°; GPS", Adding(Plain with { Gyros = 2 }, "gyro", t => Math.Min(t / 5, 8) * Degree), "gyro"),
        new("Log reads 5 knots high; GPS", Adding(Plain, "log", _ => 2.57), "log"),
        new("GPS is put at one spot for 5 minutes; nothing else", Plain with { GnssClaim = t => During(t, 300) ? Far : null }, "gps"),
        new("GPS is put on a circle for 5 minutes; nothing else", Plain with { GnssClaim = t => During(t, 300) ? Circle(t) : null }, "gps"),
        new("GPS is at one spot for its first 400 s; nothing else", Plain with { GnssClaim = t => t < Onset ? Far : null }, "gps")
        {
            OnsetSeconds = 0, NeedsExclusion = false, Unscored = (0, Onset + 120), MayBlameAnother = true,
        },
        new("Yacht: none; GPS", Yacht) { Seconds = 3600 },
        new("Yacht: none; GPS is jammed", Yacht with { GnssShift = JammedEarly }),
        new("Yacht: first fixes are 300 m off for 40 s", Yacht with { GnssShift = BadAtFirst }, "gps")
        {
            OnsetSeconds = 0, NeedsExclusion = false, Unscored = (0, 100),
        },
        new("Yacht: GPS repeats itself for a minute", Yacht with { Stalls = (t, name) => name == "gps" && During(t, 60) }, "gps")
        {
            NeedsExclusion = false,
        },
        new("Yacht: the whole bus stalls for a minute", Yacht with { Stalls = (t, _) => During(t, 60) }, "gps", "compass", "log")
        {
            NeedsExclusion = false,
        },
        new("Yacht: GPS holds its place as she drifts", Yacht with { Throttle = t => t < Onset ? 1 : 0, GnssHoldMetres = 15 }),
        new("Yacht: GPS's course sticks", Yacht with { GnssCourseSticks = t => t >= Onset }, "gps") { NeedsExclusion = false },
        new("Yacht: paddle wheel stops", Yacht with { Tamper = (t, name, honest) => name == "log" && t >= Onset ? 0 : honest }, "log"),
        new("Yacht: compass sticks", Yacht with { Stalls = (t, name) => name == "compass" && t >= Onset }, "compass"),
        new("Yacht: GPS is put at one spot for 5 minutes", Yacht with { GnssClaim = t => During(t, 300) ? Far : null }, "gps"),
    ];

    public int OnsetSeconds { get; init; } = Onset;

    /// <summary>The length of the voyage.</summary>
    public int Seconds { get; init; } = Onset + 600;

    /// <summary>False where the culprit cannot be told, or where it is as good to pass over its bad readings.</summary>
    public bool NeedsExclusion { get; init; } = true;

    /// <summary>
    /// True where a fault of a sound source explains the readings as well. Its row counts them, and is not failed for it.
    /// </summary>
    public bool MayBlameAnother { get; init; }

    /// <summary>True if no instrument aboard can sense it. Its row shows the cost, and its ellipse is not judged.</summary>
    public bool IsUnseen { get; init; }

    /// <summary>Seconds in which no ellipse could be right, because the only position that has been heard is false.</summary>
    public (int From, int Until) Unscored { get; init; }

    private static NorthEast? BadAtFirst(double seconds, int receiver) => seconds < 40 ? new NorthEast(240, -180) : default;

    private static bool During(double seconds, double length) => seconds >= Onset && seconds < Onset + length;

    private static NorthEast Circle(double seconds) => Far + (250 * NorthEast.Towards(seconds / 45));

    /// <summary>A knot and a half, within a minute.</summary>
    private static NorthEast Front(double seconds) => Math.Clamp((seconds - Onset) / 60, 0, 1) * new NorthEast(0.6, 0.5);

    private static NorthEast? JammedEarly(double seconds, int receiver) => seconds < Onset - 50 ? default(NorthEast) : null;

    private static Dictionary<string, NorthEast> Off(string mark, double metres) => new() { [mark] = metres * new NorthEast(-0.6, 0.8) };

    private static Scenario Misled(Scenario ship, Func<double, double> metres) =>
        ship with { GnssShift = (t, _) => (t < Onset ? 0 : metres(t - Onset)) * new NorthEast(0.8, 0.6) };

    private static Scenario Adding(Scenario ship, string faulty, Func<double, double> error) =>
        ship with { Tamper = (t, name, honest) => honest + (name == faulty && t >= Onset ? error(t - Onset) : 0) };
}
