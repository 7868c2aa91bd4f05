using MathNet.Numerics.LinearAlgebra;
using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using static ShipNav.Filter.Estimation.StateIndex;
using static ShipNav.Filter.Tests.Geodesy.Space;

namespace ShipNav.Filter.Tests.Sequential;

public class StageTests
{
    [Fact]
    public void EachStage_EqualsTheJointAdjustmentOfAllSoFar()
    {
        var joint = new JointAdjustment();
        foreach (JointAdjustment.Step stage in joint.Stages)
        {
            (Vector<double> x, Matrix<double> q) = joint.Solve(stage)(stage);

            // In sigmas. The allowance for a line's bend follows Q within the stage, which changes a weight by parts in a million.
            Vector<double> sigmas = q.Diagonal().PointwiseSqrt();
            Assert.InRange(((Rig.X(stage.Staged) - x) / sigmas).InfinityNorm(), 0, 1e-5);
            Assert.InRange((Rig.Dense(stage.Staged.Q) - q).PointwiseDivide(sigmas.OuterProduct(sigmas)).Enumerate().Max(Math.Abs), 0, 1e-5);
        }
    }

    /// <summary>Narloch and Szulc, "Application of sequence adjustments in inland navigation position determination", stage I.</summary>
    [Fact]
    public void NarlochAndSzulc_FirstStage_HasThePapersPositionAndCofactors()
    {
        // Their grid is laid on the equator about their first guess, where its north is true north.
        var guess = new NorthEast(5956034.9, 461392.8);
        Mark s1 = new("S1", default(GeoPoint).Move(new NorthEast(5962223.5, 474928.4) - guess));
        Mark s2 = new("S2", default(GeoPoint).Move(new NorthEast(5959694.6, 475557.3) - guess));
        var radar = new Instrument("radar");
        var rig = new Rig();
        rig.Hear(1, Bearing(s1, 65), Bearing(s2, 75), Range(s1, 14874.9), Range(s2, 14620.8));
        rig.Carry();

        // The paper has no biases and no prior. A stage needs a prior, so its weight is taken off again.
        for (int i = Count; i < rig.Unknowns.Count; i++) rig.Solution.Reset(i, 0, 0);
        rig.Solution.Place(default, PositionCovariance.FromSigma(15));
        rig.Adjust();
        Matrix<double> weight = Rig.Dense(rig.Solution.Q).SubMatrix(0, 2, 0, 2).Inverse();
        Matrix<double> q = (weight - (CreateMatrix.DenseIdentity<double>(2) / (15 * 15))).Inverse();
        Vector<double> step = q * weight * Rig.X(rig.Solution).SubVector(0, 2);

        Assert.Equal(5955986.2, guess.North + step[0], 0.1);
        Assert.Equal(461419.3, guess.East + step[1], 0.1);
        Assert.Equal([3245.5, -1133.3, 452.3], (double[])[q[0, 0], q[0, 1], q[1, 1]], (a, b) => Math.Abs(a - b) < 0.5);

        Observation Bearing(Mark mark, double degrees) => new BearingModel(radar, mark).Read(1, degrees * Degree, 0.5 * Degree);

        // Their 10 m is the whole sigma, so Mapp's term is taken out of it.
        Observation Range(Mark mark, double metres) =>
            new RangeModel(radar, mark).Read(1, metres, Math.Sqrt(100 - (metres * metres / 1e8)));
    }

    [Fact]
    public void Stage_WhoseLinesBendOverItsCorrection_IteratesToTheNonlinearMinimum()
    {
        NorthEast[] marks = [new(900, 0), new(-300, 700), new(-200, -800)];
        var (truth, ranger, rig) = (new NorthEast(14, -9), new Instrument("ranger"), new Rig());
        RangeModel To(NorthEast mark) => new(ranger, new($"{mark}", default(GeoPoint).Move(mark)));
        rig.Hear(1, [.. marks.Select(mark => To(mark).Read(1, (mark - truth).Length, 0.02))]);
        rig.Carry();
        rig.Solution.Place(default, PositionCovariance.FromSigma(6));

        rig.Adjust();

        // One linearisation misses by 0.1 m; the prior's pull is under 0.02 m.
        Assert.InRange((rig.Solution.Offset - truth).Length, 0, 0.02);
    }

    /// <summary>With Q = 3 and R = 1 a residual has a sigma of 2, and the full gain is 3/4.</summary>
    [Theory]
    [InlineData(3.9, 0.75)]
    [InlineData(-6, 0.75 * 256 / 1296)]
    [InlineData(7.9, 0.75 * 256 / (7.9 * 7.9 * 7.9 * 7.9))]
    [InlineData(8.1, 0)]
    [InlineData(double.NaN, 0)]
    public void Gate_PastFourSigma_WeighsLessAndPastEightRefuses(double sigmas, double gain)
    {
        var (solution, shift, innovation) = (new Solution(), Cofactors.NewVector(), new Innovation { IsWanted = true });
        solution.Reset(North, 0, 3);
        var row = new Row { Residual = 2 * sigmas, NoiseVariance = 0.25, ModelVariance = 0.5 };
        row.Add(North, 1);

        new Gate().Pass(solution, shift, row, null, noiseFactor: 2, ref innovation);

        Assert.Equal(gain > 0, innovation.IsUsed);
        Assert.Equal(gain > 0 ? gain * 2 * sigmas : 0, shift[North], 1e-12);
        Assert.Equal(3 * (1 - gain), solution.Q[North, North], 1e-12);
    }
}
