using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using static ShipNav.Filter.Estimation.StateIndex;

namespace ShipNav.Filter.Sequential;

/// <summary>
/// Ships are steady for an hour and then go about. When readings miss in a way that a real manoeuvre or a real current would
/// explain, this widens the stage's prior, so that the gate does not shut out the truth.
/// </summary>
internal sealed class Manoeuvres(Conditions conditions, List<Channel> channels)
{
    /// <summary>χ² past which a reading may be the start of a manoeuvre.</summary>
    private const double Strain = 10;

    /// <summary>The largest sudden change of current that is believed: three knots.</summary>
    public const double LargestSetMetresPerSecond = 1.5;

    /// <summary>Receivers step by up to this much as satellites come and go.</summary>
    public const double LargestStepMetres = 12;

    private const double LargestTurnRadians = 0.7;
    private const double LargestSpeedChangeMetresPerSecond = 1.5;
    private const double LargestFreeChangeMetresPerSecond = 8;

    /// <summary>A receiver that has repeated one position for this long is frozen.</summary>
    private const double FrozenSeconds = 1.5;

    public Manoeuvre Allow(Solution solution, ReadOnlySpan<Reading> readings, Cofactors prior)
    {
        Manoeuvre allowed = Manoeuvre.None;
        NorthEast ahead = NorthEast.Towards(solution.X[Heading]);
        double placed = solution.IsPlaced ? 1 : 0;
        if (CommonMiss<HeadingModel>(solution, readings) is Reading heading && MayBeTurn(solution, heading))
            Turn(solution.InnovationOf(heading.Index).Residual.Length, Period(heading));
        if (CommonMiss<WaterSpeedModel>(solution, readings) is Reading speed && MayBeChangeOfSpeed(solution, speed))
            Speed(Surge, ahead, solution.InnovationOf(speed.Index).Residual.Length, Period(speed));

        Reading? ground = CommonMiss<GroundVelocityModel>(solution, readings) ?? CommonMiss<BottomTrackModel>(solution, readings);
        if (ground is not null) FollowVelocity(ground);
        if (Creep(solution) is double metres and > 0)
        {
            prior.Add(North, North, metres * metres);
            prior.Add(East, East, metres * metres);
            if (solution.KnowsHeading) Set(0.3, 1);
            else Free(1, 1);
        }

        if (allowed != Manoeuvre.None) solution.Surprise = Math.Min(solution.Surprise + 6, 24);
        return allowed;

        void FollowVelocity(Reading reading)
        {
            (double miss, double seconds) = (solution.InnovationOf(reading.Index).Residual.Length, Period(reading));
            bool again = solution.MonitorOf(reading.Channel) is { Test: > Strain / 2 } or { MeanTest: > InnovationMonitor.Doubtful };
            if (!solution.KnowsHeading)
            {
                if (miss < LargestFreeChangeMetresPerSecond * seconds) Free(miss, seconds);
            }
            else if (again && miss < LargestSetMetresPerSecond + SlideAllowance(solution))
            {
                // What no instrument monitors is the likelier cause.
                bool isLogged = solution.IsLogged(conditions.NowSeconds);
                if (!isLogged) Speed(Surge, ahead, miss, seconds);
                Set(isLogged ? miss : miss / 2, seconds);
            }
        }

        void Turn(double radians, double seconds)
        {
            MotionModel.AddTurnNoise(prior, 2 * radians * radians / (seconds * seconds * seconds), seconds);
            MotionModel.AddNoise(prior, Heading, placed * solution.X[Surge] * ahead.Right, radians * radians / seconds / 4, seconds);
            allowed |= Manoeuvre.Turn;
        }

        void Speed(int index, NorthEast direction, double change, double seconds)
        {
            MotionModel.AddNoise(prior, index, placed * direction, change * change / seconds, seconds);
            allowed |= Manoeuvre.Speed;
        }

        void Free(double change, double seconds)
        {
            Speed(Surge, ahead, change, seconds);
            Speed(Sway, ahead.Right, change, seconds);
        }

        void Set(double change, double seconds)
        {
            // Most such changes pass, so the sea takes the larger share. One that lasts keeps coming back here until the current has it.
            foreach ((int north, double share) in (ReadOnlySpan<(int, double)>)[(CurrentNorth, 0.005), (SeaNorth, 0.5)])
            {
                double density = share * change * change / seconds;
                MotionModel.AddNoise(prior, north, new(placed, 0), density, seconds);
                MotionModel.AddNoise(prior, north + 1, new(0, placed), density, seconds);
            }

            allowed |= Manoeuvre.Set;
        }
    }

