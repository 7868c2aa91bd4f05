using ShipNav.Sensors.Readings;

namespace ShipNav.Navigation.Signals;

/// <summary>What is known of one receiver's signals at one moment. Nothing in it changes.</summary>
/// <param name="Source">The receiver.</param>
/// <param name="LevelDbHz">The mean of its four strongest signals; null if it lists none.</param>
/// <param name="UsualDbHz">What that usually is; null until it has been learnt.</param>
/// <param name="Satellites">The signals that it lists.</param>
/// <param name="Findings">What stands against it, the gravest first.</param>
internal sealed record SignalView(
    string Source, double? LevelDbHz, double? UsualDbHz, IReadOnlyList<SatelliteReading> Satellites, IReadOnlyList<Finding> Findings);
