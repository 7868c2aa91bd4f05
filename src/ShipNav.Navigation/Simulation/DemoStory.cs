using ShipNav.Filter.Geodesy;

namespace ShipNav.Navigation.Simulation;

/// <summary>What happens in the demo, over and over: all is well, GPS is dragged away, GPS is jammed, GPS recovers.</summary>
internal static class DemoStory
{
    private const int CycleSeconds = 300;
    private const int DragSeconds = 35;
    private const int JamSeconds = 110;
    private const int RecoverySeconds = 140;

    public static Scenario Scenario { get; } = new()
    {
        RangeStations = 3,
        RadarMarks = 2,
        HasLoran = true,
        HasSounder = true,
        LegSeconds = 200,
        GnssShift = (seconds, _) => (seconds % CycleSeconds) switch
        {
            < DragSeconds or >= RecoverySeconds => default(NorthEast),
            < JamSeconds and double now => 0.012 * Math.Pow(now - DragSeconds, 2) * new NorthEast(-0.6, 0.8),
            _ => null,
        },
    };

    /// <summary>What the audience is told at a second of the voyage, if anything.</summary>
    public static string? Narration(long second) => (second % CycleSeconds) switch
    {
        1 => "All is well. GPS, three range stations, Loran and two radar marks check each other.",
        DragSeconds => "A spoofer begins to drag GPS away, gently, with a course and speed to match.",
        JamSeconds => "The spoofer gives up, and jams GPS instead.",
        RecoverySeconds => "The jamming stops. GPS is honest again, but has to prove it.",
        _ => null,
    };
}
