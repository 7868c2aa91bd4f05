using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using static ShipNav.Filter.Estimation.StateIndex;
using static ShipNav.Filter.Integrity.IntegrityParameters;

namespace ShipNav.Filter.Sequential;

/// <summary>Ships are steady for an hour and then go about. Each solution takes, stage by stage, the mode of motion that fits.</summary>
/// <remarks>
/// A mode is taken when every instrument that would show it misses, and by no more than a vessel can do. Its noise is added to the
/// stage's prior, so that the gate does not shut out the truth. One instrument that misses beside a sound twin is left to the score.
/// </remarks>
internal sealed class MotionModes(Conditions conditions)
{
    /// <summary>Most sudden changes of the water's motion pass, so the sea takes the larger share of one.</summary>
    private const double SeaShare = 0.5;
    private const double CurrentShare = 0.005;

    private static readonly Manoeuvre[] Modes = [Manoeuvre.Turn, Manoeuvre.Speed, Manoeuvre.Set, Manoeuvre.Step];

    /// <summary>Whether a reading misses by enough to be the start of a manoeuvre.</summary>
    public static bool Misses(Solution solution, Reading reading) =>
        solution.InnovationOf(reading.Index).Test > ManoeuvreTest && reading.Model.Reveals != Manoeuvre.None;

    /// <summary>Between stages: adds the noise of a current that is changing, or with no log of a speed that is.</summary>
    public void Step(Solution solution, double seconds)
    {
        ChooseWay(solution);
        double now = conditions.NowSeconds;
        solution.Stream.Step(solution.Current, seconds, now - solution.TrackedSeconds < RareSeconds || now < solution.LineDueSeconds);
        double density = solution.Stream.Density;
        if (density == 0) return;
        if (!solution.KnowsHeading || !solution.IsLogged(now)) AddSpeed(solution, solution.Q, 10 * density, seconds);
        if (solution.KnowsHeading) AddWater(solution, solution.Q, CurrentNorth, density, seconds);
    }

    /// <summary>Widens a stage's prior for each mode that its readings call for.</summary>
    public Manoeuvre Allow(Solution solution, ReadOnlySpan<Reading> readings, Cofactors prior)
    {
        Manoeuvre allowed = Manoeuvre.None;
        foreach (Manoeuvre mode in Modes)
        {
            if (CommonMiss(mode, solution, readings) is not Reading reading) continue;

            // She may have turned at any time since the last heading, or with no compass the last velocity, however long ago that was.
            bool wasUnwatched = mode == Manoeuvre.Turn || (mode == Manoeuvre.Set && !solution.KnowsHeading);
            double seconds = Math.Clamp(reading.Channel.PeriodSeconds, 1, wasUnwatched ? double.MaxValue : 3);
            double miss = solution.InnovationOf(reading.Index).Residual.Length;
            if (!IsPossible(mode, solution, reading, miss, seconds)) continue;
            double stalledSeconds = reading.Channel.StalledSeconds;
            if (mode == Manoeuvre.Turn && stalledSeconds > 0) CatchUp(solution, prior, miss, stalledSeconds);
            else Widen(mode, solution, prior, miss * miss / seconds, seconds);
            allowed |= mode;
        }

        return allowed;
    }

    /// <summary>If the last reading of every instrument that shows a mode misses, the one that misses least.</summary>
    private static Reading? CommonMiss(Manoeuvre mode, Solution solution, ReadOnlySpan<Reading> readings)
    {
        (Reading? least, double leastTest) = (null, double.PositiveInfinity);
        foreach (Reading reading in readings)
        {
            Innovation innovation = solution.InnovationOf(reading.Index);
            if (reading.Model.Reveals != mode || innovation is not { IsValid: true, IsWanted: true } || reading.IsSuperseded) continue;

            // A bottom log's two axes are one instrument, so the one that fits does not speak against the other.
            if (!Misses(solution, reading) && reading.Model.Role != SensorRole.BottomTrack) return null;
            if (Misses(solution, reading) && innovation.Test < leastTest) (least, leastTest) = (reading, innovation.Test);
        }

        return least;
    }

    /// <summary>Noise on the speed ahead; with no heading, on both parts of the velocity.</summary>
    private static void AddSpeed(Solution solution, Cofactors q, double density, double seconds)
    {
        NorthEast ahead = (solution.IsPlaced ? 1 : 0) * NorthEast.Towards(solution.X[Heading]);
        MotionModel.AddNoise(q, Surge, ahead, density, seconds);
        if (!solution.KnowsHeading) MotionModel.AddNoise(q, Sway, ahead.Right, density, seconds);
    }

    private static void AddWater(Solution solution, Cofactors q, int north, double density, double seconds)
    {
        double placed = solution.IsPlaced ? 1 : 0;
        MotionModel.AddNoise(q, north, new(placed, 0), density, seconds);
        MotionModel.AddNoise(q, north + 1, new(0, placed), density, seconds);
    }