    /// <summary>Whether a reading misses badly, or a velocity goes on missing a little.</summary>
    public static bool IsStrained(Solution solution, Reading reading) => solution.InnovationOf(reading.Index).Test > Strain
        || (reading.Model is GroundVelocityModel or BottomTrackModel && solution.InnovationOf(reading.Index).Test > 2
            && solution.MonitorOf(reading.Channel).MeanTest > InnovationMonitor.Doubtful);

    private static double Period(Reading reading) => Math.Clamp(reading.Channel.PeriodSeconds, 1, 3);

    private static bool MayBeTurn(Solution solution, Reading heading)
    {
        NorthEast miss = solution.InnovationOf(heading.Index).Residual;
        if (((HeadingModel)heading.Model).HasJumped(miss.North, solution.X[TurnRate])) return false;
        return Math.Min(miss.Length, Math.Abs(solution.Helm.RateTo(heading.Channel, heading.Observation.TimeSeconds, heading.Observation.Value) ?? Math.PI)) < LargestTurnRadians;
    }

    private static bool MayBeChangeOfSpeed(Solution solution, Reading speed) =>
        solution.InnovationOf(speed.Index).Residual.Length < LargestSpeedChangeMetresPerSecond && !solution.MonitorOf(speed.Channel).IsAbrupt;

    /// <summary>If the last reading of every instrument of a kind misses, the one that misses least.</summary>
    private static Reading? CommonMiss<TModel>(Solution solution, ReadOnlySpan<Reading> readings)
        where TModel : ObservationModel
    {
        Reading? least = null;
        foreach (Reading reading in readings)
        {
            if (reading.Model is not TModel || !solution.InnovationOf(reading.Index).IsValid || !solution.InnovationOf(reading.Index).IsWanted || reading.IsSuperseded) continue;
            if (IsStrained(solution, reading))
            {
                if (least is null || solution.InnovationOf(reading.Index).Test < solution.InnovationOf(least.Index).Test) least = reading;
            }
            else if (reading.Model is not BottomTrackModel) // Its two axes are one instrument.
            {
                return null;
            }
        }

        return least;
    }

    private static bool IsCreeping(Channel channel, in InnovationMonitor watch)
    {
        if (channel.Model is PositionModel)
        {
            if (channel.HeardSeconds - channel.ChangedSeconds > FrozenSeconds) return false;
            if (watch.Strikes >= 2 && watch.Residual.Length < LargestStepMetres) return true;
        }

        return watch is { IsAbrupt: false, Test: > Strain, MeanTest: > InnovationMonitor.Doubtful };
    }

    /// <summary>Metres a second by which a small craft's velocity may miss in a turn, besides any change of current.</summary>
    private double SlideAllowance(Solution solution) => conditions.IsSmallCraft ? Math.Abs(10 * solution.X[Surge] * solution.Helm.Slow) : 0;

    /// <summary>Whether a receiver's velocity has jumped by more than a steered ship or a current could.</summary>
    private bool HasVelocityJumped(Solution solution, Channel channel, in InnovationMonitor watch) =>
        channel.Model is GroundVelocityModel && solution.KnowsHeading && !conditions.IsSmallCraft
        && watch is { IsAbrupt: true, Residual.Length: > LargestSetMetresPerSecond };

    /// <summary>
    /// If most positions and lines have crept out of the gate, rather than jumped out, about how many metres they miss by.
    /// </summary>
    private double Creep(Solution solution)
    {
        (int live, int creeping) = (0, 0);
        double metres = 0;
        foreach (Channel channel in channels)
        {
            if (!channel.IsLive(conditions.NowSeconds) || !solution.Uses(channel)) continue;
            ref InnovationMonitor watch = ref solution.MonitorOf(channel);
            if (HasVelocityJumped(solution, channel, watch)) return 0;
            if (!channel.Model.GivesPlace) continue;
            if (channel.Model.Role == SensorRole.Satellite && watch.Test < Strain) return 0;
            live++;
            if (!IsCreeping(channel, watch)) continue;
            creeping++;
            double miss = channel.Model is PositionModel
                ? watch.Residual.Length
                : Math.Sqrt(watch.Test) * solution.Covariance.LargestSigmaMetres;
            metres = Math.Max(metres, Math.Min(miss, 2 * LargestStepMetres));
        }

        return 2 * creeping > live ? metres : 0;
    }
}
