using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;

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

    /// <summary>The biases of the radar that measures it, if one does.</summary>
    internal RadarErrors? Radar { get; init; }

    internal override double? DistanceOf(in Observation observation) => observation.Value;

    internal override void Prepare(Reading reading, Unknowns unknowns, Conditions conditions)
    {
        base.Prepare(reading, unknowns, conditions);
        Radar?.Need(unknowns);
    }

    /// <inheritdoc/>
    protected internal override Prediction? Predict(GeoPoint antenna, double heightMetres, GeoPoint mark, GeoPoint secondMark)
    {
        var sight = Sight.OnEllipsoid(antenna, mark);
        return slant ? LineModels.SlantRange(sight, heightMetres, Mark.HeightMetres) : LineModels.Distance(sight);
    }

    private protected override bool TryIncludeErrors(Row row, Reading reading, ShipState ship, double geometric, out double errors)
    {
        errors = Radar?.IncludeRange(row, reading, ship) ?? 0;
        return true;
    }

    private protected override double LineVariance(Reading reading, double geometric) =>
        NoiseVariance(reading) + DistanceVariance(geometric);
}
