using ShipNav.Filter.Geodesy;

namespace ShipNav.Filter.Observations;

/// <summary>A sextant angle in radians, clockwise from the first mark to the second.</summary>
/// <param name="source">The instrument.</param>
/// <param name="mark">The left-hand mark.</param>
/// <param name="secondMark">The right-hand mark.</param>
/// <param name="inclined">True if it is read in the plane of the two marks, false if it is horizontal.</param>
/// <param name="sigmaRadians">One sigma of a reading's noise; by default two minutes of arc.</param>
public sealed class AngleModel(Instrument source, Mark mark, Mark secondMark, bool inclined = false, double? sigmaRadians = null)
    : LineOfPosition(source, inclined ? InclinedKind : HorizontalKind, mark, secondMark, sigmaRadians, double.DegreesToRadians(2.0 / 60))
{
    private static readonly ObservationKind HorizontalKind = new("angle", ObservationUnit.Radians);
    private static readonly ObservationKind InclinedKind = new("inclined-angle", ObservationUnit.Radians);

    /// <inheritdoc/>
    public override Locus Locus => Locus.Arc;

    /// <inheritdoc/>
    protected internal override Prediction? Predict(GeoPoint antenna, double heightMetres, GeoPoint mark, GeoPoint secondMark)
    {
        (Sight left, Sight right) = (Sight.OnEllipsoid(antenna, mark), Sight.OnEllipsoid(antenna, secondMark));
        return inclined
            ? LineModels.InclinedAngle(left, right, Mark.HeightMetres - heightMetres, SecondMark!.HeightMetres - heightMetres)
            : LineModels.Angle(left, right);
    }
}
