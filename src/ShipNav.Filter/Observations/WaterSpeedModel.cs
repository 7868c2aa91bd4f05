using ShipNav.Filter.Estimation;
using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>A log's speed ahead through the water: reading = speed × (1 + scale error).</summary>
/// <remarks>
/// Under sail a paddle wheel off the keel reads differently on each tack and as the boat heels, so the scale follows the side force.
/// </remarks>
/// <param name="source">The instrument.</param>
/// <param name="sigmaMetresPerSecond">One sigma of its noise, if that is known.</param>
public sealed class WaterSpeedModel(Instrument source, double? sigmaMetresPerSecond = null)
    : ObservationModel(source, SpeedKind, SensorRole.Log, sigmaMetresPerSecond, 0.05), ISpeedLog
{
    /// <summary>A wheel that reads zero may only have stalled.</summary>
    private const double StallMetresPerSecond = 0.3;

    private static readonly ObservationKind SpeedKind = new("water-speed", ObservationUnit.MetresPerSecond);

    private readonly Bias scale = Scale(source, "log scale", 0.05);
    private Bias? byTack;
    private Bias? byHeel;

    /// <summary>A speed, ahead positive. Most logs give no sign, so a positive one also fits a ship that is known to go astern.</summary>
    public Observation Read(double timeSeconds, double metresPerSecond) => new(this, timeSeconds, metresPerSecond);

    double ISpeedLog.IncludeError(Row row, ShipState ship, double metresPerSecond, double force) =>
        IncludeError(row, ship, metresPerSecond, force);

    private double IncludeError(Row row, ShipState ship, double metresPerSecond, double force) =>
        ship.Include(row, scale, metresPerSecond)
        + ship.Include(row, byTack, metresPerSecond * force)
        + ship.Include(row, byHeel, metresPerSecond * Math.Abs(force));

    internal override void Prepare(Reading reading, Unknowns unknowns, Conditions conditions)
    {
        conditions.Log ??= this;
        unknowns.Resize(scale, conditions.IsSmallCraft ? 0.1 : 0.05);
        unknowns.Need(scale);
        if (!conditions.HasWind || !conditions.IsSmallCraft) return;
        unknowns.Need(byTack ??= Scale(Source, "log scale by tack", 0.04));
        unknowns.Need(byHeel ??= Scale(Source, "log scale by heel", 0.04));
    }

    /// <remarks>
    /// The scale error acts on a given speed. With a heading that is <see cref="Solution.LogMetresPerSecond"/>, which is no unknown.
    /// Without one it is the present speed, and the row leaves out the error's derivatives by surge and sway, a few per cent of theirs.
    /// </remarks>
    internal override bool TryLinearize(Reading reading, ShipState ship, Row first, Row second)
    {
        double observed = reading.Observation.Value;
        (double surge, double sway) = (ship.SurgeMetresPerSecond, ship.SidewaysMetresPerSecond);
        double speed = surge < -StallMetresPerSecond && observed > 0 ? -surge : surge;
        if (!ship.Solution.KnowsHeading)
        {
            // Only the length of the velocity is measured, which says nothing until its direction is roughly known.
            if (ship.WaterSpeed is not double length) return false;
            speed = length;
        }

        double nominal = ship.Solution.KnowsHeading ? ship.Solution.LogMetresPerSecond * (speed == surge ? 1 : -1) : speed;
        double error = IncludeError(first, ship, nominal, ship.Solution.LogForce);
        first.Add(StateIndex.Surge, speed == surge ? 1 : surge / speed);
        if (!ship.Solution.KnowsHeading) first.Add(StateIndex.Sway, sway / speed);
        first.Residual = observed - speed - error;

        // The direction of a free velocity trembles, which a close reading would take for news of the current.
        if (!ship.Solution.KnowsHeading) first.ModelVariance += 0.2 * 0.2;
        first.NoiseVariance = NoiseVariance(reading);
        double stallVariance = observed == 0 ? StallMetresPerSecond * StallMetresPerSecond : 0;
        first.ModelVariance += (ship.Solution.NoiseDensities.Surge * Math.Abs(reading.Seconds)) + stallVariance;
        return true;
    }

    private static Bias Scale(Instrument source, string name, double sigma) =>
        new(source.Name, name, ObservationUnit.Ratio, sigma, 3 * Bias.Day, BiasLife.Installation);
}
