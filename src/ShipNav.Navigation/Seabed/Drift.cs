using ShipNav.Filter.Geodesy;
using static ShipNav.Navigation.Seabed.MatchParameters;

namespace ShipNav.Navigation.Seabed;

/// <summary>What one particle makes of the errors of the reckoning.</summary>
/// <param name="Current">Metres a second.</param>
/// <param name="Skew">The error of the log, as a share of the run, and that of the course in radians: north and east in that order.</param>
internal readonly record struct DriftState(NorthEast Current, NorthEast Skew);

/// <summary>The errors of dead reckoning over one step, for all particles of one roughness.</summary>
/// <remarks>
/// A step is run + current × time + skew × run + noise, where vectors are complex numbers, so that a product turns and stretches.
/// That is linear in the current and the skew. So a particle draws only its step, and then takes that as a measurement of the two,
/// whose covariance is the same for every particle (Rao-Blackwellisation). With errors alike in all directions it is three numbers.
/// </remarks>
internal sealed class Drift(double roughness)
{
    private double currentVariance;
    private double skewVariance;
    private NorthEast covariance;
    private Step step;

    public void Start(double currentSigma) =>
        (currentVariance, skewVariance, covariance) = (currentSigma * currentSigma, Math.Pow(roughness * SkewSigma, 2), default);

    /// <param name="run">Metres through the water.</param>
    /// <param name="sailedMetres">The length of that path.</param>
    /// <param name="seconds">The time that it took.</param>
    /// <param name="guessedSeconds">How much of that time the run was only a guess, for want of a log or a compass.</param>
    public void Prepare(NorthEast run, double sailedMetres, double seconds, double guessedSeconds)
    {
        double square = roughness * roughness;
        double currentKeep = Math.Exp(-seconds / CurrentSeconds), skewKeep = Math.Exp(-seconds / SkewSeconds);
        currentVariance =
            (currentKeep * currentKeep * currentVariance) + ((1 - (currentKeep * currentKeep)) * square * Math.Pow(CurrentSigma, 2))
            + (square * GuessedDensity * guessedSeconds);
        skewVariance = (skewKeep * skewKeep * skewVariance) + ((1 - (skewKeep * skewKeep)) * square * Math.Pow(SkewSigma, 2));
        covariance = currentKeep * skewKeep * covariance;

        NorthEast withCurrent = new NorthEast(currentVariance * seconds, 0) + Times(covariance, Mirror(run));
        NorthEast withSkew = (seconds * Mirror(covariance)) + (skewVariance * Mirror(run));
        double variance = (seconds * withCurrent.North) + Times(run, withSkew).North
            + (square * ((ScatterPerMetre * sailedMetres) + (ScatterPerSecond * seconds)));
        step = new(run, seconds, Math.Sqrt(variance), 1 / variance * withCurrent, 1 / variance * withSkew, currentKeep, skewKeep);
        currentVariance -= withCurrent.Dot(step.CurrentGain);
        skewVariance -= withSkew.Dot(step.SkewGain);
        covariance -= Times(withCurrent, Mirror(step.SkewGain));
    }

    /// <summary>A particle's step, given a draw from the standard normal distribution.</summary>
    public NorthEast Move(ref DriftState state, NorthEast draw)
    {
        (NorthEast current, NorthEast skew, NorthEast surprise) =
            (step.CurrentKeep * state.Current, step.SkewKeep * state.Skew, step.Sigma * draw);
        state = new(current + Times(step.CurrentGain, surprise), skew + Times(step.SkewGain, surprise));
        return step.Run + (step.Seconds * current) + Times(skew, step.Run) + surprise;
    }

    private static NorthEast Times(NorthEast a, NorthEast b) => (a.North * b) + (a.East * b.Right);

    private static NorthEast Mirror(NorthEast a) => new(a.North, -a.East);

    private readonly record struct Step(
        NorthEast Run, double Seconds, double Sigma, NorthEast CurrentGain, NorthEast SkewGain, double CurrentKeep, double SkewKeep);
}
