using ShipNav.Filter.Estimation;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;

namespace ShipNav.Filter.Integrity;

/// <summary>What the monitors say of each hypothesis: whether what it leaves out disagrees, and whether the rest then agrees.</summary>
internal sealed class Evidence(Bank bank, Roster roster, Conditions conditions)
{
    /// <summary>Gyro bearings that are all off by less than this are put down to the gyro's ordinary error.</summary>
    public const double SmallestBearingFaultRadians = 2 * Degree;

    /// <summary>Strain below which a solution is at ease, and above which it is not.</summary>
    public const double Easy = 4;
    public const double Strained = 16;

    /// <summary>In rad². Until bearings give a failed compass's error better than this, they say nothing of it.</summary>
    public const double KnownErrorVariance = 0.01;

    private const double Degree = Math.PI / 180;

    /// <summary>Receivers differ from each other by this much in honest service.</summary>
    private const double SmallestReceiverFaultMetres = 20;

    /// <summary>Five knots: no tidal stream is believed to be faster.</summary>
    private const double FastestStreamMetresPerSecond = 2.5;

    /// <summary>Under three knots, thrusters or tugs can move a ship any way, and her track says nothing of her heading.</summary>
    private const double SlowestTrackMetresPerSecond = 1.5;

    /// <summary>χ² of two sigma.</summary>
    private const double Suspicious = 4;

    private double Now => conditions.NowSeconds;

    private Solution Main => bank.Main;

    /// <summary>What a solution leaves unexplained among the readings that it uses.</summary>
    public double Strain(Solution solution) =>
        roster.Channels.Sum(channel => channel.IsLive(Now) && solution.Uses(channel) ? solution.MonitorOf(channel).Strain : 0);

    /// <summary>Whether a hypothesis has this channel to answer for at present.</summary>
    public bool IsCharged(Hypothesis hypothesis, Channel channel) =>
        hypothesis.Covers(channel) && channel.Model.CanAccuse && channel.IsLive(Now) && !channel.IsOut;

    /// <summary>
    /// Whether what a hypothesis leaves out shows some sign of a fault: every receiver of all GNSS, most marks of an instrument.
    /// </summary>
    public bool IsSuspect(Hypothesis hypothesis)
    {
        if (Main.IsPlaced && !hypothesis.Solution.IsPlaced) return false;
        if (AreBearingsOff(hypothesis, Suspicious)) return true;
        bool isGroup = hypothesis.FaultSource is null or { Role: SensorRole.Terrestrial, Mark: null };
        bool[] members = [.. roster.Channels.Where(channel => IsCharged(hypothesis, channel))
            .GroupBy(channel => isGroup ? channel.FaultSources[^1] : null)
            .Select(member => member.Any(IsOff))];
        int off = members.Count(isOff => isOff);
        return off > 0 && (hypothesis.FaultSource is null ? off == members.Length : 2 * off > members.Length);

        bool IsOff(Channel channel) => hypothesis.Solution.MonitorOf(channel).MeanTest > InnovationMonitor.Doubtful
            || hypothesis.Solution.MonitorOf(channel).IsFailing(channel.PeriodSeconds)
            || Main.MonitorOf(channel).IsFailing(channel.PeriodSeconds);
    }

    /// <summary>Whether it has disagreed by enough, for long enough, to be excluded.</summary>
    public bool IsAccused(Hypothesis hypothesis)
    {
        foreach (Channel channel in roster.Channels)
        {
            if (hypothesis.Covers(channel) && Disagrees(hypothesis, channel) && IsCharged(hypothesis, channel))
                return IsSuspect(hypothesis);
        }

        return AreBearingsOff(hypothesis, InnovationMonitor.Doubtful) && IsSuspect(hypothesis);
    }

    public bool Disagrees(Hypothesis hypothesis, Channel channel)
    {
        ref InnovationMonitor without = ref hypothesis.Solution.MonitorOf(channel);
        ref InnovationMonitor with = ref Main.MonitorOf(channel);
        if (without.Strikes < 2 && with.Strikes < 2 && without.MeanTest < InnovationMonitor.Damning) return false;
        bool hasGyroJumped = channel.Model is HeadingModel { IsMagnetic: false }
            && with is { IsAbrupt: true, Residual.Length: > HeadingModel.SmallestJumpRadians };
        if (hasGyroJumped && with.IsStruck(holdSeconds: 3)) return true;

        (double hold, double smallest) = Tolerance(hypothesis, channel.Model);
        bool hasLasted = without.IsStruck(hold) || without.IsBiased(channel.Model.GivesPlace ? 0 : hold);
        bool isOffAlone = hasLasted && without.Residual.Length > smallest;
        return (isOffAlone && bank.IsReliable(hypothesis.Solution)) || (with.IsStruck(hold) && with.Residual.Length > smallest);
    }

    /// <summary>
    /// With nothing but dead reckoning to check it, GNSS that leaves smoothly looks just like a tidal stream. It is blamed only
    /// for a jump, or for more than five knots that neither the compass nor the log could be the cause of.
    /// </summary>
    public bool MayBeCurrent(Hypothesis satellites)
    {
        Solution without = satellites.Solution;
        return !roster.Channels.Exists(channel => channel.IsLive(Now) && !channel.IsOut && channel.Model switch
        {
            { Role: SensorRole.Terrestrial } => without.MonitorOf(channel).Seconds == channel.HeardSeconds,
            PositionModel => Main.MonitorOf(channel) is { Strikes: >= 3, Residual.Length: > Manoeuvres.LargestStepMetres },
            GroundVelocityModel => OutrunsAnyStream(without, channel),
            _ => false,
        });
    }

