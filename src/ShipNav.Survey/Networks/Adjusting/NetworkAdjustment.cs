using ShipNav.Survey.Networks.Faults;
using ShipNav.Survey.Networks.Guesses;
using ShipNav.Survey.Networks.Solving;

namespace ShipNav.Survey.Networks.Adjusting;

/// <summary>The least-squares adjustment of a survey network, with its options.</summary>
internal sealed record NetworkAdjustment
{
    /// <summary>Holds no point. The observations alone give the shape, which is fitted to the listed places with the least XᵀPₓX.</summary>
    public bool IsFree { get; init; }

    /// <summary>
    /// In a free adjustment, takes the other points' places and weights in Pₓ from an adjustment with the listed marks held.
    /// </summary>
    public bool HasClassicalFirst { get; init; }

    /// <summary>Also gives each ship position as it was known at its own stage.</summary>
    public bool IsSequential { get; init; }

    /// <summary>Leaves out the blunders that it finds. Otherwise they are only named.</summary>
    public bool RejectsBlunders { get; init; }

    /// <summary>Goes on trusting the listed place of a misplaced mark, which is then only named.</summary>
    public bool KeepsListedMarks { get; init; }

    /// <summary>Also tests whether the lengths share a scale error.</summary>
    public bool TestsScale { get; init; }

    /// <summary>Adjusts a network that has at least one observation.</summary>
    /// <exception cref="NetworkException">The network has no solution, or more than one.</exception>
    public AdjustedNetwork Adjust(Network network)
    {
        Validate(network);
        (Model first, NetworkSolution firstSolution) = StartSearch.Solve(
            network, places => IsFree ? new(network) { Holds = _ => false, Weights = new(network, places, []) } : new(network));
        var plain = new FaultSearch(first, firstSolution);
        (FaultSearch Search, bool IsBetter)? scaled = TestsScale && network.ScaleSet is null ? ScaleTest.Run(first, plain) : null;
        FaultSearch search = scaled is (FaultSearch better, true) ? better : plain;
        var (blunders, released) = (search.Model.SetAside, search.Model.Released);

        // Places are tested as observations, in a free adjustment too: that is the test of the free shape against the listed one.
        Model model = first with
        {
            SetAside = RejectsBlunders ? blunders : [],
            Released = released.RemoveRange(released.Keys.Where(i => network.Points[i].IsShip ? !RejectsBlunders : KeepsListedMarks)),
        };
        NetworkState start = plain.Solution.State;
        NetworkSolution constrained = search == plain && !Differ(model, search.Model) ? search.Solution
            : !Differ(model, first) ? firstSolution
            : Solve(model, start);
        bool needsFreeing = IsFree && (HasClassicalFirst || network.Points.Any(point => point.Role == PointRole.Observed));
        NetworkSolution solution = needsFreeing ? Solve(Freed(model, start), start) : constrained;
        var staged = new Model(network) { SetAside = model.SetAside, Released = model.Released };
        return new(
            network,
            [.. network.Points.Select((point, i) => solution.Point(i) with { IsBlunder = point.IsShip && released.ContainsKey(i) })],
            [.. network.Observations.Select((_, row) => solution.Observation(row) with { IsBlunder = blunders.Contains(row) })],
            solution.Fit,
            solution.Datum.Defect,
            search.MarkTests(),
            IsSequential ? SequentialStages.Adjust(staged, constrained.State) : [],
            search.IsComplete)
        {
            Scale = solution.Scale,
            ScaleError = scaled?.Search.Solution is { Scale: { } scale, State.Places: var places }
                ? new(scale, constrained.State.Places.Zip(places, (a, b) => a.OffsetTo(b).Length).Max(), search != plain)
                : null,
        };
    }

    /// <summary>Of two models, one of which leaves out all that the other does.</summary>
    private static bool Differ(Model a, Model b) => a.SetAside.Count != b.SetAside.Count || a.Released.Count != b.Released.Count;

    private static NetworkSolution Solve(Model model, NetworkState start) => model.Verify(model.Solve(start), start);

    private static void Validate(Network network)
    {
        static bool IsSound(NetworkPoint p) =>
            (p.Place is not null || p.Role == PointRole.Unknown)
            && (p.Covariance is (double nn, double ne, double ee) ? nn > 0 && nn * ee > ne * ne : p.Role != PointRole.Observed);
        bool IsWhole(NetworkObservation o) =>
            o.Sigma > 0 && double.IsFinite(o.Value + o.Sigma) && o.At != o.To && o.SecondTo != o.At && o.SecondTo != o.To
            && Array.TrueForAll(o.Points, point => point >= 0 && point < network.Points.Count)
            && o.SecondTo.HasValue == o.Kind is SurveyKind.Angle or SurveyKind.Difference or SurveyKind.Inclined
            && (o.Set is { } set ? set >= 0 : o.Kind != SurveyKind.Direction);

        if (!network.Points.All(IsSound))
            throw new ArgumentException("A point lacks the place or covariance that its role needs.", nameof(network));
        if (network.Observations.Count == 0 || !network.Observations.All(IsWhole))
            throw new ArgumentException("There is no observation, or one is incomplete.", nameof(network));

        HashSet<int> seen = [.. network.Observations.SelectMany(o => o.Points)];
        foreach ((int i, NetworkPoint point) in network.Points.Index())
        {
            if (point.Role == PointRole.Unknown && !seen.Contains(i)) throw new NetworkException(NetworkFailure.NotFixed) { Point = i };
        }
    }

    private Model Freed(Model model, NetworkState start)
    {
        Network network = model.Network;
        HashSet<NetworkPoint> misplaced = [.. model.Released.Keys.Select(point => network.Points[point])];
        Model classical = model with
        {
            Holds = point =>
                point.Role == PointRole.Fixed || (point is { IsShip: false, Role: PointRole.Observed } && !misplaced.Contains(point)),
            Weights = null,
        };
        Site[] references = [.. network.Points.Select((point, i) => point.Place ?? start.Places[i])];
        return model with
        {
            UsesPlaces = false,
            Weights = new(network, references, model.Released.Keys, HasClassicalFirst ? Solve(classical, start) : null),
        };
    }
}
