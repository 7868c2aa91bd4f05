using ShipNav.Filter.Geodesy;

namespace ShipNav.Navigation.Grids;

/// <summary>Which way x and y point. Surveyors in much of Europe have x north; maps and drawing programs have it east.</summary>
/// <param name="X">The unit vector along x.</param>
/// <param name="Y">That along y.</param>
internal sealed record Axes(NorthEast X, NorthEast Y)
{
    /// <summary>Reads two of the letters n, e, s and w, for x and then y. Null if they are not at right angles.</summary>
    public static Axes? Parse(string text) =>
        text.Trim().ToUpperInvariant() is [char x, char y] && (Way(x), Way(y)) is (NorthEast first, NorthEast second)
            && first.Dot(second) == 0
            ? new(first, second)
            : null;

    public NorthEast ToPlane(double x, double y) => (x * X) + (y * Y);

    public (double X, double Y) FromPlane(NorthEast place) => (X.Dot(place), Y.Dot(place));

    private static NorthEast? Way(char letter) => letter switch
    {
        'N' => new(1, 0),
        'E' => new(0, 1),
        'S' => new(-1, 0),
        'W' => new(0, -1),
        _ => null,
    };
}
