namespace ShipNav.Survey.Networks.Guesses;

/// <summary>A line from one point to another, and its azimuth but for a turn that its whole group shares.</summary>
internal readonly record struct GroupedLine(int To, int Group, double AzimuthRadians, double Variance);

/// <summary>Carries azimuths through angles, directions and bearings, which needs no coordinates.</summary>
internal static class LineGroups
{
    /// <summary>The group of the lines that are connected to a bearing, and so need no turn.</summary>
    public const int North = 0;

    /// <summary>For each point, its lines. Each azimuth comes by the chain of observations with the least variance.</summary>
    public static List<GroupedLine>[] Find(Network network)
    {
        // The nodes are north, the zero of each set, and each line as seen from its lower-numbered end.
        List<List<(int Node, double Turn, double Variance)>> links = [.. Enumerable.Range(0, 1 + network.CountSets()).Select(_ => Links())];
        Dictionary<(int From, int To), int> nodes = [];
        foreach (NetworkObservation o in network.Observations.Where(o => o.IsAngular))
        {
            (int first, double firstTurn) =
                o.SecondTo is not null ? Line(o.At, o.To) : (o.Kind == SurveyKind.Direction ? 1 + o.Set!.Value : North, 0);
            (int second, double secondTurn) = Line(o.At, o.SecondTo ?? o.To);
            links[first].Add((second, o.Value + firstTurn - secondTurn, o.Sigma * o.Sigma));
            links[second].Add((first, secondTurn - firstTurn - o.Value, o.Sigma * o.Sigma));
        }

        var reached = new GroupedLine?[links.Count];
        var queue = new PriorityQueue<(int Node, double Azimuth), double>();
        for (int root = North; root < links.Count; root++)
        {
            for (queue.Enqueue((root, 0), 0); queue.TryDequeue(out (int Node, double Azimuth) next, out double variance);)
            {
                if (reached[next.Node] is not null) continue;
                reached[next.Node] = new(0, root, next.Azimuth, variance);
                foreach ((int node, double turn, double more) in links[next.Node])
                    queue.Enqueue((node, next.Azimuth + turn), variance + more);
            }
        }

        List<GroupedLine>[] lines = [.. network.Points.Select(_ => new List<GroupedLine>())];
        foreach (((int from, int to), int node) in nodes)
        {
            GroupedLine line = reached[node]!.Value;
            lines[from].Add(line with { To = to });
            lines[to].Add(line with { To = from, AzimuthRadians = line.AzimuthRadians + Math.PI });
        }

        return lines;

        static List<(int, double, double)> Links() => [];

        (int Node, double Turn) Line(int from, int to)
        {
            (int, int) ends = (Math.Min(from, to), Math.Max(from, to));
            if (nodes.TryAdd(ends, links.Count)) links.Add([]);
            return (nodes[ends], from < to ? 0 : Math.PI);
        }
    }
}
