using ShipNav.Filter.Estimation;
using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>A rate-of-turn indicator: reading = rate + drift.</summary>
/// <remarks>It is often the compass's own heading, differenced and smoothed, so its default sigma is generous.</remarks>
/// <param name="source">The instrument.</param>
public sealed class TurnRateModel(Instrument source)
    : ObservationModel(source, RateKind, SensorRole.Compass, null, double.DegreesToRadians(0.3))
{
    private static readonly ObservationKind RateKind = new("turn-rate", ObservationUnit.RadiansPerSecond);

    private readonly Bias drift =
        new(source.Name, "turn-rate drift", ObservationUnit.RadiansPerSecond, double.DegreesToRadians(0.05), 600);

    internal override bool CanAccuse => false;

    internal override double LargestSigmaFactor => 30;

    /// <summary>A rate of turn, to starboard positive.</summary>
    public Observation Read(double timeSeconds, double radiansPerSecond) => new(this, timeSeconds, radiansPerSecond);

    internal override void Prepare(Reading reading, Unknowns unknowns, Conditions conditions) => unknowns.Need(drift);

    internal override bool TryLinearize(Reading reading, ShipState ship, Row first, Row second)
    {
        if (!ship.Solution.KnowsHeading) return false;
        first.Add(StateIndex.TurnRate, 1);
        first.Residual = reading.Observation.Value - ship.TurnRateRadiansPerSecond - ship.Include(first, drift);
        first.NoiseVariance = NoiseVariance(reading);
        first.ModelVariance += ship.Solution.NoiseDensities.Turn * Math.Abs(reading.Seconds);
        return true;
    }
}
