using System.Collections.Immutable;

namespace ShipNav.Survey.Networks.Solving;

/// <summary>One way of adjusting a network: what is held, which listed places are observations, and what is left out.</summary>
internal sealed record Model(Network Network)
{
    public Func<NetworkPoint, bool> Holds { get; init; } = point => point.Role == PointRole.Fixed;

    /// <summary>Whether the listed places of observed points are observations.</summary>
    public bool UsesPlaces { get; init; } = true;

    /// <summary>The observations that are left out.</summary>
    public ImmutableHashSet<int> SetAside { get; init; } = [];

    /// <summary>The observed points whose listed places are doubted, each with the priors that stand in for its own.</summary>
    public ImmutableDictionary<int, PriorFactor[]> Released { get; init; } = ImmutableDictionary<int, PriorFactor[]>.Empty;

    /// <summary>The datum, in a model that may have a defect.</summary>
    public DatumWeights? Weights { get; init; }

    public PriorFactor[] PlacePriors(int index) =>
        UsesPlaces && !Holds(Network.Points[index])
        && Network.Points[index] is { Role: PointRole.Observed, Place: { } place, Covariance: { } covariance }
            ? Released.GetValueOrDefault(index) ?? PriorFactor.Observed(index, place, covariance)
            : [];

    public Equations BuildEquations()
    {
        bool[] isHeld = [.. Network.Points.Select(Holds)];
        PriorFactor[] priors = [.. Enumerable.Range(0, isHeld.Length).SelectMany(PlacePriors), .. Network.Priors];
        var equations = new Equations(Network, Network.Observations, priors, point => isHeld[point]);
        foreach (int row in SetAside) equations.Design.IsUnused[row] = true;
        return equations;
    }

    /// <summary>A copy of a state, with every point that this model holds at its listed place.</summary>
    public NetworkState StartFrom(NetworkState state) =>
        new([.. Network.Points.Select((point, i) => Holds(point) ? point.Place!.Value : state.Places[i])], [.. state.Zeros]);

    public NetworkSolution Solve(NetworkState start) => NetworkProblem.Solve(BuildEquations(), StartFrom(start), Weights);

    /// <summary>The solution, if it is one that can be published.</summary>
    /// <exception cref="NetworkException">It leaves a point loose, or did not settle.</exception>
    public NetworkSolution Verify(NetworkSolution solution, NetworkState start)
    {
        Equations equations = solution.Equations;
        if (Weights is null && solution.Datum.Defect > 0)
        {
            // Bad data can also drive the iteration to a place where the lines of position no longer cross.
            if (HasFullRank(start)) throw NotSettled(start);
            bool allMove = equations.Points.Length > 2 && equations.Points.All(point => solution.Looseness(point) > 1e-12);
            throw new NetworkException(allMove ? NetworkFailure.NoDatum : NetworkFailure.NotFixed)
            {
                Point = equations.Points.OrderByDescending(solution.Looseness).Cast<int?>().FirstOrDefault(),
            };
        }

        // A free datum rests on the listed places. With none or one of them, the outer freedoms are settled at will.
        int[] unlisted = Array.FindAll(equations.Points, point => Network.Points[point].Place is null);
        int arbitrary = 2 * Math.Max(0, 2 - (equations.Points.Length - unlisted.Length));
        if (solution.Datum.Defect > 0 && unlisted.Sum(solution.Looseness) > arbitrary + 0.5)
            throw new NetworkException(NetworkFailure.NotFixed) { Point = unlisted.MaxBy(solution.Looseness) };

        return solution.IsSettled ? solution : throw NotSettled(start);
    }

    public bool HasFullRank(NetworkState state)
    {
        Equations equations = BuildEquations();
        equations.Linearise(state);
        var normals = new Sparse.SparseNormalEquations(equations.Design);
        normals.Factor();
        return normals.Freedoms.Count == 0;
    }

    private NetworkException NotSettled(NetworkState start)
    {
        Equations equations = BuildEquations();
        equations.Linearise(start);
        return new(NetworkFailure.NoConvergence)
        {
            Observation = Enumerable.Range(0, Network.Observations.Count).MaxBy(row => Math.Abs(equations.Residuals[row])),
        };
    }
}