    /// <summary>Whether a receiver's velocity is farther from a ship's dead reckoning than any current could take her.</summary>
    private bool OutrunsAnyStream(Solution without, Channel velocity)
    {
        double largest = Math.Max(FastestStreamMetresPerSecond, 0.7 * Math.Abs(without.X[StateIndex.Surge]));
        bool isOff = without.MonitorOf(velocity) is { Strikes: >= 4, Residual.Length: double miss } && miss > largest;
        if (!isOff || !without.KnowsHeading || !without.IsLogged(Now) || conditions.IsSmallCraft) return false;

        // A solution without the compass or the log that keeps the old current would show that instrument to be the cause.
        return bank.Hypotheses.TrueForAll(other => other.FaultSource?.Reckons != true || (other.Solution.Current - without.Current).Length > 0.6);
    }

    /// <summary>
    /// Whether a hypothesis is that of the compass behind the gyro bearings, and those of several marks are all off the same way.
    /// </summary>
    private bool AreBearingsOff(Hypothesis hypothesis, double leastTest)
    {
        if (conditions.Compass?.Channel is not Channel compass) return false;
        if (hypothesis.FaultSource != compass.FaultSources[0] || hypothesis.FaultSource.IsOut) return false;
        (int count, int sign) = (0, 0);
        double least = double.PositiveInfinity;
        foreach (Channel channel in roster.Channels)
        {
            if (channel.Model is not BearingModel { IsByGyro: true } || !channel.IsLive(Now) || channel.IsOut) continue;
            ref InnovationMonitor watch = ref Main.MonitorOf(channel);
            if (watch.MeanTest < leastTest && watch.Strikes == 0) return false;
            count++;
            sign += Math.Sign(watch.Residual.North);
            least = Math.Min(least, watch.Residual.Length);
        }

        // If the track bears the compass out, it is the radar's own zero that has moved.
        ref InnovationMonitor track = ref hypothesis.Solution.MonitorOf(compass);
        double unexplained = track.Residual.North - (Math.Sign(sign) * least);
        bool isBorneOut = track.Seconds == Now && Math.Pow(unexplained, 2) > InnovationMonitor.Doubtful * track.Variance;
        bool areOffAlike = count > 1 && Math.Abs(sign) == count;
        return areOffAlike && !isBorneOut && (leastTest < InnovationMonitor.Doubtful || least > SmallestBearingFaultRadians);
    }

    /// <summary>
    /// For how many seconds, and by how much, a reading must be off. Less is ordinary at sea, and is estimated rather than excluded.
    /// </summary>
    private (double Seconds, double Size) Tolerance(Hypothesis hypothesis, ObservationModel model)
    {
        Solution without = hypothesis.Solution;
        bool knowsTrack = without.IsPlaced && without.Covariance.LargestSigmaMetres < 30 && bank.Holds(without) >= 2;
        return model switch
        {
            HeadingModel compass when without.KnowsHeading => (8, (compass.IsMagnetic ? 10 : 2.5) * Degree),
            HeadingModel when SpeedOf(without) < SlowestTrackMetresPerSecond => (8, double.PositiveInfinity),
            HeadingModel compass when knowsTrack => (8, RadiansOffTrack(without, compass)),
            HeadingModel => (8, 45 * Degree),
            GroundVelocityModel => (10, Manoeuvres.LargestSetMetresPerSecond),
            { Role: SensorRole.Satellite } => (3, hypothesis.FaultSource is null ? 0 : SmallestReceiverFaultMetres),
            { Role: SensorRole.Terrestrial } => (5, 0),
            { Role: SensorRole.BottomTrack } => (8, knowsTrack ? 0.5 : 1 + Manoeuvres.LargestSetMetresPerSecond),
            _ => conditions.IsSmallCraft ? (15, 1.5) : (8, 1),
        };
    }

    private static double SpeedOf(Solution solution) => double.Hypot(solution.X[StateIndex.Surge], solution.X[StateIndex.Sway]);

    /// <summary>Whether gyro bearings of marks, in the solution that distrusts the compass, show its error to be what it was.</summary>
    private bool DoBearingsAgree(Solution without, HeadingModel compass) =>
        compass == conditions.Compass && conditions.FailedCompassError.Index is int index
        && without.Q[index, index] < KnownErrorVariance && Math.Abs(without.X[index]) < 1.5 * SmallestBearingFaultRadians;

    /// <summary>How far an honest compass may lie from the track alone, by leeway, current and the slide of a turn.</summary>
    private double RadiansOffTrack(Solution without, HeadingModel compass)
    {
        const double setMetresPerSecond = 0.65;
        const double lagSeconds = 5;
        double speed = SpeedOf(without);
        double turnRate = Math.Min(Main.Helm.Briskest, conditions.IsSmallCraft ? 1 : Degree);
        double lever = (conditions.LeadingOffset ?? default).Level.Length;
        double steady = Math.Max((compass.IsMagnetic || DoBearingsAgree(without, compass) ? 25 : 7.5) * Degree, setMetresPerSecond / speed);
        return steady + (turnRate * (lagSeconds + (lever / speed)));
    }
}
