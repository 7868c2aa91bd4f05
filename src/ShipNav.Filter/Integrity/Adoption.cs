using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using static ShipNav.Filter.Integrity.IntegrityParameters;

namespace ShipNav.Filter.Integrity;

/// <summary>Makes an account the published one: excludes what it blames, and moves the main solution to it.</summary>
internal sealed class Adoption(
    Bank bank, Roster roster, Conditions conditions, Scorer scorer, FaultModels faults, ReceiverTracks receivers, OtherTracks others)
{
    /// <summary>A track that was this far out has borne nothing out, and its history is no credit to the next.</summary>
    private const double WhollyWrongMetres = 100;

    private double? movedMetres;

    private double Now => conditions.NowSeconds;

    private Solution Main => bank.Main;

    /// <summary>How far a change of mind has moved the published position since this was last asked; null if there was none.</summary>
    public double? TakeMove()
    {
        (double? taken, movedMetres) = (movedMetres, null);
        return taken;
    }

    public void Adopt(Explanation explanation)
    {
        GeoPoint? before = Main.IsPlaced ? Main.Position : null;
        PositionCovariance covariance = Main.Covariance;
        if (explanation.Hypothesis is Hypothesis hypothesis) FallBack(hypothesis, explanation);
        else if (explanation.Track is ReceiverTrack track) Follow(track, explanation);
        else MoveTo(explanation.Place, explanation.Covariance);
        NorthEast moved = before?.OffsetTo(Main.Position) ?? default;

        // The receivers have not moved with her, and may be rivals from this very epoch.
        if (explanation.Hypothesis is not null) receivers.All.ForEach(each => each.Offset -= moved);
        bool isChangeOfMind = explanation.Hypothesis is null && explanation.Track is null;
        if (isChangeOfMind || covariance.NormalisedSquare(moved) > InnovationMonitor.ThreeSigma) movedMetres = moved.Length;
        roster.HasChanged = true;
    }

    /// <summary>Puts the ship at a place that the operator vouches for, and excludes every receiver that says otherwise.</summary>
    public void MoveTo(GeoPoint place, PositionCovariance covariance)
    {
        bool wasMisled = false;
        foreach (ReceiverTrack track in receivers.All.Where(each => each.Channel.IsLive(Now)))
        {
            NorthEast offset = place.OffsetTo(track.PlaceAt(Now));
            double slack = LargestReceiverStepMetres + (track.Channel.Model.Source.Offset ?? default).Level.Length;
            (track.Jump, track.JudgedOffset, track.Offset, track.Refutation) = (null, offset, offset, 0);
            if ((covariance + PositionCovariance.FromSigma(slack / 3)).NormalisedSquare(offset) < InnovationMonitor.ThreeSigma) continue;
            wasMisled |= !track.Channel.IsOut;
            if (!track.Channel.FaultSources[0].IsExcluded) track.Channel.FaultSources[0].Exclude(Now);
            track.Refutation = MistakenOperator;
        }

        if (wasMisled) bank.ForgetCurrent();
        bank.MoveTo(place, covariance);
        (receivers.Past, receivers.FixedSeconds) = (TrackHistory.Vouched, Now);
        others.Clear();
    }

    /// <summary>Excludes a receiver's course and speed if its own positions contradict them.</summary>
    public void CheckVelocity(ReceiverTrack track)
    {
        if (track.VelocityMisfit < FalseVelocity + AdoptionLead || track.Channel.IsRepeating || track.Channel.IsOut) return;
        Instrument receiver = track.Channel.Model.Source;
        FaultSource? source =
            roster.FaultSources.Find(each => each.Source == receiver && each is { Role: SensorRole.Velocity, IsOut: false });
        if (source is null) return;
        source.Exclude(Now, FalseVelocity, restsOnGnss: true);
        if (track.Jump is not null || !Main.IsPlaced) return;
        if (receivers.Past.CorroboratedSeconds < PatienceSeconds) bank.ForgetBiases();
        bank.ForgetMotion();
        bank.MoveTo(Main.Position, Main.Covariance + PositionCovariance.FromSigma(LargestReceiverStepMetres + track.Offset.Length));
    }

    /// <summary>Excludes what a solution does without, and falls back on it unless the main one never took the fault in.</summary>
    private void FallBack(Hypothesis hypothesis, Explanation explanation)
    {
        List<Channel> faulty = roster.Channels.FindAll(each => faults.IsCharged(hypothesis, each) && faults.Disagrees(hypothesis, each));
        bool isByLines = hypothesis.FaultSource is null && scorer.Of(Main).Lines > FalseReceiver;
        bool isSeparated = bank.IsReliable(hypothesis.Solution) && bank.Separation(hypothesis.Solution) > InnovationMonitor.ThreeSigma;
        double cost = explanation.CostOf(explanation.Name);
        foreach (FaultSource source in explanation.Blamed)
        {
            bool restsOnGnss = source.Reckons && cost > Stuck && !HasRefused(Main) && bank.Holds(Main, SensorRole.Terrestrial) < 2;
            source.Exclude(Now, cost, restsOnGnss: restsOnGnss);
        }
        foreach (Channel channel in roster.Channels.Where(hypothesis.Covers))
        {
            NorthEast fault = (HasRefused(Main) ? Main : hypothesis.Solution).MonitorOf(channel).Residual;
            channel.Fault = faulty.Contains(channel)
                ? new(fault, Main.MonitorOf(channel).IsAbrupt && channel.PeriodSeconds is > 0 and < RareSeconds)
                : null;
        }

        if (isByLines) receivers.All.ForEach(receivers.Refute);

        // The main solution also stands after one receiver of several has strayed, unless it was moved: that receiver may define the
        // reference point.
        // Receivers that have all jumped away never touched it either, and the dead reckoning that is kept beside it may be stale.
        bool haveJumped = hypothesis.FaultSource is null
            && receivers.All.TrueForAll(track => track.Jump is not null || !track.Channel.IsLive(Now));
        bool isMisled = HasRefused(Main) || (haveJumped && hypothesis.Renews)
            ? isSeparated && !hypothesis.Renews
            : isSeparated || hypothesis.FaultSource?.Role != SensorRole.Satellite;
        if (isMisled) bank.FallBackOn(hypothesis.Solution);
        double ease = scorer.Of(Main).Total + Misled;
        foreach (Hypothesis other in bank.Hypotheses)
        {
            bool usedIt = hypothesis.FaultSource is null ? other.FaultSource is not null : !faulty.Exists(other.Covers);
            bool isAstray = bank.Separation(other.Solution) > InnovationMonitor.BeyondChance && scorer.Of(other.Solution).Total > ease;
            if (explanation.Blamed.Count == 0 ? isAstray : usedIt && (isAstray || !HasRefused(other.Solution))) bank.Reseed(other);
        }

        bool HasRefused(Solution solution) => faulty.Count > 0 && faulty.TrueForAll(channel => solution.MonitorOf(channel).IsAbrupt);
    }

    /// <summary>Takes a receiver's track for the true one.</summary>
    private void Follow(ReceiverTrack track, Explanation explanation)
    {
        track.Channel.FaultSources[0].Readmit(Now);
        foreach (FaultSource source in explanation.Blamed) source.Exclude(Now, explanation.CostOf(source.Name), restsOnGnss: true);
        Jump? jump = track.Jump;
        (track.Jump, track.Refutation) = (null, 0);
        bool agrees = Main.IsPlaced && Main.MonitorOf(track.Channel).Test < InnovationMonitor.ThreeSigma && explanation.Blamed.Count == 0;
        if (jump is not null) track.Followed = (jump.Offset, Math.Max(0, -explanation.Cost));

        // Dead reckoning that has grown wide enough to hold both tracks is no evidence for either.
        if (jump is not null && Main.IsPlaced && (!agrees || jump.Metres > WhollyWrongMetres))
            others.KeepFormer(track.Name, jump, -explanation.Cost);
        if (agrees && jump is not null)
        {
            Main.MonitorOf(track.Channel).Acquit();
            return;
        }

        // What was learnt from a source while it was wrong is forgotten. A track that was only a little displaced taught nothing false.
        bool wasMisled = jump is null or { Metres: > WhollyWrongMetres } or { Past.Suspicion: > 0.5 } || explanation.Blamed.Count > 0;
        bool wasNeverSound =
            receivers.Past.CorroboratedSeconds < PatienceSeconds || jump?.Metres > FastestDrag * jump?.Past.CorroboratedSeconds;
        if (wasMisled && wasNeverSound) bank.ForgetBiases();
        if (wasMisled) bank.ForgetMotion();
        if (jump?.Metres > WhollyWrongMetres) receivers.Past = receivers.Past with { CorroboratedSeconds = 0 };
        track.Channel.Model.Doubt(Main, track.Offset.Length);
        bank.MoveTo(explanation.Place, 4 * explanation.Covariance);
        receivers.FixedSeconds = Now;
    }
}
