using MathNet.Numerics.LinearAlgebra;
using ShipNav.Filter.Estimation;

namespace ShipNav.Filter.Tests.Sequential;

public class CofactorsTests
{
    /// <summary>The sizes leave every remainder of the vectors' width, and include the largest.</summary>
    [Theory]
    [InlineData(10)]
    [InlineData(11)]
    [InlineData(13)]
    [InlineData(StateIndex.Capacity)]
    public void EachOperation_IsMathNets_AndKeepsExactSymmetry(int size)
    {
        Matrix<double> root = CreateMatrix.Random<double>(size, size, seed: size);
        Matrix<double> expected = root * root.Transpose() / size;
        var q = new Cofactors();
        for (int i = 0; i < size; i++)
        {
            q.Grow(i + 1);
            for (int j = 0; j <= i; j++) q.Add(i, j, expected[i, j]);
        }

        Check(expected);

        var row = new Row();
        foreach ((int index, double value) in ((int, double)[])[(0, 0.7), (size - 1, -1.3), (4, 2), (0, 0.1)]) row.Add(index, value);
        Vector<double> h = CreateVector.Dense(size, i => i == 0 ? 0.8 : i == 4 ? 2 : i == size - 1 ? -1.3 : 0);
        double[] v = Cofactors.NewVector();
        q.Multiply(row, v);
        Assert.InRange((CreateVector.Dense(v[..size]) - (expected * h)).InfinityNorm(), 0, 1e-12);

        q.Subtract(v, 0.05);
        Check(expected - (0.05 * (expected * h).OuterProduct(expected * h)));

        Matrix<double> f = CreateMatrix.DenseIdentity<double>(size);
        f.SetRow(4, h);
        q.Combine(4, row, v);
        Check(f * expected * f.Transpose());

        root.Row(0).ToArray().CopyTo(v, 0);
        q.Scale(v);
        f = CreateMatrix.DenseOfDiagonalVector(root.Row(0));
        Check(f * expected * f);

        q.Scale(3, 0.5);
        f = CreateMatrix.DenseDiagonal(size, size, i => i == 3 ? 0.5 : 1);
        Check(f * expected * f);

        double[] sum = Cofactors.NewVector();
        q.AddScaled(sum, 3, v);
        Assert.Equal(3 * root.Row(0), sum[..size]);

        var copy = new Cofactors();
        copy.CopyFrom(q);
        q.Clear();
        Assert.Equal(0, Rig.Dense(q).InfinityNorm());
        q = copy;
        Check(expected);

        void Check(Matrix<double> next)
        {
            expected = next;
            Assert.InRange((Rig.Dense(q) - expected).InfinityNorm(), 0, 1e-11);
            Assert.True(Rig.Dense(q).IsSymmetric());
        }
    }
}
