using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using ShipNav.Filter.Estimation;

namespace ShipNav.Survey.Acoustics;

/// <summary>Brings the resected places to the least-squares ones as if all errors were independent, and sets the blunders aside.</summary>
internal sealed class RoughFit : ILeastSquaresProblem
{
    private const double LeastSigmaSeconds = 2e-5;

    private readonly ShotModel model;
    private double scaleSeconds;
    private double sigmaSeconds;
    private Vector<double>? steps;

    private RoughFit(ShotModel model)
    {
        this.model = model;
        double range = Robust.Sigma(model.Shots.Select(shot => shot.TravelSeconds)) * Water.UsualMetresPerSecond / 2;
        scaleSeconds = 4 * Robust.StartToleranceMetres(range) / Water.UsualMetresPerSecond;
        Linearise();
    }

    public bool HasConverged { get; private set; }

    /// <returns>Which shots to use, and the sigma of their residuals in seconds.</returns>
    public static (bool[] Used, double SigmaSeconds) Run(ShotModel model)
    {
        (bool[] used, double sigma) = Iterate(model);
        if (ShowsScale(model, used, sigma)) return (used, sigma);

        model.IsSpeedHeld = true;
        return Iterate(model);
    }

    public bool TrySolve(out double share)
    {
        double variance = sigmaSeconds * sigmaSeconds;
        (steps, share) = (model.Solve(Sum(model, i => Robust.Weight(model.Rows[i].ResidualSeconds, scaleSeconds) / variance)).Steps, 1);
        return true;
    }

    /// <remarks>The robust weights' scale shrinks with each step, so that shots which the start fits badly still count at first.</remarks>
    public bool TryStep(double share)
    {
        double metres = model.Apply(share * steps!);
        double target = Math.Max(Robust.LeastBlunderSeconds(model.ScaleIndex + 1, model.Shots.Length), 5 * sigmaSeconds);
        HasConverged = scaleSeconds <= 1.5 * target && metres < 0.1 * sigmaSeconds * Water.UsualMetresPerSecond;
        scaleSeconds = Math.Min(scaleSeconds, Math.Max(target, scaleSeconds / 3));
        Linearise();
        return true;
    }

    private static (bool[] Used, double SigmaSeconds) Iterate(ShotModel model)
    {
        var fit = new RoughFit(model);
        new GaussNewton(MostIterations: 40).Minimise(fit);
        return ([.. model.Rows.Select(row => Math.Abs(row.ResidualSeconds) <= 2 * fit.scaleSeconds)], fit.sigmaSeconds);
    }

    /// <summary>Whether the shots can tell the speed of sound from the transponders' places.</summary>
    /// <remarks>
    /// The leverage is the root mean square part of the travel times that no shift of the transponders can mimic. Errors in the ship's
    /// places bias the scale by about (misfit / leverage)², however many shots there are. The final fit removes that bias, but only if
    /// the rays' angles vary enough for it to tell those errors from noise.
    /// </remarks>
    private static bool ShowsScale(ShotModel model, bool[] used, double misfitSeconds)
    {
        LeastSquaresStep solution = Sum(model, i => used[i] ? 1 : 0).Solve(i => (0, i <= model.ScaleIndex ? 1e9 : 1e-9));
        double leverage =
            1 / Math.Sqrt(solution.Covariance()[model.ScaleIndex, model.ScaleIndex] * Math.Max(1, used.Count(isUsed => isUsed)));
        bool anglesVary = leverage >= 0.02 * model.Rows.Select(row => row.Seconds).Median();
        return leverage >= (anglesVary ? 5 : 100) * misfitSeconds;
    }

    private static DenseNormalEquations Sum(ShotModel model, Func<int, double> weight)
    {
        var normal = new DenseNormalEquations(model.Unknowns);
        double[] row = new double[model.Unknowns + 1];
        for (int i = 0; i < model.Rows.Length; i++)
        {
            model.Fill(i, row);
            normal.Add(row, weight(i));
        }

        return normal;
    }

    private void Linearise()
    {
        model.Linearise();
        IEnumerable<double> near = model.Rows.Select(row => row.ResidualSeconds).Where(residual => Math.Abs(residual) <= 3 * scaleSeconds);
        sigmaSeconds = Math.Max(LeastSigmaSeconds, Robust.Sigma(near.DefaultIfEmpty()));
    }
}
