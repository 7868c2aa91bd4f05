using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace ShipNav.Survey.Acoustics;

/// <summary>
/// Rinner's equations 10: transponders and ship places adjusted together, with the first transponder and one bearing held.
/// </summary>
internal sealed class LocalAdjustment(LocalPoint[] array, LocalPing[] pings, Water water)
{
    private const int MostIterations = 40;
    private const int Blocks = 12;

    /// <summary>The noise that is assumed until the residuals show another. It counts as two redundant replies.</summary>
    private const double UsualNoiseSeconds = 3e-4;

    /// <summary>North and east of the first transponder, and east of the second.</summary>
    private static readonly int[] Held = [0, 1, 4];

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
        double least = Robust.LeastBlunderSeconds(Unknowns, pings.Length);
        double scale = toleranceSeconds;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            double metres = Step(residual => Robust.Weight(residual, scale));
            double target = Math.Max(least, 8 * MisfitSeconds);
            if (scale <= 1.5 * target && metres < 0.01) break;
            scale = Math.Min(scale, Math.Max(target, scale / 2));
        }

        for (int iteration = 0; iteration < 3; iteration++) Step(residual => Math.Abs(residual) <= scale ? 1 : 0);
    }

    /// <summary>
    /// That of independent errors, widened in each direction in which leaving out a twelfth of the survey moves the array more.
    /// </summary>
    public Matrix<double> Covariance()
    {
        double squares = pings.SelectMany(ping => ping.Fits).Where(fit => fit.IsUsed).Sum(fit => Math.Pow(fit.ResidualSeconds, 2));
        double weight = (Math.Max(0, Redundancy) + 2) / (squares + (2 * UsualNoiseSeconds * UsualNoiseSeconds));
        NormalEquations.Solution all = Solve(pings, weight);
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

    private double Step(Func<double, double> weigh)
    {
        foreach (LocalPing ping in pings) ping.Fit(array, water, weigh);
        Vector<double> steps = Solve(pings, 1 / (UsualNoiseSeconds * UsualNoiseSeconds)).Steps;
        double longest = steps.AbsoluteMaximum();
        steps *= Math.Min(1, 0.1 * array.Max(place => place.Length) / (longest + 1e-12));
        for (int j = 0; j < array.Length; j++) array[j] += LocalPoint.At(steps, 3 * j);
        return longest;
    }

    private NormalEquations.Solution Solve(IEnumerable<LocalPing> included, double weight, Func<LocalPing, double[]>? residuals = null)
    {
        var normal = new NormalEquations(Unknowns);
        foreach (LocalPing ping in included) ping.AddTo(normal, Unknowns, weight, residuals?.Invoke(ping) ?? ping.ResidualsSeconds);
        return normal.Solve(i => (0, Held.Contains(i) ? 1e-7 : 1e4));
    }
}
