using ShipNav.Filter.Estimation;

namespace ShipNav.Filter.Motion;

/// <summary>The errors of the ship's log, which the motion model shares with its readings.</summary>
internal interface ISpeedLog
{
    /// <summary>Puts the error at a speed and a side force into a row, and returns its value. It is odd in the speed.</summary>
    double IncludeError(Row row, ShipState ship, double metresPerSecond, double force);
}
