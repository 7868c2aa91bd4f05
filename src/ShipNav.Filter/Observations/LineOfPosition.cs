using System.Diagnostics.CodeAnalysis;
using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>A measurement between an antenna aboard and one or two marks.</summary>
/// <remarks>
/// A new kind supplies its geometry in <see cref="Predict"/>. The antenna's offset, the time of the reading and the marks' errors are
/// handled here, and the cold start, the integrity tests and the display then take it like any other.
/// </remarks>
public abstract class LineOfPosition : ObservationModel
{
    private Bias? bias;
    private bool hasAskedForBias;

    /// <summary>A line from one instrument to one mark, or to two.</summary>
    /// <param name="source">The instrument.</param>
    /// <param name="kind">Its name in fix records, and its unit.</param>
    /// <param name="mark">The mark.</param>
    /// <param name="secondMark">The other mark of an angle or a difference.</param>
    /// <param name="statedSigma">One sigma of a reading's noise, if the user gave it. It is then never learnt smaller.</param>
    /// <param name="defaultSigma">One sigma otherwise.</param>
    [SuppressMessage("ApiDesign", "RS0022", Justification = "The base class has no protected member to expose.")]
    protected LineOfPosition(Instrument source, ObservationKind kind, Mark mark, Mark? secondMark, double? statedSigma, double defaultSigma)
        : base(source, kind, SensorRole.Terrestrial, statedSigma, defaultSigma) => (Mark, SecondMark) = (mark, secondMark);

    /// <summary>The mark observed.</summary>
    public Mark Mark { get; }

    /// <summary>The other mark of an angle or a difference.</summary>
    public Mark? SecondMark { get; }

    /// <summary>The shape of the curve on which a reading puts the ship.</summary>
    public virtual Locus Locus => Locus.Straight;

    internal sealed override bool GivesPlace => true;

    /// <summary>Farther from its marks than this, a solution is not believed.</summary>
    internal virtual double ReachMetres => 150e3;

    /// <summary>False for a chain's master, whose fault would be the whole receiver's.</summary>
    internal virtual bool CanBlameFirstMark => true;

    /// <summary>Whether <see cref="Predict"/> depends on its arguments alone, so that old readings can be fitted to a moved mark.</summary>
    internal virtual bool CanBeSurveyed => true;

    private MarkErrors? FirstErrors { get; set; }

    private MarkErrors? SecondErrors { get; set; }

    /// <summary>A reading in the unit of the model's kind, with one sigma of its noise if it came with one.</summary>
    public Observation Read(double timeSeconds, double value, double? sigma = null) => new(this, timeSeconds, value, sigma: sigma);

    /// <summary>
    /// What a perfect instrument would read with the antenna and the marks at these places; null if it could read nothing.
    /// </summary>
    protected internal abstract Prediction? Predict(GeoPoint antenna, double heightMetres, GeoPoint mark, GeoPoint secondMark);

    /// <summary>An error that lasts and adds to every reading, if there is one. It is asked for once, and then estimated.</summary>
    protected virtual LineBias? DeclareBias() => null;

    /// <summary>About how far from the mark a reading puts the ship, if it says.</summary>
    internal virtual double? DistanceOf(in Observation observation) => null;

    /// <summary>The difference of two readings.</summary>
    internal virtual double Difference(double a, double b) => Kind.Unit == ObservationUnit.Radians ? Angles.Wrap(a - b) : a - b;

    internal override void Prepare(Reading reading, Unknowns unknowns, Conditions conditions)
    {
        (FirstErrors ??= MarkErrors.Of(Mark, unknowns))?.Need(unknowns);
        if (SecondMark is not null) (SecondErrors ??= MarkErrors.Of(SecondMark, unknowns))?.Need(unknowns);
        if (!hasAskedForBias && DeclareBias() is LineBias declared)
            bias = new(declared.Owner, declared.Name, Kind.Unit, declared.Sigma, declared.CorrelationSeconds, BiasLife.Locality);
        hasAskedForBias = true;
        unknowns.Need(bias);
    }

    internal override bool TryLinearize(Reading reading, ShipState ship, Row first, Row second)
    {
        Pose pose = ship.PoseAt(reading.Seconds, reading.Offset);
        if (!TryInclude(first, reading, ship, ref reading.Geometry, pose, share: 1, out double geometric)) return false;
        if (!TryIncludeErrors(first, reading, ship, geometric, out double errors)) return false;
        first.Residual = Difference(reading.Observation.Value, geometric + errors);
        first.NoiseVariance = LineVariance(reading, geometric);
        if (Locus == Locus.Ray && reading.Geometry.BendAcross(ship.Solution) > Sigma) LayAlongRay(first, reading, ship, pose, geometric);
        return true;
    }

