using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Marks;

namespace ShipNav.Navigation.Simulation;

/// <summary>The demo's waters, which are invented: a bay with a harbour, an island, and some traffic.</summary>
internal static class DemoBay
{
    private static readonly (string Name, MarkKind Kind, NorthEast Place)[] Marks =
    [
        ("West Mole", MarkKind.Beacon, new(-1240, -420)),
        ("Gull Rock", MarkKind.Beacon, new(1010, 1130)),
        ("Spit Beacon", MarkKind.Beacon, new(330, -1390)),
        ("Outfall", MarkKind.Beacon, new(-870, 1520)),
        ("North Shoal", MarkKind.Beacon, new(1730, -610)),
        ("Fairway", MarkKind.Buoy, new(140, 1050)),
        ("No. 1", MarkKind.Buoy, new(-900, -60)),
        ("No. 2", MarkKind.Buoy, new(-930, -330)),
        ("East Mole", MarkKind.Beacon, new(-1290, -130)),
        ("Island Light", MarkKind.Light, new(1420, 2050)),
        ("Tanker Dolphin", MarkKind.Pile, new(-1150, -1180)),
        ("Church Spire", MarkKind.Landmark, new(-2150, -350)),
    ];

    /// <summary>The radar tracks five beacons, a buoy off its station, a ship at anchor, a ferry and a coaster. None has a name.</summary>
    public static Waters Waters { get; } = new()
    {
        Marks = Marks,
        Coast =
        [
            Line(2900, -2900, 2100, -2500, 1300, -2350, 700, -2000, 380, -1480, 250, -1500, 100, -1950, -500, -2050, -1050, -1700,
                -1300, -1200, -1650, -800, -1900, -600, -1950, -200, -1800, 150, -1500, 600, -1350, 1200, -1050, 1700, -1250, 2400,
                -1100, 3300),
            Line(-1650, -800, -1400, -640, -1240, -420),
            Line(-1800, 150, -1450, 60, -1290, -130),
            Line(1380, 2020, 1700, 1900, 2000, 2150, 1900, 2600, 1550, 2700, 1330, 2350, 1380, 2020),
        ],
        Targets = seconds =>
        [
            Shuttle(new(-1000, 700), new(2400, 750), 6, seconds),
            new(Marks[0].Place),
            new(Marks[1].Place),
            new RadarTarget(new(820, -880)),
            new(Marks[2].Place),
            new(Marks[5].Place + new NorthEast(22, -17)),
            Shuttle(new(1250, -1900), new(1150, 900), 3.5, seconds),
            new(Marks[3].Place),
            new(Marks[4].Place),
        ],
        IndexErrorMetres = 22,
        ScaleError = -0.003,
        BearingErrorDegrees = 0.4,
    };

    private static NorthEast[] Line(params double[] northsAndEasts) =>
        [.. northsAndEasts.Chunk(2).Select(pair => new NorthEast(pair[0], pair[1]))];

    /// <summary>A vessel that plies between two places, slowing at each end.</summary>
    private static RadarTarget Shuttle(NorthEast from, NorthEast to, double topSpeed, double seconds)
    {
        NorthEast half = 0.5 * (to - from);
        (double sin, double cos) = Math.SinCos(seconds * topSpeed / half.Length);
        return new(from + ((1 + sin) * half), topSpeed * cos / half.Length * half);
    }
}
