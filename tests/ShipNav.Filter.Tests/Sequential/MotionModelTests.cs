using MathNet.Numerics.LinearAlgebra;
using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Tests.Observations;
using static ShipNav.Filter.Estimation.StateIndex;

namespace ShipNav.Filter.Tests.Sequential;

public class MotionModelTests
{
    /// <summary>
    /// The heading at which deviation is taken, and the speed at which the log's scale is, follow the solution but count as given.
    /// That leaves out a part of three derivatives, which is zero for a true compass and log.
    /// </summary>
    [Theory]
    [InlineData(Compass.None, false, 1)]
    [InlineData(Compass.Gyro, false, 0.2)]
    [InlineData(Compass.Gyro, true, 2)]
    [InlineData(Compass.Magnetic, false, 1)]
    [InlineData(Compass.Magnetic, true, 1)]
    public void Step_CarriesTheCofactors_ByTheCentralDifferencesOfTheUnknowns(Compass compass, bool areTrue, double seconds)
    {
        Rig rig = Scene.Build(compass, isTurning: true);
        rig.Solution.TrackedSeconds = Scene.NowSeconds; // Otherwise the noise of a free velocity depends on Q.
        string[] names = rig.Names;
        foreach (string name in names.Where(name => areTrue && (name.Contains("deviation") || name.Contains("scale")))) rig.Set(name, 0);

        Matrix<double> f = rig.Transition(seconds).F;

        foreach ((int row, string name) in names.Index())
        {
            bool IsLeftOut(string by) => !areTrue
                && (compass, name, by) is (not Compass.None, "surge", "surge") or (Compass.Magnetic, "heading", "heading" or "turn rate");
            double Carried(int by, double change) => rig.Stepped(seconds, copy => copy.X[by] += change).X[row];
            Scene.AssertDerivatives(rig, name, f.Row(row), Carried, IsLeftOut);
        }
    }

    [Fact]
    public void Step_ThatMovesTheCardAndTheLogsSpeed_LeavesWhatBothShouldRead()
    {
        Rig rig = Scene.Build(Compass.Magnetic, isTurning: true);
        rig.Set("turn rate", 0);
        rig.Hear(
            Scene.NowSeconds,
            ((HeadingModel)rig.Conditions.Compass!).Read(Scene.NowSeconds, 1, 0),
            ((WaterSpeedModel)rig.Conditions.Log!).Read(Scene.NowSeconds, 5));
        (double[] before, double heading, double surge) = (Residuals(), rig.Solution.X[Heading], rig.Solution.X[Surge]);

        rig.Carry(1e-3);

        Assert.InRange(Math.Abs(rig.Solution.X[Heading] - heading), 1e-3, 0.1);
        Assert.InRange(Math.Abs(rig.Solution.X[Surge] - surge), 1e-3, 1);
        Assert.Equal(before, Residuals(), (a, b) => Math.Abs(a - b) < 1e-6);

        double[] Residuals() => [.. rig.Readings.Select(reading => rig.Rows(reading)[0].Residual)];
    }

    [Fact]
    public void Step_InASteadyTurn_FollowsTheCircleAndTheCurrent()
    {
        Rig rig = Scene.Build(Compass.Gyro, isTurning: false);
        rig.Put(Scene.Place, 1);
        (rig.Solution.X[Surge], rig.Solution.X[TurnRate], rig.Solution.X[CurrentEast]) = (6, 0.02, 0.5);

        Solution after = rig.Stepped(2, _ => { });

        // The step takes the arc's length for its chord, which is 0.8 mm shorter.
        Assert.Equal(300 * (Math.Sin(1.04) - Math.Sin(1)), after.X[North], 0.001);
        Assert.Equal((300 * (Math.Cos(1) - Math.Cos(1.04))) + 1, after.X[East], 0.001);
        Assert.Equal(1.04, after.X[Heading], 1e-12);
    }

    [Fact]
    public void LastingError_LeftAlone_DecaysAndKeepsItsVariance()
    {
        var rig = new Rig();
        rig.Unknowns.Need(new("own", "error", ObservationUnit.Metres, sigma: 3, seconds: 50));
        rig.Carry();
        rig.Set("own error", 2);

        for (int i = 0; i < 100; i++) rig.Carry(0.5);

        Assert.Equal(2 / Math.E, rig.Solution.X[Count], 1e-12);
        Assert.Equal(9, rig.Solution.Q[Count, Count], 1e-12);
    }

    [Fact]
    public void Noise_OnAVelocity_IsTheIntegralOfItsWhiteNoise()
    {
        var q = new Cofactors();
        q.Grow(Count);
        MotionModel.AddNoise(q, Surge, new NorthEast(0.6, 0.8), 0.3, 2);

        // A kick at s seconds before the end changes the speed by 1 and the place by s along the direction.
        double Effect(int i, double s) => i switch { North => 0.6 * s, East => 0.8 * s, Surge => 1, _ => 0 };
        Matrix<double> expected = CreateMatrix.Dense(
            Count, Count, (i, j) => MathNet.Numerics.Integrate.OnClosedInterval(s => 0.3 * Effect(i, s) * Effect(j, s), 0, 2, 1e-13));
        Assert.InRange((Rig.Dense(q) - expected).InfinityNorm(), 0, 1e-12);
    }
}
