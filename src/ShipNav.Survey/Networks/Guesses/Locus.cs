using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;

namespace ShipNav.Survey.Networks.Guesses;

/// <summary>
/// A line of position on the plane: a distance, bearing, angle or difference that a point reads to one or two placed points.
/// </summary>
internal readonly record struct Locus(NetworkObservation Reading, NorthEast First, NorthEast Second)
{
    public static Locus Of(SurveyKind kind, double value, double sigma, NorthEast first, NorthEast? second = null) =>
        new(new(kind, 0, 1, value, sigma), first, second ?? first);

    /// <summary>The residual at a place and its gradient, both in sigmas.</summary>
    public (double Residual, NorthEast Gradient) At(NorthEast place)
    {
        Prediction prediction = Reading.Predict(Site.OnPlane(place), Site.OnPlane(First), Site.OnPlane(Second));
        return (Reading.Residual(prediction.Value) / Reading.Sigma, 1 / Reading.Sigma * prediction.ByObserver);
    }

    /// <summary>Where the whole lines or circles of two loci cross, or come nearest. Neither may be a hyperbola.</summary>
    public NorthEast[] Crossings(Locus other)
    {
        NorthEast origin = First;
        (Curve round, Curve flat) = (CurveFrom(origin), other.CurveFrom(origin));
        if (round.Curvature < flat.Curvature) (round, flat) = (flat, round);
        if (round.Curvature < 1e-12)
            return [origin + (1 / round.B.Right.Dot(flat.B) * ((round.C * flat.B.Right) - (flat.C * round.B.Right)))];

        // Taking a multiple of the circle from the other curve leaves the line through both crossings.
        double share = flat.K / round.K;
        (NorthEast normal, double constant) = (flat.B - (share * round.B), flat.C - (share * round.C));
        NorthEast centre = -0.5 / round.K * round.B;
        NorthEast foot = centre - ((normal.Dot(centre) + constant) / normal.Dot(normal) * normal);
        double halfChord = Math.Sqrt(Math.Max(0, centre.Dot(centre) - (round.C / round.K) - (foot - centre).Dot(foot - centre)));
        NorthEast along = halfChord / normal.Length * normal.Right;
        return [origin + foot + along, origin + foot - along];
    }

    private Curve CurveFrom(NorthEast origin)
    {
        (NorthEast a, NorthEast b) = (First - origin, Second - origin);
        (double sin, double cos) = Math.SinCos(Reading.Value);
        return Reading.Kind switch
        {
            SurveyKind.Distance => new(1, -2 * a, a.Dot(a) - (Reading.Value * Reading.Value)),
            SurveyKind.Bearing => new(0, new(-sin, cos), -a.Dot(new(-sin, cos))),
            _ => new(-sin, (cos * (b - a).Right) + (sin * (a + b)), (cos * a.Right.Dot(b)) - (sin * a.Dot(b))),
        };
    }

    /// <summary>The circle or straight line K |p|² + B·p + C = 0.</summary>
    private readonly record struct Curve(double K, NorthEast B, double C)
    {
        public double Curvature => 2 * Math.Abs(K) / Math.Sqrt(B.Dot(B) - (4 * K * C));
    }
}
