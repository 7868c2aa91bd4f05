using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>A GNSS receiver's course and speed: the velocity of its antenna, which swings about the reference point in a turn.</summary>
/// <param name="source">The receiver.</param>
/// <param name="sigmaMetresPerSecond">One sigma of its noise, north and east, if that is known.</param>
public sealed class GroundVelocityModel(Instrument source, double? sigmaMetresPerSecond = null)
    : ObservationModel(source, VelocityKind, SensorRole.Satellite, sigmaMetresPerSecond, 0.1)
{
    private const double LeastSlowSigma = 0.005;
    private const double LargestSlowSigma = 0.4;

    /// <summary>
    /// A receiver that holds its place reports no speed at up to a knot or two, and ten such reports say no more than one.
    /// </summary>
    private const double HeldSigma = 3;

    private static readonly ObservationKind VelocityKind = new("velocity", ObservationUnit.MetresPerSecond);

    /// <summary>Receivers smooth their course, so in a turn it lags.</summary>
    private readonly Bias lag =
        new(source.Name, "course lag", ObservationUnit.Seconds, 1, Bias.Day, BiasLife.Installation);

    private readonly Bias north = new(source.Name, "velocity error north", ObservationUnit.MetresPerSecond, 3 * LeastSlowSigma, 60);
    private readonly Bias east = new(source.Name, "velocity error east", ObservationUnit.MetresPerSecond, 3 * LeastSlowSigma, 60);
    private double slowSigma = 3 * LeastSlowSigma;

    internal override int Parts => 2;

    internal override double LargestSigmaFactor => 15;

    /// <summary>A velocity over the ground, in metres a second.</summary>
    public Observation Read(double timeSeconds, NorthEast velocity) => new(this, timeSeconds, velocity.North, velocity.East);

    internal override void Prepare(Reading reading, Unknowns unknowns, Conditions conditions)
    {
        unknowns.Need(lag);
        unknowns.Need(north);
        unknowns.Need(east);
    }

    /// <remarks>
    /// A bias of velocity that is not allowed for carries the position away, and the receiver's positions then seem to
    /// be in error by far more than they can be. That is the sign by which its size is learnt.
    /// </remarks>
    internal override void Learn(Solution main, Unknowns unknowns)
    {
        if (Source.Position is null) return;
        double growth = 0.004 * Math.Min(Source.Position.Stretch(main) - 1.5, 8);
        slowSigma = Math.Clamp(slowSigma * (1 + growth), LeastSlowSigma, LargestSlowSigma);
        if (Math.Abs((slowSigma / north.Sigma) - 1) < 0.1) return;
        unknowns.Resize(north, slowSigma);
        unknowns.Resize(east, slowSigma);
    }

    /// <remarks>
    /// The lag acts on a given acceleration: the rows leave out that acceleration's derivatives by the heading and the velocity
    /// through the water. They are of the order of lag × rate of turn, beside derivatives of the order of 1.
    /// </remarks>
    internal override bool TryLinearize(Reading reading, ShipState ship, Row first, Row second)
    {
        Pose pose = ship.PoseAt(reading.Seconds, reading.EstimatedOffset(ship));
        NorthEast residual = new NorthEast(reading.Observation.Value, reading.Observation.Second) - ship.VelocityOf(pose);
        NorthEast acceleration = (ship.Solution.KnowsHeading ? ship.Solution.Helm.Quick : 0) * ship.WaterVelocity.Right;
        double mismatch = ship.Solution.KnowsHeading ? ship.Conditions.Profile.VelocityMismatchMetresPerSecond : 0;
        Fill(first, new(1, 0), north);
        Fill(second, new(0, 1), east);
        return true;

        void Fill(Row row, NorthEast axis, Bias slow)
        {
            ship.AddVelocity(row, pose, axis);
            row.Residual = axis.Dot(residual) - ship.Include(row, slow) - ship.Include(row, lag, -axis.Dot(acceleration));
            row.ModelVariance += acceleration.Dot(acceleration) * (0.1 + (0.25 * ship.ValueOf(lag) * ship.ValueOf(lag)));
            row.ModelVariance += mismatch * mismatch;
            if (Source.Position is { IsHolding: true }) row.ModelVariance += HeldSigma * HeldSigma;
            row.NoiseVariance = NoiseVariance(reading);
        }
    }
}
