namespace ShipNav.Survey.Networks.Guesses;

/// <summary>A network arranged point by point, for finding first guesses.</summary>
internal sealed class Connections(Network network)
{
    public Network Network => network;

    public List<GroupedLine>[] Lines { get; } = LineGroups.Find(network);

    /// <summary>The distances and differences in which each point takes part.</summary>
    public ILookup<int, NetworkObservation> Lengths { get; } =
        network.Observations.Where(o => !o.IsAngular)
            .SelectMany(o => o.Points, (o, point) => (o, point))
            .ToLookup(use => use.point, use => use.o);

    public IEnumerable<int> Neighbours(int point) =>
        Lines[point].Select(line => line.To).Concat(Lengths[point].SelectMany(o => o.Points)).Distinct();
}
