using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using static ShipNav.Filter.Integrity.Evidence;

namespace ShipNav.Filter.Integrity;

/// <summary>Decides who is at fault when readings disagree, and falls back on the solution that the fault never touched.</summary>
/// <remarks>
/// One fault makes several parties look wrong, since each is tested against a solution that may hold the fault. The guilty one
/// is that whose absence leaves everything else in agreement. Where two explanations fit alike, the likelier kind of fault is taken.
/// </remarks>
internal sealed class Judge(Bank bank, Roster roster, Conditions conditions)
{
    /// <summary>How long a verdict may wait for better evidence.</summary>
    private const double PatienceSeconds = 60;

    /// <summary>Long enough for a compass or a log to fail its own test.</summary>
    private const double BriefSeconds = 10;

    /// <summary>
    /// The lead in cost by which one mark must be likelier at fault than another: odds of 400 to 1. A long dispute needs more.
    /// </summary>
    private const double DecidingLead = 12;

    /// <summary>A suspect within this of the best one's cost is nearly as likely: odds of 20 to 1.</summary>
    private const double NarrowLead = 6;

    private readonly Evidence evidence = new(bank, roster, conditions);
    private double? undecidedSinceSeconds;

    /// <summary>Whether one of several marks is at fault, and the readings cannot yet say which.</summary>
    public bool IsDisputed { get; private set; }

    private double Now => conditions.NowSeconds;

    private Solution Main => bank.Main;

    /// <summary>The hypothesis that the readings now establish, if any.</summary>
    public Hypothesis? FindFault()
    {
        IsDisputed = false;
        foreach (Hypothesis each in bank.Hypotheses)
        {
            if (!evidence.IsAccused(each)) continue;
            if (TryRecover()) return null;
            undecidedSinceSeconds ??= Now;
            return Weigh(Now - undecidedSinceSeconds.Value);
        }

        undecidedSinceSeconds = null;
        return null;
    }

    /// <summary>Excludes what a hypothesis covers.</summary>
    public void Convict(Hypothesis hypothesis)
    {
        List<Channel> faulty = roster.Channels
            .FindAll(channel => evidence.IsCharged(hypothesis, channel) && evidence.Disagrees(hypothesis, channel));
        foreach (Channel channel in roster.Channels.Where(hypothesis.Covers))
        {
            double size = Math.Max(hypothesis.Solution.MonitorOf(channel).Residual.Length, Main.MonitorOf(channel).Residual.Length);
            channel.FaultSize = faulty.Contains(channel) ? size : 0;
            channel.HasFaultJumped = Main.MonitorOf(channel).IsAbrupt && channel.PeriodSeconds is > 0 and <= BriefSeconds;
        }

        foreach (FaultSource party in roster.FaultSources)
        {
            bool isGuilty = hypothesis.FaultSource is null ? party is { Role: SensorRole.Satellite, IsOut: false } : party == hypothesis.FaultSource;
            if (isGuilty) party.Exclude(Now);
        }

        // A jump never passed the gate, and a solution that refused it from the first is still the best there is. So is the main
        // one after a receiver among several has gone astray, unless it has been moved: that receiver may define the reference point.
        bool Refused(Solution solution) => faulty.Count > 0 && faulty.TrueForAll(channel => solution.MonitorOf(channel).IsAbrupt);
        bool isSeparated = bank.IsReliable(hypothesis.Solution) && bank.Separation(hypothesis.Solution) > InnovationMonitor.Doubtful;
        bool isReceiver = hypothesis.FaultSource?.Role == SensorRole.Satellite;
        bool isMisled = Refused(Main) ? isSeparated && !hypothesis.Renews : isSeparated || !isReceiver;
        if (isMisled) bank.FallBackOn(hypothesis.Solution);
        foreach (Hypothesis other in bank.Hypotheses)
        {
            bool usedIt = hypothesis.FaultSource is null ? other.FaultSource is not null : !faulty.Exists(other.Covers);
            if (usedIt && (!Refused(other.Solution) || IsAstray(other.Solution))) bank.Reseed(other);
        }

        roster.HasChanged = true;
        undecidedSinceSeconds = null;
    }

    /// <summary>Whether a solution is far from the main one, and fits what it uses worse.</summary>
    private bool IsAstray(Solution solution) =>
        bank.Separation(solution) > InnovationMonitor.Damning && evidence.Strain(solution) > evidence.Strain(Main) + Strained;

    /// <summary>Whether two hypotheses are of two instruments of one kind, such as two gyros.</summary>
    private static bool IsTwin(Hypothesis a, Hypothesis b) =>
        a != b && a.FaultSource is { Source: not null } one && b.FaultSource is { Source: not null } two
        && one.Role == two.Role && one.Role != SensorRole.Terrestrial;

    /// <summary>
    /// The main solution may itself have been misled, by a blunder that it took while its ellipse was wide. Then nobody is to blame.
    /// </summary>
    private bool TryRecover()
    {
        if (evidence.Strain(Main) < Strained) return false;
        Hypothesis? sound = bank.Hypotheses.Find(IsSoundElsewhere);
        if (sound is null) return false;
        bank.FallBackOn(sound.Solution);
        bank.Hypotheses.FindAll(each => evidence.Strain(each.Solution) > Strained).ForEach(bank.Reseed);
        return true;
    }

    /// <summary>Whether a solution is far from the main one, and yet agrees with everything, even what it leaves out.</summary>
    private bool IsSoundElsewhere(Hypothesis hypothesis) =>
        bank.IsReliable(hypothesis.Solution) && bank.Separation(hypothesis.Solution) > InnovationMonitor.Damning
        && evidence.Strain(hypothesis.Solution) < Easy && !evidence.IsSuspect(hypothesis);

