using System.Runtime.InteropServices;
using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using static ShipNav.Filter.Estimation.StateIndex;

namespace ShipNav.Filter.Sequential;

/// <summary>
/// One stage of Narloch and Szulc's adjustment. The last estimate, carried forward with its cofactors, is joined with this epoch's
/// readings, and Mapp's variation of parameters is repeated until the point of linearisation settles.
/// </summary>
internal sealed class Stage(Conditions conditions, MotionModel motion, MotionModes modes)
{
    private const int MostIterations = 12;

    /// <summary>The width of the first guess that a receiver's position gives; the reading itself then narrows it.</summary>
    private const double FirstGuessSigmaMetres = 200;

    /// <summary>With no line to bend, a step of a kilometre still counts as linear.</summary>
    private const double WidestLinearSquareMetres = 1e6;

    private const double LongestBentSeconds = 600;

    private readonly List<Reading> pool = [];
    private readonly ShipState ship = new(conditions);
    private readonly Gate gate = new();
    private readonly Row first = new();
    private readonly Row second = new();
    private readonly Cofactors prior = new();
    private readonly double[] point = Cofactors.NewVector();
    private readonly double[] shift = Cofactors.NewVector();
    private readonly double[] sharedPoint = Cofactors.NewVector();
    private double sharedSquareMetres;
    private int count;

    public ReadOnlySpan<Reading> Readings => CollectionsMarshal.AsSpan(pool)[..count];

    public void Clear() => count = 0;

    public Reading Add(in Observation observation, Channel channel)
    {
        if (count == pool.Count) pool.Add(new());
        Reading reading = pool[count].Set(observation, channel, conditions);
        reading.Index = count;
        if (observation.Model is not LineOfPosition) Supersede(reading);
        count++;

        return reading;
    }

    /// <summary>
    /// Puts the readings of motion before those of place. The order changes only what the gate refuses: while the speed is still
    /// unknown, a false place would be taken for a wild speed, and the honest log then shut out.
    /// </summary>
    public void Arrange()
    {
        for (int i = 0, motions = 0; i < count; i++)
        {
            Reading reading = pool[i];
            if (reading.Model.GivesPlace) continue;
            for (int j = i; j > motions; j--) pool[j] = pool[j - 1];
            pool[motions++] = reading;
        }

        for (int i = 0; i < count; i++) pool[i].Index = i;
    }

    /// <summary>Gives a solution the first heading or position that it lacks, if this stage has one for it.</summary>
    public void Begin(Solution solution)
    {
        if (solution.KnowsHeading && solution.IsPlaced) return;
        foreach (Reading reading in Readings)
        {
            if (!solution.KnowsHeading && reading.Model.Reveals == Manoeuvre.Turn && solution.Uses(reading.Channel))
                motion.FindHeading(solution, reading.Observation.Value);
            if (solution.IsPlaced || reading.Model is not { GivesPlace: true, Parts: 2 } || !solution.Uses(reading.Channel)) continue;
            double sigmaMetres = FirstGuessSigmaMetres + (5 * reading.Observation.SlowSigma.Length);
            solution.Place(PositionModel.PlaceOf(reading.Observation), PositionCovariance.FromSigma(sigmaMetres));
        }
    }

    /// <summary>
    /// Adjusts the main solution to the readings. Each is left with its innovation, and its rows for the other solutions to share.
    /// </summary>
    public Manoeuvre Lead(Solution main)
    {
        Manoeuvre allowed = Adjust(main, leads: true);
        foreach (Reading reading in Readings) reading.InMain = main.InnovationOf(reading.Index);
        return allowed;
    }

    /// <summary>Adjusts another solution. One that lies near the main one takes its rows, and is spared working out its own.</summary>
    public void Follow(Solution solution, Solution main)
    {
        bool isAlike = solution.KnowsHeading && main.KnowsHeading && solution.IsPlaced && main.IsPlaced && solution.Anchor == main.Anchor;
        bool reckonsAlike = solution.Omits is { Role: not (SensorRole.Compass or SensorRole.Log or SensorRole.BottomTrack) };
        if (!isAlike || !reckonsAlike || !TryShare(solution)) Adjust(solution, leads: false);
    }

