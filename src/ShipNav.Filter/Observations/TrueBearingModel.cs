using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>The bearing of a mark from true north, in radians, which owes nothing to the ship's own compass.</summary>
/// <remarks>
/// The correction that made it true is the same for every mark, so its error is one bias that all of a source's bearings share, and
/// that repeating them does not average away. For a hand-bearing compass that is the error of the variation, and the deviation where the
/// observer stands, which changes with the ship's heading and so is forgotten within the hour.
/// </remarks>
/// <param name="source">The instrument.</param>
/// <param name="mark">The mark.</param>
/// <param name="byHand">True for a hand-bearing compass; false for a bearing by the ship's compass that an officer has corrected.</param>
/// <param name="sigmaRadians">One sigma of a reading's noise, if it is known. A hand compass is never taken for better than 2°.</param>
internal sealed class TrueBearingModel(Instrument source, Mark mark, bool byHand, double? sigmaRadians = null) : LineOfPosition(
    source,
    byHand ? HandKind : TrueKind,
    mark,
    null,
    byHand && sigmaRadians < HandNoiseRadians ? HandNoiseRadians : sigmaRadians,
    byHand ? HandNoiseRadians : TrueNoiseRadians)
{
    private const double Degree = Math.PI / 180;
    private const double HandNoiseRadians = 2 * Degree, HandBiasRadians = 2 * Degree;
    private const double TrueNoiseRadians = 0.8 * Degree, TrueBiasRadians = 0.7 * Degree;
    private const double BiasSeconds = 3600;

    private static readonly ObservationKind TrueKind = new("true-bearing", ObservationUnit.Radians);
    private static readonly ObservationKind HandKind = new("magnetic-bearing", ObservationUnit.Radians);

    private Bias? error;

    /// <inheritdoc/>
    public override Locus Locus => Locus.Ray;

    internal override void Prepare(Reading reading, Unknowns unknowns, Conditions conditions)
    {
        base.Prepare(reading, unknowns, conditions);
        unknowns.Need(error ??= unknowns.SharedBy(Tuple.Create(Source, Kind), _ => [NewError()])[0]);
    }

    /// <inheritdoc/>
    protected internal override Prediction? Predict(GeoPoint antenna, double heightMetres, GeoPoint mark, GeoPoint secondMark) =>
        LineModels.Bearing(Sight.OnEllipsoid(antenna, mark));

    private protected override bool TryIncludeErrors(Row row, Reading reading, ShipState ship, double geometric, out double errors)
    {
        errors = ship.Include(row, error);
        return true;
    }

    private Bias NewError() => new(
        Source.Name,
        byHand ? "hand compass error" : "true bearing error",
        ObservationUnit.Radians,
        byHand ? HandBiasRadians : TrueBiasRadians,
        BiasSeconds,
        BiasLife.Voyage);
}
