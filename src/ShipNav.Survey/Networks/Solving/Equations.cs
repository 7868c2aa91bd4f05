using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Survey.Networks.Sparse;

namespace ShipNav.Survey.Networks.Solving;

/// <summary>
/// Some observations and priors as rows of a design matrix. The columns are each point's north and east, then the zero errors.
/// </summary>
internal sealed class Equations
{
    private readonly Dictionary<int, int> pointColumns = [];
    private readonly Dictionary<int, int> setColumns = [];
    private readonly IReadOnlyList<PriorFactor> priors;
    private readonly Func<int, bool> isHeld;

    /// <param name="network">The network.</param>
    /// <param name="observations">The observations that are the first rows.</param>
    /// <param name="priors">The rows after them. They name no held point.</param>
    /// <param name="isHeld">Whether a point stays where it is.</param>
    public Equations(
        Network network, IReadOnlyList<NetworkObservation> observations, IReadOnlyList<PriorFactor> priors, Func<int, bool> isHeld)
    {
        (Network, Observations, this.priors, this.isHeld) = (network, observations, priors, isHeld);
        int[][] pointsByRow =
        [
            .. observations.Select(o => Array.FindAll(o.Points, point => !isHeld(point))),
            .. priors.Select(prior => Array.ConvertAll(prior.Places, term => term.Point)),
        ];
        int[][] setsByRow =
        [
            .. observations.Select(o => o.Set is { } set ? [set] : Array.Empty<int>()),
            .. priors.Select(prior => Array.ConvertAll(prior.Sets, term => term.Set)),
        ];
        Points = [.. pointsByRow.SelectMany(row => row).Distinct()];
        Sets = [.. setsByRow.SelectMany(row => row).Distinct()];
        foreach (int point in Points) pointColumns.Add(point, 2 * pointColumns.Count);
        foreach (int set in Sets) setColumns.Add(set, (2 * Points.Length) + setColumns.Count);

        List<int> columns = [];
        int[] starts = new int[pointsByRow.Length + 1];
        for (int row = 0; row < pointsByRow.Length; row++)
        {
            foreach (int point in pointsByRow[row]) columns.AddRange(pointColumns[point], pointColumns[point] + 1);
            foreach (int set in setsByRow[row]) columns.Add(setColumns[set]);
            starts[row + 1] = columns.Count;
        }

        Design = new((2 * Points.Length) + Sets.Length, 2 * Points.Length, starts, [.. columns]);
        Residuals = new double[Design.RowCount];
    }

    public Network Network { get; }

    public IReadOnlyList<NetworkObservation> Observations { get; }

    /// <summary>The points that are unknowns, in the order of their columns.</summary>
    public int[] Points { get; }

    public int[] Sets { get; }

    public DesignMatrix Design { get; }

    /// <summary>Observed less predicted, over the sigma, at the last linearisation.</summary>
    public double[] Residuals { get; }

    /// <summary>The point's north column, or null if it is no unknown here.</summary>
    public int? ColumnOf(int point) => pointColumns.TryGetValue(point, out int column) ? column : null;

    public int ColumnOfSet(int set) => setColumns[set];

    /// <summary>Fills the design matrix and the residuals, and gives VᵀPV.</summary>
    public double Linearise(NetworkState state) => Linearise(state, point => state.Places[point]);

    /// <summary>Fills the design matrix as it would be if the earth were flat.</summary>
    public void LineariseFlat(NetworkState state)
    {
        Site centre = state.Places[Points[0]];
        Linearise(state, point => Site.OnPlane(centre.OffsetTo(state.Places[point])));
    }

    public void Move(NetworkState state, double[] step, double share = 1)
    {
        for (int i = 0; i < Points.Length; i++)
            state.Places[Points[i]] = state.Places[Points[i]].Move(share * new NorthEast(step[2 * i], step[(2 * i) + 1]));
        for (int i = 0; i < Sets.Length; i++) state.Zeros[Sets[i]] += share * step[(2 * Points.Length) + i];
    }

    /// <summary>Notes the unknowns' present values, and gives the action that puts them back.</summary>
    public Action Remember(NetworkState state)
    {
        Site[] places = Array.ConvertAll(Points, point => state.Places[point]);
        double[] zeros = Array.ConvertAll(Sets, set => state.Zeros[set]);
        return () =>
        {
            for (int i = 0; i < Points.Length; i++) state.Places[Points[i]] = places[i];
            for (int i = 0; i < Sets.Length; i++) state.Zeros[Sets[i]] = zeros[i];
        };
    }

    private static void Put(ref Span<double> row, NorthEast gradient)
    {
        (row[0], row[1]) = (gradient.North, gradient.East);
        row = row[2..];
    }

    private double Linearise(NetworkState state, Func<int, Site> place)
    {
        double squares = 0;
        for (int row = 0; row < Residuals.Length; row++)
        {
            Residuals[row] = row < Observations.Count
                ? Fill(Design.Values(row), Observations[row], state, place)
                : Fill(Design.Values(row), priors[row - Observations.Count], state);
            if (!Design.IsUnused[row]) squares += Residuals[row] * Residuals[row];
        }

        return squares;
    }

    private double Fill(Span<double> row, NetworkObservation observation, NetworkState state, Func<int, Site> place)
    {
        (int at, int to, int second) = (observation.At, observation.To, observation.SecondTo ?? observation.To);
        IReadOnlyList<NetworkPoint> points = Network.Points;
        Prediction prediction = observation.Predict(
            place(at), place(to), place(second), (points[at].HeightMetres, points[to].HeightMetres, points[second].HeightMetres));
        double weight = 1 / observation.Sigma;
        if (!isHeld(at)) Put(ref row, weight * prediction.ByObserver);
        if (!isHeld(to)) Put(ref row, weight * prediction.ByMark);
        if (second != to && !isHeld(second)) Put(ref row, weight * prediction.BySecondMark);
        if (observation.Set is not { } set) return weight * observation.Residual(prediction.Value);

        double bySet = set == Network.ScaleSet ? observation.Value : 1;
        row[0] = weight * bySet;
        return weight * observation.Residual(prediction.Value + (bySet * state.Zeros[set]));
    }

    private static double Fill(Span<double> row, PriorFactor prior, NetworkState state)
    {
        foreach (PriorFactor.PlaceTerm term in prior.Places) Put(ref row, term.Gradient);
        for (int i = 0; i < prior.Sets.Length; i++) row[i] = prior.Sets[i].Factor;
        return prior.Residual(state);
    }
}
