using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace ShipNav.Survey.Acoustics;

/// <summary>Learns the sizes and times of the errors from the shots, by restricted maximum likelihood.</summary>
/// <remarks>
/// The unknowns are their logarithms. Each has a wide normal prior, which decides only where the shots are silent. That of the change in
/// the speed of sound falls off steeply towards what the sea can do, or a few shots would blame the water for any misfit. The steps are
/// Fisher's scoring, with the information from the filter's innovations: Σ (∂v ∂v / F + ∂ln F ∂ln F / 2).
/// </remarks>
internal sealed class ErrorLearner
{
    private const double Nudge = 1e-3;
    private const double LongestStep = 1.5;
    private const double LeastNoiseSeconds = 5e-6;
    private const int SpeedChange = 1;

    /// <summary>In the order of <see cref="ErrorModel"/>: the usual value, and one sigma of its logarithm.</summary>
    private static readonly (double Usual, double Sigma)[] Priors =
        [(2e-4, 2), (2e-4, 1.5), (1800, 1.2), (3e-5, 1.5), (10_000, 1), (0.3, 2), (0.1, 1.5), (120, 1.5), (3e-5, 1.5), (200, 1.2)];

    private readonly ShotModel model;
    private readonly bool[] used;
    private readonly double shipSigmaMetres;
    private readonly double[] usualLogs = [.. Priors.Select(prior => Math.Log(prior.Usual))];
    private readonly double speedSigmaAbove;
    private Vector<double> logs;

    /// <param name="model">The shots, linearised.</param>
    /// <param name="used">Which of them count; the caller may change this between steps.</param>
    /// <param name="misfitSeconds">The size of all errors together, to start from.</param>
    /// <param name="shipSigmaMetres">The least error of the ship's places.</param>
    public ErrorLearner(ShotModel model, bool[] used, double misfitSeconds, double shipSigmaMetres)
    {
        (this.model, this.used, this.shipSigmaMetres) = (model, used, shipSigmaMetres);

        // The largest change lies two sigma above the usual one, and is at least two and a half times as large.
        double largest = Math.Log(Water.LargestChange(model.DepthMetres));
        usualLogs[SpeedChange] = Math.Min(usualLogs[SpeedChange], largest - Math.Log(2.5));
        speedSigmaAbove = (largest - usualLogs[SpeedChange]) / 2;
        logs = Vector<double>.Build.DenseOfArray([.. usualLogs]);
        logs[0] = Math.Log(misfitSeconds / 2);
        logs[5] = Math.Log(misfitSeconds / 2 * Water.UsualMetresPerSecond / 2);
    }

    public ErrorModel Errors => At(logs);

    /// <summary>Takes one step, and returns how far it lowered −2 ln L.</summary>
    public double Improve()
    {
        (double cost, ErrorFilter.Pass pass) = Evaluate(logs);
        var nudged = new (double Cost, ErrorFilter.Pass Pass)[Priors.Length];
        Parallel.For(0, nudged.Length, k => nudged[k] = Evaluate(logs.MapIndexed((j, value) => j == k ? value + Nudge : value)));
        Vector<double> downhill = Vector<double>.Build.Dense(Priors.Length, k => (cost - nudged[k].Cost) / (2 * Nudge));
        Matrix<double> covariance = Information(pass, [.. nudged.Select(n => n.Pass)]).Solve(k => (0, PriorSigma(logs, k))).Covariance();
        Vector<double> step = covariance * downhill;
        step *= Math.Min(1, LongestStep / (step.AbsoluteMaximum() + 1e-12));
        for (int halving = 0; halving < 4; halving++, step /= 2)
        {
            double gain = cost - Evaluate(logs + step).Cost;
            if (gain <= 0 || double.IsNaN(gain)) continue;

            logs += step;
            return gain;
        }

        return 0;
    }

    private double PriorSigma(Vector<double> x, int k) => k == SpeedChange && x[k] >= usualLogs[k] ? speedSigmaAbove : Priors[k].Sigma;

    private ErrorModel At(Vector<double> x) => new()
    {
        NoiseSeconds = double.Hypot(LeastNoiseSeconds, Math.Exp(x[0])),
        SpeedFraction = Math.Exp(x[1]),
        SpeedSeconds = Math.Exp(x[2]),
        GradientPerKilometre = Math.Exp(x[3]),
        GradientSeconds = Math.Exp(x[4]),
        ShipHorizontalMetres = double.Hypot(shipSigmaMetres, Math.Exp(x[5])),
        ShipVerticalMetres = Math.Exp(x[6]),
        ShipSeconds = Math.Exp(x[7]),
        PathFraction = Math.Exp(x[8]),
        PathSeconds = Math.Exp(x[9]),
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Cost, ErrorFilter.Pass Pass) Evaluate(Vector<double> x)
    {
        ErrorFilter.Pass pass = ErrorFilter.Run(model, used, At(x));
        LeastSquaresStep solution = model.Solve(pass.Normal);
        double cost = solution.Squares + solution.Factor.DeterminantLn;
        for (int i = 0; i < used.Length; i++) cost += used[i] ? Math.Log(pass.Variances[i]) : 0;
        for (int k = 0; k < Priors.Length; k++) cost += Math.Pow((x[k] - usualLogs[k]) / PriorSigma(x, k), 2);
        return (cost, pass);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private DenseNormalEquations Information(ErrorFilter.Pass pass, ErrorFilter.Pass[] nudged)
    {
        var information = new DenseNormalEquations(nudged.Length);
        double[] row = new double[nudged.Length + 1];
        for (int i = 0; i < used.Length; i++)
        {
            if (!used[i]) continue;

            for (int k = 0; k < nudged.Length; k++) row[k] = (nudged[k].Innovations[i] - pass.Innovations[i]) / Nudge;
            information.Add(row, 1 / pass.Variances[i]);
            for (int k = 0; k < nudged.Length; k++) row[k] = ((nudged[k].Variances[i] / pass.Variances[i]) - 1) / Nudge;
            information.Add(row, 0.5);
        }

        return information;
    }
}
