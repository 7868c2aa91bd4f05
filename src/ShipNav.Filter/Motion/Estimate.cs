using ShipNav.Filter.Geodesy;

namespace ShipNav.Filter.Sequential;

/// <summary>Where the ship's reference point is and how it moves.</summary>
/// <param name="Position">Its place on WGS 84.</param>
/// <param name="Covariance">The covariance of that place, biases included.</param>
/// <param name="Velocity">Metres a second over the ground; null until something has measured it.</param>
/// <param name="HeadingRadians">True heading, from 0 up to 2π; null when nothing tells it.</param>
/// <param name="Current">Metres a second that the water moves; null without both a compass and a log.</param>
public sealed record Estimate(
    GeoPoint Position, PositionCovariance Covariance, NorthEast? Velocity, double? HeadingRadians, NorthEast? Current);

/// <summary>What a position rests on.</summary>
public enum FixStatus
{
    /// <summary>There is no position.</summary>
    None,

    /// <summary>The position is carried on by course and speed alone.</summary>
    DeadReckoning,

    /// <summary>Positions or lines of position are coming in and are used.</summary>
    Fix,
}
