using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Initialisation;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using static ShipNav.Filter.Integrity.IntegrityParameters;

namespace ShipNav.Filter.Integrity;

/// <summary>Acts on the solutions between stages: starts and restarts them, excludes and readmits, and obeys the operator.</summary>
internal sealed class Supervisor
{
    /// <summary>For this long a new position may settle without that counting as a jump.</summary>
    private const double SettlingSeconds = 20;

    /// <summary>For this long after the operator has trusted a source or chosen a track, the lines cannot overrule it.</summary>
    private const double TrustSeconds = 600;

    private readonly Bank bank;
    private readonly Roster roster;
    private readonly Conditions conditions;
    private readonly Readmission readmission;
    private readonly Reacquisition lines;
    private readonly MirrorWatch mirror;
    private double? placedSeconds;
    private double trustedSeconds = double.NegativeInfinity;

    public Supervisor(Bank bank, Roster roster, Conditions conditions, Unknowns unknowns)
    {
        (this.bank, this.roster, this.conditions) = (bank, roster, conditions);
        Scorer = new(roster, conditions, unknowns);
        var faults = new FaultModels(bank, roster, conditions, Scorer);
        Receivers = new(bank, roster, conditions, Scorer, faults);
        Others = new(bank, conditions);
        Isolation = new(bank, roster, conditions, Scorer, faults, Receivers, Others);
        Adoption = new(bank, roster, conditions, Scorer, faults, Receivers, Others);
        readmission = new(bank, roster, conditions, Scorer, faults, Receivers);
        lines = new(bank, roster, conditions);
        mirror = new(bank, roster, conditions);
        MainStarter = new(conditions, roster.Channels, solution => Scorer.Of(solution).Total);
        GnssFreeStarter = new(conditions, roster.Channels, solution => Scorer.Of(solution).Total);
    }

    public Scorer Scorer { get; }

    public ReceiverTracks Receivers { get; }

    public OtherTracks Others { get; }

    public FaultIsolation Isolation { get; }

    public Adoption Adoption { get; }

    public Starter MainStarter { get; }

    /// <summary>Starts the solution without GNSS by itself, which is what catches spoofing from the moment of start-up.</summary>
    public Starter GnssFreeStarter { get; }

    public MarkSurveys Surveys { get; } = new();

    /// <summary>Roughly where the voyage starts.</summary>
    public StartHint? Hint { get; set; }

    public bool IsEstablished => Now - placedSeconds > SettlingSeconds;

    /// <summary>Whether the lines of position fit more than one place.</summary>
    public bool AreLinesAmbiguous =>
        mirror.MayBeMirrored || MainStarter.Starts.Count > 1 || (GnssFreeStarter.Starts.Count > 1 && lines.MostLinesFail(Main));

    private double Now => conditions.NowSeconds;

    private Solution Main => bank.Main;

    /// <summary>Before a stage's readings are used: places what has no position yet.</summary>
    public void Start(ReadOnlySpan<Reading> readings)
    {
        if (MainStarter.TryFind(Main, readings, Hint) is Starter.Start found)
        {
            bank.FallBackOn(found.Solution);
            roster.Exclude(found.Omitted, Now);
            bank.Hypotheses.ForEach(bank.Fork);
        }

        if (bank.GnssFree?.Solution is Solution gnssFree)
        {
            StartHint? hint = gnssFree.IsPlaced || !Main.IsPlaced ? Hint : new(Main.Position, 30);
            if (GnssFreeStarter.TryFind(gnssFree, readings, hint) is Starter.Start own) gnssFree.CopyFrom(own.Solution);
        }

        placedSeconds = Main.IsPlaced ? placedSeconds ?? Now : null;
    }

