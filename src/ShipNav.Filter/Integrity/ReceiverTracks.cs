using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using static ShipNav.Filter.Estimation.StateIndex;
using static ShipNav.Filter.Integrity.IntegrityParameters;

namespace ShipNav.Filter.Integrity;

/// <summary>Sails every receiver's own track beside the published one, and scores it as a rival.</summary>
internal sealed class ReceiverTracks(Bank bank, Roster roster, Conditions conditions, Scorer scorer, FaultModels faults)
{
    private readonly List<ReceiverTrack> tracks = [];
    private readonly ShipState ship = new(conditions);

    public List<ReceiverTrack> All => tracks;

    /// <summary>How well the published track has been borne out.</summary>
    public TrackHistory Past { get; set; } = TrackHistory.None;

    /// <summary>The epoch at which the published track last took a position or a line.</summary>
    public double FixedSeconds { get; set; } = double.NegativeInfinity;

    /// <summary>The prior that all GNSS is false: the dearest of the receivers' likeliest faults.</summary>
    public double GnssCost
    {
        get
        {
            double cost = 0;
            foreach (ReceiverTrack track in tracks) cost = track.Channel.IsLive(Now) ? Math.Max(cost, FalseCost(track)) : cost;
            return cost > 0 ? cost : FalseGnss;
        }
    }

    /// <summary>Whether every receiver in use is repeating one place, which is no news for it or against it.</summary>
    public bool AreHolding => tracks.Exists(track => track.IsHolding && track.Channel.ServesAs(SensorRole.Satellite, Now))
        && !tracks.Exists(track => !track.IsHolding && track.Channel.ServesAs(SensorRole.Satellite, Now));

    private double Now => conditions.NowSeconds;

    private Solution Main => bank.Main;

    /// <summary>The dead reckoning that receivers are held against: that which has not taken their latest readings.</summary>
    private Solution Reckoner => bank.UsesSatellites ? (bank.Renewed ?? bank.GnssFree)?.Solution ?? Main : Main;

    /// <summary>Takes a stage's readings, after the main solution has.</summary>
    public void Follow(ReadOnlySpan<Reading> readings)
    {
        double unfixedSeconds = Now - FixedSeconds;
        foreach (Reading reading in readings)
        {
            if (reading.Model.GivesPlace && reading.InMain.IsUsed && reading.InMain.Test < Gate.Limit(2)) FixedSeconds = Now;
            if (reading.Channel.IsReceiver) Follow(TrackOf(reading.Channel), reading, unfixedSeconds);
        }

        foreach (Reading reading in readings)
        {
            if (reading.Model is not { Role: SensorRole.Satellite, GivesPlace: false }) continue;
            foreach (ReceiverTrack track in tracks)
            {
                if (track.Channel.Model.Source == reading.Model.Source)
                    track.TakeVelocity(new(reading.Observation.Value, reading.Observation.Second), reading.Channel.PeriodSeconds);
            }
        }
    }

