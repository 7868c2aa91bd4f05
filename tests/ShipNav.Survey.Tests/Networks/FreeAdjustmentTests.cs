using MathNet.Numerics.LinearAlgebra;
using ShipNav.Filter.Geodesy;
using ShipNav.Survey.Networks;
using ShipNav.Survey.Networks.Adjusting;
using ShipNav.Survey.Networks.Solving;

namespace ShipNav.Survey.Tests.Networks;

public class FreeAdjustmentTests
{
    private static readonly NetworkAdjustment Free = new() { IsFree = true };

    [Fact]
    public void Adjust_OtherDatums_LeaveResidualsAndRedundanciesAlone()
    {
        var field = Field.Lattice(7, jitter: 90);
        AdjustedNetwork even = field.Adjust(Free);
        for (int i = 0; i < field.Points.Count; i++)
        {
            Site moved = field.Points[i].Place!.Value.Move(new(20, 0.01 * field.Truth[i].North));
            field.Points[i] = field.Points[i] with { Place = moved, Covariance = PositionCovariance.FromSigma(i < 2 ? 0.01 : 10) };
        }

        AdjustedNetwork lopsided = field.Adjust(Free);
        AdjustedNetwork minimal = field.Hold(0).Bearing(0, 48).Adjust();

        Assert.InRange(even.Points[48].Place.OffsetTo(lopsided.Points[48].Place).Length, 10, 100);
        Assert.All(new[] { lopsided, minimal }, other => Assert.All(even.Observations.Zip(other.Observations), pair =>
        {
            Assert.Equal(pair.First.Residual, pair.Second.Residual, 1e-7);
            Assert.Equal(pair.First.Redundancy, pair.Second.Redundancy, 1e-6);
        }));
        Assert.Equal(even.Fit.DegreesOfFreedom, even.Observations.Sum(o => o.Redundancy), 1e-6);
    }

    [Theory]
    [InlineData(1, false, 8)]
    [InlineData(1, true, 8)]
    [InlineData(30, false, 2)]
    [InlineData(30, true, 2)]
    public void Adjust_ElementaryAndDeveloped_EqualTheDenseFormulas(int stages, bool classicalFirst, int defect)
    {
        var field = Field.Coast(seed: 3, stages);
        AdjustedNetwork result = field.Adjust(Free with { HasClassicalFirst = classicalFirst, KeepsListedMarks = true });

        Site[] from = [.. field.Points.Select(point => point.Place!.Value)];
        Matrix<double> weights =
            Matrix<double>.Build.DenseDiagonal(2 * from.Length, 2 * from.Length, c => 1 / field.Points[c / 2].Covariance!.Value.NorthNorth);
        if (classicalFirst)
        {
            AdjustedNetwork classical = new NetworkAdjustment().Adjust(
                field.Network with { Points = [.. field.Points.Select(p => p.IsShip ? p : p with { Role = PointRole.Fixed })] });
            from = [.. classical.Points.Select(point => point.Place)];
            Matrix<double> ships = Normals(field, classical).SubMatrix(12, 2 * stages, 12, 2 * stages);
            weights.SetSubMatrix(12, 12, ships + weights.SubMatrix(12, 2 * stages, 12, 2 * stages));
        }

        // With Pₓ = L Lᵀ, equation 26 is L⁻ᵀ (L⁻¹ N L⁻ᵀ)⁺ L⁻¹; and equation 21 holds when X has no part along a freedom.
        Matrix<double> normals = Normals(field, result);
        Matrix<double> root = weights.Cholesky().Factor.Inverse();
        Matrix<double> cofactors = root.Transpose() * (root * normals * root.Transpose()).PseudoInverse() * root;
        Vector<double> x = CreateVector.DenseOfEnumerable(
            from.Zip(result.Points, (a, b) => a.OffsetTo(b.Place)).SelectMany(shift => new[] { shift.North, shift.East }));
        Assert.Equal(defect, result.Defect);
        Assert.Equal(0, (x - (cofactors * normals * x)).AbsoluteMaximum(), 0.01);
        foreach ((int i, AdjustedPoint point) in result.Points.Index())
        {
            double tolerance = 1e-4 * Math.Pow(point.Covariance.LargestSigmaMetres, 2);
            Assert.Equal(cofactors[2 * i, 2 * i], point.Covariance.NorthNorth, tolerance);
            Assert.Equal(cofactors[2 * i, (2 * i) + 1], point.Covariance.NorthEast, tolerance);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    [InlineData(90)]
    public void Adjust_DanglingPointsOnALattice_CountsInnerFreedoms(double jitter)
    {
        var field = Field.Lattice(15, jitter);
        for (int i = 0; i < 5; i++) field.Distance(i, field.Guessed(-300, 500 * i, 0));

        AdjustedNetwork result = field.Adjust(Free);

        Assert.Equal(3 + 5, result.Defect);
        Assert.InRange(result.Fit.VarianceFactor!.Value, 0.75, 1.25);
    }

    [Fact]
    public void Adjust_ElementaryWithAMisplacedMark_SettlesWithThatMarkTakingTheFault() => Assert.All(Enumerable.Range(1, 20), seed =>
    {
        var field = Field.Coast(seed * 7919, stages: 1, (2, new(900, 300)));

        AdjustedNetwork result = field.Adjust(Free);

        Assert.NotNull(result.MarkTests[2].Corrected);
        Assert.InRange(field.Points[2].Place!.Value.OffsetTo(result.Points[2].Place).Length, 600, 1300);
    });

    [Fact]
    public void Adjust_DirectionsAlone_LeaveScaleFreeToo()
    {
        var field = new Field(1);
        for (int i = 0; i < 6; i++) field.Guessed(field.Uniform(2000), field.Uniform(2000), 1);
        for (int i = 0; i < 6; i++) field.Directions(i, Enumerable.Range(0, 6).Except([i]));

        AdjustedNetwork result = field.Adjust(Free);

        Assert.Equal((4, 30 - 12 - 6 + 4), (result.Defect, result.Fit.DegreesOfFreedom));
    }

    [Fact]
    public void Adjust_LoosePointWithNoListedPlace_IsRefused()
    {
        var field = Field.Lattice(3, jitter: 50);
        field.Distance(0, field.Unknown(-300, 0));

        NetworkException failure = Assert.Throws<NetworkException>(() => field.Adjust(Free));

        Assert.Equal((NetworkFailure.NotFixed, 9), (failure.Failure, failure.Point));
    }

    /// <summary>AᵀA at the adjusted places, with each point's columns where its index puts them.</summary>
    private static Matrix<double> Normals(Field field, AdjustedNetwork at)
    {
        var equations = new Equations(field.Network, field.Observations, [], _ => false);
        equations.Linearise(NetworkState.At(field.Network, [.. at.Points.Select(point => point.Place)]));
        Matrix<double> a = CreateMatrix.Dense<double>(field.Observations.Count, 2 * field.Points.Count);
        for (int row = 0; row < a.RowCount; row++)
        {
            foreach ((int i, int c) in equations.Design.Columns(row).ToArray().Index())
                a[row, (2 * equations.Points[c / 2]) + (c % 2)] = equations.Design.Values(row)[i];
        }

        return a.TransposeThisAndMultiply(a);
    }
}