    /// <summary>After a stage: weighs the evidence.</summary>
    public void Review(ReadOnlySpan<Reading> readings, double stepSeconds)
    {
        Receivers.Follow(readings);
        if ((Now - trustedSeconds >= TrustSeconds && lines.TryOverrule()) || lines.TrySharpen())
        {
            Credit(readings, null);
            Isolation.Clear();
            return;
        }

        mirror.Review();
        if (bank.GnssFree?.Solution is { IsPlaced: true } gnssFree && lines.MostLinesFail(gnssFree) && !lines.MostLinesFail(Main)
            && bank.UsesSatellites)
        {
            gnssFree.Unplace();
        }

        foreach (ReceiverTrack track in Receivers.All) Adoption.CheckVelocity(track);
        if (Isolation.Review(stepSeconds) is Explanation verdict
            && !(AreLinesAmbiguous && verdict.Blamed is [{ Role: SensorRole.Terrestrial }]))
        {
            if (verdict.Hypothesis is Hypothesis adopted) Credit(readings, adopted.Solution);
            bool isSameTrack = verdict is { Track: { Jump: null, Channel.IsOut: false } } or { Hypothesis.FaultSource.Reckons: true };
            Adoption.Adopt(verdict);
            Isolation.Clear(keepsDoubt: isSameTrack);
            Isolation.Review(0);
        }

        readmission.Review();
        NoteAgreement(stepSeconds);
        bank.IsGnssInDoubt = Isolation.IsGnssInDoubt;
        if (Isolation.IsGnssInDoubt) Receivers.Past = Receivers.Past with { Suspicion = 1 };
        else if (Receivers.FixedSeconds > Now - ShortestTrackSeconds)
            Receivers.Past = Receivers.Past.After(stepSeconds, Isolation.SpooferCost);
    }

    public void LeaveOut(string name)
    {
        foreach (FaultSource source in roster.SetLeftOut(name, true))
        {
            // The operator may have seen a drag that the tests have not yet, so what it may have touched is given up too.
            bool isLastReceiver = source.Role == SensorRole.Satellite
                && !roster.FaultSources.Exists(other => other != source && other.Role == source.Role && !other.IsOut);
            Hypothesis? without = bank.Hypotheses
                .Where(each => each.FaultSource == (isLastReceiver ? null : source) && each.Solution.IsPlaced)
                .MinBy(each => each.Solution.Covariance.LargestSigmaMetres);
            bool wasOut = source.IsOut;
            source.IsLeftOut = true;
            if (wasOut || without is null || bank.Separation(without.Solution) < InnovationMonitor.ThreeSigma) continue;
            bank.FallBackOn(without.Solution);
            bank.ReseedAll();
        }
    }

    /// <summary>Ends the operator's exclusion. One that the tests made stands until the source agrees.</summary>
    public void TakeBack(string name) => roster.SetLeftOut(name, false).ForEach(source => source.IsLeftOut = false);

    /// <summary>
    /// Believes a source over everything else, and starts again from it. What it had been losing to must then prove itself.
    /// </summary>
    public void Trust(string name)
    {
        List<FaultSource> trusted = roster.SetLeftOut(name, false);
        trusted.AddRange(MarksObservedBy(trusted));
        List<FaultSource> overruled =
            trusted.FindAll(source => source is { IsExcluded: true, Source: not null, Role: not SensorRole.Velocity });
        foreach (FaultSource other in roster.FaultSources.Where(each => each.Source is not null && !each.IsOut && !trusted.Contains(each)))
        {
            if (overruled.Exists(source => source.Reckons ? source.Role == other.Role : other.Places)) other.Exclude(Now);
        }

        foreach (FaultSource source in trusted)
        {
            source.IsLeftOut = source.IsLeftOut && !name.Equals(source.Name, StringComparison.OrdinalIgnoreCase);
            source.Readmit(Now);
        }

        if (overruled.Exists(source => source.Reckons)) bank.ForgetMotion();
        if (trusted.Exists(source => source is { Source: not null, Places: true }))
        {
            MainStarter.Clear();
            placedSeconds = null;
            bank.Restart(null);
            Obey();
        }
        else if (trusted.Count > 0)
        {
            bank.ReseedAll();
        }
    }

