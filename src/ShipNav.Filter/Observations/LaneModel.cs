using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;

namespace ShipNav.Filter.Observations;

/// <summary>
/// A phase-comparison pattern such as Decca or Hyper-Fix. Its reading is lanes × lane width, in metres:
/// (baseline + range to master − range to slave) / 2 + the pattern's fixed error.
/// </summary>
/// <param name="source">The receiver.</param>
/// <param name="master">The station at which the count starts.</param>
/// <param name="slave">The other station.</param>
/// <param name="laneWidthMetres">The width of a lane on the baseline.</param>
/// <param name="repeatLanes">The count after which the reading repeats, if it does.</param>
/// <param name="sigmaMetres">One sigma of a reading's noise; by default a fiftieth of a lane.</param>
public sealed class LaneModel(
    Instrument source, Mark master, Mark slave, double laneWidthMetres, double? repeatLanes = null, double? sigmaMetres = null)
    : LineOfPosition(source, LaneKind, master, slave, sigmaMetres, 0.02 * laneWidthMetres)
{
    private static readonly ObservationKind LaneKind = new("lane", ObservationUnit.Metres);

    private readonly double baselineMetres = Ellipsoid.Wgs84.Inverse(master.Place, slave.Place).DistanceMetres;

    /// <inheritdoc/>
    public override Locus Locus => Locus.Hyperbola;

    internal override double ReachMetres => 1000e3;

    internal override bool CanBlameFirstMark => false;

    internal override double Difference(double a, double b) =>
        repeatLanes is double lanes ? Math.IEEERemainder(a - b, lanes * laneWidthMetres) : a - b;

    /// <inheritdoc/>
    protected internal override Prediction? Predict(GeoPoint antenna, double heightMetres, GeoPoint mark, GeoPoint secondMark)
    {
        Prediction difference = LineModels.Difference(Sight.OnEllipsoid(antenna, mark), Sight.OnEllipsoid(antenna, secondMark));
        return difference.Map((baselineMetres - difference.Value) / 2, -0.5);
    }

    /// <inheritdoc/>
    protected override LineBias DeclareBias() => new(SecondMark!.Name, "pattern error", 0.1 * laneWidthMetres, Bias.Day);
}
