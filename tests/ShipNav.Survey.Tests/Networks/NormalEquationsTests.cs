using MathNet.Numerics.LinearAlgebra;
using ShipNav.Survey.Networks.Sparse;

namespace ShipNav.Survey.Tests.Networks;

public class NormalEquationsTests
{
    [Theory]
    [InlineData(1, 10, 30)]
    [InlineData(2, 80, 170)]
    [InlineData(4, 80, 70)]
    public void Factor_RandomSparseRows_EqualsDenseAlgebra(int seed, int columns, int rows)
    {
        var random = new Random(seed);
        int[] pattern = [.. Enumerable.Range(0, rows).SelectMany(_ => Enumerable.Range(0, columns).OrderBy(_ => random.Next()).Take(3))];
        var design = new DesignMatrix(columns, 0, [.. Enumerable.Range(0, rows + 1).Select(row => 3 * row)], pattern);
        Matrix<double> a = Matrix<double>.Build.Dense(rows, columns);
        for (int entry = 0; entry < pattern.Length; entry++)
            a[entry / 3, pattern[entry]] = design.Values(entry / 3)[entry % 3] = (0.5 + random.NextDouble()) * ((2 * random.Next(2)) - 1);
        double[] readings = [.. Enumerable.Range(0, rows).Select(_ => random.NextDouble())];

        var normals = new SparseNormalEquations(design);
        normals.Factor();

        // The projector onto the columns of A is the same for every generalised inverse.
        Matrix<double> projector = a * a.PseudoInverse();
        Assert.Equal(columns - a.Rank(), normals.Freedoms.Count);
        Assert.All(Enumerable.Range(0, rows), row => Assert.Equal(projector[row, row], normals.Leverage(row), 1e-8));
        double[] fitted = design.Times(normals.Solve(design.TransposeTimes(readings)));
        Assert.Equal(0, ((projector * CreateVector.Dense(readings)) - CreateVector.Dense(fitted)).L2Norm(), 1e-8);
    }

    [Fact]
    public void Factor_WeakButRealDirection_IsNoFreedomAndKeepsItsVariance()
    {
        // x − y is known to 1 and x + y to 10⁶, so each has the variance (1 + 10¹²) / 4.
        var design = new DesignMatrix(2, 2, [0, 2, 4], [0, 1, 0, 1]);
        new[] { 1.0, -1 }.CopyTo(design.Values(0));
        design.Values(1).Fill(1e-6);

        var normals = new SparseNormalEquations(design);
        normals.Factor();

        Assert.Empty(normals.Freedoms);
        Assert.Equal(1, normals.Cofactor(0, 0) / 0.25e12, 1e-9);
    }
}
