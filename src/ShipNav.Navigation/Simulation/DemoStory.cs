using ShipNav.Filter.Geodesy;

namespace ShipNav.Navigation.Simulation;

/// <summary>What happens in the demo, over and over: all is well, GPS is dragged away, GPS is jammed, GPS recovers.</summary>
/// <remarks>The first time the radar is the only check. After that the range stations and Loran are heard too.</remarks>
internal static class DemoStory
{
    private const int CycleSeconds = 300;
    private const int DragSeconds = 50;
    private const int JamSeconds = 130;
    private const int RecoverySeconds = 155;
    private const int StationsSeconds = 200;

    public static Scenario Scenario { get; } = new()
    {
        Waters = DemoBay.Waters,
        AlertLimitMetres = 50,
        RangeStations = 3,
        HasLoran = true,
        HasSounder = true,
        LegSeconds = 200,
        Tamper = (seconds, name, honest) => seconds < StationsSeconds && name is ['R' or 'L', >= '0' and <= '9'] ? null : honest,
        GnssShift = (seconds, _) => (seconds % CycleSeconds) switch
        {
            < DragSeconds or >= RecoverySeconds => default(NorthEast),
            < JamSeconds and double now => 0.025 * Math.Pow(now - DragSeconds, 2) * new NorthEast(-0.6, 0.8),
            _ => null,
        },
    };

    /// <summary>What the audience is told at a second of the voyage, if anything.</summary>
    public static string? Narration(long second) => (second, second % CycleSeconds) switch
    {
        (1, _) => "She has GPS, a gyro, a log and a radar. ShipNav is working out which of the radar's nine targets are on the chart.",
        (StationsSeconds, _) => "Three range stations and a Loran chain come on the air, and the position tightens.",
        (_, 1) => "All is well. GPS, the radar, the range stations and Loran check each other.",
        (_, DragSeconds) => "A spoofer begins to drag GPS away, gently, with a course and speed to match.",
        (_, JamSeconds) => "The spoofer gives up, and jams GPS instead.",
        (_, RecoverySeconds) => "The jamming stops. GPS is honest again, but has to prove it.",
        _ => null,
    };
}
