using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Grids;

namespace ShipNav.Survey.Networks.Adjusting;

/// <summary>Reduces observations from the ground to a map grid.</summary>
/// <remarks>
/// The reduction is what the observation would read on the plane, less what it would read along the geodesics between the same places.
/// That holds the scale factor, the convergence and the arc-to-chord correction with no series. A level distance at a mean height h
/// above the ellipsoid is also longer than the geodesic by h / R.
/// </remarks>
/// <param name="Grid">The grid.</param>
internal sealed record GridReduction(MapGrid Grid)
{
    /// <summary>On a shorter line, the distortion at one end is as good as the geodesic, and is not spoilt by rounding.</summary>
    private const double ShortMetres = 5;

    /// <summary>The geoid's height above the ellipsoid, which is added to the points' heights.</summary>
    public double GeoidMetres { get; init; }

    /// <summary>The height of a mark that has none listed.</summary>
    public double UsualHeightMetres { get; init; }

    /// <summary>Whether bearings are from grid north already, and not from true north.</summary>
    public bool HasGridBearings { get; init; }

    /// <summary>
    /// What to add to each observation, given roughly where the points are. A point with no place is put amid the others.
    /// </summary>
    public double[] Of(Network network, IReadOnlyList<Site?> places)
    {
        NorthEast[] known = [.. places.OfType<Site>().Select(site => site.Grid)];
        NorthEast middle = 1.0 / known.Length * known.Aggregate((a, b) => a + b);
        End[] ends = [.. network.Points.Select((point, i) => EndAt(places[i]?.Grid ?? middle, point))];
        return [.. network.Observations.Select(o => Of(o, ends[o.At], ends[o.To], ends[o.SecondTo ?? o.To], o.Points.All(IsPlaced)))];

        bool IsPlaced(int point) => places[point] is not null;
    }

    private End EndAt(NorthEast place, NetworkPoint point) => new(
        place, Grid.Projection.Inverse(place), point.HeightMetres,
        GeoidMetres + (point.HasHeight || point.IsShip ? point.HeightMetres : UsualHeightMetres));

    private double Of(NetworkObservation observation, End at, End to, End second, bool isPlaced)
    {
        if (observation.Kind == SurveyKind.Bearing && HasGridBearings) return 0;
        if (!isPlaced || (to.OnGrid - at.OnGrid).Length < ShortMetres)
        {
            Distortion distortion = Grid.Projection.DistortionAt(at.Place);
            return observation.Kind is SurveyKind.Bearing or SurveyKind.Direction ? -distortion.ConvergenceRadians
                : observation.IsAngular ? 0
                : observation.Value * ((distortion.Scale / HeightFactor(at, to)) - 1);
        }

        // The models of a slant range and an inclined angle allow for the listed heights themselves.
        bool isLevel = observation.Kind is not (SurveyKind.Slant or SurveyKind.Inclined);
        (double, double, double) heights = (at.ListedMetres, to.ListedMetres, second.ListedMetres);
        double onGrid = observation.Predict(Sight.OnPlane(at.OnGrid, to.OnGrid), Sight.OnPlane(at.OnGrid, second.OnGrid), heights).Value;
        double onGround = observation.Predict(Ground(to), observation.SecondTo is null ? default : Ground(second), heights).Value;
        return observation.IsAngular ? Angles.Wrap(onGrid - onGround) : onGrid - onGround;

        Sight Ground(End target)
        {
            Geodesic line = Grid.Projection.Ellipsoid.Inverse(at.Place, target.Place);
            double factor = HeightFactor(at, target, isLevel ? 0 : (at.ListedMetres + target.ListedMetres) / 2);
            return Sight.OnPlane(default, factor * line.DistanceMetres * line.StartDirection);
        }
    }

    /// <summary>R is the Gaussian mean radius, which is within 0.3% of that in any azimuth: 0.5 ppm at a height of 1,000 m.</summary>
    private double HeightFactor(End a, End b, double allowedMetres = 0)
    {
        (double meridian, double normal) = Grid.Projection.Ellipsoid.Radii(Math.Sin(a.Place.LatitudeRadians));
        return 1 + ((((a.EllipsoidalMetres + b.EllipsoidalMetres) / 2) - allowedMetres) / Math.Sqrt(meridian * normal));
    }

    private readonly record struct End(NorthEast OnGrid, GeoPoint Place, double ListedMetres, double EllipsoidalMetres);
}
