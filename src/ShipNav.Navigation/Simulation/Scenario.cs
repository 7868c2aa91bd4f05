using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;

namespace ShipNav.Navigation.Simulation;

/// <summary>What a simulated ship carries and what goes wrong. Faults are functions of the seconds since the start.</summary>
internal sealed record Scenario
{
    /// <summary>A cruising yacht, which tacks in about twenty seconds.</summary>
    public static Scenario Yacht { get; } = new() { Kind = VesselKind.SailingYacht, SpeedMetresPerSecond = 3.2, TurnDegreesPerSecond = 6 };

    public int Seed { get; init; } = 1;

    /// <summary>The middle of her circuit: by default, in the Pomeranian Bay.</summary>
    public GeoPoint Centre { get; init; } = GeoPoint.FromDegrees(54.05, 14.35);

    /// <summary>When she sails, on a whole second.</summary>
    public DateTimeOffset Start { get; init; } = new(2026, 3, 1, 10, 0, 0, TimeSpan.Zero);

    /// <summary>A yacht or a motor boat has a magnetic compass, called "compass", a paddle wheel and a plain receiver.</summary>
    public VesselKind Kind { get; init; } = VesselKind.Ship;

    public double SpeedMetresPerSecond { get; init; } = 5;

    /// <summary>The share of that speed that is ordered. She answers in about 40 seconds.</summary>
    public Func<double, double> Throttle { get; init; } = _ => 1;

    /// <summary>What the helmsman adds to the course of her circuit, in radians.</summary>
    public Func<double, double> Helm { get; init; } = _ => 0;

    /// <summary>What a tidal front or her thrusters add to her velocity over the ground.</summary>
    public Func<double, NorthEast> Set { get; init; } = _ => default;

    /// <summary>The hardest that she turns.</summary>
    public double TurnDegreesPerSecond { get; init; } = 0.8;

    /// <summary>The straight legs of her circuit, between which she turns a right angle.</summary>
    public double LegSeconds { get; init; } = 300;

    /// <summary>How many there are of each: gps, gps2; gyro, gyro2; stations R1...; radar marks B1...; transponders T1...</summary>
    public int Receivers { get; init; } = 1;

    public int Gyros { get; init; } = 1;

    public int RangeStations { get; init; }

    public int RadarMarks { get; init; }

    public int Transponders { get; init; }

    /// <summary>A chart, with a radar that tracks unnamed targets on it.</summary>
    public Waters? Waters { get; init; }

    /// <summary>The alert limit to configure; null leaves the default.</summary>
    public double? AlertLimitMetres { get; init; }

    public bool HasLog { get; init; } = true;

    public bool HasLoran { get; init; }

    public bool HasSounder { get; init; }

    /// <summary>Whether every instrument reports ten times a second, in place of its usual rate.</summary>
    public bool IsAtTenHertz { get; init; }

    /// <summary>How far a receiver, by its number from 0, is misled; null while it is jammed.</summary>
    public Func<double, int, NorthEast?> GnssShift { get; init; } = (_, _) => default(NorthEast);

    /// <summary>Whether that comes from one transmitter, which gives every misled receiver the place of the same antenna.</summary>
    public bool HasOneSpoofer { get; init; }

    /// <summary>The track that a spoofer gives every receiver, whatever the ship does, as metres from the centre; null for none.</summary>
    public Func<double, NorthEast?> GnssClaim { get; init; } = _ => null;

    /// <summary>A receiver that makes less than a knot holds its place until it is this far from it.</summary>
    public double GnssHoldMetres { get; init; }

    /// <summary>Whether the course field of the receivers is stuck at north.</summary>
    public Func<double, bool> GnssCourseSticks { get; init; } = _ => false;

    /// <summary>Whether a source, by its name, repeats its last reading, time and all, as on a bus that has stalled.</summary>
    public Func<double, string, bool> Stalls { get; init; } = (_, _) => false;

    public Func<double, double> GnssClockErrorSeconds { get; init; } = _ => 0;

    /// <summary>What a source reports, given the time, the mark's name (or its own) and the honest reading; null for nothing.</summary>
    /// <remarks>It sees headings in radians, speeds, ranges, time differences in microseconds, and travel times.</remarks>
    public Func<double, string, double, double?> Tamper { get; init; } = (_, _, honest) => honest;

    /// <summary>Marks that lie this far from where they are listed.</summary>
    public IReadOnlyDictionary<string, NorthEast> Misplaced { get; init; } = new Dictionary<string, NorthEast>();
}
