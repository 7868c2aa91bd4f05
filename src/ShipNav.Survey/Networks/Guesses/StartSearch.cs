using ShipNav.Survey.Networks.Solving;

namespace ShipNav.Survey.Networks.Guesses;

/// <summary>The first solution of a network. Where first guesses involve a choice, the alternatives are adjusted and compared.</summary>
internal static class StartSearch
{
    /// <summary>A second solution must be worse by this much in VᵀPV to be dismissed: odds of 90 to 1.</summary>
    private const double Decisive = 9;

    /// <summary>A variance factor past this suggests that the first guesses led to the wrong minimum.</summary>
    private const double Implausible = 25;

    /// <param name="network">The network.</param>
    /// <param name="modelAt">The model to solve, given first guesses.</param>
    public static (Model Model, NetworkSolution Solution) Solve(Network network, Func<Site[], Model> modelAt)
    {
        (Attempt best, Attempt? rival) = Search(network, modelAt);
        if (best.Misfit >= Implausible && best.Model.Weights is null && network.Priors.Count == 0 && network.Points.Any(HasGuess))
        {
            Network bare =
                network with { Points = [.. network.Points.Select(point => HasGuess(point) ? point with { Place = null } : point)] };
            (Attempt fresh, Attempt? freshRival) = Search(bare, modelAt);
            bool isBetter = !best.IsSound || fresh.Solution.WeightedSquares < best.Solution.WeightedSquares - Decisive;
            if (fresh.IsSound && isBetter) (best, rival) = (fresh, freshRival);
        }

        best.Model.Verify(best.Solution, best.Start);
        if (rival is null) return (best.Model, best.Solution);

        int point = Enumerable.Range(0, network.Points.Count).MaxBy(i => best.Apart(rival, i));
        throw new NetworkException(NetworkFailure.Ambiguous) { Point = point, Places = [best.Places[point], rival.Places[point]] };

        static bool HasGuess(NetworkPoint point) => point is { Role: PointRole.Unknown, Place: not null };
    }

    private static (Attempt Best, Attempt? Rival) Search(Network network, Func<Site[], Model> modelAt)
    {
        if (network.Points.All(point => point.Place is not null))
            return (Try([.. network.Points.Select(point => point.Place!.Value)]), null);

        // Lengths alone cannot tell a network from its mirror image, and with under two listed points nothing else does.
        int firstFork = network.Points.Count(point => point.Place is not null) < 2 && !network.Observations.Any(o => o.IsAngular) ? 1 : 0;
        var connections = new Connections(network);
        var queue = new PriorityQueue<Choices, double>([(new([], 0), 0)]);
        (Attempt? best, Attempt? rival) = (null, null);
        int mostAttempts = Math.Clamp(50_000 / network.Observations.Count, 3, 128);
        for (int count = 0; count < mostAttempts && queue.TryDequeue(out Choices? choices, out double parentMisfit); count++)
        {
            // With a plausible solution in hand, only a rival to it is of interest, and the branches of a bad attempt hold none.
            bool isFound = best?.Misfit < Implausible;
            if (isFound && (rival is not null || parentMisfit >= Implausible)) break;

            Attempt attempt = Try(FirstGuesses.Find(connections, choices));
            Attempt? other = attempt;
            if (best is null || attempt.Rank.CompareTo(best.Rank) < 0) (best, other) = (attempt, best);
            rival = new[] { rival, other }.FirstOrDefault(candidate => candidate is not null && best.IsRivalledBy(candidate));

            // A point that is loose at a random place is loose everywhere.
            if (choices.UsedChance && !best.IsSound && best.Model.Weights is null && !attempt.Model.HasFullRank(attempt.Start)) break;

            queue.EnqueueRange(choices.Branches(firstFork), attempt.Misfit);
            if (choices.Again is { } again && (!isFound || count < mostAttempts / 4)) queue.Enqueue(again, 0);
        }

        return (best!, rival);

        Attempt Try(Site[] places)
        {
            (Model model, NetworkState start) = (modelAt(places), NetworkState.At(network, places));
            return new(model, start, model.Solve(start));
        }
    }

    private sealed record Attempt(Model Model, NetworkState Start, NetworkSolution Solution)
    {
        public bool IsSound => Solution.IsSettled && (Solution.Datum.Defect == 0 || Model.Weights is not null);

        /// <summary>The variance factor, in a form that every attempt has.</summary>
        public double Misfit => IsSound ? Solution.WeightedSquares / Math.Max(1, Solution.Fit.DegreesOfFreedom) : double.MaxValue;

        public (bool IsUnsound, double Squares) Rank => (!IsSound, Solution.WeightedSquares);

        public Site[] Places => Solution.State.Places;

        public double Apart(Attempt other, int point) => Places[point].OffsetTo(other.Places[point]).Length;

        /// <summary>Whether another solution fits as well, and puts some point outside this one's ellipse.</summary>
        public bool IsRivalledBy(Attempt other) =>
            IsSound && other.IsSound && other.Solution.WeightedSquares < Solution.WeightedSquares + Decisive
            && Solution.Equations.Points.Any(
                point => Apart(other, point) > 0.01 + (3 * Solution.Point(point).Covariance.LargestSigmaMetres));
    }
}
