using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Initialisation;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;

namespace ShipNav.Filter.Integrity;

/// <summary>Acts on the solutions between stages: starts and restarts them, excludes and readmits, and obeys the operator.</summary>
internal sealed class Supervisor(Bank bank, Roster roster, Conditions conditions, StartHint? start)
{
    /// <summary>For this long a position that rests on one source is given up if that source changes its mind.</summary>
    private const double UnconfirmedSeconds = 20;

    /// <summary>For this long after the operator has trusted a source, the lines cannot overrule it.</summary>
    private const double TrustSeconds = 600;

    private readonly Judge judge = new(bank, roster, conditions);
    private readonly Probation probation = new(bank, roster, conditions);
    private readonly Reacquisition lines = new(bank, roster, conditions);
    private readonly MirrorWatch mirror = new(bank, roster, conditions);
    private readonly TideWatch tide = new(bank, roster, conditions);
    private double? placedSeconds;
    private double trustedSeconds = double.NegativeInfinity;

    public Starter MainStarter { get; } = new(conditions, roster.Channels);

    /// <summary>Starts the solution without GNSS by itself, which is what catches spoofing from the moment of start-up.</summary>
    public Starter GnssFreeStarter { get; } = new(conditions, roster.Channels);

    public MarkSurveys Surveys { get; } = new();

    public bool IsEstablished => Now - placedSeconds > UnconfirmedSeconds;

    public bool IsAmbiguous =>
        mirror.MayBeMirrored || MainStarter.Rivals.Count > 1 || (GnssFreeStarter.Rivals.Count > 1 && lines.MostLinesFail(Main));

    /// <inheritdoc cref="Judge.IsDisputed"/>
    public bool IsDisputed => judge.IsDisputed;

    private double Now => conditions.NowSeconds;

    private Solution Main => bank.Main;

    /// <summary>Before a stage's readings are used: places what has no position yet.</summary>
    public void Start(ReadOnlySpan<Reading> readings)
    {
        if (MainStarter.TryPlace(Main, readings, start) is Candidate found)
        {
            roster.Exclude(found.Omitted, Now);
            bank.Hypotheses.ForEach(bank.Fork);
        }

        if (bank.GnssFree?.Solution is Solution untouched)
        {
            StartHint? hint = untouched.IsPlaced || !Main.IsPlaced ? start : new(Main.Position, 30);
            GnssFreeStarter.TryPlace(untouched, readings, hint);
        }

        placedSeconds = Main.IsPlaced ? placedSeconds ?? Now : null;
    }

    /// <summary>After a stage: weighs the evidence.</summary>
    public void Review()
    {
        if ((Now - trustedSeconds >= TrustSeconds && lines.TryOverrule()) || lines.TrySharpen()) return;
        mirror.Review();
        if (bank.GnssFree?.Solution is { IsPlaced: true } untouched && lines.MostLinesFail(untouched) && !lines.MostLinesFail(Main)
            && bank.UsesSatellites)
        {
            untouched.Unplace();
        }

        if (!tide.TryCatchUp() && judge.FindFault() is Hypothesis fault)
        {
            bool isAlone = fault.FaultSource is null && !roster.Channels.Exists(PlacesWithoutGnss);
            if (isAlone && !IsEstablished) Restart();
            else if (!(fault.FaultSource is { Role: SensorRole.Terrestrial } && IsAmbiguous) && !tide.TryExcuse(fault)) judge.Convict(fault);
        }

        probation.Review();
    }

    public void LeaveOut(string name)
    {
        foreach (FaultSource party in roster.SetLeftOut(name, true))
        {
            // The operator may have seen a drag that the tests have not yet, so what it may have touched is given up too.
            bool isLastReceiver = party.Role == SensorRole.Satellite
                && !roster.FaultSources.Exists(other => other != party && other.Role == party.Role && !other.IsOut);
            Hypothesis? without = bank.Hypotheses.Where(each => each.FaultSource == (isLastReceiver ? null : party) && each.Solution.IsPlaced)
                .MinBy(each => each.Solution.Covariance.LargestSigmaMetres);
            bool wasOut = party.IsOut;
            party.IsLeftOut = true;
            if (wasOut || without is null || bank.Separation(without.Solution) < InnovationMonitor.Doubtful) continue;
            bank.FallBackOn(without.Solution);
            bank.ReseedAll();
        }
    }

    /// <summary>Ends the operator's exclusion. One that the tests made stands until the source agrees.</summary>
    public void TakeBack(string name) => roster.SetLeftOut(name, false).ForEach(party => party.IsLeftOut = false);

    /// <summary>
    /// Believes a source over everything else, and starts again from it. What it had been losing to must then prove itself.
    /// </summary>
    public void Trust(string name)
    {
        List<FaultSource> trusted = roster.SetLeftOut(name, false);
        trusted.AddRange(MarksObservedBy(trusted));
        List<FaultSource> overruled = trusted.FindAll(party => party.IsExcluded && party.Source is not null);
        foreach (FaultSource other in roster.FaultSources.Where(other => other.Source is not null && !other.IsOut && !trusted.Contains(other)))
        {
            if (overruled.Exists(party => party.Reckons ? party.Role == other.Role : !other.Reckons)) other.Exclude(Now);
        }

        foreach (FaultSource party in trusted)
        {
            party.IsLeftOut = party.IsLeftOut && !name.Equals(party.Name, StringComparison.OrdinalIgnoreCase);
            party.Readmit(Now);
        }

        if (overruled.Exists(party => party.Reckons)) bank.ForgetMotion();
        if (trusted.Exists(party => party is { Source: not null, Reckons: false }))
        {
            trustedSeconds = Now;
            Restart();
        }
        else if (trusted.Count > 0)
        {
            bank.ReseedAll();
        }
    }

    public void SetPosition(GeoPoint place, PositionCovariance covariance)
    {
        Main.Place(place, covariance);
        bank.ReseedAll();
    }

    public bool Choose(string? rivalId) => rivalId is null && Main.IsPlaced;

    public void SetEvidence(string source, string origin, double logOdds) => offers[source + origin] = logOdds;

    public void Propose(string origin, GeoPoint place, PositionCovariance covariance, double logOdds) => offers[origin] = logOdds;

    private readonly Dictionary<string, double> offers = [];

    private static bool PlacesWithoutGnss(Channel channel) =>
        channel.Model is { GivesPlace: true, Role: SensorRole.Terrestrial } && !channel.IsOut;

    private FaultSource[] MarksObservedBy(List<FaultSource> parties) =>
    [
        .. parties.Where(party => party.Source is not null)
            .SelectMany(roster.ChannelsOf)
            .SelectMany(channel => channel.FaultSources[1..])
            .Distinct(),
    ];

    private void Restart()
    {
        MainStarter.Clear();
        placedSeconds = null;
        bank.Restart(null);
    }
}
