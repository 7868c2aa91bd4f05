using ShipNav.Filter.Estimation;
using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>A log's speed ahead through the water: reading = speed × (1 + scale error), + on a small craft the wheel's errors.</summary>
/// <remarks>
/// Under sail a paddle wheel off the keel reads differently on each tack and as the boat heels, so the scale follows the side force.
/// Friction makes it read ever lower as she slows, until it stalls while she still has way on. Its display is damped, and so late.
/// </remarks>
/// <param name="source">The instrument.</param>
/// <param name="sigmaMetresPerSecond">One sigma of its noise, if that is known.</param>
public sealed class WaterSpeedModel(Instrument source, double? sigmaMetresPerSecond = null)
    : ObservationModel(source, SpeedKind, SensorRole.Log, sigmaMetresPerSecond, 0.05), ISpeedLog
{
    /// <summary>A wheel that reads zero may only have stalled.</summary>
    private const double StallMetresPerSecond = 0.3;

    /// <summary>About a knot: the speed below which a wheel's friction tells.</summary>
    private const double FrictionMetresPerSecond = 0.5;

    /// <summary>Smooths the steps of a tenth of a knot out of the acceleration.</summary>
    private const double SmoothingSeconds = 2;

    /// <summary>In m/s². A damped reading that changes faster has jumped, which is no lag.</summary>
    private const double LargestAcceleration = 0.2;

    private const double LargestScaleSigmas = 4.6;

    private static readonly ObservationKind SpeedKind = new("water-speed", ObservationUnit.MetresPerSecond);

    private readonly Bias scale = Installed(source, "log scale", ObservationUnit.Ratio);
    private readonly Bias byTack = Installed(source, "log scale by tack", ObservationUnit.Ratio);
    private readonly Bias byHeel = Installed(source, "log scale by heel", ObservationUnit.Ratio);
    private readonly Bias zero = Installed(source, "log zero", ObservationUnit.MetresPerSecond);
    private readonly Bias friction = Installed(source, "log friction", ObservationUnit.MetresPerSecond);
    private readonly Bias lag = Installed(source, "log lag", ObservationUnit.Seconds);

    /// <summary>What a wheel misses when it barely turns, and what comes and goes unseen while it stands still.</summary>
    private readonly Bias stall = new(source.Name, "log stall", ObservationUnit.MetresPerSecond, sigma: 1, 1800);
    private readonly Bias stopped = new(source.Name, "log stopped", ObservationUnit.MetresPerSecond, sigma: 1, 100);
    private (double Seconds, double MetresPerSecond) smoothed = (double.NegativeInfinity, 0);
    private bool isStopped;
    private (double Acceleration, double Friction, double Stall) wheel;

    /// <summary>A speed, ahead positive. Most logs give no sign, so a positive one also fits a ship that is known to go astern.</summary>
    public Observation Read(double timeSeconds, double metresPerSecond) => new(this, timeSeconds, metresPerSecond);

    LogPoint ISpeedLog.PointAt(double metresPerSecond, double sideForce) =>
        new(metresPerSecond, sideForce, wheel.Acceleration, wheel.Friction, wheel.Stall);

    double ISpeedLog.IncludeError(Row row, ShipState ship, in LogPoint point, double coefficient) =>
        IncludeError(row, ship, point, coefficient);

    /// <summary>The part of the error that belongs to the installation, at a steady speed and its reading, upright.</summary>
    internal double IncludeInstalledError(Row row, ShipState ship, double metresPerSecond, double reading) =>
        ship.Term(row, scale, metresPerSecond) + ship.Term(row, zero, 1 - Stall(reading)) + ship.Term(row, friction, -Friction(reading));

    private double IncludeError(Row row, ShipState ship, in LogPoint point, double coefficient)
    {
        double speed = coefficient * point.MetresPerSecond;
        double error = ship.Include(row, scale, speed);
        if (lag.Index is null) return error;
        return error
            + ship.Term(row, byTack, speed * point.SideForce)
            + ship.Term(row, byHeel, speed * Math.Abs(point.SideForce))
            + ship.Term(row, zero, coefficient * (1 - point.Stall))
            + ship.Term(row, friction, -coefficient * point.Friction)
            + ship.Term(row, stall, coefficient * point.Stall)
            + ship.Term(row, stopped, point.Stall == 1 ? coefficient : 0)
            + ship.Term(row, lag, -coefficient * point.Acceleration);
    }

    internal override void Prepare(Reading reading, Unknowns unknowns, Conditions conditions)
    {
        conditions.Log ??= this;
        if (conditions.Log == this) conditions.IsLoggedAstern = reading.Observation.Value < 0;
        VesselProfile profile = conditions.Profile;
        unknowns.Need(scale, profile.LogScale);
        if (!conditions.IsSmallCraft) return;
        unknowns.Need(byTack, profile.LogScaleUnderSail);
        unknowns.Need(byHeel, profile.LogScaleUnderSail);
        unknowns.Need(zero, profile.LogZeroMetresPerSecond);
        unknowns.Need(friction, profile.LogFrictionMetresPerSecond);
        unknowns.Need(stall, profile.LogStallMetresPerSecond);
        unknowns.Need(stopped, profile.LogStallMetresPerSecond);
        unknowns.Need(lag, profile.LogLagSeconds);
        FollowWheel(reading.Observation.TimeSeconds, Math.Abs(reading.Observation.Value));
    }

    /// <remarks>
    /// The scale error acts on a given speed. With a heading that is that of <see cref="Solution.LogPoint"/>, which is no unknown.
    /// Without one it is the present speed, and the row leaves out the error's derivatives by surge and sway, a few per cent of theirs.
    /// </remarks>
    internal override bool TryLinearize(Reading reading, ShipState ship, Row first, Row second)
    {
        double observed = reading.Observation.Value;
        (double surge, double sway) = (ship.SurgeMetresPerSecond, ship.SidewaysMetresPerSecond);
        double surgeVariance = ship.Solution.Q[StateIndex.Surge, StateIndex.Surge];
        bool isAstern = surge < -StallMetresPerSecond && observed > 0 && surge * surge > 4 * surgeVariance;
        double speed = isAstern ? -surge : surge;
        if (!ship.Solution.KnowsHeading)
        {
            // Only the length of the velocity is measured, which says nothing until its direction is roughly known.
            if (ship.WaterSpeed is not double length) return false;
            (speed, observed) = (length, Math.Abs(observed));
        }

        double error = ship.Solution.KnowsHeading
            ? IncludeError(first, ship, ship.Solution.LogPoint, isAstern ? -1 : 1)
            : IncludeError(first, ship, ((ISpeedLog)this).PointAt(speed, ship.Conditions.SideForce), 1);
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

    /// <remarks>
    /// A wheel stalls only at a crawl, so one that stands still at speed has stopped. A scale far out of the ordinary is unlikely too,
    /// but a log that is steadily wrong is still worth having, so that is never enough to exclude it.
    /// </remarks>
    internal override double Stretch(Solution solution)
    {
        double unseen = wheel.Stall * double.Hypot(solution.X[StateIndex.Surge], solution.X[StateIndex.Sway]) / FrictionMetresPerSecond;
        double scaled = scale.Index is int index ? Math.Min(Math.Abs(solution.X[index]) / scale.Sigma, LargestScaleSigmas) : 0;
        return Math.Max(unseen * unseen, scaled * scaled) / 2;
    }

    private static Bias Installed(Instrument source, string name, ObservationUnit unit) =>
        new(source.Name, name, unit, sigma: 0.05, 30 * Bias.Day, BiasLife.Installation);

    /// <summary>The water's torque goes with its speed squared and the bearings' is constant, so speed² = reading² + start².</summary>
    private static double Friction(double reading) => (double.Hypot(reading, FrictionMetresPerSecond) - reading) / FrictionMetresPerSecond;

    private static double Stall(double reading) => Math.Exp(-reading * reading / (FrictionMetresPerSecond * FrictionMetresPerSecond));

    /// <summary>Takes the wheel's state from its readings alone. The adjustment would bend its own speed to explain any noise.</summary>
    private void FollowWheel(double seconds, double metresPerSecond)
    {
        double step = seconds - smoothed.Seconds;
        if (step <= 0) return;

        // A wheel starts and stops with a jump, which is no change of the ship's speed.
        bool isJump = !double.IsFinite(step) || (metresPerSecond == 0) != isStopped;
        double change = metresPerSecond - smoothed.MetresPerSecond;
        double rise = isJump ? 0 : change / (SmoothingSeconds + step);
        (smoothed, isStopped) = ((seconds, isJump ? metresPerSecond : smoothed.MetresPerSecond + (rise * step)), metresPerSecond == 0);
        double acceleration = Math.Clamp(rise, -LargestAcceleration, LargestAcceleration);
        wheel = (acceleration, Friction(smoothed.MetresPerSecond), Stall(smoothed.MetresPerSecond));
    }
}
