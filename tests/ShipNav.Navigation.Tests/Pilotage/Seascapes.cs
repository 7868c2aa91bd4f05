using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Simulation;
using ShipNav.Navigation.Tests.Integrity;

namespace ShipNav.Navigation.Tests.Pilotage;

/// <summary>Invented waters for the tests. The ship starts 750 m south and west of their centre, heading north at 5 m/s.</summary>
internal static class Seascapes
{
    public static readonly NorthEast[] Beacons = [new(2100, 400), new(-300, 2300), new(-2600, -900), new(700, -2800), new(3300, -1900)];

    public static NorthEast? Jammed(double seconds, int receiver) => null;

    /// <summary>A chart of beacons, and a radar that tracks some still things.</summary>
    public static Waters Of(IEnumerable<NorthEast> charted, IEnumerable<NorthEast> tracked)
    {
        RadarTarget?[] targets = Still(tracked);
        return new() { Marks = [.. charted.Select((place, i) => ($"Beacon {i + 1}", MarkKind.Beacon, place))], Targets = _ => targets };
    }

    public static RadarTarget?[] Still(IEnumerable<NorthEast> places) => [.. places.Select(place => (RadarTarget?)new RadarTarget(place))];

    public static Scenario In(Waters waters, int seed = 1) => new() { Seed = seed, Waters = waters, AlertLimitMetres = 100 };

    public static NorthEast[] Scattered(int seed, int count, double halfSideMetres)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count)
            .Select(_ => 2 * halfSideMetres * new NorthEast(random.NextDouble() - 0.5, random.NextDouble() - 0.5))];
    }

    public static NorthEast[] Grid(NorthEast corner, int rows, int columns, double metres) =>
        [.. Enumerable.Range(0, rows * columns).Select(i => corner + (metres * new NorthEast(i / columns, i % columns)))];

    /// <summary>The marks whose ranges the navigator was given in a span.</summary>
    public static string[] Ranged(this Passage passage, Range seconds) =>
    [
        .. passage[seconds].SelectMany(epoch => epoch.Record.Observations).Where(each => each.Kind.Name == "range")
            .Select(each => each.Mark!.Name).Distinct().Order(),
    ];
}
