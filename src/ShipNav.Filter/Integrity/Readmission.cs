using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using static ShipNav.Filter.Integrity.IntegrityParameters;

namespace ShipNav.Filter.Integrity;

/// <summary>Takes back what is excluded, once its readings have for a while been likelier sound than still faulty.</summary>
/// <remarks>A receiver that nothing but dead reckoning can test comes back as a rival track instead.</remarks>
internal sealed class Readmission(
    Bank bank, Roster roster, Conditions conditions, Scorer scorer, FaultModels faults, ReceiverTracks receivers)
{
    private double Now => conditions.NowSeconds;

    private Solution Main => bank.Main;

    public void Review()
    {
        foreach (FaultSource source in roster.FaultSources)
        {
            if (!source.IsExcluded || source.HeardSeconds != Now) continue;
            List<Channel> channels = roster.Channels.FindAll(each => each.IsLive(Now) && each.Model.CanAccuse && SpeaksFor(each, source));
            channels.ForEach(FollowFault);
            bool agrees = channels.Count > 0 && channels.TrueForAll(each => Agrees(each, source));
            source.AgreesSinceSeconds = agrees ? source.AgreesSinceSeconds ?? Now : null;
            bool maySwing = source.Role == SensorRole.Compass && channels.Exists(each => each.Fault is not null);
            if (Now - source.AgreesSinceSeconds >= Math.Max(source.ProbationSeconds, maySwing ? SwingSeconds : 0)) Readmit(source);
        }
    }

    /// <summary>A reading of an excluded mark says nothing of its instrument, nor a false velocity of its receiver.</summary>
    private static bool SpeaksFor(Channel channel, FaultSource source) => channel.FaultSources.Contains(source)
        && !Array.Exists(
            channel.FaultSources[1..], other => other != source && other.IsOut && other.ExcludedSeconds <= source.ExcludedSeconds);

    /// <summary>Keeps the size of a fault up to date while it is plain, and forgets it when it is seen to step back.</summary>
    private void FollowFault(Channel channel)
    {
        ref InnovationMonitor monitor = ref Main.MonitorOf(channel);
        if (monitor.Seconds != Now || channel.Fault is not SeenFault fault) return;
        bool hasSteppedBack = (monitor.Residual - fault.Latest).Length > fault.Size.Length / 2 && monitor.Test < Gate.Limit(channel.Parts);
        NorthEast size = monitor.Test > InnovationMonitor.BeyondChance ? 0.5 * (fault.Size + monitor.Residual) : fault.Size;
        channel.Fault = hasSteppedBack ? null : fault with { Size = size, Latest = monitor.Residual };
        if (hasSteppedBack) monitor.Acquit();
    }

    private bool Agrees(Channel channel, FaultSource source)
    {
        bool isStuck = source.Reckons && channel.ChangedSeconds <= source.ExcludedSeconds;
        if (isStuck || faults.IsOffByBearings(Main, channel) || scorer.EvidenceAgainst(channel) > FalseGnss - RuledOut) return false;
        if (source.Role == SensorRole.Satellite && bank.Holds(Main) < 2) return false;
        if (source.Role == SensorRole.Velocity
            && receivers.All.Exists(track => track.Channel.Model.Source == source.Source && track.VelocityMisfit > 1))
            return false;

        // If nothing is left to test it by, it is the best there is.
        ref InnovationMonitor monitor = ref Main.MonitorOf(channel);
        if (monitor.Seconds < channel.HeardSeconds) return true;
        double size = monitor.Residual.Length;
        bool fits = monitor.Test < Gate.Limit(channel.Parts) && monitor.MeanTest < InnovationMonitor.ThreeSigma;
        if (!fits && !(source.Reckons && size < FaultModels.SmallestFault(Main, channel) / 2)) return false;
        if (channel.Fault is not SeenFault fault) return true;

        // The log-likelihood ratio of "sound" against "as far off as it was". An ellipse that has merely grown leaves it near zero.
        double recovery = (Math.Pow((monitor.Residual - fault.Size).Length, 2) - (size * size)) / (2 * monitor.Variance);
        if (fault.IsAbrupt && source.Role == SensorRole.Terrestrial) return recovery > RecoveryOfLine;
        bool isTooSmallToTell =
            fault.Size.Dot(fault.Size) < 4 * monitor.Variance && !(source.Role == SensorRole.Log && bank.Holds(Main) >= 2);
        return recovery > 0 || isTooSmallToTell;
    }

    private void Readmit(FaultSource source)
    {
        source.Readmit(Now);
        roster.HasChanged = true;

        // One that was not seen to step back may only be too little off to tell, so its error is learnt anew.
        foreach (Channel channel in roster.ChannelsOf(source))
        {
            if (channel.Fault is not SeenFault fault) continue;
            channel.Model.Doubt(Main, fault.Size.Length);
            bank.Hypotheses.ForEach(each => channel.Model.Doubt(each.Solution, fault.Size.Length));
        }
    }
}
