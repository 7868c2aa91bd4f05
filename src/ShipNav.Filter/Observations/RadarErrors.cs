using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>The biases that all of one radar's tracks share: index, scale, bearing, and the point aboard that it measures from.</summary>
/// <remarks>
/// IMO resolution MSC.192(79) allows a track 50 m or 1% in range and the radar 1° in bearing, which are taken as two sigma.
/// A radar's reading carries the variance of its rounding in <see cref="Observation.Second"/>.
/// </remarks>
internal sealed class RadarErrors
{
    public const double IndexSigmaMetres = 25;
    public const double ScaleSigma = 0.005;
    private const double BearingSigmaRadians = 0.5 * Math.PI / 180;

    /// <summary>The conning position and the satellite antennas are usually on one deckhouse.</summary>
    private const double UnstatedOriginSigmaMetres = 10;

    private readonly Bias index;
    private readonly Bias scale;

    /// <summary>The doubts about the origin, each along a unit vector (forward, starboard).</summary>
    private readonly (Bias Metres, NorthEast Axis)[] origin;

    /// <param name="radar">The instrument.</param>
    /// <param name="isOriginKnown">True if it is known to measure from its offset, or from the reference point if it has none.</param>
    /// <param name="rangeStepMetres">What it rounds ranges to. One that cuts them off instead reads half a step short.</param>
    public RadarErrors(Instrument radar, bool isOriginKnown, double rangeStepMetres = 0)
    {
        (radar.IsRadar, radar.Alignment.Sigma) = (true, BearingSigmaRadians);
        index = Of("range index error", ObservationUnit.Metres, double.Hypot(IndexSigmaMetres, rangeStepMetres / 4), Bias.Day);
        scale = Of("range scale error", ObservationUnit.Ratio, ScaleSigma, Bias.Day);
        origin = radar.Offset?.Level switch
        {
            _ when isOriginKnown => [],
            null => [Along("forward", UnstatedOriginSigmaMetres, new(1, 0)), Along("to starboard", UnstatedOriginSigmaMetres, new(0, 1))],

            // The offset may be the scanner's, while the radar measures from the reference point. That is then two sigma away.
            { Length: > 0 } stated => [Along("along its offset", stated.Length / 2, 1 / stated.Length * stated)],
            _ => [],
        };

        Bias Of(string name, ObservationUnit unit, double sigma, double seconds) =>
            new(radar.Name, name, unit, sigma, seconds, BiasLife.Installation);

        (Bias, NorthEast) Along(string way, double sigma, NorthEast axis) =>
            (Of($"origin {way}", ObservationUnit.Metres, sigma, Bias.Constant), axis);
    }

    public void Need(Unknowns unknowns)
    {
        unknowns.Need(index);
        unknowns.Need(scale);
        foreach ((Bias metres, _) in origin) unknowns.Need(metres);
    }

    /// <summary>Puts into a row what a range reads too long. The scale acts on the range as read, which keeps the row linear.</summary>
    public double IncludeRange(Row row, Reading reading, ShipState ship) =>
        ship.Include(row, index) + ship.Include(row, scale, reading.Observation.Value) + IncludeShared(row, reading, ship);

    /// <summary>Puts into the row of a range or a bearing its rounding, and what the origin's error adds to it.</summary>
    public double IncludeShared(Row row, Reading reading, ShipState ship)
    {
        row.ModelVariance += reading.Observation.Second;
        if (origin.Length == 0) return 0;

        NorthEast gradient = reading.Geometry.Prediction.ByObserver;
        NorthEast bow = ship.PoseAt(reading.Seconds, default).Bow;
        (double error, double byHeading) = (0, 0);
        foreach ((Bias metres, NorthEast axis) in origin)
        {
            NorthEast direction = (axis.North * bow) + (axis.East * bow.Right);
            error += ship.Include(row, metres, gradient.Dot(direction));
            byHeading += ship.ValueOf(metres) * gradient.Dot(direction.Right);
        }

        if (ship.Solution.KnowsHeading) ship.IncludeHeading(row, reading.Seconds, byHeading);
        return error;
    }
}
