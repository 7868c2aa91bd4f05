using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;

namespace ShipNav.Filter.Motion;

/// <summary>The errors of the ship's compass, which the motion model and gyro bearings share with its own readings.</summary>
internal interface ICompass
{
    bool IsMagnetic { get; }

    ISensorChannel? Channel { get; }

    /// <summary>Puts the compass's whole error, times a coefficient, into a row, and returns its value.</summary>
    double IncludeError(Row row, ShipState ship, double coefficient);

    /// <summary>The same for the deviation alone, with the bow along a unit vector.</summary>
    double IncludeDeviation(Row row, ShipState ship, NorthEast bow, double coefficient);
}
