using ShipNav.Filter.Estimation;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;

namespace ShipNav.Filter.Observations;

/// <summary>A line's geometry at one place, and the square of the distance from it within which the line is straight.</summary>
internal readonly struct SharedGeometry(
    GeoPoint anchor, NorthEast place, Prediction prediction, double linearSquareMetres, double curvature)
{
    public readonly GeoPoint Anchor = anchor;
    public readonly NorthEast Place = place;
    public readonly Prediction Prediction = prediction;
    public readonly double LinearSquareMetres = linearSquareMetres;

    /// <summary>
    /// How far the reading departs from its tangent at 2.5 sigma of a solution's position. That counts as one sigma of noise.
    /// </summary>
    public double BendAcross(Solution solution) =>
        3 * curvature * (solution.Q[StateIndex.North, StateIndex.North] + solution.Q[StateIndex.East, StateIndex.East]);
}
