using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using static ShipNav.Filter.Estimation.StateIndex;

namespace ShipNav.Filter.Motion;

/// <summary>
/// A solution's motion at a point of linearisation: where any part of the ship is at any time near the epoch, with the
/// derivatives. The observation models and the step from one stage to the next both use it.
/// </summary>
/// <remarks>
/// With f the unit vector ahead and s the one to starboard, the velocity over the ground is
/// surge × f + (sway + the hull's slide) × s + current + sea.
/// </remarks>
internal sealed class ShipState(Conditions conditions)
{
    /// <summary>A steady turn describes this much of the past. Beyond it, the recorded run supplies the bends.</summary>
    private const double SteadySeconds = 1.5;

    private double[] x = [];
    private NorthEast ahead;

    public Conditions Conditions => conditions;

    public Solution Solution { get; private set; } = null!;

    public GeoPoint Anchor { get; private set; }

    public double SurgeMetresPerSecond => x[Surge];

    public double TurnRateRadiansPerSecond => x[TurnRate];

    /// <summary>The whole speed to starboard through the water.</summary>
    public double SidewaysMetresPerSecond { get; private set; }

    public NorthEast WaterVelocity => Through(ahead);

    /// <summary>The length of that velocity; null while it is too small for its direction to be roughly known.</summary>
    public double? WaterSpeed =>
        WaterVelocity.Length is double speed && speed * speed > 9 * (Solution.Q[Surge, Surge] + Solution.Q[Sway, Sway]) ? speed : null;

    public NorthEast GroundVelocity => WaterVelocity + Stream;

    public NorthEast Current => new(x[CurrentNorth], x[CurrentEast]);

    private NorthEast Stream => new(x[CurrentNorth] + x[SeaNorth], x[CurrentEast] + x[SeaEast]);

    public ShipState Set(Solution solution, double[] point, GeoPoint anchor)
    {
        Solution = solution;
        x = point;
        Anchor = anchor;
        ahead = NorthEast.Towards(x[Heading]);
        SidewaysMetresPerSecond = x[Sway] + (conditions.Hull?.Sideways(this, null, 0) ?? 0);
        return this;
    }

    public ShipState Set(Solution solution) => Set(solution, solution.X, solution.Anchor);

    public double ValueOf(Bias? error) => error?.Index is int index ? x[index] : 0;

    /// <summary>Puts coefficient × error into a row, and returns its value. With no room among the unknowns, it counts as noise.</summary>
    public double Include(Row row, Bias? error, double coefficient = 1)
    {
        if (error?.Index is int index)
        {
            row.Add(index, coefficient);
            return coefficient * x[index];
        }

        if (error is not null) row.ModelVariance += coefficient * coefficient * error.Sigma * error.Sigma;
        return 0;
    }

    /// <summary>The ship's heading some seconds after the epoch, with its derivatives times a coefficient put into the row.</summary>
    public double IncludeHeading(Row row, double seconds, double coefficient = 1)
    {
        double turning = TurningSeconds(seconds);
        row.Add(Heading, coefficient);
        row.Add(TurnRate, coefficient * turning);
        row.ModelVariance += coefficient * coefficient * HeadingVariance(turning);
        return x[Heading] + (x[TurnRate] * turning) + (turning == seconds ? 0 : Recorded(seconds, turning).Radians);
    }

    /// <summary>The same, as a direction, for rows that are filled by <see cref="AddPlace"/> and <see cref="AddVelocity"/>.</summary>
    public Pose PoseAt(double seconds, in ShipOffset offset)
    {
        double turning = TurningSeconds(seconds);
        (NorthEast bend, double turned) = turning == seconds ? default : Recorded(seconds, turning);
        double meanTurning = seconds == 0 ? 0 : turning * (1 - (turning / (2 * seconds)));
        NorthEast mean = Turned(x[TurnRate] * meanTurning);
        NorthEast direction = Turned((x[TurnRate] * turning) + turned);
        NorthEast bow = Solution.KnowsHeading ? direction : Solution.GuessedBow;
        NorthEast lever = offset.Along(bow);
        NorthEast place = new NorthEast(x[North], x[East]) + (seconds * (Through(mean) + Stream)) + bend + lever;
        return new(seconds, turning, meanTurning, mean, direction, bow, lever, place, offset);
    }