    /// <summary>Ranks a new reading after its channel's last one in this stage, if there is one.</summary>
    private void Supersede(Reading reading)
    {
        for (int i = count - 1; i >= 0; i--)
        {
            if (pool[i].Channel != reading.Channel) continue;
            pool[i].IsSuperseded = true;
            reading.Rank = pool[i].Rank + 1;
            return;
        }
    }

    private Manoeuvre Adjust(Solution solution, bool leads)
    {
        if (count == 0) return Manoeuvre.None;
        int size = solution.Q.Size;
        int tapeMark = solution.Tape?.Mark ?? 0;
        prior.CopyFrom(solution.Q);
        Array.Copy(solution.X, point, size);
        Manoeuvre allowed = Manoeuvre.None;
        for (int iteration = 1; ; iteration++)
        {
            // Lines that never settle are left out rather than believed at a wrong place.
            bool last = iteration > MostIterations;
            if (last) Array.Copy(solution.X, point, size);
            bool missed = Pass(solution, leads, withLines: !last, out double linearSquareMetres);
            if (leads)
            {
                Array.Copy(point, sharedPoint, size);
                sharedSquareMetres = last ? 0 : linearSquareMetres;
            }

            // A prior that has been widened for a manoeuvre is tried again from the same point.
            if (iteration == 1 && missed) allowed = modes.Allow(solution, Readings, prior);
            bool widened = iteration == 1 && allowed != Manoeuvre.None;
            if (!widened) solution.Q.AddScaled(point, 1, shift);
            if (last || (!widened && IsSettled(solution, linearSquareMetres))) break;
            solution.Q.CopyFrom(prior);
            solution.Tape?.Rewind(tapeMark);
        }

        NorthEast current = solution.Current;
        Array.Copy(point, solution.X, size);
        Note(solution, current);
        return allowed;
    }

    /// <summary>Takes every reading once, linearised at <see cref="point"/>. True if a wanted one fitted badly.</summary>
    private bool Pass(Solution solution, bool leads, bool withLines, out double linearSquareMetres)
    {
        StartFrom(solution, point);
        ship.Set(solution, point, solution.Anchor);
        linearSquareMetres = WidestLinearSquareMetres;
        bool missed = false;
        foreach (Reading reading in Readings)
        {
            (Row one, Row two) = leads ? (reading.First, reading.Second) : (first, second);
            if (!Offer(solution, reading) || (!withLines && reading.Model is LineOfPosition)) continue;
            if (!reading.Model.TryLinearize(reading, ship, one.Clear(), two.Clear())) continue;
            missed |= Take(solution, reading, one, two);
            if (solution.InnovationOf(reading.Index).IsWanted && reading.Geometry.LinearSquareMetres > 0)
                linearSquareMetres = Math.Min(linearSquareMetres, reading.Geometry.LinearSquareMetres);
        }

        return missed;
    }

    /// <summary>
    /// A pass with the main solution's rows. False, with nothing changed, if they do not hold for this one or it may be manoeuvring.
    /// </summary>
    private bool TryShare(Solution solution)
    {
        StartFrom(solution, sharedPoint);
        if (!IsSettled(solution, sharedSquareMetres - solution.Q[North, North] - solution.Q[East, East])) return false;
        prior.CopyFrom(solution.Q);
        bool missed = false;
        foreach (Reading reading in Readings)
        {
            if (Offer(solution, reading) && reading.InMain.IsValid) missed |= Take(solution, reading, reading.First, reading.Second);
        }

        if (missed || !IsSettled(solution, sharedSquareMetres))
        {
            solution.Q.CopyFrom(prior);
            return false;
        }

        NorthEast current = solution.Current;
        Array.Copy(sharedPoint, solution.X, solution.Q.Size);
        solution.Q.AddScaled(solution.X, 1, shift);
        Note(solution, current);
        return true;
    }

    private void StartFrom(Solution solution, double[] linearised)
    {
        Array.Copy(solution.X, shift, solution.Q.Size);
        solution.Q.AddScaled(shift, -1, linearised);
    }

