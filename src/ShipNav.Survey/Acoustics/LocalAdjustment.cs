using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using ShipNav.Filter.Estimation;

namespace ShipNav.Survey.Acoustics;

/// <summary>
/// Rinner's equations 10: transponders and ship places adjusted together, with the first transponder and one bearing held.
/// </summary>
internal sealed class LocalAdjustment(LocalPoint[] array, LocalPing[] pings, Water water) : ILeastSquaresProblem
{
    private const int Blocks = 12;

    /// <summary>The noise that is assumed until the residuals show another. It counts as two redundant replies.</summary>
    private const double UsualNoiseSeconds = 3e-4;

    /// <summary>North and east of the first transponder, and east of the second.</summary>
    private static readonly int[] Held = [0, 1, 4];

    private Vector<double>? steps;
    private double scaleSeconds;
    private bool hasEqualWeights;

    public bool HasConverged { get; private set; }

    public LocalPoint[] Array => array;

    public LocalPing[] Pings => pings;

    /// <summary>A measure of all the residuals that blunders do not move.</summary>
    public double MisfitSeconds => Robust.Sigma(pings.SelectMany(ping => ping.ResidualsSeconds));

    /// <summary>How many more replies are in use than the unknowns need.</summary>
    public int Redundancy => pings.Sum(ping => Math.Max(0, ping.Used - 2)) - Unknowns + Held.Length;

    private int Unknowns => 3 * array.Length;

    public LocalAdjustment Copy() => new([.. array], [.. pings.Select(ping => ping.Copy())], water);

    /// <summary>Iterates with weights that grow stricter by steps, and then with equal weights on all but the blunders.</summary>
    public void Run(double toleranceSeconds)
    {
        (scaleSeconds, hasEqualWeights) = (toleranceSeconds, false);
        new GaussNewton(MostIterations: 40).Minimise(this);
        (hasEqualWeights, HasConverged) = (true, false);
        new GaussNewton(MostIterations: 3).Minimise(this);
    }

    public bool TrySolve(out double share)
    {
        Func<double, double> weigh = Weigh;
        foreach (LocalPing ping in pings) ping.Fit(array, water, weigh);
        steps = Solve(pings, 1 / (UsualNoiseSeconds * UsualNoiseSeconds)).Steps;
        share = Math.Min(1, 0.1 * array.Max(place => place.Length) / (steps.AbsoluteMaximum() + 1e-12));
        return true;
    }

    public bool TryStep(double share)
    {
        for (int j = 0; j < array.Length; j++) array[j] += share * LocalPoint.At(steps!, 3 * j);
        if (hasEqualWeights) return true;

        double target = Math.Max(Robust.LeastBlunderSeconds(Unknowns, pings.Length), 8 * MisfitSeconds);
        HasConverged = scaleSeconds <= 1.5 * target && steps!.AbsoluteMaximum() < 0.01;
        if (!HasConverged) scaleSeconds = Math.Min(scaleSeconds, Math.Max(target, scaleSeconds / 2));
        return true;
    }

    /// <summary>
    /// That of independent errors, widened in each direction in which leaving out a twelfth of the survey moves the array more.
    /// </summary>
    public Matrix<double> Covariance()
    {
        double squares = pings.SelectMany(ping => ping.Fits).Where(fit => fit.IsUsed).Sum(fit => Math.Pow(fit.ResidualSeconds, 2));
        double weight = (Math.Max(0, Redundancy) + 2) / (squares + (2 * UsualNoiseSeconds * UsualNoiseSeconds));
        LeastSquaresStep all = Solve(pings, weight);
        if (pings.Length < 5 * Blocks) return all.Covariance();

        // With the normal matrix L Lᵀ, the steps Lᵀ δ would have unit covariance if the errors were independent.
        Matrix<double> whiten = all.Factor.Factor.Transpose();
        Matrix<double> jackknife = Matrix<double>.Build.Dense(Unknowns, Unknowns);
        for (int block = 0; block < Blocks; block++)
        {
            Vector<double> step = whiten * Solve(pings.Where((_, i) => i * Blocks / pings.Length != block), weight).Steps;
            jackknife += (Blocks - 1.0) / Blocks * step.OuterProduct(step);
        }

        Evd<double> axes = jackknife.Evd(Symmetricity.Symmetric);
        Matrix<double> root = whiten.Solve(axes.EigenVectors);
        return root * Matrix<double>.Build.DenseOfDiagonalVector(axes.D.Diagonal().PointwiseMaximum(1)) * root.Transpose();
    }

    /// <summary>How far one sigma of unknown refraction would move the array. A weak figure takes it up with no residual to show.</summary>
    public Vector<double> BendingShift(double sigma) =>
        sigma * Solve(pings, 1 / (UsualNoiseSeconds * UsualNoiseSeconds), ping => ping.Bending(array)).Steps;

    private double Weigh(double residualSeconds) =>
        hasEqualWeights ? (Math.Abs(residualSeconds) <= scaleSeconds ? 1 : 0) : Robust.Weight(residualSeconds, scaleSeconds);

    private LeastSquaresStep Solve(IEnumerable<LocalPing> included, double weight, Func<LocalPing, double[]>? residuals = null)
    {
        var normal = new DenseNormalEquations(Unknowns);
        foreach (LocalPing ping in included) ping.AddTo(normal, Unknowns, weight, residuals?.Invoke(ping) ?? ping.ResidualsSeconds);
        return normal.Solve(i => (0, Held.Contains(i) ? 1e-7 : 1e4));
    }
}
