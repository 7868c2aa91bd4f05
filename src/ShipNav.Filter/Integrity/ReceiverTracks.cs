using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using static ShipNav.Filter.Integrity.IntegrityParameters;

namespace ShipNav.Filter.Integrity;

/// <summary>Sails every receiver's own track beside the published one, and scores it as a rival.</summary>
internal sealed class ReceiverTracks(Bank bank, Roster roster, Conditions conditions, Scorer scorer, FaultModels faults)
{
    private readonly List<ReceiverTrack> tracks = [];
    private readonly ShipState ship = new(conditions);
    private readonly TrackMotion motion = new(roster, conditions, faults);
    private readonly Witnesses witnesses = new(bank, roster, conditions);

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
            if (reading.Model is LineOfPosition && reading.InMain.IsValid) reading.Channel.Gradient = reading.First.ByPlace;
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
        (bool isApart, bool isHeld) = (channel.IsOut || track.Jump is not null, witnesses.HoldBesides(track));
        if (!isApart && (main.Total < Restart + AdoptionLead || Now < Main.LineDueSeconds || isHeld)) return null;

        // What keeps the published track in place also vouches for its motion, so this one gains nothing by fitting that better.
        double leastMotion = isHeld ? main.Total - main.Lines : 0;
        if (track.Jump is not null) track.NoteMotionCost(motion.CostOf(track, Reckoner, mislearnt: 0, [], []), Now);
        Account account = AccountFor(track, leastMotion, wasDragged: false);
        if (track.Jump is not null && AccountFor(track, leastMotion, wasDragged: true) is var dragged && dragged.Cost < account.Cost)
            account = dragged;
        (double cost, List<FaultSource> blamed, List<Objection> objections) = account;
        cost += Restart + scorer.Of(Reckoner).Reckoning + scorer.EvidenceAgainst(channel, objections) + main.Lines;
        Channel? twin = isHeld ? witnesses.TwinOf(channel) : null;
        if (twin is not null) cost += Scorer.Note(objections, ObjectionKind.Fault, twin.Model.Source.Name, FalseReceiver);
        if (track.IsFrozen) cost += Scorer.Note(objections, ObjectionKind.Fault, track.Name, FalseVelocity);
        if (channel.IsOut && bank.Holds(Main, SensorRole.Terrestrial) >= 2) Refute(track);
        cost += Scorer.Note(objections, ObjectionKind.Evidence, "other sources", track.Refutation);

        // The published track must answer for this receiver's readings, which it leaves out or refuses.
        double own = main.Total;
        if (isHeld) own += twin is null ? Math.Min(FalseGnss, FalseCost(track)) : FalseReceiver;
        else if (channel.IsOut) own += FalseCost(track) + witnesses.Acquittal(track);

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

    /// <inheritdoc cref="Witnesses.Refute"/>
    public void Refute(ReceiverTrack track) => witnesses.Refute(track);

    /// <summary>
    /// The cost of a track's motion and of its jump. If the published track was dragged, the current that it learnt is false.
    /// </summary>
    private Account AccountFor(ReceiverTrack track, double leastMotion, bool wasDragged)
    {
        (List<FaultSource> blamed, List<Objection> objections) = ([], []);
        double mislearnt = Past.CorroboratedSeconds > PatienceSeconds && !wasDragged ? MislearntCurrent : 0;
        double moving = motion.CostOf(track, Reckoner, mislearnt, blamed, objections);
        if (track.Jump is not Jump jump) return new(Math.Max(leastMotion, moving), blamed, objections);
        double cost = Math.Max(Math.Max(leastMotion, moving), track.PastMotionCost);

        double wrongPast = wasDragged
            ? Priors.OfDraggedPast(jump, 1 / Math.Max(Now - jump.Seconds, SuspicionSeconds) * (track.Offset - jump.Offset))
            : Math.Min(ReturnCost(track), Priors.OfWrongPast(jump, blamed.Count > 0 ? track.Velocity.Length : 0));
        return new(cost + Scorer.Note(objections, ObjectionKind.Jump, track.Name, wrongPast), blamed, objections);
    }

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
        double periodSeconds = Math.Max(0.1, reading.Channel.PeriodSeconds);
        if (!track.IsSettled || !reckoner.KnowsHeading) track.Current.Clear();
        else track.Current.Take(track.Velocity, ship.Set(reckoner).WaterVelocity, reckoner.Bow, periodSeconds);
    }

    private readonly record struct Account(double Cost, List<FaultSource> Blamed, List<Objection> Objections);
}
