using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using static ShipNav.Filter.Estimation.StateIndex;

namespace ShipNav.Filter.Motion;

/// <summary>Dead reckoning: carries a solution, with its full cofactor matrix, from one stage to the next.</summary>
internal sealed class MotionModel(Conditions conditions, Unknowns unknowns, ProcessNoise noise)
{
    private const double UnknownSpeedVariance = 20 * 20;
    private const double SeaVariance = 0.05 * 0.05;

    /// <summary>About the speed at which a course says as much about the current as about the bow.</summary>
    private const double SteerageMetresPerSecond = 0.5;

    private static readonly double CurrentVariance = Math.Pow(VesselProfile.Ship.CurrentMetresPerSecond, 2);

    private readonly ShipState ship = new(conditions);
    private readonly CurrentPrior currentPrior = new();
    private readonly Row north = new();
    private readonly Row east = new();
    private readonly double[] scratch = Cofactors.NewVector();
    private readonly double[] decay = Cofactors.NewVector();
    private readonly double[] added = Cofactors.NewVector();
    private (double Seconds, int Revision, VesselKind Kind) prepared;
    private double expectedSeconds = double.NegativeInfinity;
    private double swayDecay;

    /// <summary>Knows nothing of the motion, as at the start.</summary>
    public static void Forget(Solution solution)
    {
        (solution.KnowsHeading, solution.Stream) = (false, default);
        solution.Reset(Heading, 0, 0);
        solution.Reset(TurnRate, 0, 0);
        solution.Reset(Surge, 0, UnknownSpeedVariance);
        solution.Reset(Sway, 0, UnknownSpeedVariance);
        solution.Reset(CurrentNorth, 0, CurrentVariance);
        solution.Reset(CurrentEast, 0, CurrentVariance);
        solution.Reset(SeaNorth, 0, SeaVariance);
        solution.Reset(SeaEast, 0, SeaVariance);
    }

    /// <summary>White noise of density q on a velocity, and what it does in t seconds to the position along a direction.</summary>
    public static void AddNoise(Cofactors cofactors, int velocity, NorthEast direction, double q, double t)
    {
        (double cross, double own) = (q * t * t / 2, q * t * t * t / 3);
        cofactors.Add(velocity, velocity, q * t);
        cofactors.Add(North, velocity, cross * direction.North);
        cofactors.Add(East, velocity, cross * direction.East);
        cofactors.Add(North, North, own * direction.North * direction.North);
        cofactors.Add(North, East, own * direction.North * direction.East);
        cofactors.Add(East, East, own * direction.East * direction.East);
    }

    /// <summary>White noise of density q on the rate of turn, and what it does in t seconds to the heading.</summary>
    public static void AddTurnNoise(Cofactors cofactors, double q, double t)
    {
        cofactors.Add(TurnRate, TurnRate, q * t);
        cofactors.Add(Heading, TurnRate, q * t * t / 2);
        cofactors.Add(Heading, Heading, q * t * t * t / 3);
    }

    /// <summary>Before any solution is stepped: takes from the main one what the noise of all of them depends on.</summary>
    public void Expect(Solution main)
    {
        bool isSteered = main.KnowsHeading && HasCompass(main);
        if (isSteered) conditions.Vessel.NoteHelm(main.Helm, Math.Min(conditions.NowSeconds - expectedSeconds, 2));
        expectedSeconds = conditions.NowSeconds;
        noise.Expect(conditions.Profile, isSteered ? main : null);
    }

