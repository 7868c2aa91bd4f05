using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using static ShipNav.Filter.Integrity.IntegrityParameters;

namespace ShipNav.Filter.Integrity;

/// <summary>Weighs whether the GNSS that is being followed has been false all along, when only compass and log can say.</summary>
/// <remarks>In that account, nothing need be wrong with a compass or a log that was excluded on the word of GNSS alone.</remarks>
internal sealed class GnssDoubt(Bank bank, Roster roster, Conditions conditions, Scorer scorer, ReceiverTracks receivers)
{
    private double lastCost;

    /// <summary>The log odds against the track being a spoofer's, leaving aside the passing misfits of its receivers.</summary>
    public double SpooferCost { get; private set; } = double.PositiveInfinity;

    private double Now => conditions.NowSeconds;

    private Solution Main => bank.Main;

    /// <summary>The account in which GNSS is false, unless that is ruled out.</summary>
    /// <param name="main">The published track's score.</param>
    /// <param name="wasInDoubt">Whether it was in doubt. A receiver that only repeats one place cannot then clear itself.</param>
    public Explanation? Explain(Score main, bool wasInDoubt)
    {
        SpooferCost = double.PositiveInfinity;
        if (bank.Renewed is not { Solution.IsPlaced: true } reckoned || Now - receivers.FixedSeconds > ReckoningPersistenceSeconds)
            return null;
        if (receivers.All.Exists(track => track.Jump is not null) || bank.Holds(Main, SensorRole.Terrestrial) >= 2) return null;

        double against = Math.Min(main.Reckoning, LowLog) + scorer.EvidenceAgainst(Main);
        foreach (FaultSource source in roster.FaultSources) against += source is { IsExcluded: true, RestsOnGnss: true } ? source.Cost : 0;
        double gnssCost = receivers.GnssCost;
        bool isInStep = Main.KnowsHeading && Main.IsLogged(Now) && gnssCost >= FalseGnss;
        SpooferCost = Math.Max(gnssCost, PinnedGnss) + (isInStep ? SpooferInStep : 0) - Math.Max(main.Current, against);
        double cost = gnssCost - Math.Max(main.Receivers + main.Current, against);
        lastCost = cost = wasInDoubt && receivers.AreHolding ? Math.Min(cost, lastCost) : cost;
        return cost >= RuledOut ? null : new(RivalKind.Without, "GNSS", reckoned.Solution.Position, reckoned.Solution.Covariance, cost)
        {
            Objections = [new(ObjectionKind.Fault, "GNSS", gnssCost)],
            Hypothesis = reckoned,
            Blamed = roster.FaultSources.FindAll(reckoned.Blames),
        };
    }
}
