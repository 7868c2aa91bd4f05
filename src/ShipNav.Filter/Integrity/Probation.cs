using ShipNav.Filter.Estimation;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;

namespace ShipNav.Filter.Integrity;

/// <summary>Watches what is excluded, and takes it back once it has agreed for a while.</summary>
internal sealed class Probation(Bank bank, Roster roster, Conditions conditions)
{
    private readonly Solution main = bank.Main;

    private double Now => conditions.NowSeconds;

    public void Review()
    {
        foreach (FaultSource party in roster.FaultSources)
        {
            if (party.IsExcluded && party.HeardSeconds == Now) Review(party);
        }
    }

    private void Review(FaultSource party)
    {
        bool? agrees = null;
        foreach (Channel channel in roster.Channels)
        {
            if (!channel.IsLive(Now) || !channel.Model.CanAccuse || !AnswersAlone(party, channel)) continue;
            agrees = Agrees(party, channel) & (agrees ?? true); // Agrees keeps notes, so every channel is asked.
        }

        party.AgreesSinceSeconds = agrees == true ? party.AgreesSinceSeconds ?? Now : null;
        if (!(Now - party.AgreesSinceSeconds >= party.ProbationSeconds)) return;
        party.Readmit(Now);
        roster.HasChanged = true;

        // A compass that was not seen to step back may only be too little off to tell, so its error is learnt anew.
        foreach (Channel channel in roster.ChannelsOf(party))
        {
            if (channel.Model is not HeadingModel compass || channel.FaultSize == 0) continue;
            compass.Doubt(main, channel.FaultSize);
            bank.Hypotheses.ForEach(each => compass.Doubt(each.Solution, channel.FaultSize));
        }
    }

    /// <summary>A reading of an excluded mark says nothing of the instrument or of another mark.</summary>
    private static bool AnswersAlone(FaultSource party, Channel channel)
    {
        bool isBehind = false;
        foreach (FaultSource other in channel.FaultSources)
        {
            if (other == party) isBehind = true;
            else if (other.Mark is not null && other.IsOut && other.ExcludedSeconds <= party.ExcludedSeconds) return false;
        }

        return isBehind;
    }

    /// <summary>While the compass is out, bearings of marks measure its error far better than the track does.</summary>
    private bool AreBearingsOff(HeadingModel compass)
    {
        if (conditions.FailedCompassError.Index is not int index || main.Q[index, index] > Evidence.KnownErrorVariance)
            return false;
        double learnt = compass.IncludeError(new Row(), new ShipState(conditions).Set(main));
        return Math.Min(Math.Abs(main.X[index]), Math.Abs(main.X[index] - learnt)) > Evidence.SmallestBearingFaultRadians;
    }

    /// <remarks>
    /// A widening ellipse will in time reach even a false reading. So one that is still about as far off as its fault was is
    /// not taken back, unless it has been seen to step back or the fault has become too small to tell.
    /// </remarks>
    private bool Agrees(FaultSource party, Channel channel)
    {
        bool isStuck = channel.FaultSize > 0 && channel.Model is not LineOfPosition && channel.ChangedSeconds <= party.ExcludedSeconds;
        if (isStuck) return false;
        if (channel.Model is HeadingModel compass && compass == conditions.Compass && AreBearingsOff(compass)) return false;
        ref InnovationMonitor watch = ref main.MonitorOf(channel);
        if (watch.Seconds < channel.HeardSeconds) return true; // Nothing is left to test it by, so it is the best there is.

        double size = watch.Residual.Length;
        double limit = Gate.Limit(channel.Model.Parts);
        if (watch.Seconds == Now && channel.FaultSize > 0 && watch.Step > channel.FaultSize / 2 && watch.Test < limit)
        {
            party.HasSteppedBack |= watch.Step > 5 * size;
            channel.FaultSize = 0;
            watch.ForgetMean();
        }

        if (watch.Test > InnovationMonitor.Damning) channel.FaultSize = channel.FaultSize > 0 ? (channel.FaultSize + size) / 2 : size;
        bool isPast = channel.FaultSize == 0 || HasShrunk(channel, size, watch.Variance);

        // After a step back that undid the fault, what is left is more likely the drift of dead reckoning.
        bool isReturned = party.HasSteppedBack && bank.Holds(main) < 2;
        return isPast && (isReturned ? watch.Test < InnovationMonitor.Damning : watch.Test < limit && watch.MeanTest < InnovationMonitor.Doubtful);
    }

    /// <summary>Whether a fault that was not seen to end may be taken to be over.</summary>
    private bool HasShrunk(Channel channel, double size, double variance)
    {
        bool isNearer = size < channel.FaultSize / 2;
        double squaredSigmas = channel.FaultSize * channel.FaultSize / variance;

        // A line that jumped is most likely still off, and would give a sure position that is wrong. It must be shown to be right.
        if (channel is { HasFaultJumped: true, Model: LineOfPosition }) return isNearer && squaredSigmas > InnovationMonitor.Damning;

        // Lines give the mean speed well, however vague the present one is, so among those a log must really come nearer.
        if (channel.Model.Role == SensorRole.Log && bank.Holds(main) >= 2) return isNearer;
        return isNearer || squaredSigmas < 4;
    }
}