    public void Step(Solution solution, double seconds)
    {
        Prepare(seconds);
        if (solution.KnowsHeading && !HasCompass(solution)) LoseHeading(solution);
        if (!solution.KnowsHeading) GuessBow(solution);
        currentPrior.Step(solution, conditions, seconds);
        NoiseDensities densities = solution.NoiseDensities = noise.For(solution, conditions.NowSeconds);
        Pose pose = ship.Set(solution).PoseAt(seconds, default);
        NorthEast water = ship.WaterVelocity;
        (double[] x, Cofactors q) = (solution.X, solution.Q);
        foreach (IDampedSensor sensor in conditions.BottomLogs) sensor.Step(ship, seconds, north, scratch);
        if (solution.IsPlaced)
        {
            ship.AddPlace(north.Clear(), pose, new(1, 0));
            ship.AddPlace(east.Clear(), pose, new(0, 1));
            solution.Combine(North, north, scratch);
            solution.Combine(East, east, scratch);
            (x[North], x[East]) = (pose.Place.North, pose.Place.East);
        }

        if (solution.KnowsHeading) Steer(solution, seconds, pose.MeanDirection);
        decay[Sway] = solution.KnowsHeading ? swayDecay : 1;
        q.Scale(decay);
        solution.Tape?.Scale(decay.AsSpan(0, q.Size));
        for (int i = TurnRate; i < q.Size; i++) x[i] *= decay[i];
        for (int i = Count; i < q.Size; i++) q.Add(i, i, added[i]);

        double placed = solution.IsPlaced ? 1 : 0;
        AddTurnNoise(q, densities.Turn, seconds);
        AddNoise(q, Heading, placed * water.Right, densities.Yaw, seconds);
        AddNoise(q, Surge, placed * pose.MeanDirection, densities.Surge, seconds);
        AddNoise(q, Sway, placed * pose.MeanDirection.Right, densities.Sway, seconds);
        AddNoise(q, SeaNorth, new(placed, 0), densities.Sea, seconds);
        AddNoise(q, SeaEast, new(0, placed), densities.Sea, seconds);
        double stream = noise.CurrentFor(solution) + (HasBottomTrack(solution) ? ProcessNoise.BottomTrackDensity : 0);
        q.Add(CurrentNorth, CurrentNorth, stream * seconds);
        q.Add(CurrentEast, CurrentEast, stream * seconds);
        solution.BentSeconds = Math.Max(0, solution.BentSeconds - seconds);
    }

    /// <summary>Makes the heading an unknown again, near a compass reading.</summary>
    public void FindHeading(Solution solution, double radians)
    {
        NorthEast bow = NorthEast.Towards(radians);
        double surge = ship.Set(solution).WaterVelocity.Dot(bow);
        if (solution.IsPlaced && conditions.LeadingOffset is ShipOffset offset)
        {
            double moved = SwingTo(solution, bow).Length;
            double doubt = (moved * moved) + (0.01 * offset.ForwardMetres * offset.ForwardMetres);
            solution.Q.Add(North, North, doubt);
            solution.Q.Add(East, East, doubt);
        }

        solution.KnowsHeading = true;
        solution.Card = bow;
        solution.LogPoint = new(surge);
        solution.CurrentSeenSeconds = 0;
        solution.Stream = default;

        // Without a heading, the current could not be told from the ship's own motion.
        solution.Reset(CurrentNorth, solution.X[CurrentNorth], CurrentVariance);
        solution.Reset(CurrentEast, solution.X[CurrentEast], CurrentVariance);
        solution.Reset(Heading, radians, 0.4 * 0.4);
        solution.Reset(TurnRate, 0, 0.05 * 0.05);
        solution.Reset(Surge, surge, UnknownSpeedVariance);
        solution.Reset(Sway, 0, 0.05 * 0.05);
        if (solution.Omits is null) conditions.Run.Clear();
    }

    /// <summary>
    /// What the guess at the bow adds to the covariance of the reference point, when an antenna is what is really tracked.
    /// </summary>
    public PositionCovariance DoubtOfBow(Solution solution)
    {
        if (solution.KnowsHeading || conditions.LeadingOffset is not ShipOffset offset) return default;
        return PositionCovariance.FromSigma(double.Hypot(offset.ForwardMetres, offset.StarboardMetres) * Math.Sqrt(solution.BowVariance));
    }

