using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;

namespace ShipNav.Filter.Motion;

/// <summary>A point of the ship at a time.</summary>
/// <param name="Seconds">The time after the epoch; negative for a reading that came before it.</param>
/// <param name="TurningSeconds">The derivative of the heading then by the rate of turn.</param>
/// <param name="MeanTurningSeconds">The same for the mean heading between then and the epoch.</param>
/// <param name="MeanDirection">The unit vector of that mean heading.</param>
/// <param name="Direction">The unit vector along which surge is counted then.</param>
/// <param name="Bow">The same if the heading is known, and otherwise a guess.</param>
/// <param name="Lever">Metres from the reference point to the point.</param>
/// <param name="Place">Metres from the anchor to the point.</param>
/// <param name="Offset">The point, in the ship's axes.</param>
internal readonly record struct Pose(
    double Seconds,
    double TurningSeconds,
    double MeanTurningSeconds,
    NorthEast MeanDirection,
    NorthEast Direction,
    NorthEast Bow,
    NorthEast Lever,
    NorthEast Place,
    ShipOffset Offset);
