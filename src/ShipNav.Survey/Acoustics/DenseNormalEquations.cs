using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace ShipNav.Survey.Acoustics;

/// <summary>Weighted sums of products of rows. A row holds a derivative for each unknown and then its residual.</summary>
internal sealed class DenseNormalEquations(int unknowns)
{
    private readonly int width = Dense.Padded(unknowns + 1);
    private readonly double[] sums = new double[(unknowns + 1) * Dense.Padded(unknowns + 1)];
    private readonly double[] padded = new double[Dense.Padded(unknowns + 1)];

    // Only the lower triangle is summed, to the end of the machine vector that holds the diagonal.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> row, double weight)
    {
        row.CopyTo(padded);
        Span<System.Numerics.Vector<double>> source = Dense.Vectors(padded), target = Dense.Vectors(sums);
        for (int i = 0; i < row.Length; i++)
        {
            int reach = 1 + (i / System.Numerics.Vector<double>.Count);
            if (row[i] != 0) Dense.AddScaled(target[(i * source.Length)..], weight * row[i], source[..reach]);
        }
    }

    /// <summary>Solves them together with what was known before: that each unknown's step is some value, within a sigma.</summary>
    public LeastSquaresStep Solve(Func<int, (double Step, double Sigma)> prior)
    {
        Matrix<double> normal = Matrix<double>.Build.Dense(unknowns, unknowns, (i, j) => sums[(Math.Max(i, j) * width) + Math.Min(i, j)]);
        Vector<double> right = Vector<double>.Build.Dense(unknowns, i => sums[(unknowns * width) + i]);
        double squares = sums[(unknowns * width) + unknowns];
        for (int i = 0; i < unknowns; i++)
        {
            (double step, double sigma) = prior(i);
            double weight = 1 / (sigma * sigma);

            // The extra part in 10¹² keeps the matrix positive definite under rounding when the rows alone are singular.
            normal[i, i] = (normal[i, i] * (1 + 1e-12)) + weight;
            right[i] += weight * step;
            squares += weight * step * step;
        }

        Cholesky<double> factor = normal.Cholesky();
        Vector<double> steps = factor.Solve(right);
        return new(steps, squares - (steps * right), factor);
    }
}

/// <summary>The step of each unknown, the weighted sum of squares that is left after it, and the factor of the normal matrix.</summary>
internal sealed record LeastSquaresStep(Vector<double> Steps, double Squares, Cholesky<double> Factor)
{
    public Matrix<double> Covariance() => Factor.Solve(Matrix<double>.Build.DenseIdentity(Steps.Count));
}
