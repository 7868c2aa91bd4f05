using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>The bearing of a mark from the ship, in radians: by the gyro, and so sharing its error, or from the bow.</summary>
/// <param name="source">The instrument.</param>
/// <param name="mark">The mark.</param>
/// <param name="fromBow">True for a relative bearing, false for a gyro bearing.</param>
/// <param name="sigmaRadians">One sigma of a reading's noise, if it is known.</param>
public sealed class BearingModel(Instrument source, Mark mark, bool fromBow = false, double? sigmaRadians = null)
    : LineOfPosition(source, fromBow ? RelativeKind : GyroKind, mark, null, sigmaRadians, double.DegreesToRadians(0.5))
{
    /// <summary>A magnetic compass is damped, so in a turn a bearing by it is out by what she turns in about this long.</summary>
    private const double CardLagSeconds = 1;

    private static readonly ObservationKind GyroKind = new("bearing", ObservationUnit.Radians);
    private static readonly ObservationKind RelativeKind = new("relative-bearing", ObservationUnit.Radians);

    /// <inheritdoc/>
    public override Locus Locus => Locus.Ray;

    /// <summary>The biases of the radar that measures it, if one does.</summary>
    internal RadarErrors? Radar { get; init; }

    /// <summary>Puts into a row, times a coefficient, what an instrument's bearings read more than true ones.</summary>
    /// <remarks>
    /// A solution that distrusts the compass lets its error run free, so that the bearings still give the angles between marks.
    /// </remarks>
    internal static bool TryIncludeZero(Row row, Reading reading, ShipState ship, bool fromBow, double coefficient, out double radians)
    {
        radians = 0;
        ship.Include(row, reading.Model.Source.Alignment, coefficient);
        double alignment = ship.ValueOf(reading.Model.Source.Alignment);
        ICompass? compass = ship.Conditions.Compass;
        if (fromBow)
        {
            if (!ship.Solution.KnowsHeading) return false;
            radians = alignment - ship.IncludeHeading(row, reading.Seconds, -coefficient);
        }
        else if (compass is not null && ship.Solution.Uses(compass.Channel!))
        {
            radians = alignment + compass.IncludeError(row, ship, coefficient);
            if (compass.IsMagnetic) row.ModelVariance += Math.Pow(coefficient * CardLagSeconds * ship.Solution.Helm.Briskest, 2);
        }
        else
        {
            Bias error = compass is null ? ship.Conditions.UnseenCompassError : ship.Conditions.FailedCompassError;
            ship.Include(row, error, coefficient);
            radians = alignment + ship.ValueOf(error);
        }

        return true;
    }

    internal static void NeedZero(Instrument source, bool fromBow, Unknowns unknowns, Conditions conditions)
    {
        unknowns.Need(source.Alignment);
        if (!fromBow) unknowns.Need(conditions.Compass is null ? conditions.UnseenCompassError : conditions.FailedCompassError);
    }

    internal override void Prepare(Reading reading, Unknowns unknowns, Conditions conditions)
    {
        base.Prepare(reading, unknowns, conditions);
        NeedZero(Source, fromBow, unknowns, conditions);
        Radar?.Need(unknowns);
    }

    /// <inheritdoc/>
    protected internal override Prediction? Predict(GeoPoint antenna, double heightMetres, GeoPoint mark, GeoPoint secondMark) =>
        LineModels.Bearing(Sight.OnEllipsoid(antenna, mark));

    private protected override bool TryIncludeErrors(Row row, Reading reading, ShipState ship, double geometric, out double errors)
    {
        if (!TryIncludeZero(row, reading, ship, fromBow, 1, out errors)) return false;
        errors += Radar?.IncludeShared(row, reading, ship) ?? 0;
        return true;
    }
}
