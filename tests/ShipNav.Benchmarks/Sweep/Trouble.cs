using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Navigation.Simulation;

namespace ShipNav.Benchmarks.Sweep;

/// <summary>What goes wrong on a random voyage.</summary>
/// <param name="Kind">Its row in the sweep's table.</param>
/// <param name="Size">How large it is, in words.</param>
/// <param name="Scenario">The voyage with it.</param>
/// <param name="Guilty">The sources and marks that are at fault while it lasts.</param>
internal sealed record Trouble(string Kind, string Size, Scenario Scenario, params string[] Guilty)
{
    private const double Degree = Math.PI / 180;

    public double From { get; private init; }

    public double Until { get; private init; }

    public string Story => Guilty.Length == 0 && Until == 0 ? "no trouble" : $"{$"{Kind} {Size}".Trim()} from {From:0} s to {Until:0} s";

    /// <summary>A third of voyages have none. The rest are shared evenly among the troubles that the outfit allows.</summary>
    public static Trouble Draw(Scenario ship, Dice dice)
    {
        if (dice.Chance(1 / 3.0)) return new("none", "", ship);
        double from = dice.Between(120, 2400);
        Trouble[] possible = [.. OfReceivers(ship, dice, from), .. OfSpoofers(ship, dice, from), .. OfInstruments(ship, dice, from)];
        return dice.OneOf<Trouble>(possible);
    }

    private static IEnumerable<Trouble> OfReceivers(Scenario ship, Dice dice, double from)
    {
        (double brief, double until) = (from + dice.Scale(5, 120), from + dice.Between(60, 900));
        (NorthEast first, double settled) = (dice.Scale(100, 2000) * dice.Direction(), dice.Scale(3, 90));
        NorthEast glitch = dice.Scale(15, 300) * dice.Direction();
        Scenario Shifted(double start, double end, NorthEast by) =>
            ship with { GnssShift = (t, receiver) => receiver == 0 && t >= start && t < end ? by : default };

        yield return new("bad first fix", $"{first.Length:0} m", Shifted(0, settled, first), "gps") { Until = settled };
        yield return new("multipath", $"{glitch.Length:0} m", Shifted(from, brief, glitch), "gps") { From = from, Until = brief };
        yield return new("receiver stalls", "", ship with { Stalls = (t, name) => name == "gps" && t >= from && t < brief }, "gps")
        {
            From = from,
            Until = brief,
        };
        string[] bus = ["gps", "gps2", "gyro", "gyro2", "compass", "log"];
        yield return new("bus stalls", "", ship with { Stalls = (t, _) => t >= from && t < brief }, bus)
        {
            From = from,
            Until = brief,
        };
        yield return new("course sticks", "", ship with { GnssCourseSticks = t => t >= from && t < until }, "gps", "gps2")
        {
            From = from,
            Until = until,
        };
    }

    private static IEnumerable<Trouble> OfSpoofers(Scenario ship, Dice dice, double from)
    {
        double until = from + dice.Between(120, 900);
        (NorthEast step, NorthEast drag) = (dice.Scale(50, 5000) * dice.Direction(), dice.Scale(0.05, 2) * dice.Direction());
        (NorthEast spot, double radius) = (dice.Between(5e3, 30e3) * dice.Direction(), dice.Between(100, 1000));
        NorthEast Circle(double t) => spot + (radius * NorthEast.Towards(8 * t / radius));
        Trouble Spoof(string kind, string size, Scenario scenario) =>
            new(kind, size, scenario, "gps", "gps2") { From = from, Until = until };
        Scenario Shifted(Func<double, NorthEast?> by) =>
            ship with { HasOneSpoofer = true, GnssShift = (t, _) => t >= from && t < until ? by(t - from) : default(NorthEast) };
        Scenario Claimed(double start, Func<double, NorthEast> at) => ship with { GnssClaim = t => t >= start && t < until ? at(t) : null };

        yield return Spoof("jamming", "", Shifted(_ => null)) with { Guilty = [] };
        yield return Spoof("spoofer steps", $"{step.Length:0} m", Shifted(_ => step));
        yield return Spoof("spoofer drags", $"{drag.Length:0.00} m/s", Shifted(t => t * drag));
        yield return Spoof("spoofer pins", "", Claimed(from, _ => spot));
        yield return Spoof("spoofer circles", "", Claimed(from, Circle));
        Scenario fromStart = Claimed(0, dice.OneOf<Func<double, NorthEast>>(Circle, _ => spot));
        yield return Spoof("spoofed from the start", "", fromStart) with { From = 0 };
    }

    private static IEnumerable<Trouble> OfInstruments(Scenario ship, Dice dice, double from)
    {
        double until = from + dice.Between(120, 900);
        string compass = ship.Kind == VesselKind.Ship ? "gyro" : "compass";
        double sign = dice.OneOf(-1, 1);
        (double degrees, double scale, double metres) = (sign * dice.Scale(5, 60), dice.Between(0.3, 0.8), sign * dice.Scale(20, 300));
        Trouble Of(string kind, string size, string name, Func<double, double, double?> report)
        {
            double? Tamper(double t, string who, double honest) =>
                who == name && t >= from && t < until ? report(t - from, honest) : honest;
            return new(kind, size, ship with { Tamper = Tamper }, name) { From = from, Until = until };
        }

        if (ship.Gyros > 0)
        {
            yield return Of("compass steps", $"{degrees:0}°", compass, (_, honest) => honest + (degrees * Degree));
            yield return Of(
                "compass drifts", $"to {degrees:0}°", compass, (t, honest) => honest + (degrees * Degree * t / (until - from)));
            yield return Of("compass silent", "", compass, (_, _) => null) with { Guilty = [] };
            yield return Of("compass sticks", "", compass, (_, honest) => honest) with
            {
                Scenario = ship with { Stalls = (t, name) => name == compass && t >= from && t < until },
            };
        }

        if (ship.HasLog)
        {
            yield return Of("log stops", "", "log", (_, _) => 0);
            yield return Of("log fouled", $"to {scale:0.00}", "log", (_, honest) => scale * honest);
        }

        if (ship.RangeStations + ship.RadarMarks == 0) yield break;
        string mark = ship.RangeStations > 0 ? "R1" : "B1";
        yield return Of("range steps", $"{metres:0} m", mark, (_, honest) => honest + metres);
        yield return Of("range creeps", $"to {metres:0} m", mark, (t, honest) => honest + (metres * t / (until - from)));
    }
}