    /// <summary>
    /// She turned while her compass was stalled, and unless she was being tracked, has since been reckoned the wrong way.
    /// </summary>
    private void CatchUp(Solution solution, Cofactors prior, double radians, double stalledSeconds)
    {
        prior.Add(Heading, Heading, radians * radians);
        prior.Add(TurnRate, TurnRate, Math.Pow(radians / stalledSeconds, 2));
        if (!solution.IsPlaced || conditions.NowSeconds - solution.TrackedSeconds < stalledSeconds / 2) return;
        double metres = solution.X[Surge] * stalledSeconds * Math.Sin(radians / 2);
        prior.Add(North, North, metres * metres);
        prior.Add(East, East, metres * metres);
    }

    /// <summary>Most logs give no sign. She is taken to be going the other way if that spares a sharp change of current.</summary>
    private void ChooseWay(Solution solution)
    {
        (double surge, double now) = (solution.X[Surge], conditions.NowSeconds);
        bool isCompared = solution.KnowsHeading && solution.IsLogged(now) && (solution.IsTracked(now) || now < solution.LineDueSeconds);
        if (!isCompared || Math.Abs(surge) < StoppedSpeed || surge > FastestSternway) return;
        NorthEast change = solution.Current - solution.Stream.Usual;
        NorthEast otherwise = change + (2 * surge * solution.Bow);
        if (change.Length < 2 * SharpChangeOfCurrent || otherwise.Length > change.Length / 2) return;

        NorthEast current = solution.Stream.Usual + otherwise;
        solution.Reset(Surge, -surge, OrdinaryChangeOfCurrent * OrdinaryChangeOfCurrent);
        solution.Reset(CurrentNorth, current.North, SharpChangeOfCurrent * SharpChangeOfCurrent);
        solution.Reset(CurrentEast, current.East, SharpChangeOfCurrent * SharpChangeOfCurrent);
        solution.LogPoint = solution.LogPoint with { MetresPerSecond = -solution.LogPoint.MetresPerSecond };
    }

    private bool IsPossible(Manoeuvre mode, Solution solution, Reading reading, double miss, double seconds)
    {
        ref InnovationMonitor before = ref solution.MonitorOf(reading.Channel);
        bool isAgain = before.Test > ManoeuvreTest / 2;
        return mode switch
        {
            Manoeuvre.Turn => reading.Model.MayBeTurn(solution, reading),
            Manoeuvre.Speed => miss < LargestSpeedChange && !before.IsAbrupt,
            Manoeuvre.Set when !solution.KnowsHeading => miss < LargestAcceleration * seconds,
            Manoeuvre.Set => isAgain && miss < LargestSpeedChange + SlideInTurn(solution),

            // A repeated position is no news, and lines that hold the ship know better than a receiver that has stepped.
            _ => isAgain && miss < LargestReceiverStepMetres && !reading.Channel.IsRepeating
                && conditions.NowSeconds > solution.LineDueSeconds,
        };
    }

    /// <summary>Metres a second by which a small craft's velocity may miss in a turn, as her instruments lag.</summary>
    private double SlideInTurn(Solution solution) =>
        conditions.IsSmallCraft ? Math.Abs(SmallCraftLagSeconds * solution.X[Surge] * solution.Helm.Slow) : 0;

    /// <summary>Adds white noise of the density that would have made the miss.</summary>
    private void Widen(Manoeuvre mode, Solution solution, Cofactors prior, double density, double seconds)
    {
        if (mode == Manoeuvre.Turn)
        {
            NorthEast abeam = (solution.IsPlaced ? solution.X[Surge] : 0) * NorthEast.Towards(solution.X[Heading]).Right;

            // Between readings that are far apart the turn has come and gone. A rate made of it would overshoot by the next.
            bool isOver = seconds > HeadingModel.ShortestTurnSeconds;
            if (!isOver) MotionModel.AddTurnNoise(prior, 2 * density / (seconds * seconds), seconds);
            MotionModel.AddNoise(prior, Heading, abeam, isOver ? density : density / 4, seconds);
        }
        else if (mode == Manoeuvre.Step)
        {
            prior.Add(North, North, density * seconds);
            prior.Add(East, East, density * seconds);
        }
        else if (mode == Manoeuvre.Speed || !solution.KnowsHeading)
        {
            AddSpeed(solution, prior, density, seconds);
        }
        else
        {
            // What no instrument measures is the likelier cause.
            bool isLogged = solution.IsLogged(conditions.NowSeconds);
            if (!isLogged) AddSpeed(solution, prior, density, seconds);
            double share = isLogged ? density : density / 4;
            AddWater(solution, prior, CurrentNorth, CurrentShare * share, seconds);
            AddWater(solution, prior, SeaNorth, SeaShare * share, seconds);
        }
    }
}