    /// <summary>The account in which this receiver is right; null if it is not being heard, or has no track to speak of.</summary>
    public Explanation? Explain(ReceiverTrack track, Score main)
    {
        Channel channel = track.Channel;
        if (!channel.IsLive(Now) || channel.IsLeftOut || !track.IsSettled) return null;
        bool isApart = channel.IsOut || track.Jump is not null;
        bool hasLines = Now < Main.LineDueSeconds;
        if (!isApart && (main.Total < Restart + AdoptionLead || hasLines || IsHeldBesides(channel))) return null;

        List<Objection> objections = [];
        List<FaultSource> blamed = [];
        double dragged = track.Jump is null ? double.PositiveInfinity : DraggedCost(track, track.Jump);
        double motion = MotionCost(track, blamed, objections, forgetsCurrent: dragged < FalseGnss);
        double cost = Restart + motion + scorer.Of(Reckoner).Reckoning + scorer.EvidenceAgainst(channel, objections) + main.Lines;
        if (track.Jump is Jump jump)
        {
            double wrongPast = Priors.OfWrongPast(jump, blamed.Count > 0 ? track.Velocity.Length : 0);
            cost += Scorer.Note(objections, ObjectionKind.Jump, track.Name, Math.Min(Priors.Either(wrongPast, dragged), ReturnCost(track)));
        }

        if (track.IsFrozen) cost += Scorer.Note(objections, ObjectionKind.Fault, track.Name, FalseVelocity);

        double own = main.Total + (channel.IsOut ? FalseCost(track) : 0);
        bool isHeld = IsHeldBesides(channel);
        if (isHeld) (cost, own) = (cost + Math.Max(0, main.Total - main.Lines - motion), main.Total + Math.Min(FalseGnss, FalseCost(track)));
        if (isHeld && roster.Channels.Find(other => other != channel && other.IsReceiver && other.ServesAs(SensorRole.Satellite, Now)) is Channel twin)
            (cost, own) = (cost + Scorer.Note(objections, ObjectionKind.Fault, twin.Model.Source.Name, FalseReceiver), main.Total + FalseReceiver);
        if (channel.IsOut && bank.Holds(Main, SensorRole.Terrestrial) >= 2) Refute(track);
        cost += Scorer.Note(objections, ObjectionKind.Evidence, "other sources", track.Refutation);

        // An excluded receiver serves its probation. One that has only just jumped need wait no longer than it takes to know its speed.
        double wait = (channel.IsOut ? channel.FaultSources[0].ProbationSeconds : ShortestTrackSeconds) - (Now - track.BrokenSeconds);
        GeoPoint place = Main.IsPlaced ? Main.Position.Move(track.Offset) : track.PlaceAt(Now);
        return new(RivalKind.Receiver, track.Name, place, PositionCovariance.FromSigma(1 + channel.Latest.SlowSigma.Length), cost - own)
        {
            Objections = objections,
            Track = track,
            Blamed = blamed,
            PersistenceSeconds = isHeld || wait > 0 ? double.PositiveInfinity : isApart ? 0 : ReckoningPersistenceSeconds,
        };
    }

    /// <summary>Holds against a track that the lines of position, to be wrong too, would all have to fail together.</summary>
    public void Refute(ReceiverTrack track)
    {
        bool hasAgreed = roster.FaultSources.Exists(source => source is { IsInstrumentOfLines: true, HasAgreedWithGnss: true });
        track.Refutation = Math.Max(track.Refutation, Priors.OfFalseInstrument(hasAgreed, track.Offset.Length) - Restart);
    }

    /// <summary>Whether crossing lines or another receiver fix the ship without this one.</summary>
    private bool IsHeldBesides(Channel receiver)
    {
        int holds = 0;
        foreach (Channel other in roster.Channels)
        {
            if (other != receiver && other.Model.GivesPlace && !other.IsOut && Now - other.UsedSeconds <= 2 * other.LifeSeconds)
                holds += other.Model.Parts;
        }

        return holds >= 2;
    }

    private double DraggedCost(ReceiverTrack track, Jump jump) =>
        Priors.OfDraggedPast(jump, 1 / Math.Max(Now - jump.Seconds, SuspicionSeconds) * (track.Offset - jump.Offset));

    /// <summary>A receiver that undoes the jump which was last followed is back on the former track, at the odds that it lost by.</summary>
    private static double ReturnCost(ReceiverTrack track) =>
        track.Followed is (NorthEast offset, double odds) && (track.Jump!.Offset + offset).Length < offset.Length / 2
            ? odds
            : double.PositiveInfinity;

    private double FalseCost(ReceiverTrack track)
    {
        if (track.IsFrozen) return Stuck;
        double cost = track.Jump is Jump jump ? Priors.OfFalseTrack(jump.Metres, Now - jump.Seconds) : FalseGnss;
        bool isStanding = track.IsSettled && track.Velocity.Length < StandingMetresPerSecond;
        return Math.Min(cost, track.IsHolding ? PinnedGnss : isStanding ? StandingGnss : cost);
    }

    private ReceiverTrack TrackOf(Channel channel)
    {
        foreach (ReceiverTrack track in tracks)
        {
            if (track.Channel == channel) return track;
        }

        tracks.Add(new(channel));
        return tracks[^1];
    }

