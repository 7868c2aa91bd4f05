using ShipNav.Filter.Estimation;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using static ShipNav.Filter.Integrity.IntegrityParameters;

namespace ShipNav.Filter.Integrity;

/// <summary>What the other sources of position say for or against a receiver's track.</summary>
internal sealed class Witnesses(Bank bank, Roster roster, Conditions conditions)
{
    private double Now => conditions.NowSeconds;

    /// <summary>Whether crossing lines or another receiver fix the ship without this one.</summary>
    public bool HoldBesides(ReceiverTrack track)
    {
        (int holds, bool countsLines) = (0, !AreLinesTainted(track));
        foreach (Channel other in roster.Channels)
        {
            bool isInUse =
                other != track.Channel && other.Model.GivesPlace && !other.IsOut && Now - other.UsedSeconds <= 2 * other.LifeSeconds;
            if (isInUse && (other.IsReceiver || countsLines)) holds += other.Model.Parts;
        }

        return holds >= 2;
    }

    /// <summary>Another receiver that is being followed, which must be false if this one is right.</summary>
    public Channel? TwinOf(Channel receiver) =>
        roster.Channels.Find(other => other != receiver && other.IsReceiver && other.ServesAs(SensorRole.Satellite, Now));

    /// <summary>Holds against a track the fault that the lines of position must have if it is true.</summary>
    /// <remarks>That is one of a whole instrument, unless there is no line to spare and only one mark speaks against the track.</remarks>
    public void Refute(ReceiverTrack track)
    {
        if (AreLinesTainted(track)) return;
        bool isSited = roster.FaultSources.Exists(source => source is { IsInstrumentOfLines: true, IsKnownToBeSited: true });
        double cost = Priors.OfFalseInstrument(isSited, track.Offset.Length);
        if (bank.Holds(bank.Main, SensorRole.Terrestrial) == 2 && MarksAgainst(track) < 2) cost = Math.Min(cost, CreepingMark);
        track.Refutation = Math.Max(track.Refutation, cost - Restart);
    }

    /// <summary>
    /// The priors of the excluded marks that need not be at fault if this track is true, because their lines pass through it.
    /// </summary>
    public double Acquittal(ReceiverTrack track)
    {
        double cost = 0;
        foreach (Channel line in roster.Channels)
        {
            if (line.Model is not LineOfPosition || !line.IsOut || line.IsLeftOut || !line.IsLive(Now)) continue;
            ref InnovationMonitor monitor = ref bank.Main.MonitorOf(line);
            bool fitsTrack = TestOf(monitor.Residual.North - line.Gradient.Dot(track.Offset), monitor) < InnovationMonitor.ThreeSigma;
            if (fitsTrack && monitor.Test > InnovationMonitor.BeyondChance) cost = Math.Max(cost, line.FaultSources[^1].Cost);
        }

        return cost;
    }

    /// <summary>Whether the lines may only be repeating a receiver's bad first fix, from which their biases were learnt.</summary>
    /// <remarks>
    /// A lone mark's bearing can take up any such error, in the compass's, and its range a ship's length. More marks are tainted if by
    /// themselves they fit the new track.
    /// </remarks>
    private bool AreLinesTainted(ReceiverTrack track)
    {
        if (track.Jump is not { Past.CorroboratedSeconds: < LongestBadStartSeconds }) return false;
        List<Channel> lines = roster.Channels.FindAll(line => line.ServesAs(SensorRole.Terrestrial, Now));
        if (lines.DistinctBy(line => line.FaultSources[^1]).Count() == 1 && lines.TrueForAll(CouldTakeUp)) return true;
        return bank.GnssFree?.Solution is { IsPlaced: true } free && free.MonitorOf(track.Channel).Test < InnovationMonitor.ThreeSigma;

        bool CouldTakeUp(Channel line) => line.Model.Kind.Unit == ObservationUnit.Radians
            || (line.Parts == 1 && Math.Abs(line.Gradient.Dot(track.Offset)) < ShipLengthMetres);
    }

    private static double TestOf(double residual, in InnovationMonitor monitor) => residual * residual / monitor.Variance;

    private int MarksAgainst(ReceiverTrack track) => roster.Channels
        .Where(line => line.ServesAs(SensorRole.Terrestrial, Now))
        .Where(line => line.Parts == 2 || TestOf(line.Gradient.Dot(track.Offset), bank.Main.MonitorOf(line)) > InnovationMonitor.ThreeSigma)
        .Select(line => line.FaultSources[^1])
        .Distinct()
        .Count();
}
