using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;

namespace ShipNav.Service.Display;

/// <summary>A line of position as the page draws it: its shape, its marks and one point of it fix the whole curve.</summary>
/// <remarks>
/// The point lies off the ship by the residual, so the line is free of the antenna's offset and the learnt errors, and is carried on
/// with the ship. It is for the eye: the step is linear.
/// </remarks>
/// <param name="Shape"><c>circle</c> about the mark, <c>ray</c> from it, <c>hyperbola</c> between two, or <c>arc</c> through two.</param>
/// <param name="Through">Metres from the ship to the point.</param>
internal readonly record struct PlottedLine(string Shape, NorthEast Through)
{
    /// <summary>Null for a reading that is no such line, or whose geometry is degenerate here.</summary>
    public static PlottedLine? Of(in ObservationResult reading, GeoPoint ship)
    {
        if (reading is not { Mark: Mark mark, Locus: Locus locus and not Locus.Straight }) return null;
        NorthEast toMark = ship.OffsetTo(mark.Place);

        // A ray is turned about its mark, which holds for any residual. Other lines take the shortest step that accounts for it.
        NorthEast through = locus == Locus.Ray
            ? toMark - (toMark.Length * NorthEast.Towards(toMark.AzimuthRadians + reading.Residual))
            : reading.Residual / reading.Gradient.Dot(reading.Gradient) * reading.Gradient;
        return through.Length < 1e6 ? new(locus.ToString().ToLowerInvariant(), through) : null;
    }
}
