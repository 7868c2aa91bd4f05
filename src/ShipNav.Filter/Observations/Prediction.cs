using ShipNav.Filter.Geodesy;

namespace ShipNav.Filter.Observations;

/// <summary>What an instrument should read, and how that changes for each metre that the observer or a mark moves.</summary>
/// <param name="Value">The reading, in the unit of its kind.</param>
/// <param name="ByObserver">Its derivatives by the antenna's place.</param>
/// <param name="ByMark">Those by the mark's.</param>
/// <param name="BySecondMark">Those by the second mark's.</param>
public readonly record struct Prediction(double Value, NorthEast ByObserver, NorthEast ByMark, NorthEast BySecondMark = default)
{
    /// <summary>This prediction for the second mark, less another for the first.</summary>
    public Prediction Less(Prediction first) => new(Value - first.Value, ByObserver - first.ByObserver, -first.ByMark, ByMark);

    /// <summary>A function of this prediction, given its value and slope here.</summary>
    public Prediction Map(double value, double slope) => new(value, slope * ByObserver, slope * ByMark, slope * BySecondMark);
}
