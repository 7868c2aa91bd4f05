using ShipNav.Filter.Geodesy;
using ShipNav.Survey.Networks.Solving;

namespace ShipNav.Survey.Networks.Faults;

/// <summary>Finds misplaced marks and blunders, one at a time.</summary>
/// <remarks>
/// One fault spoils the tests of its neighbours. So marks, ships and observations compete: the test that passes its limit by most is
/// taken out and the network adjusted again. When none fails, each is tested for readmission, as a later find may explain it.
/// </remarks>
internal sealed class FaultSearch
{
    private const int MostRounds = 40;

    /// <summary>Another mark is an alternative when its test makes it at least a tenth as likely: 2 ln 10.</summary>
    private const double AboutAsLikely = 4.6;

    private readonly Network network;
    private readonly int[] observedPoints;
    private readonly double[] longestSights;
    private readonly Significance markLimits;
    private readonly Significance blunderLimits;
    private readonly Dictionary<int, (PlaceTest Test, int[] Alternatives)> findings = [];
    private readonly HashSet<int> readmittedRows = [];
    private readonly HashSet<int> readmittedPoints = [];
    private double scale = 1;

    public FaultSearch(Model model, NetworkSolution solution)
    {
        (Model, Solution, network) = (model, solution, model.Network);
        observedPoints = [.. Enumerable.Range(0, network.Points.Count).Where(point => network.Points[point].Role == PointRole.Observed)];
        int marks = observedPoints.Count(IsMark);
        (markLimits, blunderLimits) = (new(marks), new(network.Observations.Count + observedPoints.Length - marks));
        longestSights = LongestSights(network, solution.State.Places);
        for (int round = 0; round < MostRounds && !IsComplete; round++)
        {
            if (TakeOutWorst() is not { } suspected) IsComplete = !Readmit();
            else if (!TryAdopt(suspected)) break;
        }
    }

    /// <summary>The model with every fault taken out.</summary>
    public Model Model { get; private set; }

    public NetworkSolution Solution { get; private set; }

    public bool IsComplete { get; private set; }

    public List<MarkTest> MarkTests() => [.. observedPoints.Where(IsMark).Select(point =>
    {
        bool isMisplaced = Model.Released.ContainsKey(point);
        PlaceTest test = isMisplaced ? findings[point].Test : PlaceTest.Of(Solution, point, longestSights[point]);
        int seen = test.Weights.Length;
        double? Detectable(int axis) => axis < seen ? Math.Sqrt(scale * markLimits.Noncentrality(seen) / test.Weights[axis]) : null;
        double worst = Angles.Compass(2 * test.Worst.AzimuthRadians) / 2;
        return new MarkTest(point, test.Statistic, seen > 0 ? Limit(test) : null, Detectable(0), Detectable(1), worst)
        {
            Corrected = isMisplaced ? Solution.Point(point) : null,
            Alternatives = isMisplaced ? Array.FindAll(findings[point].Alternatives, other => !Model.Released.ContainsKey(other)) : [],
        };
    })];

    private static double[] LongestSights(Network network, Site[] places)
    {
        double[] longest = new double[places.Length];
        foreach (NetworkObservation observation in network.Observations)
        {
            foreach (int target in observation.Points.AsSpan(1))
            {
                double length = places[observation.At].OffsetTo(places[target]).Length;
                (longest[observation.At], longest[target]) = (Math.Max(longest[observation.At], length), Math.Max(longest[target], length));
            }
        }

        return longest;
    }

    /// <summary>
    /// Sigmas that are all too small would make everything a fault. With redundancy enough for a median to ignore the real faults,
    /// the limits grow with the median of the squared standardised residuals, which is 0.455 when the sigmas are right.
    /// </summary>
    private static double RobustScale(Fit fit, IEnumerable<double> squares)
    {
        if (fit.DegreesOfFreedom < 100 || fit.VarianceFactor <= fit.FactorBounds()!.Value.Upper) return 1;

        double[] sorted = [.. squares.Order()];
        return sorted.Length == 0 ? 1 : Math.Max(1, sorted[sorted.Length / 2] / 0.455);
    }