    /// <summary>Adds the derivatives of gradient · place.</summary>
    public void AddPlace(Row row, in Pose pose, NorthEast gradient)
    {
        row.Add(North, gradient);
        double swing = Solution.KnowsHeading ? gradient.Dot(pose.Lever.Right) : 0;
        if (!Solution.KnowsHeading)
        {
            NorthEast apart = pose.Offset.Level - (conditions.LeadingOffset ?? default).Level;
            row.ModelVariance += gradient.Dot(gradient) * Solution.BowVariance * apart.Dot(apart);
        }

        if (pose.Seconds == 0)
        {
            row.Add(Heading, swing);
            return;
        }

        AddMotion(row, pose.MeanDirection, pose.Seconds * gradient, pose.MeanTurningSeconds, swing, swing * pose.TurningSeconds);
        double span = Math.Abs(pose.Seconds);
        double steady = Math.Abs(pose.TurningSeconds);
        NoiseDensities densities = Solution.NoiseDensities;
        double wander = (densities.Sea * span * span * Math.Min(span / 3, conditions.Profile.SeaSeconds))
            + (Math.Max(densities.Surge, densities.Sway) * span * steady * steady / 3);
        row.ModelVariance += (gradient.Dot(gradient) * wander) + (swing * swing * HeadingVariance(steady));
    }

    /// <summary>The velocity over the ground of the point at a pose's lever.</summary>
    public NorthEast VelocityOf(in Pose pose) => Through(pose.Direction) + Stream + (x[TurnRate] * pose.Lever.Right);

    /// <summary>Adds the derivatives of gradient · velocity.</summary>
    public void AddVelocity(Row row, in Pose pose, NorthEast gradient)
    {
        double swing = -x[TurnRate] * gradient.Dot(pose.Lever);
        double byTurnRate = (swing * pose.TurningSeconds) + gradient.Dot(pose.Lever.Right);
        AddMotion(row, pose.Direction, gradient, pose.TurningSeconds, swing, byTurnRate);
        NoiseDensities densities = Solution.NoiseDensities;
        double across = gradient.Dot(Through(pose.Direction).Right);
        row.ModelVariance += (gradient.Dot(gradient) * (Math.Max(densities.Surge, densities.Sway) + densities.Sea) * Math.Abs(pose.Seconds))
            + (across * across * HeadingVariance(pose.TurningSeconds));
    }

    /// <summary>Adds the derivatives of <see cref="SidewaysMetresPerSecond"/>, times a coefficient, and one by the rate of turn.</summary>
    public void AddSideways(Row row, double coefficient, double byTurnRate)
    {
        row.Add(Sway, coefficient);
        if (!Solution.KnowsHeading) return;
        row.Add(TurnRate, byTurnRate);
        conditions.Hull?.Sideways(this, row, coefficient);
    }

    private void AddMotion(Row row, NorthEast direction, NorthEast gradient, double turning, double moreByHeading, double moreByTurnRate)
    {
        double byHeading = gradient.Dot(Through(direction).Right);
        if (Solution.KnowsHeading) row.Add(Heading, byHeading + moreByHeading);
        row.Add(Surge, gradient.Dot(direction));
        AddSideways(row, gradient.Dot(direction.Right), (byHeading * turning) + moreByTurnRate);
        row.Add(CurrentNorth, gradient);
        row.Add(SeaNorth, gradient);
    }

    private double HeadingVariance(double seconds)
    {
        double span = Math.Abs(seconds);
        return span * (Solution.NoiseDensities.Yaw + (Solution.NoiseDensities.Turn * span * span / 3));
    }

    private NorthEast Through(NorthEast direction) => (x[Surge] * direction) + (SidewaysMetresPerSecond * direction.Right);

    private NorthEast Turned(double a)
    {
        if (Math.Abs(a) > 0.05) return NorthEast.Towards(x[Heading] + a);
        double square = a * a; // The series is good to 3e-9.
        return ((1 - (square * (0.5 - (square / 24)))) * ahead) + (a * (1 - (square / 6)) * ahead.Right);
    }

    private double TurningSeconds(double seconds)
    {
        if (seconds >= -SteadySeconds) return seconds;
        return conditions.Run.Count == 0 ? -SteadySeconds : Math.Max(-SteadySeconds, conditions.Run.Last.Seconds - conditions.NowSeconds);
    }

    /// <summary>How far the recorded run departs from a straight line, going back from where the steady turn ends.</summary>
    private (NorthEast Bend, double Radians) Recorded(double seconds, double turning)
    {
        if (conditions.Run.Count == 0) return default;
        History.Sample from = conditions.Run.At(conditions.NowSeconds + turning);
        History.Sample to = conditions.Run.At(conditions.NowSeconds + seconds);
        return (to.Vector - from.Vector - ((to.Seconds - from.Seconds) * conditions.RunVelocity), Angles.Wrap(to.Radians - from.Radians));
    }
}
