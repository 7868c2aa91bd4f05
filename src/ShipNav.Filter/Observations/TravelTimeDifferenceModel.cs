using ShipNav.Filter.Acoustics;
using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>Acoustic hyperbolic: seconds that sound takes from the second beacon, less those from the first.</summary>
/// <param name="source">The hydrophone.</param>
/// <param name="mark">The first beacon.</param>
/// <param name="secondMark">The second.</param>
/// <param name="profile">The speed of sound; without it, about 1,500 m/s.</param>
/// <param name="sigmaSeconds">One sigma of a reading's noise, if it is known.</param>
public sealed class TravelTimeDifferenceModel(
    Instrument source, Mark mark, Mark secondMark, SoundSpeedProfile? profile = null, double? sigmaSeconds = null)
    : AcousticLine(source, DifferenceKind, (mark, secondMark), profile, sigmaSeconds, 0.0005)
{
    private static readonly ObservationKind DifferenceKind = new("travel-time-difference", ObservationUnit.Seconds);

    /// <inheritdoc/>
    public override Locus Locus => Locus.Hyperbola;

    /// <inheritdoc/>
    protected internal override Prediction? Predict(GeoPoint antenna, double heightMetres, GeoPoint mark, GeoPoint secondMark)
    {
        if (OneWay(antenna, heightMetres, mark, Mark) is not Prediction first) return null;
        return OneWay(antenna, heightMetres, secondMark, SecondMark!)?.Less(first);
    }

    internal override bool TryLinearize(Reading reading, ShipState ship, Row first, Row second)
    {
        double factor = 1 + ship.ValueOf(Scale);
        Pose pose = ship.PoseAt(reading.Seconds, reading.Offset);
        if (!TryInclude(first, reading, ship, ref reading.Geometry, pose, factor, out double predicted)) return false;
        ship.Include(first, Scale, predicted / factor);
        first.Residual = reading.Observation.Value - predicted;
        first.NoiseVariance = NoiseVariance(reading);
        return true;
    }
}
