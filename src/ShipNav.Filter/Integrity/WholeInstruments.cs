using ShipNav.Filter.Estimation;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using static ShipNav.Filter.Integrity.IntegrityParameters;

namespace ShipNav.Filter.Integrity;

/// <summary>Decides which instruments the protection level must allow to be wrong as a whole, and whether anything checks those.</summary>
/// <remarks>
/// A radar's lines come from one picture, so it can fail as a whole at any time. The lines of any other instrument share only its
/// stated offset. That is in doubt while GNSS is aboard and has never agreed with it, and is settled once it has.
/// </remarks>
internal sealed class WholeInstruments(Bank bank, Roster roster, Conditions conditions)
{
    /// <summary>
    /// Sets which of these faults are bounded. False if one of them has nothing but the instrument's own word against it.
    /// </summary>
    public bool Review()
    {
        bool hasGnss = roster.FaultSources.Exists(source => source is { Role: SensorRole.Satellite, IsLeftOut: false });
        (bool areChecked, bool hasAny) = (true, false);
        foreach (Hypothesis each in bank.Hypotheses)
        {
            if (!each.IsOfWholeInstrument) continue;
            FaultSource instrument = each.FaultSource!;
            each.IsBounded = instrument.Source!.IsRadar || (hasGnss && !instrument.HasAgreedWithGnss);
            each.IsIndependent = each.IsIndependent || IsFixed(each.Solution);
            areChecked &= each.IsIndependent || !each.IsBounded;
            hasAny = true;
        }

        // A radar that is the only source of position has no solution without it.
        return areChecked && (hasAny || !IsRadarAlone());
    }

    /// <summary>
    /// The level that holds if an instrument is wrong and the receiver that it alone outvoted is right; zero if there is no such case.
    /// If the two have never agreed, nothing tells a spoofer from a wrong offset or a shifted chart, at the distances that those can be.
    /// </summary>
    public double ReachOfOutvoted(List<ReceiverTrack> receivers)
    {
        double reach = 0;
        foreach (Hypothesis each in bank.Hypotheses)
        {
            if (each is not { IsOfWholeInstrument: true, FaultSource.HasAgreedWithGnss: false } || !IsHeard(each) || IsFixed(each.Solution))
                continue;
            double largestMetres = each.FaultSource.Source!.IsRadar ? LargestChartShiftMetres : ShipLengthMetres;
            foreach (ReceiverTrack track in receivers)
            {
                Channel channel = track.Channel;
                if (channel is { IsOut: true, IsLeftOut: false } && channel.IsLive(conditions.NowSeconds)
                    && track.Offset.Length < largestMetres)
                    reach = Math.Max(reach, track.Offset.Length + (Protection.Sigmas * (1 + channel.Latest.SlowSigma.Length)));
            }
        }

        return reach;
    }

    private bool IsHeard(Hypothesis hypothesis) => conditions.NowSeconds - hypothesis.FaultSource!.HeardSeconds < RareSeconds;

    /// <summary>Whether a solution's latest readings fix it: a position, or two lines, that passed its gate.</summary>
    private bool IsFixed(Solution solution)
    {
        int parts = 0;
        foreach (Channel channel in roster.Channels)
        {
            if (Fixes(channel, solution) && solution.MonitorOf(channel).Test < Gate.Limit(channel.Parts)) parts += channel.Parts;
        }

        return parts >= 2;
    }

    private bool IsRadarAlone()
    {
        foreach (Channel channel in roster.Channels)
        {
            if (Fixes(channel, bank.Main) && !channel.Model.Source.IsRadar) return false;
        }

        return true;
    }

    private bool Fixes(Channel channel, Solution solution) =>
        channel.Model.GivesPlace && channel.IsLive(conditions.NowSeconds) && solution.Uses(channel);
}
