using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Initialisation;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;

namespace ShipNav.Filter.Integrity;

/// <summary>The main solution, and beside it one for each thing that could be at fault, which does without that thing.</summary>
internal sealed class Bank(Solution main, Roster roster, Conditions conditions, Unknowns unknowns, double alertLimitMetres)
{
    private const double ReviewSeconds = 10;
    private const double RenewalSeconds = 180;
    private const double LatestRenewalSeconds = 4 * RenewalSeconds;
    private const double LongestBridgeSeconds = 1200;

    /// <summary>Vaguer than this, the solution without GNSS is better started afresh.</summary>
    private const double LostSigmaMetres = 1500;

    private readonly List<Hypothesis> hypotheses = [];
    private readonly FaultSource water = new(null, SensorRole.Water, null);
    private double reviewedSeconds = double.NegativeInfinity;

    public double AlertLimitMetres { get; set; } = alertLimitMetres;

    public Solution Main => main;

    public List<Hypothesis> Hypotheses => hypotheses;

    /// <summary>The solution that no GNSS reading has touched; null until there is a receiver.</summary>
    public Hypothesis? GnssFree { get; private set; }

    /// <summary>The solution that lets the current change fast; null unless lines alone hold the ship.</summary>
    public Hypothesis? Tide { get; private set; }

    /// <summary>Whether any GNSS receiver is not left out.</summary>
    public bool UsesSatellites => roster.FaultSources.Exists(party => party is { Role: SensorRole.Satellite, IsOut: false });

    private double Now => conditions.NowSeconds;

    /// <summary>
    /// Adds and drops solutions as sources and marks come and go. A new one is forked before its party's first reading is used.
    /// </summary>
    public void Review()
    {
        if (!roster.HasChanged && Now - reviewedSeconds < ReviewSeconds) return;
        roster.Prune(Now);
        roster.HasChanged = false;
        reviewedSeconds = Now;
        MatchParties();
        foreach (Hypothesis each in hypotheses)
        {
            if (each.Renews && IsDue(each)) Fork(each);
            else if (!IsReliable(each.Solution) && Separation(each.Solution) > InnovationMonitor.Damning) Reseed(each);
            else if (each.FaultSource?.Mark is not null) Bridge(each);
            if (!each.Solution.KnowsHeading && Holds(each.Solution) is 1 or 2) each.Solution.BentSeconds = 3 * ReviewSeconds;
        }
    }

    /// <summary>Makes the main solution a copy of another. Between stages, only this class changes it.</summary>
    public void FallBackOn(Solution solution) => main.CopyFrom(solution);

    /// <summary>Starts the main solution again at a place, or with none, and every other solution from it.</summary>
    public void Restart(Candidate? found, bool keepsMotion = false)
    {
        if (found is null) main.Unplace();
        else main.Place(found.Place, found.Prior);
        if (keepsMotion) main.BentSeconds = 0;
        else ForgetMotion();
        ReseedAll();
    }

    /// <summary>Makes the main solution find its heading and speed anew.</summary>
    public void ForgetMotion() => MotionModel.Forget(main);

    public void Fork(Hypothesis hypothesis) => hypothesis.Fork(main, roster.Channels, Now);

    /// <summary>Starts a solution again from the main one, because what it used has been found false.</summary>
    public void Reseed(Hypothesis hypothesis)
    {
        Solution solution = hypothesis.Solution;
        bool wasPlaced = solution.IsPlaced;
        Fork(hypothesis);
        if (!hypothesis.IsGnssFree || !solution.IsPlaced || !UsesSatellites) return;

        // It must not take over what the main solution knows of the place, since GNSS told it that.
        if (wasPlaced) solution.Place(solution.Position, solution.Covariance + PositionCovariance.FromSigma(100));
        else solution.Unplace();
        foreach (Bias error in unknowns.Errors.Where(each => each.Life == BiasLife.Locality))
            solution.Reset(error.Index!.Value, 0, error.Sigma * error.Sigma);
    }

    /// <summary>Starts every solution again from the main one.</summary>
    public void ReseedAll()
    {
        main.ForgetMonitors();
        hypotheses.ForEach(Reseed);
        roster.HasChanged = true;
    }

    public void Recentre()
    {
        (GeoPoint before, NorthEast step) = (main.Anchor, main.Offset);
        main.Recentre();
        foreach (Hypothesis each in hypotheses) each.Solution.Follow(main, before, step);
    }

    /// <summary>
    /// χ² of the distance between the main solution and another, by the other's covariance, which bounds that of the distance.
    /// </summary>
    public double Separation(Solution other) => main.IsPlaced && other.IsPlaced ? other.Covariance.NormalisedSquare(OffsetTo(other)) : 0;

    /// <summary>Metres from the main solution to another, at the leading antenna, which is where each knows the ship best.</summary>
    public NorthEast OffsetTo(Solution other)
    {
        bool areSteered = main.KnowsHeading && other.KnowsHeading;
        NorthEast swing = areSteered ? default : (conditions.LeadingOffset ?? default).Along(other.Bow - main.Bow);
        return main.OffsetTo(other) + swing;
    }

    /// <summary>
    /// How many numbers that fix the place a solution is taking in: one for each line, and three for a position, which cannot be
    /// mirrored.
    /// </summary>
    public int Holds(Solution solution)
    {
        int count = 0;
        foreach (Channel channel in roster.Channels)
        {
            if (channel.Model.GivesPlace && channel.IsLive(Now) && solution.Uses(channel))
                count += channel.Model is PositionModel ? 3 : 1;
        }

        return count;
    }

