using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using static ShipNav.Filter.Integrity.IntegrityParameters;

namespace ShipNav.Filter.Integrity;

/// <summary>The protection level, from the separation of the solutions, and the state that follows from it.</summary>
/// <remarks>
/// If one source is at fault, the solution without it is right to within K sigma, so the main solution is right to within that plus
/// the distance between the two. The level is the largest such sum. A solution too vague to bound anything within the alert
/// limit is no check: the state is then at best caution, and that solution counts only if it plainly contradicts the main one.
/// Two antennas that keep their spacing rule a spoofer out, and so stand in for the solution without GNSS.
/// </remarks>
internal sealed class Protection(Bank bank, Conditions conditions, WholeInstruments instruments)
{
    /// <summary>
    /// K with nothing at fault: a two-dimensional normal error passes this many of its largest sigma less than once in a million.
    /// </summary>
    public const double Sigmas = 5.26;

    /// <summary>To become safe again the level must come this far inside the limit, so that the state does not flicker.</summary>
    private const double Hysteresis = 0.95;

    private const double FourSigmaTest = 16;
    private const double UncaughtRadians = 20 * Math.PI / 180;

    /// <summary>K for a rival, whose own error passes this once in a hundred.</summary>
    private const double RivalSigmas = 3.04;

    /// <summary>A rival's weight in the covariance is its chance times this, and never too little to bring it inside the ellipse.</summary>
    private const double RivalWeight = 4;
    private const double LeastRivalWeight = 0.25;

    private IntegrityState state;
    private double lastLevelMetres;
    private bool mayBeAstern;

    /// <summary>Lets the level fall, because the position has been set afresh.</summary>
    public void Forget() => lastLevelMetres = 0;

    /// <summary>The state, the level, and what must be added to the covariance because some solution puts the ship elsewhere.</summary>
    public (IntegrityState State, double LevelMetres, PositionCovariance Doubt) Assess(
        double ownSigmaMetres, bool hasFix, FaultIsolation isolation, List<ReceiverTrack> receivers)
    {
        (Solution main, double alertLimitMetres) = (bank.Main, bank.AlertLimitMetres);
        PositionCovariance doubt = default;
        double level = Sigmas * ownSigmaMetres;
        double bar = state == IntegrityState.Safe ? alertLimitMetres : Hysteresis * alertLimitMetres;
        double widening = level - (Sigmas * main.Covariance.LargestSigmaMetres);
        bool isChecked = instruments.Review() && hasFix;
        foreach (Hypothesis hypothesis in bank.Hypotheses)
        {
            if (!hypothesis.IsBounded || (hypothesis.IsGnssFree && !bank.UsesSatellites)) continue;
            Solution other = hypothesis.Solution;
            bool isRuledOut = hypothesis.IsGnssFree && bank.HasAntennaCheck;
            isChecked &= other.IsPlaced || isRuledOut;
            if (!other.IsPlaced) continue;
            NorthEast apart = bank.OffsetTo(other);
            double bound = apart.Length + hypothesis.Radius() + hypothesis.InheritedMetres + widening + Swing(other);
            double weight = hypothesis.Renews ? 0 : Dissent(other, apart);
            isChecked &= bound <= bar || (isRuledOut && weight == 0);
            if (bound <= alertLimitMetres || weight > 0) level = Math.Max(level, bound);
            if (weight > 0) doubt += weight * PositionCovariance.Outer(apart);

            // A slow drag pulls the position long before it can be proved, so the ellipse grows with the receivers' misfit.
            double pull = hypothesis.IsGnssFree && bound <= alertLimitMetres ? Math.Min(isolation.MainScore.Receivers / FalseGnss, 1) : 0;
            if (pull > 0) doubt += pull * (PositionCovariance.Outer(apart) + other.Covariance);
        }

        level = Math.Max(level, instruments.ReachOfOutvoted(receivers));
        foreach (Explanation rival in isolation.Rivals)
        {
            NorthEast apart = main.Position.OffsetTo(rival.Place);
            level = Math.Max(level, apart.Length + (RivalSigmas * rival.Covariance.LargestSigmaMetres));
            double weight = Math.Clamp(RivalWeight / (1 + Math.Exp(rival.Cost)), LeastRivalWeight, 0.5);
            doubt += weight * (PositionCovariance.Outer(apart) + rival.Covariance);
        }

        if (Reversal(main) is NorthEast reversal)
        {
            level = Math.Max(level, reversal.Length + (RivalSigmas * ownSigmaMetres));
            doubt += LeastRivalWeight * PositionCovariance.Outer(reversal);
        }

        // Renewing a solution hides what it had shown, but on dead reckoning nothing has come to make the position better.
        lastLevelMetres = level = hasFix ? level : Math.Max(level, lastLevelMetres);
        if (level > alertLimitMetres) state = IntegrityState.Unsafe;
        else state = isChecked ? IntegrityState.Safe : IntegrityState.Caution;
        return (state, level, doubt);
    }

    /// <summary>
    /// The weight of a solution that contradicts the main one before any verdict: none up to four sigma, rising to a quarter, which
    /// brings its place just inside the 95% ellipse. One that rests on dead reckoning counts only when the contradiction is plain.
    /// </summary>
    private double Dissent(Solution other, NorthEast apart)
    {
        double test = other.Covariance.NormalisedSquare(apart);
        if (test <= FourSigmaTest || !bank.IsReliable(other) || (test <= InnovationMonitor.BeyondChance && bank.Holds(other) < 2)) return 0;
        return Math.Min(1, (test - FourSigmaTest) / (InnovationMonitor.BeyondChance - FourSigmaTest)) / 4;
    }

    /// <summary>With no compass her course is taken for her heading. This is how far that puts her out if she is going astern.</summary>
    private NorthEast? Reversal(Solution main)
    {
        double speed = double.Hypot(main.X[StateIndex.Surge], main.X[StateIndex.Sway]);
        double sigma = Math.Sqrt(main.Q[StateIndex.Surge, StateIndex.Surge]);
        mayBeAstern = speed < FastestSternway && (mayBeAstern || speed + sigma < StoppedSpeed);
        return mayBeAstern && !main.KnowsHeading ? conditions.LeadingOffset?.Along(2 * main.Bow) : null;
    }

    /// <summary>How far an uncaught fault of the only compass could swing the reference point about the antenna.</summary>
    private double Swing(Solution other) =>
        bank.Main.KnowsHeading && !other.KnowsHeading ? UncaughtRadians * (conditions.LeadingOffset ?? default).Level.Length : 0;
}
