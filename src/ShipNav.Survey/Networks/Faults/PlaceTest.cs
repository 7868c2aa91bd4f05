using ShipNav.Filter.Geodesy;
using ShipNav.Survey.Networks.Solving;

namespace ShipNav.Survey.Networks.Faults;

/// <summary>The test of an observed place against where everything else puts the point.</summary>
/// <remarks>
/// With listed weight P, adjusted covariance Q and increment d, the shift s has the weight J = P − P Q P, and J s = P d. The
/// statistic sᵀJ s is what VᵀPV would lose if the place were let go. J is singular when the point is seen along one line only.
/// </remarks>
/// <param name="Point">The point's index.</param>
/// <param name="Statistic">sᵀJ s.</param>
/// <param name="Shift">s, in the directions that can be seen.</param>
/// <param name="Weights">The eigenvalues of J for those directions, the larger first.</param>
/// <param name="Worst">The unit vector of the smaller eigenvalue.</param>
internal sealed record PlaceTest(int Point, double Statistic, NorthEast Shift, double[] Weights, NorthEast Worst)
{
    /// <summary>A shift whose sigma passes this share of the point's longest sight is beyond any linear test.</summary>
    private const double LongestSigma = 0.25;

    private const double LeastRedundancy = 1e-11;

    public static PlaceTest Of(NetworkSolution solution, int point, double longestSightMetres)
    {
        NetworkPoint listed = solution.Equations.Network.Points[point];
        (Site place, PositionCovariance q, _) = solution.Point(point);
        NorthEast[] rows = PriorFactor.Whitening(listed.Covariance!.Value);
        NorthEast Weigh(NorthEast x) => (rows[0].Dot(x) * rows[0]) + (rows[1].Dot(x) * rows[1]);
        NorthEast Spread(NorthEast x) =>
            new((q.NorthNorth * x.North) + (q.NorthEast * x.East), (q.NorthEast * x.North) + (q.EastEast * x.East));
        NorthEast TimesJ(NorthEast x) => Weigh(x - Spread(Weigh(x)));

        (NorthEast north, NorthEast east) = (TimesJ(new(1, 0)), TimesJ(new(0, 1)));
        var best = NorthEast.Towards(Math.Atan2(2 * north.East, north.North - east.East) / 2);
        NorthEast pull = Weigh(listed.Place!.Value.OffsetTo(place));
        (NorthEast shift, List<double> weights) = (default, []);
        foreach (NorthEast axis in (NorthEast[])[best, best.Right])
        {
            double weight = axis.Dot(TimesJ(axis));
            if (weight * Math.Pow(LongestSigma * longestSightMetres, 2) < 1 || weight < LeastRedundancy * axis.Dot(Weigh(axis))) break;
            shift += axis.Dot(pull) / weight * axis;
            weights.Add(weight);
        }

        return new(point, shift.Dot(pull), shift, [.. weights], best.Right);
    }

    /// <summary>
    /// What remains of the listed place once it is doubted: nothing, unless one direction cannot be seen. That way the point keeps
    /// its place, and is taken to be as uncertain as the shift is long.
    /// </summary>
    public PriorFactor[] Release(NetworkPoint listed) =>
        Weights.Length == 2
            ? []
            : [PriorFactor.Along(Point, listed.Place!.Value,
                1 / Math.Max(Shift.Length, listed.Covariance!.Value.LargestSigmaMetres) * Worst)];
}
