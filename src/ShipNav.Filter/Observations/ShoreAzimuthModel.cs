using ShipNav.Filter.Geodesy;

namespace ShipNav.Filter.Observations;

/// <summary>The true azimuth of the ship, measured at a mark, in radians.</summary>
/// <param name="source">The instrument; its offset is that of the target that is sighted.</param>
/// <param name="mark">Where it stands.</param>
/// <param name="sigmaRadians">One sigma of a reading's noise; by default Mapp's 0.01°.</param>
public sealed class ShoreAzimuthModel(Instrument source, Mark mark, double? sigmaRadians = null)
    : LineOfPosition(source, AzimuthKind, mark, null, sigmaRadians, double.DegreesToRadians(0.01))
{
    private static readonly ObservationKind AzimuthKind = new("azimuth", ObservationUnit.Radians);

    /// <inheritdoc/>
    public override Locus Locus => Locus.Ray;

    /// <inheritdoc/>
    protected internal override Prediction? Predict(GeoPoint antenna, double heightMetres, GeoPoint mark, GeoPoint secondMark)
    {
        Prediction fromShore = LineModels.Bearing(Sight.OnEllipsoid(mark, antenna));
        return new(fromShore.Value, fromShore.ByMark, fromShore.ByObserver);
    }
}
