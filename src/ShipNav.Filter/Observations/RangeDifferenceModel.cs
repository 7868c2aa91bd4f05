using ShipNav.Filter.Geodesy;

namespace ShipNav.Filter.Observations;

/// <summary>The range to the second mark less that to the first, in metres, with Mapp's variance 2σ₀² + (d / 10 km)² m².</summary>
/// <param name="source">The instrument.</param>
/// <param name="mark">The first mark.</param>
/// <param name="secondMark">The second.</param>
/// <param name="rangeSigmaMetres">σ₀, the noise of one of the two ranges; by default Mapp's 0.02 µs at 299.67 m/µs.</param>
public sealed class RangeDifferenceModel(Instrument source, Mark mark, Mark secondMark, double? rangeSigmaMetres = null)
    : LineOfPosition(source, DifferenceKind, mark, secondMark, Math.Sqrt(2) * rangeSigmaMetres, Math.Sqrt(2) * 0.02 * 299.67)
{
    private static readonly ObservationKind DifferenceKind = new("range-difference", ObservationUnit.Metres);

    /// <inheritdoc/>
    public override Locus Locus => Locus.Hyperbola;

    internal override double ReachMetres => 3000e3;

    /// <inheritdoc/>
    protected internal override Prediction? Predict(GeoPoint antenna, double heightMetres, GeoPoint mark, GeoPoint secondMark) =>
        LineModels.Difference(Sight.OnEllipsoid(antenna, mark), Sight.OnEllipsoid(antenna, secondMark));

    private protected override double LineVariance(Reading reading, double geometric) =>
        NoiseVariance(reading) + DistanceVariance(geometric);
}
