using MathNet.Numerics.Statistics;

namespace ShipNav.Survey.Acoustics;

/// <summary>Brings the resected places to the least-squares ones as if all errors were independent, and sets the blunders aside.</summary>
internal static class RoughFit
{
    private const int MostIterations = 40;
    private const double LeastSigmaSeconds = 2e-5;

    /// <returns>Which shots to use, and the sigma of their residuals in seconds.</returns>
    public static (bool[] Used, double SigmaSeconds) Run(ShotModel model)
    {
        (bool[] used, double sigma) = Iterate(model);
        if (ShowsScale(model, used, sigma)) return (used, sigma);

        model.IsSpeedHeld = true;
        return Iterate(model);
    }

    // The weights' scale shrinks by steps, so that shots which the start fits badly can still pull the fit to themselves.
    private static (bool[] Used, double SigmaSeconds) Iterate(ShotModel model)
    {
        double least = Robust.LeastBlunderSeconds(model.ScaleIndex + 1, model.Shots.Length);
        double range = Robust.Sigma(model.Shots.Select(shot => shot.TravelSeconds)) * Water.UsualMetresPerSecond / 2;
        double scale = 4 * Robust.StartToleranceMetres(range) / Water.UsualMetresPerSecond;
        bool isSettled = false;
        for (int iteration = 0; ; iteration++)
        {
            model.Linearise();
            IEnumerable<double> near = model.Rows.Select(row => row.ResidualSeconds).Where(residual => Math.Abs(residual) <= 3 * scale);
            double sigma = Math.Max(LeastSigmaSeconds, Robust.Sigma(near.DefaultIfEmpty()));
            double target = Math.Max(least, 5 * sigma);
            if (isSettled || iteration == MostIterations)
                return ([.. model.Rows.Select(row => Math.Abs(row.ResidualSeconds) <= 2 * scale)], sigma);

            NormalEquations normal = Sum(model, i => Robust.Weight(model.Rows[i].ResidualSeconds, scale) / (sigma * sigma));
            double metres = model.Apply(model.Solve(normal).Steps);
            isSettled = scale <= 1.5 * target && metres < 0.1 * sigma * Water.UsualMetresPerSecond;
            scale = Math.Min(scale, Math.Max(target, scale / 3));
        }
    }

    /// <summary>Whether the shots can tell the speed of sound from the transponders' places.</summary>
    /// <remarks>
    /// The leverage is the root mean square part of the travel times that no shift of the transponders can mimic. Errors in the ship's
    /// places bias the scale by about (misfit / leverage)², however many shots there are. The final fit removes that bias, but only if
    /// the rays' angles vary enough for it to tell those errors from noise.
    /// </remarks>
    private static bool ShowsScale(ShotModel model, bool[] used, double misfitSeconds)
    {
        NormalEquations.Solution solution = Sum(model, i => used[i] ? 1 : 0).Solve(i => (0, i <= model.ScaleIndex ? 1e9 : 1e-9));
        double leverage =
            1 / Math.Sqrt(solution.Covariance()[model.ScaleIndex, model.ScaleIndex] * Math.Max(1, used.Count(isUsed => isUsed)));
        bool anglesVary = leverage >= 0.02 * model.Rows.Select(row => row.Seconds).Median();
        return leverage >= (anglesVary ? 5 : 100) * misfitSeconds;
    }

    private static NormalEquations Sum(ShotModel model, Func<int, double> weight)
    {
        var normal = new NormalEquations(model.Unknowns);
        double[] row = new double[model.Unknowns + 1];
        for (int i = 0; i < model.Rows.Length; i++)
        {
            model.Fill(i, row);
            normal.Add(row, weight(i));
        }

        return normal;
    }
}
