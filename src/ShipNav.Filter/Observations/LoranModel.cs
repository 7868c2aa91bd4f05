using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;

namespace ShipNav.Filter.Observations;

/// <summary>A Loran-C time difference in microseconds: emission delay + t(secondary) − t(master) + the pair's delay over land.</summary>
/// <remarks>
/// t is the travel time over sea water with its secondary phase. The noise is Mapp's √2 × 0.02 µs by default. His term that grows
/// with distance is an error of propagation, which lasts, so here the unknown land delay stands for it.
/// </remarks>
/// <param name="source">The receiver.</param>
/// <param name="master">The chain's master.</param>
/// <param name="secondary">The secondary.</param>
/// <param name="emissionDelayMicroseconds">How long after the master the secondary transmits.</param>
/// <param name="landDelaySigmaMicroseconds">One sigma of the land delay before anything is known of it.</param>
/// <param name="sigmaMicroseconds">One sigma of a reading's noise, if it is known.</param>
public sealed class LoranModel(
    Instrument source,
    Mark master,
    Mark secondary,
    double emissionDelayMicroseconds,
    double landDelaySigmaMicroseconds = 0.5,
    double? sigmaMicroseconds = null)
    : LineOfPosition(source, LoranKind, master, secondary, sigmaMicroseconds, Math.Sqrt(2) * 0.02)
{
    private const double MetresPerMicrosecond = 299.691162;

    private static readonly ObservationKind LoranKind = new("time-difference", ObservationUnit.Microseconds);

    /// <inheritdoc/>
    public override Locus Locus => Locus.Hyperbola;

    internal override double ReachMetres => 3000e3;

    internal override bool CanBlameFirstMark => false;

    /// <summary>Microseconds over sea water, and their derivative by distance. The fit does not hold within 3 km of a station.</summary>
    public static (double Microseconds, double PerMetre) TravelTime(double metres)
    {
        double t = metres / MetresPerMicrosecond;
        double fitted = Math.Max(t, 10);
        (double a, double b, double c) = t > 537 ? (129.04398, -0.40758, 0.00064576438) : (2.7412979, -0.011402, 0.00032774624);
        return (t + (a / fitted) + b + (c * t), (1 + c - (t > 10 ? a / (t * t) : 0)) / MetresPerMicrosecond);
    }

    /// <inheritdoc/>
    protected internal override Prediction? Predict(GeoPoint antenna, double heightMetres, GeoPoint mark, GeoPoint secondMark)
    {
        Prediction difference = Travel(antenna, secondMark).Less(Travel(antenna, mark));
        return difference with { Value = emissionDelayMicroseconds + difference.Value };
    }

    /// <inheritdoc/>
    protected override LineBias DeclareBias() => new(SecondMark!.Name, "land delay", landDelaySigmaMicroseconds, 30 * Bias.Day);

    private static Prediction Travel(GeoPoint antenna, GeoPoint station)
    {
        Prediction distance = LineModels.Distance(Sight.OnEllipsoid(antenna, station));
        (double microseconds, double perMetre) = TravelTime(distance.Value);
        return distance.Map(microseconds, perMetre);
    }
}
