using ShipNav.Filter.Acoustics;
using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>Long baseline: seconds from a ping to a transponder's reply, timed at reception, with the turn-around.</summary>
/// <remarks>The ship moves and tilts between the two, so each leg is traced by itself.</remarks>
/// <param name="source">The transducer.</param>
/// <param name="mark">The transponder.</param>
/// <param name="profile">The speed of sound; without it, about 1,500 m/s.</param>
/// <param name="sigmaSeconds">One sigma of a reading's noise, if it is known.</param>
public sealed class TwoWayTimeModel(Instrument source, Mark mark, SoundSpeedProfile? profile = null, double? sigmaSeconds = null)
    : AcousticLine(source, TimeKind, (mark, null), profile, sigmaSeconds, 0.0005)
{
    private static readonly ObservationKind TimeKind = new("travel-time", ObservationUnit.Seconds);

    /// <inheritdoc/>
    public override Locus Locus => Locus.Circle;

    internal override double? DistanceOf(in Observation observation)
    {
        double slantMetres = TravelTime.UsualMetresPerSecond / 2 * (observation.Value - Mark.TurnaroundSeconds);
        return Math.Sqrt(Math.Max(10 * 10, Math.Pow(slantMetres, 2) - (Mark.HeightMetres * Mark.HeightMetres)));
    }

    /// <inheritdoc/>
    protected internal override Prediction? Predict(GeoPoint antenna, double heightMetres, GeoPoint mark, GeoPoint secondMark) =>
        OneWay(antenna, heightMetres, mark, Mark) is Prediction leg ? leg.Map(2 * leg.Value, 2) : null;

    internal override bool TryLinearize(Reading reading, ShipState ship, Row first, Row second)
    {
        ref readonly Observation observation = ref reading.Observation;
        ShipOffset atPing = ship.Conditions.Tilt(Source.Offset ?? default, observation.TimeSeconds - observation.Value);
        double half = (1 + ship.ValueOf(Scale)) / 2;
        Pose reply = ship.PoseAt(reading.Seconds, reading.Offset);
        if (!TryInclude(first, reading, ship, ref reading.Geometry, reply, half, out double back)) return false;
        Pose ping = ship.PoseAt(reading.Seconds - observation.Value, atPing);
        if (!TryInclude(first, reading, ship, ref reading.OtherGeometry, ping, half, out double down)) return false;
        ship.Include(first, Scale, (down + back) / (2 * half));
        first.Residual = observation.Value - Mark.TurnaroundSeconds - down - back;
        first.NoiseVariance = NoiseVariance(reading);
        return true;
    }
}