    /// <summary>
    /// Clears a reading's innovation, and says whether the solution looks at it. A check needs only a fast instrument's latest.
    /// </summary>
    private static bool Offer(Solution solution, Reading reading)
    {
        ref Innovation innovation = ref solution.InnovationOf(reading.Index);
        (innovation.IsValid, innovation.IsUsed) = (false, false);
        innovation.IsWanted = solution.Omits is IFaultSource omitted
            ? reading.InMain.IsWanted && !reading.Channel.DependsOn(omitted)
            : !reading.Channel.IsOut;
        return solution.Omits is null || !reading.IsSuperseded;
    }

    private bool Take(Solution solution, Reading reading, Row one, Row two)
    {
        ref Innovation innovation = ref solution.InnovationOf(reading.Index);
        gate.Pass(solution, shift, one, reading.Channel.Parts == 2 ? two : null, reading.Channel.NoiseFactor, ref innovation);
        return innovation.IsWanted && MotionModes.Misses(solution, reading);
    }

    /// <summary>Whether what the linearisation left out is negligible: the bend of the lines, and 1 cm/s of velocity.</summary>
    private bool IsSettled(Solution solution, double linearSquareMetres)
    {
        double turned = Math.Abs(shift[Heading]);
        double sped = Math.Abs(shift[Surge]) + Math.Abs(shift[Sway]);
        double velocity = turned * (sped + (turned * (Math.Abs(solution.X[Surge]) + 5) / 2));
        return (shift[North] * shift[North]) + (shift[East] * shift[East]) < linearSquareMetres
            && (solution.KnowsHeading ? velocity < 0.01 && sped < 1 : sped < 3);
    }

    /// <summary>Gives a solution's monitors what the stage did to it.</summary>
    private void Note(Solution solution, NorthEast currentBefore)
    {
        PositionCovariance removed = new(
            Removed(CurrentNorth, CurrentNorth), Removed(CurrentNorth, CurrentEast), Removed(CurrentEast, CurrentEast));
        solution.Stream.Note(solution.Current - currentBefore, removed);
        foreach (Reading reading in Readings) Note(solution, reading);

        double Removed(int row, int column) => prior[row, column] - solution.Q[row, column];
    }

    private void Note(Solution solution, Reading reading)
    {
        ref readonly Innovation innovation = ref solution.InnovationOf(reading.Index);
        (double seconds, double value) = (reading.Observation.TimeSeconds, reading.Observation.Value);
        if (!innovation.IsValid)
        {
            bool isSkippedHeading = reading is { IsSuperseded: true, InMain.IsUsed: true, Model.Reveals: Manoeuvre.Turn };
            if (isSkippedHeading && innovation.IsWanted) solution.Helm.Note(reading.Channel, seconds, value);
            return;
        }

        double period = reading.Channel.PeriodSeconds == 0 ? 1 : Math.Max(reading.Channel.PeriodSeconds, 0.1);
        solution.MonitorOf(reading.Channel).Note(innovation, (solution.Omits is null ? 1 : reading.Rank) * period, conditions.NowSeconds);
        if (innovation.IsWanted && reading.Model.Role == SensorRole.Terrestrial)
            solution.LineDueSeconds = Math.Max(solution.LineDueSeconds, conditions.NowSeconds + (2 * reading.Channel.LifeSeconds));
        if (!innovation.IsUsed) return;
        if (reading.Model.Role is SensorRole.Satellite or SensorRole.BottomTrack) solution.TrackedSeconds = conditions.NowSeconds;
        else if (reading.Model.Reveals == Manoeuvre.Turn) solution.Helm.Note(reading.Channel, seconds, value);
        else if (reading.Model.Reveals == Manoeuvre.Speed)
            (solution.LogUsedSeconds, solution.LogLifeSeconds) = (conditions.NowSeconds, reading.Channel.LifeSeconds);
        else if (reading.Geometry.BendAcross(solution) > 0.4 * reading.Model.Sigma)
            solution.BentSeconds = Math.Min(
                solution.BentSeconds + (2 * Math.Clamp(reading.Channel.PeriodSeconds, 1, 10)), LongestBentSeconds);
    }
}
