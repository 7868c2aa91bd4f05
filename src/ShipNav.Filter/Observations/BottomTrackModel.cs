using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>
/// A Doppler log's speed over the bottom along one of the ship's axes: Rinner's dead reckoning with a correction of scale (ahead)
/// and of orientation (sideways), both in proportion to the speed ahead.
/// </summary>
/// <remarks>
/// Such logs average over anything up to half a minute. So the damped speed b is an unknown that follows the true one v, as
/// db/dt = (v − b) / τ, and the time constant τ is learnt. The distance run is then right whenever the log has caught up.
/// </remarks>
/// <param name="source">The instrument.</param>
/// <param name="sideways">False for the speed ahead, true for the speed to starboard.</param>
/// <param name="sigmaMetresPerSecond">One sigma of its noise, if that is known.</param>
public sealed class BottomTrackModel(Instrument source, bool sideways, double? sigmaMetresPerSecond = null)
    : ObservationModel(source, sideways ? SidewaysKind : AheadKind, SensorRole.BottomTrack, sigmaMetresPerSecond, 0.06), IDampedSensor
{
    private const double UsualLagSeconds = 10;
    private const double SmoothingSeconds = 3;

    /// <summary>Readings further apart than this give no acceleration.</summary>
    private const double LongestStepSeconds = 5;

    /// <summary>Twice the peak that a step of a tenth of a knot leaves in the smoothed acceleration.</summary>
    private const double RoundingAcceleration = 2 * 0.0514 / (Math.E * SmoothingSeconds);

    private static readonly ObservationKind AheadKind = new("bottom-speed", ObservationUnit.MetresPerSecond);
    private static readonly ObservationKind SidewaysKind = new("bottom-sideways-speed", ObservationUnit.MetresPerSecond);

    private readonly Bias proportional = sideways
        ? Installed(source, "bottom-track skew", ObservationUnit.Radians, double.DegreesToRadians(2))
        : Installed(source, "bottom-track scale", ObservationUnit.Ratio, 0.02);

    /// <summary>Logs round to a tenth of a knot, so at a steady speed the same error stands for minutes.</summary>
    private readonly Bias wander = Error(source, sideways, "wander", ObservationUnit.MetresPerSecond, 0.03, 180);

    private readonly Bias damped =
        new(source.Name, "damped bottom speed", ObservationUnit.MetresPerSecond, 20, Bias.Constant, BiasLife.Fault);

    /// <summary>The logarithm of τ over the usual one. One sigma is a factor of two.</summary>
    private readonly Bias lag = Error(source, sideways, "damping", ObservationUnit.Ratio, 0.7, Bias.Day);

    /// <summary>No log damps in quite that way, so some of what the sea does to the ship is missed for seconds at a time.</summary>
    private readonly Bias smoothing = Error(source, sideways, "smoothing error", ObservationUnit.MetresPerSecond, 0.05, 12);

    private Observation? previous;
    private double smoothed;
    private double acceleration;

    ISensorChannel? IDampedSensor.Channel => Channel;

    /// <summary>
    /// How fast the readings change, faded out where one step of the last digit could account for it. Such a step is an error of the
    /// reading, and taken as an acceleration it would teach a false damping.
    /// </summary>
    private double Acceleration => acceleration * (1 - Math.Exp(-Math.Pow(acceleration / RoundingAcceleration, 4)));

    /// <summary>A speed along the model's axis.</summary>
    public Observation Read(double timeSeconds, double metresPerSecond) => new(this, timeSeconds, metresPerSecond);

    internal override void Prepare(Reading reading, Unknowns unknowns, Conditions conditions)
    {
        // The acceleration comes from earlier readings only, so that it does not share this one's noise.
        if (previous is Observation before
            && reading.Observation.TimeSeconds - before.TimeSeconds is > 0 and < LongestStepSeconds and double step)
        {
            double gain = 1 - Math.Exp(-step / SmoothingSeconds);
            double change = gain * (before.Value - smoothed);
            (smoothed, acceleration) = (smoothed + change, acceleration + (gain * ((change / step) - acceleration)));
        }
        else
        {
            (smoothed, acceleration) = (reading.Observation.Value, 0);
        }

        previous = reading.Observation;
        unknowns.Need(lag);
        unknowns.Need(damped);
        unknowns.Need(smoothing);
        if (!conditions.BottomLogs.Contains(this)) conditions.BottomLogs.Add(this);
        unknowns.Need(proportional);
        unknowns.Need(wander);
        if (sideways) unknowns.Need(Source.Forward);
    }

    internal override bool TryLinearize(Reading reading, ShipState ship, Row first, Row second)
    {
        if (!ship.Solution.KnowsHeading || damped.Index is null) return false;
        double speed = ship.Include(first, damped);
        double ahead = sideways ? ship.Solution.LogPoint.MetresPerSecond + ship.Current.Dot(ship.Solution.Card) : speed;
        if (sideways) first.Add(StateIndex.CurrentNorth, ship.ValueOf(proportional) * ship.Solution.Card);
        else ship.Include(first, damped, ship.ValueOf(proportional));
        first.Residual = reading.Observation.Value - speed - ship.Include(first, proportional, ahead)
            - ship.Include(first, wander) - ship.Include(first, smoothing);
        first.NoiseVariance = NoiseVariance(reading);
        return true;
    }

    void IDampedSensor.Step(ShipState ship, double seconds, Row row, double[] scratch)
    {
        if (damped.Index is not int index) return;
        Solution solution = ship.Solution;
        if (!solution.KnowsHeading)
        {
            solution.Reset(index, 0, damped.Sigma * damped.Sigma);
            return;
        }

        Bias? forward = sideways ? Source.Forward : null;
        ShipOffset offset = Source.Offset ?? new(ship.ValueOf(forward), 0, 0);
        Pose pose = ship.PoseAt(seconds / 2, offset);
        NorthEast velocity = ship.VelocityOf(pose);
        NorthEast axis = sideways ? pose.Bow.Right : pose.Bow;
        double steps = seconds / (UsualLagSeconds * Math.Exp(Math.Clamp(ship.ValueOf(lag), -4, 2)));
        double gain = 1 - Math.Exp(-steps);
        double gap = velocity.Dot(axis) - solution.X[index];

        ship.AddVelocity(row.Clear(), pose, gain * axis);
        ship.IncludeHeading(row, pose.Seconds, gain * velocity.Dot(axis.Right));
        ship.Include(row, forward, gain * ship.TurnRateRadiansPerSecond);
        row.Add(index, 1 - gain);

        // The gap is τ times the readings' rate of change. Taken from the estimate instead, its own errors would teach an ever longer τ.
        ship.Include(row, lag, -Acceleration * seconds * (1 - gain));
        solution.Combine(index, row, scratch);
        solution.X[index] += gain * gap;
    }

    private static Bias Installed(Instrument source, string name, ObservationUnit unit, double sigma) =>
        new(source.Name, name, unit, sigma, Bias.Day, BiasLife.Installation);

    private static Bias Error(Instrument source, bool sideways, string what, ObservationUnit unit, double sigma, double seconds) =>
        new(source.Name, $"bottom-track {what} {(sideways ? "sideways" : "ahead")}", unit, sigma, seconds);
}
