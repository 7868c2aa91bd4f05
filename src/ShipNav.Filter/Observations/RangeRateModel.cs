using ShipNav.Filter.Acoustics;
using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>Doppler from a sea-floor beacon: how fast the sound's path to the ship lengthens (Rinner's equations 6 and 7a).</summary>
/// <remarks>
/// A reading is −c Δf / f, for the speed of sound c at the hydrophone. With u the unit vector along which the ray arrives and v the
/// hydrophone's velocity, that is u · v. It measures motion over the ground, as a bottom log does, and so gives no fix and no cold start.
/// It says something of the place too, because u turns as the ship passes.
/// </remarks>
/// <param name="source">The hydrophone.</param>
/// <param name="beacon">The beacon, whose height is below the sea surface.</param>
/// <param name="profile">The speed of sound; without it, the ray is straight.</param>
/// <param name="sigmaMetresPerSecond">One sigma of a reading's noise, if it is known.</param>
public sealed class RangeRateModel(Instrument source, Mark beacon, SoundSpeedProfile? profile = null, double? sigmaMetresPerSecond = null)
    : ObservationModel(source, RateKind, SensorRole.BottomTrack, sigmaMetresPerSecond, 0.03)
{
    private const double StepMetres = 0.5;

    /// <summary>If the ship's place is vaguer than this share of the range, the ray's direction is not known well enough to use.</summary>
    private const double VaguestShare = 0.3;

    private static readonly ObservationKind RateKind = new("range-rate", ObservationUnit.MetresPerSecond);

    private readonly SoundSpeedProfile water = profile ?? SoundSpeedProfile.Uniform(TravelTime.UsualMetresPerSecond);

    /// <summary>A crystal that is 20 parts in a million off its frequency looks like 3 cm/s.</summary>
    private readonly Bias frequency =
        new(beacon.Name, "frequency error", ObservationUnit.MetresPerSecond, 0.03, Bias.Day, BiasLife.Locality);

    private Bias? scale;
    private Bias? heave;
    private MarkErrors? markErrors;

    internal override Mark Beacon => beacon;

    /// <summary>A rate in metres a second, positive as the range opens, with one sigma of its noise if it came with one.</summary>
    public Observation Read(double timeSeconds, double metresPerSecond, double? sigma = null) =>
        new(this, timeSeconds, metresPerSecond, sigma: sigma);

    /// <remarks>All of a hydrophone's beacons share its heave, so three of them solve for it, as in Rinner's equation 7b.</remarks>
    internal override void Prepare(Reading reading, Unknowns unknowns, Conditions conditions)
    {
        if (scale is null)
        {
            Bias[] shared = unknowns.SharedBy(Tuple.Create(Source, Kind), _ =>
            [
                new(Source.Name, "range-rate scale", ObservationUnit.Ratio, 0.015, 10 * Bias.Day),
                new(Source.Name, "heave rate", ObservationUnit.MetresPerSecond, 0.5, 1),
            ]);
            (scale, heave, markErrors) = (shared[0], shared[1], MarkErrors.Of(beacon, unknowns));
        }

        unknowns.Need(scale);
        unknowns.Need(heave);
        unknowns.Need(frequency);
        markErrors?.Need(unknowns);
    }

    internal override bool TryLinearize(Reading reading, ShipState ship, Row first, Row second)
    {
        if (!ship.Solution.IsPlaced) return false;
        Pose pose = ship.PoseAt(reading.Seconds, reading.Offset);
        NorthEast velocity = ship.VelocityOf(pose);

        // To the ray, a beacon that lies off its listed place is a ship that lies as far off the other way.
        NorthEast place = pose.Place - (markErrors?.ShiftIn(ship) ?? default);
        double up = pose.Offset.UpMetres;
        double range = double.Hypot(ship.Anchor.Move(place).RoughDistanceTo(beacon.Place), up - beacon.HeightMetres);
        double vagueness = ship.Solution.Covariance.LargestSigmaMetres / range;
        if (!(vagueness < VaguestShare) || Arrival(ship.Anchor, place, up) is not NorthEast level) return false;

        // The level part of u is a gradient, so the derivative of u · v by the place is that of u along v. Where u flattens, it also
        // takes in less of the heave.
        double factor = 1 + ship.ValueOf(scale);
        double steepness = Math.Sqrt(Math.Max(1e-6, 1 - level.Dot(level)));
        NorthEast along = (factor * velocity) - (ship.ValueOf(heave) / steepness * level);
        NorthEast step = along.Length > 0 ? StepMetres / along.Length * along : default;
        if (Arrival(ship.Anchor, place + step, up) - Arrival(ship.Anchor, place - step, up) is not NorthEast turn) return false;
        NorthEast byPlace = along.Length / (2 * StepMetres) * turn;
        ship.AddVelocity(first, pose, factor * level);
        ship.AddPlace(first, pose, byPlace);
        markErrors?.Include(first, ship, -byPlace);
        ship.Include(first, scale, level.Dot(velocity));
        double errors = ship.Include(first, frequency) + ship.Include(first, heave, steepness);
        first.ModelVariance += velocity.Dot(velocity) * Math.Pow(vagueness, 4);
        first.Residual = reading.Observation.Value - (factor * level.Dot(velocity)) - errors;
        first.NoiseVariance = NoiseVariance(reading);
        return true;
    }

    /// <summary>The level part of the ray's direction at the hydrophone: by Snell's law, c times the gradient of the travel time.</summary>
    private NorthEast? Arrival(GeoPoint anchor, NorthEast place, double upMetres) =>
        TravelTime.Trace(water, Sight.OnEllipsoid(anchor.Move(place), beacon.Place), (upMetres, beacon.HeightMetres)) is TravelTime leg
            ? water.SpeedAt(-upMetres) * leg.Seconds.ByObserver
            : null;
}
