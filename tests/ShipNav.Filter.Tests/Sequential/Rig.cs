using MathNet.Numerics.LinearAlgebra;
using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Filter.Smoothing;

namespace ShipNav.Filter.Tests.Sequential;

/// <summary>One solution with the navigator's own step, stage and gate, but no learning and no integrity, opened for inspection.</summary>
internal sealed class Rig
{
    private static readonly string[] MotionNames =
        ["north", "east", "heading", "turn rate", "surge", "sway", "current north", "current east", "sea north", "sea east"];

    private readonly Roster roster = new();
    private readonly MotionModel motion;
    private readonly Stage stage;

    public Rig(Smoother? smoother = null)
    {
        Solution = new() { Tape = smoother?.Begin() };
        MotionModel.Forget(Solution);
        motion = new(Conditions, Unknowns, new());
        stage = new(Conditions, motion, new(Conditions));
    }

    public Conditions Conditions { get; } = new();

    public Unknowns Unknowns { get; } = new([]);

    public Solution Solution { get; }

    public ShipState Ship => new ShipState(Conditions).Set(Solution);

    public Reading[] Readings => stage.Readings.ToArray();

    public string[] Names => [.. MotionNames, .. Unknowns.Errors.Select(error => $"{error.Owner} {error.Name}")];

    public static Vector<double> X(Solution solution) => CreateVector.Dense(solution.X[..solution.Q.Size]);

    public static Matrix<double> Dense(Cofactors q) => CreateMatrix.Dense(q.Size, q.Size, (i, j) => q[i, j]);

    public static Vector<double> Dense(Row row, int size)
    {
        Vector<double> dense = CreateVector.Dense<double>(size);
        for (int k = 0; k < row.Indices.Length; k++) dense[row.Indices[k]] += row.Values[k];
        return dense;
    }

    public void Set(string name, double value) => Solution.X[Array.IndexOf(Names, name)] = value;

    /// <summary>Takes an epoch's readings, and admits the unknowns that they need.</summary>
    public void Hear(double seconds, params Observation[] observations)
    {
        Unknowns.NowSeconds = seconds;
        Conditions.Begin(seconds);
        stage.Clear();
        foreach (Observation observation in observations)
        {
            Channel channel = observation.Model.Channel ?? roster.Open(observation.Model)!;
            channel.Hear(observation, seconds);
            observation.Model.Prepare(stage.Add(observation, channel), Unknowns, Conditions);
        }

        Conditions.Prepare(Unknowns);
    }

    /// <summary>Carries the solution to the epoch that was last heard.</summary>
    public void Carry(double seconds = 1)
    {
        Step(Solution, seconds);
        Unknowns.Applied();
        Solution.Recentre();
        stage.Begin(Solution);
    }

    public Manoeuvre Adjust()
    {
        Manoeuvre allowed = stage.Lead(Solution);
        Conditions.NoteRun(Ship.WaterVelocity, Solution.X[StateIndex.Heading]);
        return allowed;
    }

    /// <summary>What the step would make of the solution after some change to it.</summary>
    public Solution Stepped(double seconds, Action<Solution> change)
    {
        var copy = new Solution();
        copy.CopyFrom(Solution);
        change(copy);
        Step(copy, seconds);
        return copy;
    }

    /// <summary>F and W of the coming step, Q ← F Q Fᵀ + W, read off what it does to a Q of zeros and to one with a single 1.</summary>
    public (Matrix<double> F, Matrix<double> W) Transition(double seconds)
    {
        Matrix<double> noise = Dense(Stepped(seconds, copy => copy.Q.Clear()).Q);
        return (CreateMatrix.DenseOfColumnVectors(Enumerable.Range(0, Solution.Q.Size).Select(Column)), noise);

        Vector<double> Column(int i)
        {
            Solution stepped = Stepped(seconds, copy =>
            {
                copy.Q.Clear();
                copy.Q.Add(i, i, 1);
            });
            Vector<double> product = Dense(stepped.Q).Column(i) - noise.Column(i);
            return product[i] > 0 ? product / Math.Sqrt(product[i]) : product;
        }
    }

    /// <summary>A reading's rows at the solution as it stands, with the geometry worked out afresh; none if it cannot be used.</summary>
    public Row[] Rows(Reading reading)
    {
        Row[] rows = [new(), new()];
        reading.Geometry = reading.OtherGeometry = default;
        return reading.Model.TryLinearize(reading, Ship, rows[0], rows[1]) ? rows[..reading.Model.Parts] : [];
    }

    /// <summary>Puts the ship at a place that is known exactly, on a heading, with every other unknown zero.</summary>
    public void Put(GeoPoint place, double headingRadians)
    {
        Solution.Place(place, default);
        Array.Clear(Solution.X);
        (Solution.KnowsHeading, Solution.X[StateIndex.Heading]) = (true, headingRadians);
        Solution.Card = NorthEast.Towards(headingRadians);
    }

    private void Step(Solution solution, double seconds)
    {
        Unknowns.Apply(solution);
        motion.Step(solution, seconds);
    }
}