    private bool IsMark(int point) => !network.Points[point].IsShip;

    private double Limit(PlaceTest test) => scale * (IsMark(test.Point) ? markLimits : blunderLimits).Critical(test.Weights.Length);

    private double Excess(PlaceTest test) => test.Statistic - Limit(test);

    /// <summary>The model without the worst fault, or null if every test passes.</summary>
    private Model? TakeOutWorst()
    {
        List<(int Row, double Square, double Redundancy)> rows = [];
        for (int row = 0; row < network.Observations.Count; row++)
        {
            if (Solution.Observation(row) is { IsUsed: true, Standardised: { } w } result) rows.Add((row, w * w, result.Redundancy));
        }

        scale = RobustScale(Solution.Fit, rows.Select(row => row.Square));
        double limit = scale * blunderLimits.Critical(1);
        (int worstRow, double worstSquare, _) = rows.DefaultIfEmpty().MaxBy(row => row.Square);
        PlaceTest[] failed =
        [
            .. observedPoints.Where(point => !Model.Released.ContainsKey(point))
                .Select(point => PlaceTest.Of(Solution, point, longestSights[point]))
                .Where(test => test.Weights.Length > 0 && Excess(test) > 0),
        ];

        // Tests that the geometry cannot tell apart are equal but for rounding. Then a mark goes before a reading, as in Szubrycht
        // and Wiśniewski's elementary form, and the mark that needs the least shift before the others.
        double most = failed.Select(Excess).Append(worstSquare - limit).Max();
        if (most <= 0) return null;
        if (failed.Where(test => Excess(test) >= most - (1e-4 * test.Statistic)).MinBy(test => test.Shift.Length) is { } worst)
        {
            IEnumerable<PlaceTest> rivals = failed.Where(test => Excess(test) > most - (scale * AboutAsLikely) - (1e-4 * test.Statistic));
            findings[worst.Point] = (worst, [.. rivals.Select(test => test.Point).Where(point => point != worst.Point && IsMark(point))]);
            return Model with { Released = Model.Released.Add(worst.Point, worst.Release(network.Points[worst.Point])) };
        }

        // Residuals with redundancies over 3/4 correlate by at most 1/3, so the large ones among them are faults in their own right.
        IEnumerable<int> alike =
            rows.Where(row => row.Redundancy > 0.75 && row.Square > Math.Max(limit, worstSquare / 2)).Select(row => row.Row);
        return Model with { SetAside = Model.SetAside.Add(worstRow).Union(alike) };
    }

    /// <summary>Takes back one place, or any observations, that now fit. Each gets one such chance, so the search ends.</summary>
    private bool Readmit()
    {
        if (Model.Released.Count + Model.SetAside.Count < 2) return false;

        foreach (int point in Model.Released.Keys.Order().Where(point => !readmittedPoints.Contains(point)))
        {
            Model trusting = Model with { Released = Model.Released.Remove(point) };
            if (trusting.Solve(Solution.State) is not { IsSettled: true } solution) continue;

            // With the other faults gone, this is the test that stands.
            PlaceTest test = findings[point].Test with { Statistic = solution.WeightedSquares - Solution.WeightedSquares };
            findings[point] = (test, findings[point].Alternatives);
            if (Excess(test) > 0) continue;

            (Model, Solution) = (trusting, solution);
            return readmittedPoints.Add(point);
        }

        double limit = Math.Sqrt(scale * blunderLimits.Critical(1));
        int[] fitting =
            [.. Model.SetAside.Except(readmittedRows).Where(row => Math.Abs(Solution.Observation(row).Standardised ?? 0) < limit)];
        readmittedRows.UnionWith(fitting);
        return fitting.Length > 0 && TryAdopt(Model with { SetAside = Model.SetAside.Except(fitting) });
    }

    private bool TryAdopt(Model model)
    {
        NetworkSolution solution = model.Solve(Solution.State);
        if (!solution.IsSettled || solution.Datum.Defect > Solution.Datum.Defect) return false;

        (Model, Solution) = (model, solution);
        return true;
    }
}
