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
    private double reviewedSeconds = double.NegativeInfinity;
    private double? firstAntennaCheckSeconds;

    public double AlertLimitMetres { get; set; } = alertLimitMetres;

    public Solution Main => main;

    public List<Hypothesis> Hypotheses => hypotheses;

    /// <summary>The solution that no GNSS reading has touched; null until there is a receiver.</summary>
    public Hypothesis? GnssFree { get; private set; }

    /// <summary>The solution without GNSS that is renewed from the main one; null while the other is a check by itself.</summary>
    public Hypothesis? Renewed { get; private set; }

    /// <summary>While this is set that solution is not renewed, since it is the only other account of where she is.</summary>
    public bool IsGnssInDoubt { get; set; }

    /// <summary>Whether two receivers in use keep their antennas' spacing, which a spoofer would collapse.</summary>
    public bool HasAntennaCheck { get; set; }

    /// <summary>Whether any GNSS receiver is not left out.</summary>
    public bool UsesSatellites => roster.FaultSources.Exists(source => source is { Role: SensorRole.Satellite, IsOut: false });

    private double Now => conditions.NowSeconds;

    /// <summary>
    /// Adds and drops solutions as sources and marks come and go. A new one is forked before its source's first reading is used.
    /// </summary>
    public void Review()
    {
        if (!roster.HasChanged && Now - reviewedSeconds < ReviewSeconds) return;
        roster.Prune(Now);
        roster.HasChanged = false;
        reviewedSeconds = Now;
        MatchSources();
        if (HasAntennaCheck) firstAntennaCheckSeconds ??= Now;
        foreach (Hypothesis each in hypotheses)
        {
            if (each.Renews ? IsDue(each) : LacksOffsets(each)) Fork(each);
            else if (!IsReliable(each.Solution) && Separation(each.Solution) > InnovationMonitor.BeyondChance) Reseed(each);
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

    /// <summary>Puts the main solution at another place, with its motion as it is, and starts every other solution from it.</summary>
    public void MoveTo(GeoPoint place, PositionCovariance covariance)
    {
        main.Place(place, covariance);
        main.BentSeconds = 0;
        ReseedAll();
    }

    /// <summary>
    /// Starts the main solution where an earlier navigator's ended. Until a compass is heard, its axes are north and east.
    /// </summary>
    public void Resume(GeoPoint place, PositionCovariance covariance, NorthEast velocity, double velocitySigma, NorthEast current)
    {
        main.Place(place, covariance);
        main.Reset(StateIndex.Surge, velocity.North - current.North, velocitySigma * velocitySigma);
        main.Reset(StateIndex.Sway, velocity.East - current.East, velocitySigma * velocitySigma);
        (main.X[StateIndex.CurrentNorth], main.X[StateIndex.CurrentEast]) = current;
    }

    /// <summary>Makes the main solution forget what it has learnt of its instruments on this voyage.</summary>
    public void ForgetBiases() => unknowns.Forget(main);

    /// <summary>Makes the main solution find the current anew.</summary>
    public void ForgetCurrent()
    {
        double variance = Math.Pow(conditions.Profile.CurrentMetresPerSecond, 2);
        main.Reset(StateIndex.CurrentNorth, 0, variance);
        main.Reset(StateIndex.CurrentEast, 0, variance);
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
    public int Holds(Solution solution, SensorRole? role = null)
    {
        int count = 0;
        foreach (Channel channel in roster.Channels)
        {
            if (channel.Model.GivesPlace && channel.IsLive(Now) && solution.Uses(channel)
                && (role ?? channel.Model.Role) == channel.Model.Role)
                count += channel.Parts == 2 ? 3 : 1;
        }

        return count;
    }

    /// <summary>
    /// Whether a solution's word can be taken against a source. One that has lines to spare checks itself. One that has not needs
    /// a compass and a narrow ellipse, or it may have slipped to the mirror image of its lines, or sailed on through a turn.
    /// </summary>
    public bool IsReliable(Solution solution) => (solution.KnowsHeading && solution.IsLinear) || Holds(solution) >= 3;

    private void MatchSources()
    {
        List<FaultSource> active =
            roster.FaultSources.FindAll(source => !source.IsOut && source.Role is not (SensorRole.Velocity or SensorRole.Match));
        int receivers = active.Count(source => source.Role == SensorRole.Satellite);
        int placing = active.Count(source => source.Source is not null && !source.Reckons);
        hypotheses.RemoveAll(each => each.FaultSource is FaultSource source && !active.Contains(source));
        MatchAllGnss(receivers);
        foreach (FaultSource source in active.Where(source => !hypotheses.Exists(each => each.FaultSource == source)))
        {
            // A lone receiver needs no solution of its own, since that without all GNSS serves.
            bool isSatellite = source.Role == SensorRole.Satellite;
            if (source.Reckons) Add(source, renews: true, bounded: true);
            else if (source.Mark is not null) Add(source, renews: false, bounded: true);
            else if (isSatellite ? receivers > 1 : GivesPositions(source)) Add(source, renews: false, bounded: true);
            else if (!isSatellite && placing > 1 && MarksOf(source) > 1)
                Add(source, renews: false, bounded: true).IsOfWholeInstrument = true;
        }
    }

    /// <summary>Keeps the solution that GNSS has never touched, and while that is too vague to be a check, one that is renewed.</summary>
    private void MatchAllGnss(int receivers)
    {
        if (GnssFree is null && receivers > 0)
        {
            // A place that no line is holding came from an earlier navigator, which may have had it from GNSS.
            GnssFree = Add(null, renews: false, bounded: true);
            if (main.IsPlaced && Now > main.LineDueSeconds) Reseed(GnssFree);
        }

        if (GnssFree?.Solution.Covariance.LargestSigmaMetres > LostSigmaMetres) GnssFree.Solution.Unplace();

        bool isChecked = GnssFree?.Solution is { IsPlaced: true } pure
            && Protection.Sigmas * pure.Covariance.LargestSigmaMetres < AlertLimitMetres;
        if (receivers > 0 && !isChecked) Renewed ??= Add(null, renews: true, bounded: false);
        else if (Renewed is not null && hypotheses.Remove(Renewed)) Renewed = null;
    }

    private bool GivesPositions(FaultSource source) =>
        roster.ChannelsOf(source).Any(channel => channel is { Model.GivesPlace: true, Parts: 2 });

    private int MarksOf(FaultSource source) => roster.ChannelsOf(source).SelectMany(channel => channel.FaultSources).Distinct().Count() - 1;

    /// <summary>A solution is renewed only while its source agrees with it, or a slow fault would be handed on. But not for ever.</summary>
    private bool IsDue(Hypothesis hypothesis)
    {
        Solution solution = hypothesis.Solution;
        double age = Now - hypothesis.ForkedSeconds;
        bool knowsLess = (main.IsPlaced && !solution.IsPlaced) || (main.KnowsHeading && !hypothesis.KnewHeading);
        if (hypothesis == Renewed && IsGnssInDoubt) return knowsLess;

        // Early on the main solution learns fast, so a copy of it is soon out of date.
        double period = Math.Clamp(hypothesis.ForkedSeconds - hypothesis.BornSeconds, ReviewSeconds, RenewalSeconds);
        bool isCurrentSteady = (main.Current - main.Stream.Usual).Length < IntegrityParameters.SharpChangeForSmallCraft;
        return knowsLess || age > LatestRenewalSeconds || (age >= period && isCurrentSteady && IsQuiet(hypothesis));
    }

    /// <summary>
    /// A solution without one receiver cannot learn where the other's antenna lies from it, and so could never check it. It takes that
    /// from the main one, once, when their spacing has proved steady.
    /// </summary>
    private bool LacksOffsets(Hypothesis hypothesis) =>
        hypothesis.FaultSource?.Role == SensorRole.Satellite && hypothesis.ForkedSeconds < firstAntennaCheckSeconds;

    private bool IsQuiet(Hypothesis hypothesis)
    {
        foreach (Channel channel in roster.Channels)
        {
            if (!hypothesis.Covers(channel) || !channel.IsLive(Now)) continue;
            if (hypothesis.Solution.MonitorOf(channel) is not { Cusum: 0, MeanTest: < 3 }) return false;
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

    private Hypothesis Add(FaultSource? source, bool renews, bool bounded)
    {
        var hypothesis = new Hypothesis(source, renews) { IsBounded = bounded };
        Fork(hypothesis);
        hypotheses.Add(hypothesis);
        return hypothesis;
    }
}