    private Hypothesis? Weigh(double waitedSeconds)
    {
        List<Suspect> ranked =
            [.. bank.Hypotheses.Where(evidence.IsSuspect).Select(each => new Suspect(each, Cost(each))).OrderBy(each => each.Cost)];
        Hypothesis likeliest = ranked[0].Hypothesis;
        if (MayBeCurrent(likeliest) && waitedSeconds > PatienceSeconds && likeliest.Renews) bank.Fork(likeliest);

        // The likeliest may not have failed its own test yet. It is waited for, but one that never does must not shield the others.
        double slowest = roster.Channels.Where(likeliest.Covers)
            .Max(each => each.PeriodSeconds == 0 ? PatienceSeconds : each.PeriodSeconds);
        bool isImpatient = waitedSeconds > (MayBeCurrent(likeliest) ? BriefSeconds : PatienceSeconds + (2 * slowest));
        Suspect? best = ranked.Find(each =>
            (each.FaultSource == likeliest.FaultSource || isImpatient) && evidence.IsAccused(each.Hypothesis) && !MayBeCurrent(each.Hypothesis));

        // Doing without a compass or a log is no cure unless the rest then agree.
        if (best is null || (best.FaultSource?.Reckons == true && evidence.Strain(best.Hypothesis.Solution) > Strained)) return null;
        ranked.Remove(best);
        double lead = waitedSeconds < PatienceSeconds / 2 ? DecidingLead : InnovationMonitor.Damning;
        IsDisputed = ranked.Exists(each => each.Cost < best.Cost + lead && AreRivalMarks(each.Hypothesis, best.Hypothesis));
        return IsDisputed || (waitedSeconds < PatienceSeconds && ShouldWait(best, ranked, waitedSeconds)) ? null : best.Hypothesis;
    }

    private bool MayBeCurrent(Hypothesis hypothesis) => hypothesis.FaultSource is null && evidence.MayBeCurrent(hypothesis);

    /// <summary>Whether another suspect is nearly as likely, and a little more time should tell them apart.</summary>
    private bool ShouldWait(Suspect best, List<Suspect> others, double waitedSeconds)
    {
        bool isTerrestrial = best.FaultSource?.Role == SensorRole.Terrestrial;
        if (isTerrestrial && AreLinesAtEase()) return true;
        foreach (Suspect other in others.Where(each => each.Cost < best.Cost + NarrowLead))
        {
            if (IsTwin(other.Hypothesis, best.Hypothesis)) return true;

            // A mark that has not jumped may be the first sign of dragged GNSS, and a place that misses that of a failing compass.
            if (other.FaultSource is null && isTerrestrial && !HasJumped(best)) return true;
            if (waitedSeconds < BriefSeconds && other.FaultSource?.Role == SensorRole.Compass && best.FaultSource?.Reckons != true) return true;
        }

        return false;
    }

    private bool HasJumped(Suspect suspect) =>
        roster.Channels.Exists(each => suspect.Hypothesis.Covers(each) && Main.MonitorOf(each).IsAbrupt);

    /// <summary>
    /// Whether the lines check each other and agree. One that then misses may be only the first sign that GNSS is being dragged.
    /// </summary>
    private bool AreLinesAtEase() =>
        bank.UsesSatellites && bank.GnssFree?.Solution is { IsPlaced: true } lines
        && bank.Holds(lines) >= 3 && evidence.Strain(lines) < Easy;

    /// <summary>
    /// Whether blaming one mark or the other puts the ship in different places, as when they lie on opposite sides of her. A guess
    /// between them would give a wrong position that looks sure, so neither is excluded until the readings decide.
    /// </summary>
    private static bool AreRivalMarks(Hypothesis a, Hypothesis b) =>
        a != b && a.FaultSource?.Mark is not null && b.FaultSource?.Mark is not null && a.Solution.IsPlaced && b.Solution.IsPlaced
        && b.Solution.Covariance.NormalisedSquare(b.Solution.OffsetTo(a.Solution)) > InnovationMonitor.Doubtful;

    /// <summary>Roughly −2 ln of the chance of a hypothesis: what it leaves unexplained, and how rare its kind of fault is.</summary>
    private double Cost(Hypothesis hypothesis)
    {
        Solution solution = hypothesis.Solution;
        double rarity = hypothesis.FaultSource switch
        {
            null => hypothesis.Renews ? 4 : 4.5,
            { Reckons: true } => LeavesGnssInDispute(solution) ? 12 : 0,
            { Role: SensorRole.Satellite } => 2,

            // A mark is often listed wrongly, but one that has agreed seldom starts to move.
            { Mark: not null } mark => roster.ChannelsOf(mark).Any(channel => channel.IsProven) ? 7 : 2,
            _ => 10,
        };

        // Of two instruments of a kind, the false one can be believed only together with a change of current.
        NorthEast change = solution.Current - solution.UsualCurrent;
        double twin = bank.Hypotheses.Exists(other => IsTwin(other, hypothesis)) ? Math.Min(12, change.Dot(change) / 0.01) : 0;
        return evidence.Strain(solution) + solution.Surprise + rarity + twin;
    }

    /// <summary>Whether crossing lines put the ship away from a solution's place, which no fault of a compass or a log explains.</summary>
    private bool LeavesGnssInDispute(Solution solution) =>
        bank.GnssFree?.Solution is { IsPlaced: true } lines && solution.IsPlaced && bank.UsesSatellites && bank.Holds(lines) >= 2
        && evidence.Strain(lines) < Easy && lines.Covariance.NormalisedSquare(lines.OffsetTo(solution)) > InnovationMonitor.Doubtful;

    private sealed record Suspect(Hypothesis Hypothesis, double Cost)
    {
        public FaultSource? FaultSource => Hypothesis.FaultSource;
    }
}