    public void SetPosition(GeoPoint place, PositionCovariance covariance)
    {
        Adoption.Adopt(new(RivalKind.Match, "operator", place, covariance, 0));
        Obey();
    }

    public bool Choose(string? rivalId)
    {
        if (rivalId is null)
        {
            if (!Main.IsPlaced) return false;
            foreach (Explanation rival in Isolation.Rivals) rival.Track?.Refutation = MistakenOperator;
        }
        else if (Isolation.Rivals.Find(each => each.ToRival().Id == rivalId) is Explanation chosen)
        {
            Adoption.Adopt(chosen);
            if (chosen.Hypothesis is { FaultSource: null }) Receivers.All.ForEach(track => track.Refutation = MistakenOperator);
            if (chosen.Track is ReceiverTrack track) ExcludeWhatHeldAgainst(track);
        }
        else if (MainStarter.Starts.Find(each => RivalOf(each).Id == rivalId) is Starter.Start start)
        {
            MainStarter.Starts.RemoveAll(each => each != start);
        }
        else
        {
            return false;
        }

        Obey();
        return true;
    }

    /// <summary>A place that fits the first lines, as a rival of the others that do.</summary>
    public Rival RivalOf(Starter.Start start) => new(
        RivalKind.Start, start.Name, start.Solution.Position, start.Solution.Covariance,
        MainStarter.Starts.Min(each => each.Cost) - start.Cost);

    /// <summary>Reports as used the lines that the main solution refused, and that the one which replaces it rests on.</summary>
    /// <param name="readings">The stage's readings.</param>
    /// <param name="adopted">That solution; null for a fresh start from all the lines.</param>
    private static void Credit(ReadOnlySpan<Reading> readings, Solution? adopted)
    {
        foreach (Reading reading in readings)
        {
            if (reading.Model is not LineOfPosition || reading.InMain.IsUsed || reading.Channel.IsOut) continue;
            if (adopted is null) reading.InMain.IsUsed = reading.InMain.IsValid;
            else if (adopted.InnovationOf(reading.Index).IsUsed) reading.InMain = adopted.InnovationOf(reading.Index);
        }
    }

    /// <summary>Counts the time for which each instrument of lines and GNSS have both fitted the main solution.</summary>
    private void NoteAgreement(double stepSeconds)
    {
        if (Now > Main.LineDueSeconds || !Main.IsTracked(Now) || Isolation.IsUneasy) return;

        // The main solution can hide an offset for minutes in the errors of marks and of the radar, so the lines must also agree alone.
        if (bank.GnssFree is not null && bank.Separation(bank.GnssFree.Solution) > InnovationMonitor.ThreeSigma) return;
        foreach (FaultSource source in roster.FaultSources)
        {
            if (source is { IsInstrumentOfLines: true, IsOut: false } && Now - source.HeardSeconds < RareSeconds)
                source.SecondsWithGnss += stepSeconds;
        }
    }

    private void Obey()
    {
        (trustedSeconds, Receivers.Past) = (Now, TrackHistory.Vouched);
        Others.Clear();
        Isolation.Clear();
    }

    private void ExcludeWhatHeldAgainst(ReceiverTrack track)
    {
        foreach (FaultSource source in roster.FaultSources)
        {
            if (source is { Source: not null, Places: true, IsOut: false } && source != track.Channel.FaultSources[0]) source.Exclude(Now);
        }
    }

    private FaultSource[] MarksObservedBy(List<FaultSource> sources) =>
    [
        .. sources.Where(source => source.Source is not null)
            .SelectMany(roster.ChannelsOf)
            .SelectMany(channel => channel.FaultSources)
            .Where(source => source.Mark is not null)
            .Distinct(),
    ];
}
