using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;

namespace ShipNav.Survey.Networks;

/// <summary>What a survey observation measures.</summary>
internal enum SurveyKind
{
    /// <summary>The distance along the plane or the geodesic.</summary>
    Distance,

    /// <summary>The bearing from grid north on a plane, and from true north on the ellipsoid.</summary>
    Bearing,

    /// <summary>The horizontal angle, clockwise from the first target to the second.</summary>
    Angle,

    /// <summary>A reading of a horizontal circle whose zero is unknown.</summary>
    Direction,

    /// <summary>The distance to the second target less that to the first.</summary>
    Difference,

    /// <summary>The straight line between the two points' heights.</summary>
    Slant,

    /// <summary>A sextant's angle in the plane of the observer and both targets, at their heights.</summary>
    Inclined,
}

/// <summary>One measurement between two or three different points of a <see cref="Network"/>.</summary>
/// <param name="Kind">What it measures.</param>
/// <param name="At">The index of the observer's point.</param>
/// <param name="To">The index of the target.</param>
/// <param name="Value">In metres or radians.</param>
/// <param name="Sigma">Its standard deviation in the same unit, above zero.</param>
internal sealed record NetworkObservation(SurveyKind Kind, int At, int To, double Value, double Sigma)
{
    /// <summary>The index of the second target, for an angle or a difference.</summary>
    public int? SecondTo { get; init; }

    /// <summary>Observations with the same number, counted from 0, share an unknown zero error. Every direction has one.</summary>
    public int? Set { get; init; }

    /// <summary>Whether its unit is the radian.</summary>
    public bool IsAngular => Kind is SurveyKind.Bearing or SurveyKind.Angle or SurveyKind.Direction or SurveyKind.Inclined;

    /// <summary>The indices of its two or three points.</summary>
    public int[] Points => SecondTo is { } second ? [At, To, second] : [At, To];

    /// <summary>The horizontal angle for this inclined one, given each target's measured elevation; null if no such angle exists.</summary>
    /// <remarks>
    /// cos α = (cos O − sin h₁ sin h₂) / (cos h₁ cos h₂), which is Zucker's equation 1 when one target is on the horizon. The sigma
    /// grows by ∂α/∂O, and takes in the elevations as if they were read with the same sigma.
    /// </remarks>
    public NetworkObservation? Reduced(double elevationRadians, double secondElevationRadians)
    {
        (double sin, double cos) = Math.SinCos(Value);
        (double sin1, double cos1) = Math.SinCos(elevationRadians);
        (double sin2, double cos2) = Math.SinCos(secondElevationRadians);
        if (sin1 == 0 && sin2 == 0) return this with { Kind = SurveyKind.Angle };

        double cosLevel = (cos - (sin1 * sin2)) / (cos1 * cos2);
        if (!(Math.Abs(cosLevel) < 1)) return null;

        double level = Math.Acos(cosLevel);
        double byFirst = sin1 == 0 ? 0 : (cos1 * sin2) - (sin1 * cos2 * cosLevel);
        double bySecond = sin2 == 0 ? 0 : (sin1 * cos2) - (cos1 * sin2 * cosLevel);
        double growth = Math.Sqrt((sin * sin) + (byFirst * byFirst) + (bySecond * bySecond)) / (cos1 * cos2 * Math.Sin(level));
        return this with { Kind = SurveyKind.Angle, Value = Angles.Compass(Math.CopySign(level, sin)), Sigma = Sigma * growth };
    }

    /// <summary>The reading with no zero error, given a place for each of its points and their heights.</summary>
    internal Prediction Predict(Site at, Site to, Site secondTo, (double At, double To, double SecondTo) heights = default) =>
        Predict(at.SightTo(to), SecondTo is null ? default : at.SightTo(secondTo), heights);

    /// <summary>The same, given the line to each target.</summary>
    internal Prediction Predict(in Sight first, in Sight second, (double At, double To, double SecondTo) heights) => Kind switch
    {
        SurveyKind.Distance => LineModels.Distance(first),
        SurveyKind.Bearing or SurveyKind.Direction => LineModels.Bearing(first),
        SurveyKind.Angle => LineModels.Angle(first, second),
        SurveyKind.Difference => LineModels.Difference(first, second),
        SurveyKind.Slant => LineModels.SlantRange(first, heights.At, heights.To),
        _ => LineModels.InclinedAngle(first, second, heights.To - heights.At, heights.SecondTo - heights.At),
    };

    /// <summary>Observed less predicted.</summary>
    internal double Residual(double predicted) => IsAngular ? Angles.Wrap(Value - predicted) : Value - predicted;
}
