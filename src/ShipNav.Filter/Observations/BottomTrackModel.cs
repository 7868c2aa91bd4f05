using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>
/// A Doppler log's speed over the bottom along one of the ship's axes: Rinner's dead reckoning with a correction of scale (ahead)
/// and of orientation (sideways), both in proportion to the speed ahead.
/// </summary>
/// <param name="source">The instrument.</param>
/// <param name="sideways">False for the speed ahead, true for the speed to starboard.</param>
/// <param name="sigmaMetresPerSecond">One sigma of its noise, if that is known.</param>
public sealed class BottomTrackModel(Instrument source, bool sideways, double? sigmaMetresPerSecond = null)
    : ObservationModel(source, sideways ? SidewaysKind : AheadKind, SensorRole.BottomTrack, sigmaMetresPerSecond, 0.06)
{
    private const double UsualLagSeconds = 5;
    private const double SmoothingSeconds = 4;

    /// <summary>Twice the peak that a step of a tenth of a knot leaves in the smoothed acceleration.</summary>
    private const double RoundingAcceleration = 2 * 0.0514 / (Math.E * SmoothingSeconds);

    private static readonly ObservationKind AheadKind = new("bottom-speed", ObservationUnit.MetresPerSecond);
    private static readonly ObservationKind SidewaysKind = new("bottom-sideways-speed", ObservationUnit.MetresPerSecond);

    private readonly Bias proportional = sideways
        ? Installed(source, "bottom-track skew", ObservationUnit.Radians, double.DegreesToRadians(2))
        : Installed(source, "bottom-track scale", ObservationUnit.Ratio, 0.02);

    /// <summary>Logs round to a tenth of a knot, so at a steady speed the same error stands for minutes.</summary>
    private readonly Bias wander = Error(source, sideways, "wander", ObservationUnit.MetresPerSecond, 0.03, 180);

    /// <summary>They also smooth, so what the sea does to the ship is missed for some seconds at a time.</summary>
    private readonly Bias smoothing = Error(source, sideways, "smoothing error", ObservationUnit.MetresPerSecond, 0.05, 12);

    /// <summary>And so they lag whenever the speed changes. This is by how much more than is usual.</summary>
    private readonly Bias lag = Error(source, sideways, "lag", ObservationUnit.Seconds, 10, Bias.Day);

    private Observation? previous;
    private double smoothed;
    private double acceleration;

    /// <summary>
    /// The acceleration, faded out where one step of the last digit could account for it. Such a step is an error of the reading,
    /// and taken as an acceleration it would teach a false lag.
    /// </summary>
    private double Acceleration => acceleration * (1 - Math.Exp(-Math.Pow(acceleration / RoundingAcceleration, 4)));

    /// <summary>A speed along the model's axis.</summary>
    public Observation Read(double timeSeconds, double metresPerSecond) => new(this, timeSeconds, metresPerSecond);

    internal override void Prepare(Reading reading, Unknowns unknowns, Conditions conditions)
    {
        // The acceleration comes from earlier readings only, so that it does not share this one's noise.
        if (previous is Observation before
            && reading.Observation.TimeSeconds - before.TimeSeconds is > 0 and < SmoothingSeconds and double step)
        {
            acceleration += ((before.Value - smoothed) / SmoothingSeconds - acceleration) * step / SmoothingSeconds;
            smoothed += (before.Value - smoothed) * step / SmoothingSeconds;
        }
        else
        {
            (smoothed, acceleration) = (reading.Observation.Value, 0);
        }

        previous = reading.Observation;
        conditions.NoteBottomAcceleration(Channel!, Acceleration);
        unknowns.Need(lag);
        unknowns.Need(smoothing);
        unknowns.Need(proportional);
        unknowns.Need(wander);
        if (sideways) unknowns.Need(Source.Forward);
    }

    internal override bool TryLinearize(Reading reading, ShipState ship, Row first, Row second)
    {
        if (!ship.Solution.KnowsHeading) return false;
        Bias? forward = sideways ? Source.Forward : null;
        ShipOffset offset = reading.Offset with { ForwardMetres = reading.Offset.ForwardMetres + ship.ValueOf(forward) };
        Pose pose = ship.PoseAt(reading.Seconds, offset);
        NorthEast velocity = ship.VelocityOf(pose);
        NorthEast axis = (sideways ? pose.Bow.Right : pose.Bow) + (ship.ValueOf(proportional) * pose.Bow);
        ship.AddVelocity(first, pose, axis);
        ship.IncludeHeading(first, reading.Seconds, velocity.Dot(axis.Right));
        ship.Include(first, proportional, velocity.Dot(pose.Bow));
        ship.Include(first, forward, ship.TurnRateRadiansPerSecond);
        double error = ship.Include(first, wander) + ship.Include(first, smoothing) + ship.Include(first, lag, -Acceleration)
            - (UsualLagSeconds * acceleration);
        first.Residual = reading.Observation.Value - velocity.Dot(axis) - error;
        first.NoiseVariance = NoiseVariance(reading);
        return true;
    }

    private static Bias Installed(Instrument source, string name, ObservationUnit unit, double sigma) =>
        new(source.Name, name, unit, sigma, Bias.Day, BiasLife.Installation);

    private static Bias Error(Instrument source, bool sideways, string what, ObservationUnit unit, double sigma, double seconds) =>
        new(source.Name, $"bottom-track {what} {(sideways ? "sideways" : "ahead")}", unit, sigma, seconds);
}
