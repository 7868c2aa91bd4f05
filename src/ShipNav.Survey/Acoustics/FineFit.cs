using MathNet.Numerics.LinearAlgebra;

namespace ShipNav.Survey.Acoustics;

/// <summary>
/// The final adjustment: it learns the errors, moves the transponders and judges each shot, in turn, until all three settle.
/// </summary>
internal sealed class FineFit
{
    /// <summary>A shorter lag moves a survey ship by less than a decimetre or two.</summary>
    public const double LeastLagSeconds = 0.05;

    private const int MostRounds = 25;
    private const int JudgedRounds = 12;
    private const double SettledGain = 0.5;
    private const double BlunderSigmas = 5;

    private readonly ShotModel model;
    private readonly bool[] used;
    private readonly double shipSigmaMetres;
    private readonly ErrorModel errors;
    private readonly DenseNormalEquations normal;
    private readonly ErrorSmoother.Smoothed[] smoothed;

    /// <summary>Adjusts the model, and changes <paramref name="used"/> to its own verdicts.</summary>
    public FineFit(ShotModel model, bool[] used, double misfitSeconds, double shipSigmaMetres)
    {
        (this.model, this.used, this.shipSigmaMetres) = (model, used, shipSigmaMetres);
        var learner = new ErrorLearner(model, used, misfitSeconds, shipSigmaMetres);
        LocalPoint[]? shipErrors = null;
        bool isLearnt = false;
        for (int round = 1; ; round++)
        {
            isLearnt = isLearnt || learner.Improve() < SettledGain;
            errors = learner.Errors;
            normal = ErrorFilter.Run(model, used, errors).Normal;
            LeastSquaresStep solution = model.Solve(normal);
            double sigmasMoved = (solution.Factor.Factor.Transpose() * solution.Steps).L2Norm();
            model.Apply(solution.Steps);
            model.Linearise(shipErrors);
            smoothed = ErrorSmoother.Run(model, used, errors);
            shipErrors = [.. smoothed.Select(shot => shot.ShipError)];
            int changes = round <= JudgedRounds ? Judge() : 0;
            if (round == MostRounds || (round > 2 && isLearnt && changes == 0 && sigmasMoved < 0.1)) return;

            // A few verdicts among thousands of shots do not change the errors.
            isLearnt &= changes <= used.Length / 1000 && sigmasMoved < 1;
        }
    }

    /// <summary>The delay or the lag, if it is still held but the shots show it beyond doubt and large enough to matter.</summary>
    public int? Demanded()
    {
        List<(int Unknown, double LeastSeconds)> candidates = model.IsSpeedHeld ? [] : [(model.DelayIndex, 0.001)];
        if (!model.IsSpeedHeld && model.StatedLagSeconds is null) candidates.Add((model.LagIndex, LeastLagSeconds));
        (int? best, double most) = (null, BlunderSigmas);
        foreach ((int unknown, double least) in candidates.Where(candidate => model.IsHeld(candidate.Unknown)))
        {
            LeastSquaresStep freed = model.Solve(normal, unknown);
            double seconds = Math.Abs(freed.Steps[unknown]);
            double sigmas = seconds / Math.Sqrt(freed.Covariance()[unknown, unknown]);
            if (seconds > least && sigmas > most) (best, most) = (unknown, sigmas);
        }

        return best;
    }

    public CalibrationResult Result()
    {
        ShotFit[] fits =
        [
            .. model.Shots.Select((shot, i) =>
                new ShotFit(
                    shot, used[i], model.Rows[i].ResidualSeconds - smoothed[i].WaterSeconds, 1 / (1 + model.Scale + smoothed[i].Slowness))),
        ];
        return new(new(model.Names, model.Places, Covariance(), model.Water.ShrinkPerMetre), fits, [])
        {
            MeanSoundSpeed = model.Water.MeanSpeed(model.DepthMetres) * fits.Average(fit => fit.SpeedFactor),
            Errors = errors,
            Lag = model.IsHeld(model.LagIndex)
                ? null
                : (model[model.LagIndex], Math.Sqrt(model.Solve(normal).Covariance()[model.LagIndex, model.LagIndex])),
        };
    }

    /// <returns>How many verdicts changed.</returns>
    private int Judge()
    {
        // Blunders that are still in use swell the learnt noise, but not the median, which can be trusted once there are shots to spare.
        double spread =
            Robust.Sigma(smoothed.Where((_, i) => used[i]).Select(shot => shot.UnseenSeconds / shot.UnseenSigmaSeconds).DefaultIfEmpty());
        double limit = BlunderSigmas * Math.Max(spread, used.Length < 10 * model.Unknowns ? 1 : 0.2);
        bool[] verdicts = [.. smoothed.Select((shot, i) => IsPossible(i) && IsLikely(shot))];
        int changes = verdicts.Where((verdict, i) => verdict != used[i]).Count();
        verdicts.CopyTo(used, 0);
        return changes;

        bool IsLikely(ErrorSmoother.Smoothed shot) => Math.Abs(shot.UnseenSeconds) <= Math.Max(5e-5, limit * shot.UnseenSigmaSeconds);

        // A false place far from the array gets a huge sigma from the speed's gradient, so it needs an absolute limit too.
        bool IsPossible(int i) => Math.Abs(model.Rows[i].ResidualSeconds) <= 0.1 + (0.05 * model.Shots[i].TravelSeconds);
    }

    private Matrix<double> Covariance()
    {
        Matrix<double> all = model.Solve(normal).Covariance();
        int size = model.ScaleIndex;
        Matrix<double> places = all.SubMatrix(0, size, 0, size);

        // A held speed is still uncertain, so its prior variance is propagated into the places (a consider parameter).
        foreach (int held in new[] { model.ScaleIndex, model.TrendIndex }.Where(model.IsHeld))
        {
            Vector<double> following = all.Column(held, 0, size) * (model.PriorSigma(held) / all[held, held]);
            places += following.OuterProduct(following);
        }

        // No residual shows the part of the ship's error that lasts the whole survey. It is taken as a quarter of the stated sigma.
        double shared = Math.Pow(shipSigmaMetres / 4, 2);
        return places.MapIndexed((i, j, value) => i % 3 == j % 3 ? value + shared : value, Zeros.Include);
    }
}
