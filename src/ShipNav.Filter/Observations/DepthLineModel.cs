using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>A straight line of position from matching depths to a map. Its residual is in metres across the line.</summary>
/// <remarks>
/// The match has already allowed for the errors that last, and states each line's sigma. It may have found the wrong ground, so a
/// line only improves dead reckoning: it makes no fix, and accuses nothing.
/// </remarks>
internal sealed class DepthLineModel(Instrument source) : ObservationModel(source, DepthLineKind, SensorRole.Match, 1, 1)
{
    public static ObservationKind DepthLineKind { get; } = new("depth-line", ObservationUnit.Metres);

    internal override bool CanAccuse => false;

    internal override double LargestSigmaFactor => 1;

    /// <summary>The ship's reference point lay on the line through a place that is square to a unit vector.</summary>
    public Observation Read(double timeSeconds, GeoPoint through, NorthEast across, double sigmaMetres) =>
        new(this, timeSeconds, through.LatitudeRadians, through.LongitudeRadians, sigmaMetres) { Across = across };

    internal override void Prepare(Reading reading, Unknowns unknowns, Conditions conditions)
    {
    }

    internal override bool TryLinearize(Reading reading, ShipState ship, Row first, Row second)
    {
        if (!ship.Solution.IsPlaced) return false;
        Pose pose = ship.PoseAt(reading.Seconds, default);
        ship.AddPlace(first, pose, reading.Observation.Across);
        first.Residual = reading.Observation.Across.Dot(reading.OffsetFrom(ship.Anchor) - pose.Place);
        first.NoiseVariance = NoiseVariance(reading);
        return true;
    }
}
