using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;

namespace ShipNav.Navigation.Simulation;

/// <summary>The truth: a ship steered round a square in a wandering current.</summary>
internal sealed class SimulatedShip
{
    public const double StepSeconds = 0.1;

    /// <summary>A ship turns about a point this far ahead of her reference point.</summary>
    private const double PivotMetres = 10;

    private readonly Scenario scenario;
    private readonly Drift[] drifts;
    private readonly Queue<(GeoPoint Place, double Heading)> wake = new();
    private long steps;

    public SimulatedShip(Scenario scenario, Noise noise)
    {
        this.scenario = scenario;
        drifts = [new(noise, 0.25, 3600), new(noise, 0.25, 3600), new(noise, 0.05, 15), new(noise, 0.05, 15), new(noise, 0.15, 400)];
        if (scenario.Kind != VesselKind.Ship) Craft = new(scenario, noise, sails: scenario.Kind == VesselKind.SailingYacht);
        Place = scenario.Centre.Move(new(-HalfSideMetres, -HalfSideMetres));
        Step();
    }

    /// <summary>Null for a ship.</summary>
    public SmallCraft? Craft { get; }

    public double Seconds => (steps - 1) * StepSeconds;

    public GeoPoint Place { get; private set; }

    public double HeadingRadians { get; private set; }

    public double TurnRate { get; private set; }

    public double WaterSpeed { get; private set; }

    public NorthEast Velocity { get; private set; }

    private double HalfSideMetres => scenario.SpeedMetresPerSecond * scenario.LegSeconds / 2;

    public void Step()
    {
        Place = Place.Move(StepSeconds * Velocity);
        HeadingRadians = Angles.Compass(HeadingRadians + (StepSeconds * TurnRate));
        steps++;

        // The helmsman steers each leg's course, corrected towards its line so that the current cannot carry her off.
        double course = Math.Floor(Seconds / scenario.LegSeconds) % 4 * Math.PI / 2;
        double offTrack = scenario.Centre.OffsetTo(Place).Dot(NorthEast.Towards(course).Right) + HalfSideMetres;
        double most = Craft is { Sails: true } ? 0.1 : 0.4; // Any more would take a yacht into the wind.
        Craft?.Step(StepSeconds, HeadingRadians);
        course += scenario.Helm(Seconds) + (Craft?.YawRadians ?? 0);
        double toTurn = Angles.Wrap(course - Math.Clamp(offTrack / 1500, -most, most) - HeadingRadians);

        // A small craft answers her helm and her throttle several times sooner than a ship.
        (double steering, double turning, double gathering) = Craft is null ? (25, 6, 40) : (4, 1, 12);
        double hardest = scenario.TurnDegreesPerSecond * Math.PI / 180;
        double wanted = Math.Clamp(toTurn / steering, -hardest, hardest);
        TurnRate += (wanted - TurnRate) * StepSeconds / turning;
        double throttle = (scenario.Throttle(Seconds) * scenario.SpeedMetresPerSecond * (Craft?.Drive ?? 1)) + drifts[4].Next(StepSeconds);
        WaterSpeed += (throttle - WaterSpeed) * (steps == 1 ? 1 : StepSeconds / gathering);
        NorthEast bow = NorthEast.Towards(HeadingRadians);
        var stream = new NorthEast(
            drifts[0].Next(StepSeconds) + drifts[2].Next(StepSeconds),
            drifts[1].Next(StepSeconds) + drifts[3].Next(StepSeconds));
        double sway = Craft is null ? -PivotMetres * TurnRate : WaterSpeed * Math.Tan(Craft.LeewayRadians);
        Velocity = (WaterSpeed * bow) + (sway * bow.Right) + stream + scenario.Set(Seconds);
        wake.Enqueue((Place, HeadingRadians));
        if (wake.Count > 100) wake.Dequeue();
    }

    /// <summary>Where a point of the ship is, or was up to ten seconds ago.</summary>
    public GeoPoint PlaceOf(ShipOffset offset, double secondsAgo = 0)
    {
        int back = Math.Min((int)(secondsAgo / StepSeconds), wake.Count - 1);
        (GeoPoint place, double heading) = back == 0 ? (Place, HeadingRadians) : wake.ElementAt(wake.Count - 1 - back);
        return place.Move(Lever(offset, heading) - ((secondsAgo - (back * StepSeconds)) * Velocity));
    }

    public NorthEast VelocityOf(ShipOffset offset) => Velocity + (TurnRate * Lever(offset, HeadingRadians).Right);

    private static NorthEast Lever(ShipOffset offset, double heading) =>
        (offset.ForwardMetres * NorthEast.Towards(heading)) + (offset.StarboardMetres * NorthEast.Towards(heading).Right);
}

/// <summary>Seeded normal errors.</summary>
internal sealed class Noise(int seed)
{
    private readonly Random random = new(seed);

    public double Next(double sigma) =>
        sigma * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
}

/// <summary>An error of a steady size that forgets its past over some time.</summary>
internal sealed class Drift(Noise noise, double sigma, double seconds)
{
    public double Value { get; private set; } = noise.Next(sigma);

    public double Next(double stepSeconds) =>
        Value += noise.Next(sigma * Math.Sqrt(2 * stepSeconds / seconds)) - (Value * stepSeconds / seconds);
}
