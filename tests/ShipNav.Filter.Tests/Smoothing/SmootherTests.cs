using MathNet.Numerics.LinearAlgebra;
using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Filter.Smoothing;
using ShipNav.Filter.Tests.Sequential;
using static ShipNav.Filter.Estimation.StateIndex;

namespace ShipNav.Filter.Tests.Smoothing;

public class SmootherTests
{
    [Fact]
    public void EveryStage_EqualsTheJointAdjustmentOfAll()
    {
        var smoother = new Smoother(new MemoryStream(), new MemoryStream());
        var joint = new JointAdjustment(smoother);
        var solve = joint.Solve(joint.Stages[^1]);

        Estimate?[] smoothed = [.. smoother.Smooth().Skip(JointAdjustment.WarmUp)];

        Assert.Equal(joint.Stages.Count, smoothed.Length);
        Assert.InRange(joint.Stages[4].Staged.Position.OffsetTo(smoothed[4]!.Position).Length, 0.05, 5);
        foreach ((JointAdjustment.Step stage, Estimate? estimate) in joint.Stages.Zip(smoothed))
        {
            (Vector<double> x, Matrix<double> q) = solve(stage);
            Assert.InRange((stage.Staged.Anchor.OffsetTo(estimate!.Position) - new NorthEast(x[North], x[East])).Length, 0, 1e-5);
            Assert.Equal(q[North, North], estimate.Covariance.NorthNorth, 1e-5);
            Assert.Equal(q[North, East], estimate.Covariance.NorthEast, 1e-5);
            Assert.Equal(q[East, East], estimate.Covariance.EastEast, 1e-5);
            Assert.Equal(x[Heading], estimate.HeadingRadians!.Value, 1e-7);
            Assert.InRange((estimate.Current!.Value - new NorthEast(x[CurrentNorth], x[CurrentEast])).Length, 0, 1e-5);

            // The velocity is corrected along its tangent, which leaves out the product of the changes of heading and speed.
            ShipState ship = new ShipState(joint.Rig.Conditions).Set(stage.Staged, [.. x, .. new double[Capacity]], stage.Staged.Anchor);
            Assert.InRange((estimate.Velocity!.Value - ship.GroundVelocity).Length, 0, 1e-3);
        }
    }

    [Fact]
    public void TwoNavigators_AreAdjustedApart_WithOneResultForEachEpoch()
    {
        var smoother = new Smoother(new MemoryStream(), new MemoryStream());
        List<Estimate?> live = [];
        var random = new Random(3);
        foreach (GeoPoint place in (GeoPoint[])[GeoPoint.FromDegrees(54, 14), GeoPoint.FromDegrees(-30, 170)])
        {
            var navigator = new Navigator(new() { Smoother = smoother });
            var gps = new PositionModel(new("gps", default(ShipOffset)));
            for (int t = 0; t < 20; t++)
            {
                if (t >= 3) navigator.Add(gps.Read(t, place.Move(new((4 * t) + random.NextDouble(), random.NextDouble())), new(2, 2)));
                live.Add(navigator.Advance(t).Estimate);
            }
        }

        Estimate?[] smoothed = [.. smoother.Smooth()];

        Assert.Equal(live.Select(estimate => estimate is null), smoothed.Select(estimate => estimate is null));
        Assert.Equal((live[19], live[39]), (smoothed[19], smoothed[39]));
        Assert.InRange(smoothed[10]!.Covariance.NorthNorth, 0, live[10]!.Covariance.NorthNorth - 0.01);
    }

    [Fact]
    public void BlockStack_OverManyPages_GivesEveryBlockBackInReverse()
    {
        var random = new Random(5);
        double[][] blocks = [.. Enumerable.Range(0, 300).Select(i => new double[i % 7 == 0 ? 0 : random.Next(4000)])];
        using var stream = new MemoryStream();
        var stack = new BlockStack(stream);
        foreach (double[] block in blocks)
        {
            for (int i = 0; i < block.Length; i++) block[i] = random.NextDouble();
            stack.Push(block);
        }

        Assert.InRange(stream.Length, 2 << 20, 8 << 20);
        foreach (double[] block in Enumerable.Reverse(blocks))
            Assert.True(stack.TryPop(out ReadOnlySpan<double> top) && top.SequenceEqual(block));
        Assert.False(stack.TryPop(out _));
    }
}
