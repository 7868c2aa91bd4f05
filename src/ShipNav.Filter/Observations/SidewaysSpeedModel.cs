using ShipNav.Filter.Estimation;
using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>A two-axis log's speed to starboard through the water, at its transducer, which may be mounted a little askew.</summary>
/// <param name="source">The instrument.</param>
/// <param name="sigmaMetresPerSecond">One sigma of its noise, if that is known.</param>
public sealed class SidewaysSpeedModel(Instrument source, double? sigmaMetresPerSecond = null)
    : ObservationModel(source, SpeedKind, SensorRole.Log, sigmaMetresPerSecond, 0.1)
{
    private static readonly ObservationKind SpeedKind = new("sideways-speed", ObservationUnit.MetresPerSecond);

    private readonly Bias skew =
        new(source.Name, "water-track skew", ObservationUnit.Radians, double.DegreesToRadians(2), Bias.Day, BiasLife.Installation);

    /// <summary>
    /// The water that it sees is stirred by the hull, most of all as she yaws. Taken for noise, that would teach a false place for the
    /// transducer, and each turn on bottom track would then set her sideways.
    /// </summary>
    private readonly Bias eddy = new(source.Name, "water-track eddy", ObservationUnit.MetresPerSecond, 0.15, 20);

    internal override bool CanAccuse => false;

    /// <summary>A speed, to starboard positive.</summary>
    public Observation Read(double timeSeconds, double metresPerSecond) => new(this, timeSeconds, metresPerSecond);

    internal override void Prepare(Reading reading, Unknowns unknowns, Conditions conditions)
    {
        unknowns.Need(skew);
        unknowns.Need(eddy);
        unknowns.Need(Source.Forward);
    }

    internal override bool TryLinearize(Reading reading, ShipState ship, Row first, Row second)
    {
        if (!ship.Solution.KnowsHeading) return false;
        double rate = ship.TurnRateRadiansPerSecond;
        ship.AddSideways(first, 1, reading.Offset.ForwardMetres + ship.ValueOf(Source.Forward));
        first.Add(StateIndex.Surge, ship.ValueOf(skew));
        double swing = (rate * reading.Offset.ForwardMetres) + ship.Include(first, Source.Forward, rate);
        double askew = ship.Include(first, skew, ship.SurgeMetresPerSecond);
        first.Residual = reading.Observation.Value - ship.SidewaysMetresPerSecond - swing - askew - ship.Include(first, eddy);
        first.NoiseVariance = NoiseVariance(reading);
        return true;
    }
}
