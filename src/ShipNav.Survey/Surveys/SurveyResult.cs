using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Grids;
using ShipNav.Survey.Networks;
using ShipNav.Survey.Networks.Adjusting;

namespace ShipNav.Survey.Surveys;

/// <summary>An adjusted survey, with what its readers need to know about where it came from.</summary>
/// <param name="Adjusted">The adjustment.</param>
/// <param name="Options">How it was made.</param>
/// <param name="Source">The names of its input files.</param>
internal sealed record SurveyResult(AdjustedNetwork Adjusted, NetworkAdjustment Options, string Source)
{
    /// <summary>The line of each observation, when they came from a table.</summary>
    public IReadOnlyList<int>? Lines { get; init; }

    /// <summary>The time of each observation, when they came from a voyage.</summary>
    public IReadOnlyList<DateTimeOffset>? Times { get; init; }

    /// <summary>What could not be done, for the reader.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The defaults, conventions and reductions that the result rests on.</summary>
    public IReadOnlyList<string> Assumptions { get; init; } = [];

    /// <summary>What may have been misread in the input.</summary>
    public IReadOnlyList<string> InputWarnings { get; init; } = [];

    public ResultUnits Units { get; init; } = ResultUnits.Metric;

    /// <summary>The map grid that the coordinates are on.</summary>
    public MapGrid? Grid { get; init; }

    /// <summary>What was added to each observation before the adjustment, in metres or radians; null if nothing was.</summary>
    public IReadOnlyList<double>? Reductions { get; init; }

    public Network Network => Adjusted.Network;

    public bool IsVoyage => Times is not null;

    public bool IsOnEllipsoid => Adjusted.Points[0].Place.IsOnEllipsoid;

    /// <summary>The points that are listed. A voyage's thousands of ship positions are its track, and are only drawn.</summary>
    public IEnumerable<int> ShownPoints =>
        Enumerable.Range(0, Network.Points.Count).Where(point => !(IsVoyage && Network.Points[point].IsShip));

    public IEnumerable<MarkTest> Suspects => Adjusted.MarkTests.Where(test => test.Corrected is not null);

    public string Name(int point) => Network.Points[point].Name;

    /// <summary>
    /// Grid coordinates; or on the ellipsoid, the length and azimuth of the geodesic from the first point as north and east.
    /// </summary>
    public NorthEast Plan(Site site) => IsOnEllipsoid ? Adjusted.Points[0].Place.OffsetTo(site) : site.Grid;

    /// <summary>A place on WGS 84 with the accuracy of any datum shift; null on a plane that is tied to no datum.</summary>
    public (GeoPoint Place, double AccuracyMetres)? OnEarth(Site site) =>
        site.IsOnEllipsoid ? (site.Geographic, 0) : Grid?.ToWgs84(site.Grid);

    /// <summary>What to add to a point's listed place to reach another; null if it has none.</summary>
    public NorthEast? Shift(int point, Site place) => Network.Points[point].Place?.OffsetTo(place);

    public NorthEast Shift(MarkTest suspect) => Shift(suspect.Point, suspect.Corrected!.Value.Place)!.Value;
}
