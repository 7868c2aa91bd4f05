using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>A receiver's position: reading = its antenna's place + a slow error + noise.</summary>
/// <remarks>
/// Nearly all of a receiver's error lasts for minutes, so averaging its readings gains little. A receiver that gives no times
/// also has an unknown delay.
/// </remarks>
/// <param name="source">The receiver.</param>
/// <param name="isSatellite">True for GNSS. All such receivers are taken to be spoofed together.</param>
/// <param name="sigmaMetres">One sigma of a reading's error, north and east, in place of what each reading says.</param>
public sealed class PositionModel(Instrument source, bool isSatellite = true, double? sigmaMetres = null)
    : ObservationModel(source, PositionKind, isSatellite ? SensorRole.Satellite : SensorRole.Terrestrial, sigmaMetres, 1.5)
{
    private const double NoiseShare = 0.27;
    private const double SlowShare = 0.96;

    /// <summary>At low speed many receivers hold one place, and let go only when she is 10 or 15 m from it.</summary>
    private const double HeldSigmaMetres = 4;

    /// <summary>One that is seen to let go at a longer step, up to this, is out by up to that step, and all to one side.</summary>
    private const double LongestHoldMetres = 20;

    /// <summary>A position that has not changed for this long is being held, and will be again within the next minute.</summary>
    private const double HoldSeconds = 5;
    private const double HoldMemorySeconds = 60;

    /// <summary>A repeat is little news: it takes this many to say as much as one reading.</summary>
    private const double RepeatsToAReading = 4;

    private static readonly ObservationKind PositionKind = new("position", ObservationUnit.Metres);

    private readonly Bias north = new(source.Name, "position error north", ObservationUnit.Metres, 1.5, isSatellite ? 120 : 3600);
    private readonly Bias east = new(source.Name, "position error east", ObservationUnit.Metres, 1.5, isSatellite ? 120 : 3600);
    private Bias? delay;
    private double heldSeconds = double.NegativeInfinity;
    private GeoPoint heldPlace;
    private double releaseMetres;

    /// <summary>Whether it is repeating one place. That still says about where she is, but nothing of how she moves.</summary>
    internal bool IsHolding { get; private set; }

    internal override int Parts => 2;

    internal override bool GivesPlace => true;

    /// <summary>A position.</summary>
    /// <param name="timeSeconds">When it held, or when it arrived.</param>
    /// <param name="place">The place on WGS 84.</param>
    /// <param name="sigmaMetres">One sigma of its whole error, north and east.</param>
    /// <param name="resolutionMetres">What its last digit is worth.</param>
    /// <param name="isTimed">False if the time is only that of its arrival.</param>
    public Observation Read(double timeSeconds, GeoPoint place, NorthEast sigmaMetres, double resolutionMetres = 0, bool isTimed = true)
    {
        if (IsSigmaStated) sigmaMetres = new(Sigma, Sigma);
        if (!(sigmaMetres.North > 0 && sigmaMetres.East > 0)) throw new ArgumentOutOfRangeException(nameof(sigmaMetres));
        if (!isTimed) delay ??= new(Source.Name, "delay", ObservationUnit.Seconds, 0.5, Bias.Day);
        double noise = Math.Sqrt((NoiseShare * NoiseShare * sigmaMetres.Dot(sigmaMetres) / 2) + (resolutionMetres * resolutionMetres / 12));
        return new(this, timeSeconds, place.LatitudeRadians, place.LongitudeRadians, noise) { SlowSigma = SlowShare * sigmaMetres };
    }

    internal static GeoPoint PlaceOf(in Observation observation) => new(observation.Value, observation.Second);

    internal override void Prepare(Reading reading, Unknowns unknowns, Conditions conditions)
    {
        GeoPoint place = PlaceOf(reading.Observation);
        if (IsHolding && heldPlace.OffsetTo(place).Length is > 0 and < LongestHoldMetres and double step) releaseMetres = step;
        double repeatedSeconds = reading.Channel.HeardSeconds - reading.Channel.ChangedSeconds;
        IsHolding = repeatedSeconds > (conditions.NowSeconds - heldSeconds < HoldMemorySeconds ? 0 : HoldSeconds);
        if (IsHolding) (heldSeconds, heldPlace) = (conditions.NowSeconds, place);

        // The place at which it lets go is a fresh one, and owes nothing to the error that had built up.
        double least = IsHolding ? Math.Max(HeldSigmaMetres, releaseMetres / Math.Sqrt(3)) : 0;
        unknowns.Resize(north, Math.Max(least, reading.Observation.SlowSigma.North));
        unknowns.Resize(east, Math.Max(least, reading.Observation.SlowSigma.East));
        Source.Position = this;
        unknowns.Need(north);
        unknowns.Need(east);
        unknowns.Need(delay);
        unknowns.Need(Source.Forward);
        unknowns.Need(Source.Starboard);
    }

    internal override double Stretch(Solution solution) => north.Index is int n && east.Index is int e
        ? ((solution.X[n] * solution.X[n] / (north.Sigma * north.Sigma)) + (solution.X[e] * solution.X[e] / (east.Sigma * east.Sigma))) / 2
        : 0;

    internal override void Doubt(Solution solution, double size)
    {
        foreach (Bias slow in (ReadOnlySpan<Bias>)[north, east])
        {
            if (slow.Index is int index) solution.Reset(index, 0, slow.Sigma * slow.Sigma);
        }
    }

    internal override bool TryLinearize(Reading reading, ShipState ship, Row first, Row second)
    {
        if (!ship.Solution.IsPlaced) return false;
        Pose pose = ship.PoseAt(reading.Seconds, reading.EstimatedOffset(ship));
        double swayMetres = ship.Conditions.Profile.AntennaSwayMetres;
        NorthEast observed = reading.OffsetFrom(ship.Anchor);
        Fill(first, new(1, 0), north);
        Fill(second, new(0, 1), east);
        return true;

        void Fill(Row row, NorthEast axis, Bias slow)
        {
            ship.AddPlace(row, pose, axis);
            if (ship.Solution.KnowsHeading && Source.Offset is null) IncludeOffset(row, ship, axis, pose.Bow);
            double predicted = axis.Dot(pose.Place) + ship.Include(row, slow);
            if (!ship.Solution.KnowsHeading) predicted += Unoriented(row, ship, axis);
            if (delay is not null)
            {
                predicted += ship.Include(row, delay, -axis.Dot(ship.VelocityOf(pose)));
                ship.AddVelocity(row, pose, -ship.ValueOf(delay) * axis);
            }

            row.Residual = axis.Dot(observed) - predicted;
            if (ship.Solution.KnowsHeading) row.ModelVariance += swayMetres * swayMetres;
            if (IsHolding) row.ModelVariance += RepeatsToAReading * ((slow.Sigma * slow.Sigma) + (releaseMetres * releaseMetres));
            row.NoiseVariance = NoiseVariance(reading);
        }
    }

    /// <remarks>
    /// The derivatives leave out the ship's yawing. It would show where the antenna lies from the point that she yaws about, and
    /// so pull the reference point there, away from the receiver that defines it.
    /// </remarks>
    private void IncludeOffset(Row row, ShipState ship, NorthEast axis, NorthEast bow)
    {
        double yaw = Math.Clamp(ship.Solution.Helm.YawRadians, -0.15, 0.15);
        NorthEast steady = bow - (yaw * bow.Right);
        ship.Include(row, Source.Forward, axis.Dot(steady));
        ship.Include(row, Source.Starboard, axis.Dot(steady.Right));
        if (Source.Forward?.Index is int forward) row.ModelVariance += yaw * yaw * ship.Solution.Q[forward, forward];
    }

    /// <summary>
    /// With no heading, an unknown offset lies along the course under way, and at rest along the frozen axes. The noise covers
    /// the swing from one to the other.
    /// </summary>
    private double Unoriented(Row row, ShipState ship, NorthEast axis)
    {
        if (Source.Forward is null) return 0;
        NorthEast bow = ship.Solution.GuessedBow;
        double doubt = 1 - bow.Length;
        bow += new NorthEast(doubt, 0);
        (double forward, double starboard) = (ship.ValueOf(Source.Forward), ship.ValueOf(Source.Starboard));
        row.ModelVariance += ((forward * forward) + (starboard * starboard)) * (0.003 + (0.25 * doubt));
        return ship.Include(row, Source.Forward, axis.Dot(bow)) + ship.Include(row, Source.Starboard, axis.Dot(bow.Right));
    }
}