    /// <summary>
    /// Whether a solution's word can be taken against a source. One that has lines to spare checks itself. One that has not needs
    /// a compass and a narrow ellipse, or it may have slipped to the mirror image of its lines, or sailed on through a turn.
    /// </summary>
    public bool IsReliable(Solution solution) => (solution.KnowsHeading && solution.IsLinear) || Holds(solution) >= 3;

    private void MatchParties()
    {
        List<FaultSource> active = roster.FaultSources.FindAll(party => !party.IsOut);
        int receivers = active.Count(party => party.Role == SensorRole.Satellite);
        int placing = active.Count(party => party.Source is not null && !party.Reckons);
        if (!Has(SensorRole.Satellite) && Has(SensorRole.Terrestrial)) active.Add(water);
        hypotheses.RemoveAll(each => each.FaultSource is FaultSource party && !active.Contains(party));
        MatchAllGnss(receivers);
        foreach (FaultSource party in active.Where(party => !hypotheses.Exists(each => each.FaultSource == party)))
        {
            // A lone receiver needs no solution of its own, since that without all GNSS serves.
            bool isSatellite = party.Role == SensorRole.Satellite;
            if (party.Reckons || party == water) Add(party, renews: true, bounded: true);
            else if (party.Mark is not null) Add(party, renews: false, bounded: true);
            else if (isSatellite ? receivers > 1 : GivesPositions(party)) Add(party, renews: false, bounded: true);
            else if (!isSatellite && placing > 1 && MarksOf(party) > 1) Add(party, renews: false, bounded: false);
        }

        Tide = hypotheses.Find(each => each.FaultSource == water);
    }

    private bool Has(SensorRole role) => roster.Channels.Exists(channel => channel.ServesAs(role, Now));

    /// <summary>Keeps the solution that GNSS has never touched, and while that is too vague to be a check, one that is renewed.</summary>
    private void MatchAllGnss(int receivers)
    {
        if (GnssFree is null && receivers > 0) GnssFree = Add(null, renews: false, bounded: true);
        if (GnssFree?.Solution.Covariance.LargestSigmaMetres > LostSigmaMetres) GnssFree.Solution.Unplace();

        bool isChecked = GnssFree?.Solution is { IsPlaced: true } pure
            && Protection.Sigmas * pure.Covariance.LargestSigmaMetres < AlertLimitMetres;
        if (receivers == 0 || isChecked) hypotheses.RemoveAll(each => each is { FaultSource: null, Renews: true });
        else if (!hypotheses.Exists(each => each is { FaultSource: null, Renews: true })) Add(null, renews: true, bounded: false);
    }

    private bool GivesPositions(FaultSource source) => roster.ChannelsOf(source).Any(channel => channel.Model is PositionModel);

    private int MarksOf(FaultSource source) => roster.ChannelsOf(source).SelectMany(channel => channel.FaultSources).Distinct().Count() - 1;

    /// <summary>A solution is renewed only while its party agrees with it, or a slow fault would be handed on. But not for ever.</summary>
    private bool IsDue(Hypothesis hypothesis)
    {
        Solution solution = hypothesis.Solution;
        double age = Now - hypothesis.ForkedSeconds;
        bool knowsLess = (main.IsPlaced && !solution.IsPlaced) || (main.KnowsHeading && !hypothesis.KnewHeading);
        if (hypothesis == Tide && Holds(solution) >= 2) return knowsLess; // Crossing lines keep it from drifting.

        // Early on the main solution learns fast, so a copy of it is soon out of date.
        double period = Math.Clamp(hypothesis.ForkedSeconds - hypothesis.BornSeconds, ReviewSeconds, RenewalSeconds);
        return knowsLess || age > LatestRenewalSeconds || (age >= period && IsQuiet(hypothesis));
    }

    private bool IsQuiet(Hypothesis hypothesis)
    {
        foreach (Channel channel in roster.Channels)
        {
            if (!hypothesis.Covers(channel) || !channel.IsLive(Now)) continue;
            if (hypothesis.Solution.MonitorOf(channel) is not { Strikes: 0, MeanTest: < 3 }) return false;
        }

        return true;
    }

    /// <summary>Carries the check on a mark across a stretch where the other lines run parallel, as near their baseline.</summary>
    /// <remarks>
    /// A fixed mark is wrong by a constant, or jumps. The first was ruled out while the lines crossed well, and dead reckoning
    /// shows the second. So for a limited time its solution may be renewed, carrying the margin by which it was verified.
    /// </remarks>
    private void Bridge(Hypothesis hypothesis)
    {
        if (!hypothesis.Solution.IsPlaced || Holds(hypothesis.Solution) < 2 || !IsQuiet(hypothesis)) return;
        double bound = OffsetTo(hypothesis.Solution).Length + hypothesis.Radius();
        double age = Now - hypothesis.ForkedSeconds;
        double sinceVerified = Now - hypothesis.Verified.Seconds;
        double verifiedMetres = hypothesis.Verified.Metres;
        bool nearsLimit = bound + hypothesis.InheritedMetres > 0.7 * AlertLimitMetres;
        if (age > RenewalSeconds && bound < AlertLimitMetres / 3)
        {
            hypothesis.Verified = (Now, sinceVerified > RenewalSeconds ? bound : Math.Min(bound, verifiedMetres));
            hypothesis.InheritedMetres = 0;
        }
        else if (nearsLimit && sinceVerified < LongestBridgeSeconds && age > 3 * ReviewSeconds)
        {
            Fork(hypothesis);
            hypothesis.InheritedMetres = verifiedMetres;
        }
    }

    private Hypothesis Add(FaultSource? party, bool renews, bool bounded)
    {
        var hypothesis = new Hypothesis(party, renews) { IsBounded = bounded };
        Fork(hypothesis);
        hypotheses.Add(hypothesis);
        return hypothesis;
    }
}
