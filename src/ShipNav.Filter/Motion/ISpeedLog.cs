using ShipNav.Filter.Estimation;

namespace ShipNav.Filter.Motion;

/// <summary>The errors of the ship's log, which the motion model shares with its readings.</summary>
internal interface ISpeedLog
{
    /// <summary>The state of the log by its latest readings, for a ship at this speed and under this side force.</summary>
    LogPoint PointAt(double metresPerSecond, double sideForce);

    /// <summary>Puts the error at a point, times a coefficient, into a row, and returns that product.</summary>
    double IncludeError(Row row, ShipState ship, in LogPoint point, double coefficient);
}

/// <summary>What a log's error depends on. A stage takes these as given.</summary>
/// <param name="MetresPerSecond">The speed ahead.</param>
/// <param name="SideForce">See <see cref="Conditions.SideForce"/>.</param>
/// <param name="Acceleration">How fast the reading is rising, in m/s².</param>
/// <param name="Friction">How far a paddle wheel's bearings hold it back: 1 at rest, and falling as the inverse of the speed.</param>
/// <param name="Stall">How near the wheel is to stopping: 1 at rest, and nothing from two knots on.</param>
internal readonly record struct LogPoint(
    double MetresPerSecond, double SideForce = 0, double Acceleration = 0, double Friction = 0, double Stall = 0);
