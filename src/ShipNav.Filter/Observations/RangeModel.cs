using ShipNav.Filter.Geodesy;

namespace ShipNav.Filter.Observations;

/// <summary>The range to a mark in metres, with Mapp's variance σ₀² + (s / 10 km)² m².</summary>
/// <param name="source">The instrument.</param>
/// <param name="mark">The mark.</param>
/// <param name="slant">True for the straight line between the two heights, false for the geodesic.</param>
/// <param name="sigmaMetres">σ₀, if it is known.</param>
public sealed class RangeModel(Instrument source, Mark mark, bool slant = false, double? sigmaMetres = null)
    : LineOfPosition(source, slant ? SlantKind : GeodesicKind, mark, null, sigmaMetres, 3)
{
    private static readonly ObservationKind GeodesicKind = new("range", ObservationUnit.Metres);
    private static readonly ObservationKind SlantKind = new("slant-range", ObservationUnit.Metres);

    /// <inheritdoc/>
    public override Locus Locus => Locus.Circle;

    internal override double ReachMetres => 3000e3;

    internal override double? DistanceOf(in Observation observation) => observation.Value;

    /// <inheritdoc/>
    protected internal override Prediction? Predict(GeoPoint antenna, double heightMetres, GeoPoint mark, GeoPoint secondMark)
    {
        var sight = Sight.OnEllipsoid(antenna, mark);
        return slant ? LineModels.SlantRange(sight, heightMetres, Mark.HeightMetres) : LineModels.Distance(sight);
    }

    private protected override double LineVariance(Reading reading, double geometric) =>
        NoiseVariance(reading) + DistanceVariance(geometric);
}
