using ShipNav.Filter.Estimation;

namespace ShipNav.Filter.Motion;

/// <summary>An instrument that smooths what it measures, so that its output is an unknown which the step must carry.</summary>
internal interface IDampedSensor
{
    ISensorChannel? Channel { get; }

    /// <summary>Lets that output follow the ship's motion for some seconds. The row and the vector are scratch space.</summary>
    void Step(ShipState ship, double seconds, Row row, double[] scratch);
}
