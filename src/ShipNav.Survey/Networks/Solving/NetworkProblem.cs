using ShipNav.Filter.Estimation;
using ShipNav.Survey.Networks.Sparse;

namespace ShipNav.Survey.Networks.Solving;

/// <summary>A network's equations as a least-squares problem. A step that would raise VᵀPV is refused.</summary>
internal sealed class NetworkProblem : ILeastSquaresProblem
{
    private const double SettledMetres = 1e-5;

    /// <summary>A step that gains less than this in VᵀPV moves nothing by more than 10⁻⁴ of its sigma.</summary>
    private const double SettledGain = 1e-8;

    private static readonly GaussNewton Iteration = new(MostIterations: 100, MostTrials: 25);

    private readonly Equations equations;
    private readonly NetworkState state;
    private readonly DatumWeights? weights;
    private readonly SparseNormalEquations normals;
    private Datum? datum;
    private double[] step = [];
    private double squares;
    private double gain;
    private bool mayBeFree;

    private NetworkProblem(Equations equations, NetworkState state, DatumWeights? weights)
    {
        (this.equations, this.state, this.weights, normals) = (equations, state, weights, new(equations.Design));
        mayBeFree = equations.Points.Length > 0 && state.Places[equations.Points[0]].IsOnEllipsoid;
        squares = equations.Linearise(state);
    }

    public bool HasConverged { get; private set; }

    private bool IsStepSmall => gain < SettledGain || Longest(step) < SettledMetres;

    /// <param name="equations">What to solve.</param>
    /// <param name="state">The first guesses, which become the solution.</param>
    /// <param name="weights">The datum. With none, whatever is free stays as near to its first guess as it can.</param>
    public static NetworkSolution Solve(Equations equations, NetworkState state, DatumWeights? weights = null)
    {
        var problem = new NetworkProblem(equations, state, weights);
        Termination end = Iteration.Minimise(problem);
        if (end == Termination.Stalled) equations.Linearise(state);

        // At the minimum, rounding can hide a small gain, so that the line search fails.
        bool isSettled = end == Termination.Converged || (end == Termination.Stalled && problem.gain < 1e-6 * (1 + problem.squares));
        return new(equations, state, problem.normals, problem.datum!, problem.squares)
        {
            IsSettled = isSettled && double.IsFinite(problem.squares),
        };
    }

    public bool TrySolve(out double share)
    {
        int flatDefect = mayBeFree ? FlatDefect() : 0;
        mayBeFree = flatDefect > 0;
        normals.Factor(flatDefect);
        datum = new(normals, x => weights?.Times(equations, x) ?? x);
        step = normals.Solve(equations.Design.TransposeTimes(equations.Residuals));
        datum.Project(step);
        double[] change = equations.Design.Times(step);
        (gain, share) = (Vectors.Dot(change, change), 1);
        return double.IsFinite(gain);
    }

    public bool TryStep(double share)
    {
        Action restore = equations.Remember(state);
        equations.Move(state, step, share);
        double next = equations.Linearise(state);
        if (!(next < squares || IsStepSmall))
        {
            restore();
            return false;
        }

        squares = next;
        bool isOnDatum = weights is null || datum!.Defect == 0 || Refit(datum, weights);
        HasConverged = isOnDatum && IsStepSmall;
        return true;
    }

    /// <summary>
    /// On the ellipsoid a free network is held, very feebly, by the change of curvature and the convergence of the meridians. That
    /// is no datum, so the defect is taken from the same network laid flat.
    /// </summary>
    private int FlatDefect()
    {
        equations.LineariseFlat(state);
        normals.Factor();
        equations.Linearise(state);
        return normals.Freedoms.Count;
    }

    /// <summary>Moves along the freedoms to the least XᵀPₓX, and says whether the network was there already.</summary>
    private bool Refit(Datum datum, DatumWeights weights)
    {
        double[] increments = weights.Increments(equations, state);
        double[] shift = [.. increments];
        datum.Project(shift);
        Vectors.Add(shift, -1, increments);
        equations.Move(state, shift);
        squares = equations.Linearise(state);

        // A point with next to no weight is moved by the rounding of the others' increments, so the step may also be small by Pₓ.
        double Square(double[] x) => Vectors.Dot(x, weights.Times(equations, x));
        return Longest(shift) < SettledMetres || Square(shift) < 1e-18 * Square(increments);
    }

    private double Longest(double[] x) => x.Take(equations.Design.PairedColumns).Select(Math.Abs).DefaultIfEmpty().Max();
}
