using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using static ShipNav.Filter.Estimation.StateIndex;
using static ShipNav.Filter.Integrity.IntegrityParameters;

namespace ShipNav.Filter.Integrity;

/// <summary>The ship's own motion as evidence: a true track turns when the compass turns, and runs as fast as the log.</summary>
internal sealed class TrackMotion(Roster roster, Conditions conditions, FaultModels faults)
{
    /// <summary>The cheapest way to square a track with the compass and the log: by a current, or by a fault of one or both.</summary>
    /// <param name="track">The track.</param>
    /// <param name="reckoner">The dead reckoning that it is held against.</param>
    /// <param name="mislearnt">The cost that the current which that has learnt is simply wrong.</param>
    /// <param name="blamed">Gains the instruments that must be at fault.</param>
    /// <param name="objections">Gains the terms of the cost.</param>
    public double CostOf(ReceiverTrack track, Solution reckoner, double mislearnt, List<FaultSource> blamed, List<Objection> objections)
    {
        (ImpliedCurrent implied, double now) = (track.Current, conditions.NowSeconds);
        if (!implied.IsKnown || reckoner.Helm.Compass is not Channel compass) return 0;
        Channel? log = reckoner.IsLogged(now)
            ? roster.Channels.Find(each => each.Model.CanAccuse && each.ServesAs(SensorRole.Log, now))
            : null;
        double speed = track.Velocity.Length;
        double variance = (speed * speed * reckoner.Q[Heading, Heading]) + (log is null ? 0 : reckoner.Q[Surge, Surge]);
        double logFault = log is null ? 0 : faults.OfReckoning(log, implied.ExcessOfLog > 0);
        double compassFault = faults.OfReckoning(compass, isHigh: false);
        double bothFaults = Math.Min(logFault + compassFault, conditions.IsSmallCraft ? FalseReckoningOfSmallCraft : FalseReckoningOfShip);
        NorthEast along = speed > 0 ? 1 / speed * track.Velocity : reckoner.Bow;
        (double Faults, double Current, Channel?[] Failed)[] ways =
        [
            (0, log is null ? double.PositiveInfinity : CostOfCurrent(implied.ByBoth, reckoner.Current), []),
            (logFault, CostAlong(reckoner.Bow.Right, implied.Abeam), [log]),
            (compassFault, log is null ? 0 : CostAlong(along, -implied.ExcessOfLog), [compass]),
            (bothFaults, 0, [log, compass]),
        ];
        (double Faults, double Current, Channel?[] Failed) best = ways.MinBy(way => way.Faults + way.Current);
        blamed.AddRange(best.Failed.OfType<Channel>().Select(each => each.FaultSources[0]));
        foreach (FaultSource source in blamed) Scorer.Note(objections, ObjectionKind.Fault, source.Name, best.Faults / blamed.Count);
        return best.Faults + Scorer.Note(objections, ObjectionKind.Current, null, best.Current);

        double CostAlong(NorthEast axis, double current) => CostOfCurrent(current * axis, axis.Dot(reckoner.Current) * axis);

        double CostOfCurrent(NorthEast current, NorthEast learnt)
        {
            double strength = Priors.OfCurrent(current, variance);
            return Math.Clamp(Priors.OfChange(current - learnt, variance, conditions.IsSmallCraft), strength, strength + mislearnt);
        }
    }
}
