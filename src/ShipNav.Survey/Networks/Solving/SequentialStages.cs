namespace ShipNav.Survey.Networks.Solving;

/// <summary>Narloch and Szulc's sequential adjustment: each ship position from the observations made up to its own stage.</summary>
/// <remarks>
/// The latest stages are iterated together. Older ones are carried as an observation, with the full covariance, of whatever later
/// stages still need: the last position, the marks that are not exact, and shared zero errors. They are linearised at the joint
/// solution, so every stage equals the joint adjustment up to it but for second-order terms, and the work grows in proportion.
/// </remarks>
internal sealed class SequentialStages
{
    /// <summary>When twice this many stages are open, the older half is eliminated.</summary>
    private const int Window = 4;

    private const int MostCarried = 400;

    private readonly Model model;
    private readonly NetworkState joint;
    private readonly int[] ships;
    private readonly (List<NetworkObservation> Observations, List<PriorFactor> Priors)[] stages;
    private readonly int[] lastUseOfPoint;
    private readonly int[] lastUseOfSet;

    private SequentialStages(Model model, NetworkState joint)
    {
        (this.model, this.joint) = (model, model.StartFrom(joint));
        IReadOnlyList<NetworkPoint> points = model.Network.Points;
        ships = [.. Enumerable.Range(0, points.Count).Where(point => points[point].IsShip)];
        stages = Array.ConvertAll(ships, _ => (new List<NetworkObservation>(), new List<PriorFactor>()));
        int[] stageOf = new int[points.Count];
        foreach ((int stage, int ship) in ships.Index()) stageOf[ship] = stage;

        // An observation belongs to the latest ship in it, and a mark's listed place to the first stage that uses the mark.
        (lastUseOfPoint, lastUseOfSet) = ([.. stageOf], new int[joint.Zeros.Length]);
        int[] firstUse = [.. points.Select((point, i) => point.IsShip ? stageOf[i] : ships.Length)];
        foreach ((int row, NetworkObservation observation) in model.Network.Observations.Index())
        {
            if (ships.Length == 0 || model.SetAside.Contains(row)) continue;
            int stage = observation.Points.Max(point => stageOf[point]);
            stages[stage].Observations.Add(observation);
            if (observation.Set is { } set) lastUseOfSet[set] = Math.Max(lastUseOfSet[set], stage);
            foreach (int point in observation.Points)
                (firstUse[point], lastUseOfPoint[point]) = (Math.Min(firstUse[point], stage), Math.Max(lastUseOfPoint[point], stage));
        }

        foreach ((int point, int stage) in firstUse.Index().Where(use => use.Item < ships.Length))
            stages[stage].Priors.AddRange(model.PlacePriors(point));
    }

    /// <param name="model">What is adjusted.</param>
    /// <param name="joint">The solution of all stages together.</param>
    public static List<Stage> Adjust(Model model, NetworkState joint) => [.. new SequentialStages(model, joint).Adjust()];

    private static Fit Sum(Fit a, Fit b) => new(a.WeightedSquares + b.WeightedSquares, a.DegreesOfFreedom + b.DegreesOfFreedom);

    private IEnumerable<Stage> Adjust()
    {
        NetworkState state = joint.Copy();
        var carried = new Elimination([], default);
        for (int stage = 0, oldest = 0; stage < ships.Length; stage++)
        {
            if (stage - oldest == 2 * Window)
            {
                int next = oldest + Window;
                carried = Eliminate(carried, oldest..next, next);
                oldest = next;
            }

            yield return Adjust(carried, oldest, stage, state, mayIterate: true)
                ?? Adjust(Eliminate(carried, oldest..(stage + 1), stage), stage + 1, stage, state, mayIterate: false)!;
        }
    }

    /// <summary>Null if the iteration does not settle, as when early bearings of an unknown mark barely cross.</summary>
    private Stage? Adjust(Elimination carried, int oldest, int stage, NetworkState state, bool mayIterate)
    {
        Equations equations = Gather(carried, oldest..(stage + 1));
        Action restore = equations.Remember(state);
        NetworkSolution solution = NetworkProblem.Solve(equations, state);
        int ship = ships[stage];
        bool isFixed = IsHeld(ship) || (equations.ColumnOf(ship) is not null && solution.Looseness(ship) < 1e-12);
        Stage? result =
            solution.IsSettled || !mayIterate ? new(ship, isFixed ? solution.Point(ship) : null, Sum(carried.Spent, solution.Fit)) : null;
        restore();
        return result;
    }

    private Elimination Eliminate(Elimination carried, Range closed, int neededFrom)
    {
        Equations equations = Gather(carried, closed);
        if (equations.Design.ColumnCount > MostCarried) throw new NetworkException(NetworkFailure.TooMuchCarried);

        var rest = Elimination.Of(equations, joint, point => lastUseOfPoint[point] >= neededFrom, set => lastUseOfSet[set] >= neededFrom);
        return rest with { Spent = Sum(carried.Spent, rest.Spent) };
    }

    private Equations Gather(Elimination carried, Range open)
    {
        PriorFactor[] priors = [.. carried.Priors, .. stages[open].SelectMany(stage => stage.Priors)];
        return new(model.Network, [.. stages[open].SelectMany(stage => stage.Observations)], priors, IsHeld);
    }

    private bool IsHeld(int point) => model.Holds(model.Network.Points[point]);
}