    /// <summary>Mapp's term for a range or a difference of ranges: a metre of sigma for each 10 km.</summary>
    private protected static double DistanceVariance(double metres) => metres * metres / 1e8;

    /// <summary>Puts what the instrument adds to the geometry into the row.</summary>
    private protected virtual bool TryIncludeErrors(Row row, Reading reading, ShipState ship, double geometric, out double errors)
    {
        errors = ship.Include(row, bias);
        return true;
    }

    private protected virtual double LineVariance(Reading reading, double geometric) => NoiseVariance(reading);

    /// <summary>
    /// Puts share × the geometry at a pose into the row. The geometry is worked out once for all solutions that lie near each other.
    /// </summary>
    private protected bool TryInclude(
        Row row, Reading reading, ShipState ship, ref SharedGeometry shared, in Pose pose, double share, out double value)
    {
        value = 0;
        if (!ship.Solution.IsPlaced) return false;
        NorthEast step = pose.Place - shared.Place;
        if (shared.Anchor != ship.Anchor || step.Dot(step) >= shared.LinearSquareMetres)
        {
            if (!TrySolve(reading, ship.Anchor, pose, ref shared)) return false;
            step = default;
        }

        ref readonly Prediction prediction = ref shared.Prediction;
        ship.AddPlace(row, pose, share * prediction.ByObserver);
        double bend = shared.BendAcross(ship.Solution);
        row.ModelVariance += share * bend * bend;
        value = (share * (prediction.Value + prediction.ByObserver.Dot(step)))
            + (FirstErrors?.Include(row, ship, share * prediction.ByMark) ?? 0)
            + (SecondErrors?.Include(row, ship, share * prediction.BySecondMark) ?? 0);
        return true;
    }

    /// <summary>Rewrites a bearing's row as the ship's distance from the observed ray, if she is only vaguely placed across it.</summary>
    /// <remarks>
    /// The tangent at a vague position says little, but the ray is straight: for a miss of Δ at a range r, the ship lies exactly r sin Δ
    /// from it. All that is left out is that the ray's width grows with a range that is itself uncertain. This form must not serve for a
    /// bearing that repeats, since its direction holds the reading's noise, and many such lines would seem to cross at the mark.
    /// </remarks>
    private void LayAlongRay(Row row, Reading reading, ShipState ship, in Pose pose, double geometric)
    {
        const double VagueSigmas = 3, WidestMissRadians = Math.PI / 3;
        ref readonly Prediction prediction = ref reading.Geometry.Prediction;
        (double sin, double cos) = Math.SinCos(row.Residual);
        NorthEast across = (cos * prediction.ByObserver) + (sin * prediction.ByObserver.Right);
        if (Math.Abs(row.Residual) > WidestMissRadians || Spread(across) < VagueSigmas * VagueSigmas * row.NoiseVariance) return;

        ship.AddPlace(row.Clear(), pose, across);
        FirstErrors?.Include(row, ship, (cos * prediction.ByMark) + (sin * prediction.ByMark.Right));
        TryIncludeErrors(row, reading, ship, geometric, out _);
        row.Residual = sin;
        row.ModelVariance += VagueSigmas * row.NoiseVariance * Spread(across.Right);

        // The variance of the position along a gradient.
        double Spread(NorthEast by) => (by.North * by.North * ship.Solution.Q[StateIndex.North, StateIndex.North])
            + (2 * by.North * by.East * ship.Solution.Q[StateIndex.North, StateIndex.East])
            + (by.East * by.East * ship.Solution.Q[StateIndex.East, StateIndex.East]);
    }

    /// <remarks>
    /// A line bends by d²/2s in a step d at a distance s from its mark. It counts as straight while that is under 2% of its sigma.
    /// </remarks>
    private bool TrySolve(Reading reading, GeoPoint anchor, in Pose pose, ref SharedGeometry shared)
    {
        GeoPoint antenna = anchor.Move(pose.Place);
        if (Predict(antenna, pose.Offset.UpMetres, Mark.Place, (SecondMark ?? Mark).Place) is not Prediction prediction) return false;
        double nearest = Math.Min(antenna.RoughDistanceTo(Mark.Place), antenna.RoughDistanceTo((SecondMark ?? Mark).Place));
        double slope = Math.Max(prediction.ByObserver.Length, Math.Max(prediction.ByMark.Length, 1e-12));
        if (nearest < 1 && Kind.Unit == ObservationUnit.Radians) return false;
        double sigmaMetres = Math.Sqrt(LineVariance(reading, prediction.Value)) / slope;
        double radius = Math.Max(double.Hypot(nearest, Mark.HeightMetres), 10);
        shared = new(anchor, pose.Place, prediction, Math.Max(0.01, 0.04 * sigmaMetres * radius), slope / radius);
        return true;
    }
}
