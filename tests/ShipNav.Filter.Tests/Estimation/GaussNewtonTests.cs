using ShipNav.Filter.Estimation;

namespace ShipNav.Filter.Tests.Estimation;

public sealed class GaussNewtonTests
{
    [Fact]
    public void Minimise_WhereFullStepsDiverge_NeedsTheLineSearch()
    {
        var problem = new Arctangent();

        Assert.Equal(Termination.Stalled, new GaussNewton(20).Minimise(problem));
        Assert.Equal(Termination.IterationLimit, new GaussNewton(1, MostTrials: 8).Minimise(problem));
        Assert.Equal(Termination.Converged, new GaussNewton(20, MostTrials: 8).Minimise(problem));
        Assert.Equal(0, problem.X, 1e-9);
    }

    /// <summary>The one residual atan x. Newton's full step overshoots from beyond x = 1.39.</summary>
    private sealed class Arctangent : ILeastSquaresProblem
    {
        private double step;

        public double X { get; private set; } = 3;

        public bool HasConverged => Math.Abs(step) < 1e-9;

        public bool TrySolve(out double share)
        {
            (step, share) = (-Math.Atan(X) * (1 + (X * X)), 1);
            return !HasConverged;
        }

        public bool TryStep(double share)
        {
            bool isBetter = Math.Abs(X + (share * step)) < Math.Abs(X);
            if (isBetter) X += share * step;
            return isBetter;
        }
    }
}
