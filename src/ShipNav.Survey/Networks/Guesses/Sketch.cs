using ShipNav.Filter.Geodesy;

namespace ShipNav.Survey.Networks.Guesses;

/// <summary>A plane drawing of a network that grows point by point, the best-fixed point first.</summary>
/// <param name="connections">The network.</param>
/// <param name="hasNorth">Whether the drawing's north is the network's.</param>
/// <param name="hasScale">Whether its lengths are metres.</param>
internal sealed class Sketch(Connections connections, bool hasNorth, bool hasScale)
{
    /// <summary>The points drawn so far are rough, so no line of position counts as better than this share of its length.</summary>
    private const double Roughness = 0.002;

    private const int MostLookedAt = 16;

    private readonly Dictionary<int, NorthEast> places = [];
    private readonly Dictionary<int, NorthEast> turns = [];
    private readonly Dictionary<int, List<int>> waitingForTurn = [];
    private readonly HashSet<int> stale = [];
    private readonly Dictionary<int, Intersection?> latest = [];
    private readonly PriorityQueue<(int Point, Intersection Fix), (bool HasRival, double Weakness)> ready = new();

    public IReadOnlyDictionary<int, NorthEast> Places => places;

    /// <summary>What must be added to a group's azimuths to suit the drawing; null until one of its lines is drawn.</summary>
    public double? Turn(int group) =>
        hasNorth && group == LineGroups.North ? 0 : turns.TryGetValue(group, out NorthEast turn) ? turn.AzimuthRadians : null;

    public void Place(int point, NorthEast place)
    {
        places.Add(point, place);
        stale.UnionWith(connections.Neighbours(point));
        foreach (GroupedLine line in connections.Lines[point])
        {
            if (!places.TryGetValue(line.To, out NorthEast other)) continue;

            // A long line gives the better azimuth.
            NorthEast drawn = other - place;
            NorthEast vote = drawn.Dot(drawn) * NorthEast.Towards(drawn.AzimuthRadians - line.AzimuthRadians);
            turns[line.Group] = turns.GetValueOrDefault(line.Group) + vote;
            if (waitingForTurn.Remove(line.Group, out List<int>? waiting)) stale.UnionWith(waiting);
        }
    }

    /// <summary>Adds every point that can be constructed. One with two possible places waits until nothing else can be done.</summary>
    public void Grow(Choices choices)
    {
        while (true)
        {
            foreach (int point in stale.Where(point => !places.ContainsKey(point)))
            {
                if ((latest[point] = Intersection.Of(Loci(point))) is { } fix)
                    ready.Enqueue((point, fix), (fix.Rival is not null, fix.Weakness));
            }

            stale.Clear();
            if (!ready.TryDequeue(out (int Point, Intersection Fix) next, out _)) return;
            if (places.ContainsKey(next.Point) || !ReferenceEquals(latest[next.Point], next.Fix)) continue;

            NorthEast place = next.Fix.Place;
            bool takesRival = next.Fix.Rival is { } rival && choices.TakesRival() != Room(next.Point, rival) > Room(next.Point, place);
            Place(next.Point, takesRival ? next.Fix.Rival!.Value : place);
        }
    }

    /// <summary>The lines of position that the points drawn so far give another.</summary>
    public List<Locus> Loci(int point)
    {
        List<Locus> loci = [];
        IEnumerable<GroupedLine> lines = connections.Lines[point].Where(line => places.ContainsKey(line.To));
        foreach (IGrouping<int, GroupedLine> group in lines.GroupBy(line => line.Group))
        {
            if (Turn(group.Key) is { } turn)
            {
                loci.AddRange(
                    group.Select(line => Locus.Of(SurveyKind.Bearing, line.AzimuthRadians + turn, Sigma(line.Variance), places[line.To])));
                continue;
            }

            if (!waitingForTurn.TryAdd(group.Key, [point])) waitingForTurn[group.Key].Add(point);
            loci.AddRange(group.Zip(group.Skip(1), Arc));
        }

        if (hasScale)
        {
            IEnumerable<NetworkObservation> usable =
                connections.Lengths[point].Where(o => o.Points.All(p => p == point || places.ContainsKey(p)));
            loci.AddRange(usable.Select(o => LengthLocus(point, o)));
        }

        return loci;

        Locus Arc(GroupedLine a, GroupedLine b) =>
            Locus.Of(SurveyKind.Angle, b.AzimuthRadians - a.AzimuthRadians, Sigma(a.Variance + b.Variance), places[a.To], places[b.To]);
        static double Sigma(double variance) => Math.Sqrt(variance) + Roughness;
    }

    /// <summary>
    /// The distance to the nearest point that is two lines away. Of two possible places the one with more room is tried first, as the
    /// other folds the network back over itself.
    /// </summary>
    private double Room(int point, NorthEast place)
    {
        int[] near = [.. connections.Neighbours(point).Where(places.ContainsKey)];
        IEnumerable<int> beyond = near.Take(MostLookedAt).SelectMany(p => connections.Neighbours(p).Take(MostLookedAt)).Except(near);
        return beyond.Where(places.ContainsKey).Select(p => (places[p] - place).Length).DefaultIfEmpty().Min();
    }

    private Locus LengthLocus(int point, NetworkObservation o)
    {
        if (o.SecondTo is not { } second) return Circle(o.At == point ? o.To : o.At, o.Value);
        if (point == o.To) return Circle(o.At, (places[second] - places[o.At]).Length - o.Value);
        if (point == second) return Circle(o.At, (places[o.To] - places[o.At]).Length + o.Value);

        double baseline = (places[second] - places[o.To]).Length;
        return Locus.Of(SurveyKind.Difference, o.Value, o.Sigma + (Roughness * baseline), places[o.To], places[second]);

        Locus Circle(int centre, double radius) =>
            Locus.Of(SurveyKind.Distance, radius, o.Sigma + (Roughness * Math.Abs(radius)), places[centre]);
    }
}
