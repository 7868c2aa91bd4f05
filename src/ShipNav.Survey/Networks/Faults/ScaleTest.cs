using ShipNav.Survey.Networks.Solving;

namespace ShipNav.Survey.Networks.Faults;

/// <summary>Tests whether all the lengths share a scale error, as ground distances do on grid coordinates.</summary>
/// <remarks>
/// Such an error makes many sound observations fail their own tests. So the search for faults is run again with the scale as an unknown,
/// and the two explanations are compared by what is left of VᵀPV, plus the test's limit for each fault that they need.
/// </remarks>
internal static class ScaleTest
{
    /// <summary>With fewer lengths, a scale error cannot be told from a blunder.</summary>
    private const int FewestLengths = 3;

    /// <summary>One explanation is preferred when it is ten times as likely as the other: 2 ln 10.</summary>
    private const double ClearlyBetter = 4.6;

    /// <summary>
    /// The search with an unknown scale, and whether that is clearly the better explanation. Null if it is clearly the worse.
    /// </summary>
    /// <param name="model">The network as it was given.</param>
    /// <param name="plain">The search for its faults.</param>
    public static (FaultSearch Search, bool IsBetter)? Run(Model model, FaultSearch plain)
    {
        Network network = model.Network;
        int held = network.Points.Count(point => model.Holds(point) || point.Role == PointRole.Observed);
        if (held < 2 || network.Observations.Count(o => !o.IsAngular) < FewestLengths) return null;

        Model scaled = model with { Network = network.WithScaleUnknown() };
        NetworkSolution solution = scaled.Solve(plain.Solution.State with { Zeros = [.. plain.Solution.State.Zeros, 0] });
        if (!solution.IsSettled || solution.Datum.Defect > plain.Solution.Datum.Defect) return null;

        double limit = new Significance(1).Critical(1);
        if (Faults(plain) == 0 && plain.Solution.WeightedSquares - solution.WeightedSquares < limit) return null;
        var search = new FaultSearch(scaled, solution);
        (double factor, double sigma) = search.Solution.Scale!.Value;
        bool isClear = Math.Pow((factor - 1) / sigma, 2) > limit * Math.Max(1, search.Solution.Fit.VarianceFactor ?? 1);
        double gain = Cost(plain) - (Cost(search) + limit);
        return isClear && gain > -ClearlyBetter ? (search, gain > ClearlyBetter || Faults(plain) == 0) : null;

        double Cost(FaultSearch each) => each.Solution.WeightedSquares + (limit * Faults(each));
    }

    private static int Faults(FaultSearch search) => search.Model.SetAside.Count + search.Model.Released.Count;
}
