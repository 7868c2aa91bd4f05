using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>One axis of the level vector from the transducer to a fixed transponder, in metres, from a short-baseline system.</summary>
/// <remarks>A range and a bearing would be singular over the transponder, where such a ship usually lies; two axes are not.</remarks>
/// <param name="source">The transducer.</param>
/// <param name="mark">The transponder.</param>
/// <param name="fromBow">True if the axes are ahead and to starboard, false if they are the gyro's north and east.</param>
/// <param name="across">False for the first of those axes, true for the second.</param>
/// <param name="sigmaMetres">One sigma of a reading's noise; by default half a metre and 0.5% of the depth.</param>
public sealed class ShortBaselineModel(Instrument source, Mark mark, bool fromBow, bool across, double? sigmaMetres = null)
    : AcousticLine(source, across ? AcrossKind : AlongKind, (mark, null), null, sigmaMetres, 0.5 + (0.005 * Math.Abs(mark.HeightMetres)))
{
    private static readonly ObservationKind AlongKind = new("transponder-along", ObservationUnit.Metres);
    private static readonly ObservationKind AcrossKind = new("transponder-across", ObservationUnit.Metres);

    private NorthEast axis = new(1, 0);

    internal override double? DistanceOf(in Observation observation) => Math.Abs(observation.Value) + 10;

    internal override void Prepare(Reading reading, Unknowns unknowns, Conditions conditions)
    {
        base.Prepare(reading, unknowns, conditions);
        BearingModel.NeedZero(Source, fromBow, unknowns, conditions);
    }

    internal override bool CanBeSurveyed => false;

    /// <inheritdoc/>
    protected internal override Prediction? Predict(GeoPoint antenna, double heightMetres, GeoPoint mark, GeoPoint secondMark) =>
        new(axis.Dot(antenna.OffsetTo(mark)), -axis, axis);

    internal override bool TryLinearize(Reading reading, ShipState ship, Row first, Row second)
    {
        // The zero's derivatives depend on the axis, so this first call takes only its value, and writes to the unused row.
        if (!ship.Solution.IsPlaced || !BearingModel.TryIncludeZero(second, reading, ship, fromBow, 0, out double zero)) return false;
        Pose pose = ship.PoseAt(reading.Seconds, reading.Offset);
        double factor = 1 + ship.ValueOf(Scale);
        axis = NorthEast.Towards((across ? Math.PI / 2 : 0) - zero);
        reading.Geometry = default; // The axis differs from one solution to the next.
        TryInclude(first, reading, ship, ref reading.Geometry, pose, factor, out double predicted);
        NorthEast toMark = ship.Anchor.Move(pose.Place).OffsetTo(Mark.Place);
        BearingModel.TryIncludeZero(first, reading, ship, fromBow, -factor * axis.Right.Dot(toMark), out _);
        ship.Include(first, Scale, predicted / factor);
        first.Residual = reading.Observation.Value - predicted;
        first.NoiseVariance = NoiseVariance(reading);
        return true;
    }
}
