using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using static ShipNav.Filter.Integrity.IntegrityParameters;

namespace ShipNav.Filter.Integrity;

/// <summary>Scores every account of the readings after each stage, and says which to adopt and which are not ruled out.</summary>
internal sealed class FaultIsolation(
    Bank bank, Roster roster, Conditions conditions, Scorer scorer, FaultModels faults, ReceiverTracks receivers, OtherTracks others)
{
    private readonly GnssDoubt doubt = new(bank, roster, conditions, scorer, receivers);
    private readonly List<Explanation> explanations = [];
    private readonly List<Explanation> rivals = [];
    private double? losingSinceSeconds;
    private double? doubtedSinceSeconds;

    /// <summary>The accounts that put the ship elsewhere and are not ruled out, the likeliest first.</summary>
    public List<Explanation> Rivals => rivals;

    /// <summary>Whether GNSS is being followed although it may well be false.</summary>
    public bool IsGnssInDoubt { get; private set; }

    /// <summary>Whether the published solution's receivers or lines fit badly.</summary>
    public bool IsUneasy => MainScore.Receivers + MainScore.Lines > RuledOut;

    /// <summary>The published solution's own score.</summary>
    public Score MainScore { get; private set; }

    /// <inheritdoc cref="GnssDoubt.SpooferCost"/>
    public double SpooferCost => doubt.SpooferCost;

    private double Now => conditions.NowSeconds;

    private Solution Main => bank.Main;

    /// <summary>The account that the evidence now establishes, if any.</summary>
    public Explanation? Review(double stepSeconds)
    {
        Score main = scorer.Of(Main);
        MainScore = main;
        explanations.Clear();
        others.Explain(stepSeconds, explanations);
        foreach (ReceiverTrack track in receivers.All) Add(receivers.Explain(track, main));
        if (main.Total > StalledLog)
        {
            foreach (Hypothesis hypothesis in bank.Hypotheses) Add(Explain(hypothesis, main));
        }

        if (explanations.Count > 1) explanations.Sort((one, other) => (one.Cost, one.Name).CompareTo((other.Cost, other.Name)));
        FindRivals(main);
        return FindVerdict();
    }

    /// <summary>Starts the comparison afresh, after the published track has been changed.</summary>
    /// <param name="keepsDoubt">True if the same receivers are still being followed along the same track.</param>
    public void Clear(bool keepsDoubt = false)
    {
        rivals.Clear();
        losingSinceSeconds = null;
        if (!keepsDoubt || !IsGnssInDoubt) (doubtedSinceSeconds, IsGnssInDoubt) = (null, false);
    }

    /// <summary>What must be believed if the published track is true.</summary>
    public List<Objection> ObjectionsToMain()
    {
        List<Objection> objections = [];
        scorer.Of(Main, objections);
        foreach (FaultSource source in roster.FaultSources.Where(each => each.IsExcluded))
        {
            double cost = source.Role == SensorRole.Satellite ? receivers.GnssCost : source.Cost;
            Scorer.Note(objections, ObjectionKind.Fault, source.Name, cost);
        }

        return [.. objections.OrderByDescending(each => each.Cost)];
    }

    private static bool AreApart(Explanation one, Explanation other) =>
        one.Covariance.NormalisedSquare(one.Place.OffsetTo(other.Place)) > InnovationMonitor.ThreeSigma;

    private void Add(Explanation? explanation)
    {
        if (explanation is not null) explanations.Add(explanation);
    }

    private Explanation? Explain(Hypothesis hypothesis, Score main)
    {
        Solution solution = hypothesis.Solution;
        if (Main.IsPlaced && !solution.IsPlaced) return null;
        bool isBorneOut = IsBorneOutByGnss(hypothesis);
        double prior = isBorneOut ? double.PositiveInfinity : faults.CostOf(hypothesis, receivers.GnssCost);
        bool isFault = double.IsFinite(prior);

        // What a receiver says of its signals may put all GNSS in doubt, but alone it is no reason to give up the only position.
        if (hypothesis.FaultSource is null) prior = Math.Max(prior, Math.Min(scorer.EvidenceAgainst(Main), FalseGnss));

        // A solution that is far from the main one, and yet agrees even with what it leaves out, shows that the main one was misled.
        // That is no test of a whole instrument, since without it she follows whatever else there is, true or false.
        bool isFar = (isBorneOut || bank.IsReliable(solution)) && bank.Separation(solution) > InnovationMonitor.BeyondChance;
        if (!isFault && (!isFar || hypothesis.IsOfWholeInstrument)) return null;
        if (!isFault) prior = Misled + faults.MisfitLeftOut(hypothesis);
        else if (hypothesis.FaultSource?.Mark is not null && prior == MisplacedMark) prior += CoincidenceOfLines();
        if (prior - main.Total > LeadBetweenMarks) return null;

        List<Objection> objections = [];
        string name = hypothesis.FaultSource?.Name ?? "GNSS";
        double cost = Scorer.Note(isFault ? objections : null, ObjectionKind.Fault, name, prior) + scorer.Of(solution, objections).Total;
        return new(RivalKind.Without, name, solution.Position, solution.Covariance, cost - main.Total)
        {
            Objections = objections,
            Hypothesis = hypothesis,
            Blamed = isFault ? roster.FaultSources.FindAll(hypothesis.Blames) : [],
            PersistenceSeconds = PersistenceOf(hypothesis),
        };
    }

    /// <summary>If the lines agree on another place with some to spare, a misplaced mark must lie just where it makes them do so.</summary>
    private double CoincidenceOfLines() =>
        bank.GnssFree?.Solution is Solution lines && bank.Separation(lines) > InnovationMonitor.BeyondChance
            && scorer.Of(lines).Lines < AdoptionLead
            ? SpareLine * Math.Clamp(bank.Holds(lines) - 2, 0, 2)
            : 0;

    /// <summary>Whether a receiver has jumped from the published track to where the lines alone put her.</summary>
    private bool IsBorneOutByGnss(Hypothesis hypothesis) =>
        hypothesis is { IsGnssFree: true, Solution: Solution lines } && bank.Holds(lines) >= 2
        && bank.Separation(lines) > InnovationMonitor.BeyondChance
        && receivers.All.Exists(track => track.Jump is not null && lines.MonitorOf(track.Channel).Residual.Length < track.Jump.Metres / 4);

    private double PersistenceOf(Hypothesis hypothesis)
    {
        if (roster.Channels.Exists(each => faults.IsCharged(hypothesis, each) && each.IsProven && Main.MonitorOf(each).IsAbrupt)) return 0;
        if (hypothesis.IsGnssFree && roster.Channels.Exists(each => each.Model.Source.IsByHand && each.HeardSeconds == Now)) return 0;
        if (hypothesis.FaultSource?.Reckons == true) return ReckoningPersistenceSeconds;

        // Dead reckoning from a start that only GNSS gave, and that nothing has borne out, is nothing to fall back on.
        bool isBaseless =
            hypothesis is { FaultSource: null, Renews: true } && receivers.Past.CorroboratedSeconds < 2 * ReckoningPersistenceSeconds;
        return isBaseless && !receivers.All.Exists(track => track.Jump is not null) ? double.PositiveInfinity : PersistenceSeconds;
    }

    private Explanation? FindVerdict()
    {
        Explanation? best = explanations.Find(each => double.IsFinite(each.PersistenceSeconds) || each.Track?.Jump is not null);
        if (best?.Track is not null && best.Cost < RuledOut && IsNoWorse(best)) return best;
        if (best is null || best.Cost > -LeadNeededBy(best))
        {
            losingSinceSeconds = null;
            return null;
        }

        // A receiver's track that leads, but may not be adopted yet, is waited for a little while.
        double waited = Now - (losingSinceSeconds ??= Now);
        if (double.IsInfinity(best.PersistenceSeconds) && (waited > PersistenceSeconds || !explanations.Exists(each => each != best)))
            best = explanations.Find(each => double.IsFinite(each.PersistenceSeconds) && each.Cost < -AdoptionLead);
        if (best is null || waited < best.PersistenceSeconds) return null;

        // An exclusion starts the other solutions again, and so must first have beaten them.
        return best.Hypothesis is null || explanations.TrueForAll(other => HasBeaten(best, other, waited)) ? best : null;
    }

    /// <summary>
    /// Whether dead reckoning has grown so vague that a receiver is the better guide even if it is as false as it seemed.
    /// </summary>
    private bool IsNoWorse(Explanation receiver) => double.IsFinite(receiver.PersistenceSeconds) && receiver.Track!.Channel.IsOut
        && Main.Covariance.LargestSigmaMetres > Math.Max(receiver.Track.Jump?.Metres ?? 0, receiver.Track.Offset.Length / 2);

    /// <summary>Dead reckoning only grows worse, so as a rival receiver's track lasts, it comes to need no lead at all.</summary>
    private double LeadNeededBy(Explanation best) =>
        AdoptionLead * (best.Track?.Jump is Jump jump ? Math.Clamp(2 - ((Now - jump.Seconds) / (2 * PatienceSeconds)), 0, 1) : 1);

    private bool HasBeaten(Explanation best, Explanation other, double waitedSeconds)
    {
        if (other.Hypothesis is null || other.Blamed.SequenceEqual(best.Blamed)) return true;
        bool areMarks = best.Blamed is [{ Mark: not null }] && other.Blamed is [{ Mark: not null }];
        double lead =
            !AreApart(best, other) ? AdoptionLead * (1 - (waitedSeconds / PatienceSeconds)) : areMarks ? LeadBetweenMarks : AdoptionLead;
        return other.Cost - best.Cost > lead || !Main.IsPlaced;
    }

    /// <remarks>
    /// A solution that leaves something out counts only once the published one has fitted badly for a while: every tack does that
    /// for a few seconds. A track that has broken away counts at once.
    /// </remarks>
    private void FindRivals(Score main)
    {
        rivals.Clear();
        Explanation? withoutGnss = doubt.Explain(main, IsGnssInDoubt);
        bool isDoubted = withoutGnss is not null || explanations.Exists(each => each.Hypothesis is not null && each.Cost < RuledOut);
        doubtedSinceSeconds = isDoubted ? doubtedSinceSeconds ?? Now : null;
        bool hasLasted = Now - doubtedSinceSeconds >= ReckoningPersistenceSeconds;
        IsGnssInDoubt = hasLasted && withoutGnss is not null;
        if (!Main.IsPlaced) return;

        double bar = Math.Min(0, explanations.Count > 0 ? explanations[0].Cost : 0) + RuledOut;
        foreach (Explanation each in explanations)
        {
            bool counts = each.Hypothesis is null ? each.Track is not { Jump: null, Channel.IsOut: false } : hasLasted;
            if (counts && each.Cost < bar && IsElsewhere(each) && !rivals.Exists(rival => rival.Name == each.Name)) rivals.Add(each);
        }

        if (IsGnssInDoubt && !rivals.Exists(rival => rival.Name == withoutGnss!.Name)) rivals.Add(withoutGnss!);
    }

    private bool IsElsewhere(Explanation other)
    {
        NorthEast apart = Main.Position.OffsetTo(other.Place);
        bool isBeyondErrors = (other.Covariance + Main.Covariance).NormalisedSquare(apart) > InnovationMonitor.ThreeSigma;
        if (!isBeyondErrors && apart.Length <= LargestReceiverStepMetres) return false;
        return other.Hypothesis?.Solution is not Solution solution
            || (bank.IsReliable(solution) && other.Covariance.NormalisedSquare(apart) > InnovationMonitor.ThreeSigma);
    }
}
