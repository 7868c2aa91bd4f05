using ShipNav.Filter.Estimation;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using static ShipNav.Filter.Integrity.IntegrityParameters;

namespace ShipNav.Filter.Integrity;

/// <summary>Scores the readings that a solution leaves out, under the ways in which their source can fail.</summary>
/// <remarks>
/// A fault explains any reading, so those readings cost just the prior of the cheapest fault that they resemble: stuck, a step or a
/// ramp. But a fault has a size. If they agree with the solution that leaves them out, there is none, and the cost is infinite.
/// </remarks>
internal sealed class FaultModels(Bank bank, Roster roster, Conditions conditions, Scorer scorer)
{
    /// <summary>Nats of misfit from which a channel counts as disagreeing.</summary>
    private const double Disagreement = 2;

    private double Now => conditions.NowSeconds;

    private Solution Main => bank.Main;

    /// <summary>The prior of a hypothesis's fault; that of all GNSS depends on the receivers' tracks, and is given.</summary>
    public double CostOf(Hypothesis hypothesis, double gnssCost)
    {
        (int members, int off, double cost) = (0, 0, double.PositiveInfinity);
        foreach (Channel channel in roster.Channels)
        {
            if (!IsCharged(hypothesis, channel)) continue;
            bool disagrees = Disagrees(hypothesis, channel);
            if (disagrees) cost = Math.Min(cost, PriorOf(hypothesis, channel));
            if (channel.Model.GivesPlace || channel.Model.Beacon is not null) (members, off) = (members + 1, off + (disagrees ? 1 : 0));
        }

        // A spoofer takes every receiver, and a fault of a whole instrument moves most of its lines.
        return hypothesis.FaultSource switch
        {
            null => double.IsFinite(cost) && (members < 2 || off == members) ? gnssCost : double.PositiveInfinity,
            { Mark: null, Role: not SensorRole.Satellite } when members > 1 && 3 * off <= members => double.PositiveInfinity,
            _ => cost,
        };
    }

    /// <summary>The misfit of the readings that a hypothesis leaves out, if they are sound after all.</summary>
    public double MisfitLeftOut(Hypothesis hypothesis) =>
        roster.Channels.Where(each => IsCharged(hypothesis, each)).Sum(each => scorer.MisfitOf(hypothesis.Solution, each));

    /// <summary>Whether a hypothesis leaves out this channel, and the channel is still in use.</summary>
    public bool IsCharged(Hypothesis hypothesis, Channel channel) =>
        hypothesis.Covers(channel) && channel.Model.CanAccuse && channel.IsRecent(Now) && !channel.IsOut;

    /// <summary>Whether a channel is off by a fault's worth, against the solution without it or against the main one.</summary>
    public bool Disagrees(Hypothesis hypothesis, Channel channel)
    {
        Solution without = hypothesis.Solution;
        if (scorer.EvidenceAgainst(channel) > Disagreement || IsOffByBearings(without, channel)) return true;
        if (channel is { Model.Role: SensorRole.Log, Latest.Value: 0 } && Scorer.StretchOf(Main, channel) > 0) return true;
        bool isOneReceiver = hypothesis.FaultSource?.Role == SensorRole.Satellite;
        if (isOneReceiver && !channel.Model.GivesPlace) return false;
        if (IsOff(Main, Main.MonitorOf(channel).Cusum)) return true;
        if (!bank.IsReliable(without)) return false;

        // Without its compass a solution is slack enough to hide another source's fault, so the track must speak plainly against it.
        if (channel.Model.Role == SensorRole.Compass && !without.KnowsHeading && scorer.MisfitOf(without, channel) < RuledOut) return false;

        // A receiver that holds the main solution far from the lines is off by as much, though they may only just have come.
        bool holdsMain = hypothesis.IsGnssFree && channel.IsReceiver && Main.MonitorOf(channel).Test < InnovationMonitor.ThreeSigma;
        return IsOff(without, scorer.MisfitOf(without, channel))
            || (holdsMain && bank.Holds(without) >= 2 && bank.Separation(without) > InnovationMonitor.BeyondChance);

        bool IsOff(Solution solution, double misfit) => misfit > Disagreement
            && solution.MonitorOf(channel).Residual.Length > (isOneReceiver ? LargestReceiverStepMetres : SmallestFault(solution, channel));
    }

    /// <summary>Whether bearings of marks, in a solution that distrusts this compass, show that its error has changed.</summary>
    public bool IsOffByBearings(Solution solution, Channel channel) =>
        conditions.Compass?.Channel == channel
        && conditions.ShiftOfCompass(solution) > double.DegreesToRadians(SmallestGyroFaultDegrees - 0.5);

    /// <summary>By how much a reading must be off against a solution, in its own unit.</summary>
    public static double SmallestFault(Solution solution, Channel channel)
    {
        if (channel.Model.Role == SensorRole.Compass)
        {
            double degrees = channel.Model is ICompass { IsMagnetic: true } ? SmallestMagneticFaultDegrees : SmallestGyroFaultDegrees;
            if (solution.KnowsHeading) return double.DegreesToRadians(degrees);
            double speed = double.Hypot(solution.X[StateIndex.Surge], solution.X[StateIndex.Sway]);
            return speed < SlowestTrackMetresPerSecond ? double.PositiveInfinity : double.DegreesToRadians(TrackAllowance * degrees);
        }

        if (channel.Model.GivesPlace) return 0;
        return channel.Model.Role == SensorRole.BottomTrack ? SmallestBottomFaultMetresPerSecond : SmallestSpeedFaultMetresPerSecond;
    }

    /// <summary>The prior of a fault of a compass or a log, which reads too high or too low.</summary>
    public double OfReckoning(Channel channel, bool isHigh)
    {
        if (channel.Model.Role == SensorRole.Log && channel.Latest.Value == 0) return StalledLog;
        if (Now - channel.ChangedSeconds > StuckSeconds) return Stuck;

        // Weed and air make a log read low through the water. One that loses the bottom says so.
        return channel.Model.Role == SensorRole.Compass ? FalseCompass : isHigh || channel.Model.Role != SensorRole.Log ? HighLog : LowLog;
    }

    private double PriorOf(Hypothesis hypothesis, Channel channel) => hypothesis.FaultSource switch
    {
        null or { Role: SensorRole.Satellite } => FalseReceiver,
        { Reckons: true } => OfReckoning(channel, isHigh: hypothesis.Solution.MonitorOf(channel).Residual.North > 0),
        { Mark: null } source => Priors.OfFalseInstrument(source.IsKnownToBeSited, bank.OffsetTo(hypothesis.Solution).Length),
        _ when !channel.IsProven => MisplacedMark,
        _ => Main.MonitorOf(channel).IsAbrupt ? JumpingMark : CreepingMark,
    };
}