    private void Follow(ReceiverTrack track, Reading reading, double unfixedSeconds)
    {
        bool isBroken = track.Take(reading.Observation);
        ref readonly Innovation innovation = ref reading.InMain;
        track.Offset = innovation.IsValid ? innovation.Residual : default;
        if (!innovation.IsValid || (innovation.IsUsed && innovation.Test < Gate.Limit(2)))
        {
            (track.Jump, track.JudgedOffset, track.Refutation) = (null, default, 0);
        }
        else if (isBroken && (track.Offset - track.JudgedOffset).Length > track.JudgedOffset.Length / 2)
        {
            // A hop or a gap that leaves it about as far off as it was is the same false track, and changes nothing.
            (track.Jump, track.Refutation) = (new(Now, track.Offset, innovation.Test, unfixedSeconds, Past), 0);
            track.JudgedOffset = track.Offset;
        }
        else
        {
            track.JudgedOffset = track.Offset;
            if (track.Jump is Jump jump && track.Offset.Length < jump.Metres / 4 && innovation.Test < InnovationMonitor.ThreeSigma)
                (track.Jump, track.Refutation) = (jump with { Test = innovation.Test }, 0);
        }

        Solution reckoner = Reckoner;
        if (!track.IsSettled || !reckoner.KnowsHeading) track.Current.Clear();
        else track.Current.Take(track.Velocity, ship.Set(reckoner).WaterVelocity, reckoner.Bow, Math.Max(0.1, reading.Channel.PeriodSeconds));
    }

    /// <summary>The cheapest way to square a track with the compass and the log: by a current, or by a fault of one or both.</summary>
    private double MotionCost(ReceiverTrack track, List<FaultSource> blamed, List<Objection> objections, bool forgetsCurrent)
    {
        (Solution reckoner, ImpliedCurrent implied) = (Reckoner, track.Current);
        if (!implied.IsKnown || reckoner.Helm.Compass is not Channel compass) return 0;
        Channel? log = reckoner.IsLogged(Now) ? roster.Channels.Find(each => each.Model.CanAccuse && each.ServesAs(SensorRole.Log, Now)) : null;
        double speed = track.Velocity.Length;
        double variance = (speed * speed * reckoner.Q[Heading, Heading]) + (log is null ? 0 : reckoner.Q[Surge, Surge]);
        double mislearnt = Past.CorroboratedSeconds > PatienceSeconds && !forgetsCurrent ? MislearntCurrent : 0;
        double logFault = log is null ? 0 : faults.OfReckoning(log, implied.ExcessOfLog > 0);
        double compassFault = faults.OfReckoning(compass, isHigh: false);
        double bothFaults = Math.Min(logFault + compassFault, conditions.IsSmallCraft ? FalseReckoningOfSmallCraft : FalseReckoningOfShip);
        NorthEast along = speed > 0 ? 1 / speed * track.Velocity : reckoner.Bow;
        (double Faults, double Current, Channel?[] Failed)[] ways =
        [
            (0, log is null ? double.PositiveInfinity : CostOf(implied.ByBoth, reckoner.Current), []),
            (logFault, CostAlong(reckoner.Bow.Right, implied.Abeam), [log]),
            (compassFault, log is null ? 0 : CostAlong(along, -implied.ExcessOfLog), [compass]),
            (bothFaults, 0, [log, compass]),
        ];
        (double Faults, double Current, Channel?[] Failed) best = ways.MinBy(way => way.Faults + way.Current);
        blamed.AddRange(best.Failed.OfType<Channel>().Select(each => each.FaultSources[0]));
        foreach (FaultSource source in blamed) Scorer.Note(objections, ObjectionKind.Fault, source.Name, best.Faults / blamed.Count);
        return best.Faults + Scorer.Note(objections, ObjectionKind.Current, null, best.Current);

        double CostAlong(NorthEast axis, double current) => CostOf(current * axis, axis.Dot(reckoner.Current) * axis);

        double CostOf(NorthEast current, NorthEast learnt)
        {
            double strength = Priors.OfCurrent(current, variance);
            return Math.Clamp(Priors.OfChange(current - learnt, variance, conditions.IsSmallCraft), strength, strength + mislearnt);
        }
    }
}
