using MathNet.Numerics.LinearAlgebra;
using ShipNav.Survey.Acoustics;

namespace ShipNav.Survey.Tests.Acoustics;

/// <summary>The recursions against the same sums done with the shots' whole covariance matrix.</summary>
public class ErrorFilterTests
{
    private static readonly ErrorModel Errors = new()
    {
        NoiseSeconds = 1e-4,
        SpeedFraction = 2e-4,
        SpeedSeconds = 900,
        GradientPerKilometre = 1e-4,
        GradientSeconds = 3000,
        ShipHorizontalMetres = 0.3,
        ShipVerticalMetres = 0.1,
        ShipSeconds = 200,
        PathFraction = 5e-5,
        PathSeconds = 400,
    };

    private readonly ShotModel model;
    private readonly bool[] used;

    public ErrorFilterTests()
    {
        var survey = new SimulatedSurvey { Pings = 15, Transponders = 2, DurationSeconds = 2000 };
        var starts =
            new Dictionary<string, LocalPoint> { ["T01"] = survey.Truth[0] + new LocalPoint(0.3, 0, 0), ["T02"] = survey.Truth[1] };
        var options = new CalibrationOptions { Profile = SimulatedSurvey.Profile, IsEarthCurved = true };
        model = new([.. survey.Shots().OrderBy(shot => shot.TimeSeconds)], starts, new(options));
        model.Linearise();
        used = [.. model.Shots.Select((_, i) => i % 7 != 3)];
    }

    [Fact]
    public void Run_GivesTheGeneralisedLeastSquares()
    {
        int[] kept = Kept(except: -1);
        Matrix<double> a = Matrix<double>.Build.Dense(kept.Length, model.Unknowns, (i, j) => Row(kept[i])[j]);
        Matrix<double> weight = Covariance(kept).Inverse();
        Matrix<double> normal = (a.Transpose() * weight * a) + Matrix<double>.Build.DenseIdentity(model.Unknowns);
        Vector<double> expected = normal.Solve(a.Transpose() * weight * Residuals(kept));

        Vector<double> steps = ErrorFilter.Run(model, used, Errors).Normal.Solve(_ => (0, 1)).Steps;
        Assert.InRange((steps - expected).AbsoluteMaximum(), 0, 1e-6);
    }

    [Fact]
    public void Smoother_GivesTheConditionalMeans()
    {
        foreach ((int i, ErrorSmoother.Smoothed smoothed) in ErrorSmoother.Run(model, used, Errors).Index())
        {
            (int[] others, int[] all) = (Kept(except: i), Kept(except: -1));
            Vector<double> shared = Vector<double>.Build.Dense(others.Length, j => Kernel(i, others[j], ..));
            Vector<double> gain = Covariance(others).Solve(shared);
            Vector<double> water = Vector<double>.Build.Dense(all.Length, j => Kernel(i, all[j], ..6));

            Assert.Equal(model.Rows[i].ResidualSeconds - (gain * Residuals(others)), smoothed.UnseenSeconds, tolerance: 1e-12);
            Assert.Equal(Math.Sqrt(Covariance([i])[0, 0] - (gain * shared)), smoothed.UnseenSigmaSeconds, tolerance: 1e-12);
            Assert.Equal(water * Covariance(all).Solve(Residuals(all)), smoothed.WaterSeconds, tolerance: 1e-12);
        }
    }

    [Fact]
    public void Fill_MatchesCentralDifferences()
    {
        for (int unknown = 0; unknown < model.Unknowns; unknown++)
        {
            double step = unknown < model.ScaleIndex || unknown == model.LagIndex ? 0.01 : 1e-6;
            double derivative = Row(8)[unknown];
            double difference = Moved(step) - Moved(-2 * step);
            Moved(step);
            Assert.Equal(-difference / (2 * step), derivative, tolerance: 1e-9);

            double Moved(double by)
            {
                model.Apply(Vector<double>.Build.Dense(model.Unknowns, j => j == unknown ? by : 0));
                model.Linearise();
                return model.Rows[8].ResidualSeconds;
            }
        }
    }

    private int[] Kept(int except) => [.. Enumerable.Range(0, used.Length).Where(i => used[i] && i != except)];

    private double[] Row(int shot)
    {
        double[] row = new double[model.Unknowns + 1];
        model.Fill(shot, row);
        return row;
    }

    private Vector<double> Residuals(int[] shots) => Vector<double>.Build.Dense(shots.Length, i => model.Rows[shots[i]].ResidualSeconds);

    private Matrix<double> Covariance(int[] shots) => Matrix<double>.Build.Dense(
        shots.Length, shots.Length, (i, j) => Kernel(shots[i], shots[j], ..) + (i == j ? Math.Pow(Errors.NoiseSeconds, 2) : 0));

    private double Kernel(int first, int second, Range part)
    {
        var states = new ErrorStates(model, Errors);
        (double[] h, double[] g) = (new double[states.Count], new double[states.Count]);
        states.Sensitivity(first, h);
        states.Sensitivity(second, g);
        double lag = Math.Abs(model.Shots[first].TimeSeconds - model.Shots[second].TimeSeconds);
        double a = Math.Sqrt(3) * lag / Errors.SpeedSeconds;
        double Correlation(int k) => k < 2
            ? (1 + a) * Math.Exp(-a)
            : Math.Exp(-lag / (k < 6 ? Errors.GradientSeconds : k < 9 ? Errors.ShipSeconds : Errors.PathSeconds));
        return h[part].Select((value, k) => value * g[k] * Correlation(k)).Sum();
    }
}