    /// <summary>Carries the heading on, and moves the heading and speed at which deviation and scale are taken.</summary>
    /// <remarks>
    /// The move leaves what the compass and the log should read unchanged. Otherwise the adjustment could make the ship seem
    /// steadier by inventing a deviation or a scale, and would "learn" those from the readings' own wobble. For the same reason both
    /// follow only what lasts some seconds, or is large.
    /// </remarks>
    private void Steer(Solution solution, double seconds, NorthEast bow)
    {
        double heading = ship.IncludeHeading(north.Clear(), seconds);
        if (conditions.Compass is { IsMagnetic: true } compass)
        {
            bow = NorthEast.Towards(bow.AzimuthRadians - Math.Clamp(solution.Helm.YawRadians, -0.2, 0.2));
            heading += compass.IncludeDeviation(north, ship, solution.Card, 1) - compass.IncludeDeviation(north, ship, bow, -1);
        }

        solution.Combine(Heading, north, scratch);
        solution.X[Heading] = Angles.Compass(heading);
        solution.Card = bow;

        LogPoint before = solution.LogPoint;
        double change = solution.X[Surge] - before.MetresPerSecond;
        double surge = before.MetresPerSecond + (Math.Clamp(change * change, seconds / 15, 1) * change);
        solution.LogPoint = conditions.Log?.PointAt(surge, conditions.SideForce) ?? new(surge);
        if (!solution.IsLogged(conditions.NowSeconds) || conditions.Log is not ISpeedLog log) return;
        north.Clear().Add(Surge, 1);
        solution.X[Surge] += log.IncludeError(north, ship, before, 1) + log.IncludeError(north, ship, solution.LogPoint, -1);
        solution.Combine(Surge, north, scratch);

        // When a paddle wheel starts or stops, its reading jumps by what it had been missing or now misses.
        double jump = conditions.Profile.LogStartMetresPerSecond * (solution.LogPoint.Stall - before.Stall);
        solution.Q.Add(Surge, Surge, jump * jump);
    }

    private bool HasCompass(Solution solution) => solution.Helm.IsSteered(conditions.NowSeconds) && solution.Uses(solution.Helm.Compass!);

    private bool HasBottomTrack(Solution solution)
    {
        foreach (IDampedSensor sensor in conditions.BottomLogs)
        {
            if (sensor.Channel is ISensorChannel channel && channel.IsLive(conditions.NowSeconds) && solution.Uses(channel)) return true;
        }

        return false;
    }

    private void LoseHeading(Solution solution)
    {
        // From here on the velocity is that of the leading antenna, with all that the hull's slide added to it.
        ShipOffset offset = conditions.LeadingOffset ?? default;
        solution.X[Sway] = ship.Set(solution).SidewaysMetresPerSecond + (solution.X[TurnRate] * offset.ForwardMetres);
        north.Clear().Add(Sway, 1);
        north.Add(Heading, solution.X[Surge]);
        solution.Combine(Sway, north, scratch);
        solution.GuessedBow = NorthEast.Towards(solution.X[Heading]);
        solution.KnowsHeading = false;
        solution.Reset(Heading, solution.X[Heading], 0);
        solution.Reset(TurnRate, 0, 0);
    }

    private void GuessBow(Solution solution)
    {
        NorthEast velocity = ship.Set(solution).GroundVelocity;
        double doubt = Math.Max(SteerageMetresPerSecond * SteerageMetresPerSecond, solution.Q[Surge, Surge] + solution.Q[Sway, Sway]);
        double way = conditions.IsLoggedAstern && solution.IsLogged(conditions.NowSeconds) ? -1 : 1;
        SwingTo(solution, way / Math.Sqrt(velocity.Dot(velocity) + doubt) * velocity);
    }

    /// <summary>Swings the ship about her leading antenna, which is the point whose place is known.</summary>
    private NorthEast SwingTo(Solution solution, NorthEast bow)
    {
        ShipOffset offset = conditions.LeadingOffset ?? default;
        NorthEast change = bow - solution.GuessedBow;
        NorthEast moved = offset.Along(change);
        solution.GuessedBow = bow;
        solution.X[North] -= moved.North;
        solution.X[East] -= moved.East;
        return moved;
    }

    private void Prepare(double seconds)
    {
        if (prepared == (seconds, unknowns.Revision + 1, conditions.Profile.Kind)) return;
        prepared = (seconds, unknowns.Revision + 1, conditions.Profile.Kind);
        decay.AsSpan(0, Count).Fill(1);
        decay[TurnRate] = Math.Exp(-seconds / ProcessNoise.TurnSeconds);
        decay[CurrentNorth] = decay[CurrentEast] = Math.Exp(-seconds / ProcessNoise.CurrentSeconds);
        decay[SeaNorth] = decay[SeaEast] = Math.Exp(-seconds / conditions.Profile.SeaSeconds);
        swayDecay = Math.Exp(-seconds / ProcessNoise.SwaySeconds);
        for (int i = Count; i < unknowns.Count; i++)
        {
            Bias error = unknowns.Errors[i - Count];
            decay[i] = Math.Exp(-seconds / error.Seconds);
            added[i] = error.Sigma * error.Sigma * (1 - (decay[i] * decay[i]));
        }
    }
}
