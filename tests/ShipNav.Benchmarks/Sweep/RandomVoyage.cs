using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Navigation.Simulation;

namespace ShipNav.Benchmarks.Sweep;

/// <summary>An hour that a seed makes up: a vessel, her outfit, her manoeuvres, and at most one trouble.</summary>
internal sealed class RandomVoyage
{
    public const int Seconds = 3600;

    private readonly Dice dice;
    private readonly List<string> story = [];

    public RandomVoyage(int seed)
    {
        dice = new(seed);
        Scenario = Equip(Vessel() with { Seed = seed, Centre = GeoPoint.FromDegrees(dice.Between(-60, 65), dice.Between(-180, 180)) });
        for (int left = dice.OneOf(0, 1, 1, 2, 3); left > 0; left--) Scenario = Manoeuvre(Scenario);
        Trouble = Trouble.Draw(Scenario, dice);
        Scenario = Trouble.Scenario;
        story.Add(Trouble.Story);
    }

    public Scenario Scenario { get; }

    public Trouble Trouble { get; }

    /// <summary>Whether a source or a mark is giving false readings. A paddle wheel does while she goes astern.</summary>
    public bool IsAtFault(string name, int second) =>
        (Trouble.Guilty.Contains(name) && second >= Trouble.From && second < Trouble.Until)
        || (name == "log" && Scenario.Kind != VesselKind.Ship && Scenario.Throttle(second) < 0);

    public override string ToString() => string.Join("; ", story);

    private static double Ramp(double seconds, double from, double length) => Math.Clamp((seconds - from) / length, 0, 1);

    private Scenario Vessel()
    {
        VesselKind kind = dice.OneOf(
            VesselKind.Ship, VesselKind.Ship, VesselKind.SailingYacht, VesselKind.SailingYacht, VesselKind.MotorBoat);
        (double speed, double turn) = kind switch
        {
            VesselKind.Ship => (dice.Between(2, 11), dice.Between(0.4, 1.5)),
            VesselKind.SailingYacht => (dice.Between(1.5, 4.5), dice.Between(4, 10)),
            _ => (dice.Between(3, 12), dice.Between(3, 10)),
        };

        // Her circuit stays inside the ring of radar marks, and gives her time to complete each turn.
        double leg = Math.Max(dice.Between(800, 2400) / speed, 180 / turn);
        story.Add($"{kind} at {speed:0.0} m/s, turning at {turn:0.0}°/s every {leg:0} s");
        return new() { Kind = kind, SpeedMetresPerSecond = speed, TurnDegreesPerSecond = turn, LegSeconds = leg };
    }

    private Scenario Equip(Scenario bare)
    {
        bool isShip = bare.Kind == VesselKind.Ship;
        Scenario ship = bare with
        {
            Receivers = dice.Chance(isShip ? 0.4 : 0.1) ? 2 : 1,
            Gyros = dice.Chance(0.08) ? 0 : isShip && dice.Chance(0.3) ? 2 : 1,
            HasLog = dice.Chance(0.88),
            RangeStations = isShip && dice.Chance(0.25) ? dice.OneOf(2, 3, 4, 5) : 0,
            HasLoran = isShip && dice.Chance(0.08),
            GnssHoldMetres = !isShip && dice.Chance(0.15) ? dice.Between(5, 15) : 0,
        };
        if (ship.Gyros > 0 && dice.Chance(isShip ? 0.35 : 0.1)) ship = ship with { RadarMarks = dice.OneOf(1, 2, 3, 4) };
        (string What, int Count)[] outfit =
        [
            (ship.GnssHoldMetres > 0 ? "receiver that holds" : "receiver", ship.Receivers), ("compass", ship.Gyros),
            ("log", ship.HasLog ? 1 : 0), ("range", ship.RangeStations), ("radar mark", ship.RadarMarks), ("Loran", ship.HasLoran ? 1 : 0),
        ];
        story.Add(string.Join(", ", outfit.Where(each => each.Count > 0).Select(each => $"{each.Count} {each.What}")));
        return ship;
    }

    private Scenario Manoeuvre(Scenario ship)
    {
        (double at, double length) = (dice.Between(100, Seconds - 400), dice.Between(120, 900));
        bool During(double t) => t >= at && t < at + length;
        NorthEast stream = dice.Between(0.3, 1.2) * dice.Direction();
        (double swing, double period) = (dice.Between(0.2, 0.7), dice.Between(60, 240));
        (string name, Scenario next) = dice.OneOf(
            ($"stops for {length:0} s", ship with { Throttle = t => During(t) ? 0 : ship.Throttle(t) }),
            ($"goes astern for {length:0} s", ship with { Throttle = t => During(t) ? -0.2 : ship.Throttle(t) }),
            ($"zig-zags for {length:0} s",
                ship with { Helm = t => ship.Helm(t) + (During(t) ? swing * Math.Sin(Math.Tau * t / period) : 0) }),
            ("turns a circle", ship with { Helm = t => ship.Helm(t) + (Math.Tau * Ramp(t, at, 500 / ship.TurnDegreesPerSecond)) }),
            ($"meets a front of {stream.Length:0.0} m/s", ship with { Set = t => ship.Set(t) + (Ramp(t, at, period) * stream) }),
            ($"has a steady stream of {stream.Length:0.0} m/s", ship with { Set = t => ship.Set(t) + stream }));
        story.Add(name.StartsWith("has", StringComparison.Ordinal) ? name : $"{name} at {at:0} s");
        return next;
    }
}

/// <summary>Seeded choices.</summary>
internal sealed class Dice(int seed)
{
    // The first draws of System.Random follow its seed in a straight line, so the seed is scrambled.
    private readonly Random random = new(BitConverter.ToInt32(System.Security.Cryptography.SHA256.HashData(BitConverter.GetBytes(seed))));

    public double Between(double least, double most) => double.Lerp(least, most, random.NextDouble());

    /// <summary>As likely to lie between 1 and 10 as between 10 and 100.</summary>
    public double Scale(double least, double most) => Math.Exp(Between(Math.Log(least), Math.Log(most)));

    public bool Chance(double probability) => random.NextDouble() < probability;

    public T OneOf<T>(params ReadOnlySpan<T> choices) => choices[random.Next(choices.Length)];

    public NorthEast Direction() => NorthEast.Towards(Between(0, Math.Tau));
}
