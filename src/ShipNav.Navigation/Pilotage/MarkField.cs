using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Marks;

namespace ShipNav.Navigation.Pilotage;

/// <summary>The marks nearest a place, on a plane about it, in a grid that answers the search's many small questions quickly.</summary>
internal sealed class MarkField
{
    /// <summary>Once the ship is this far from the centre, a new field is due.</summary>
    public const double StaleMetres = 2000;

    private const double CellMetres = 500;
    private const int Side = 128;

    /// <summary>The grid wraps round, so each of its lists holds the marks of every cell that falls on it.</summary>
    private readonly FieldMark?[] cells = new FieldMark?[Side * Side];
    private readonly double reachMetres;

    public MarkField(MarkCatalogue catalogue, GeoPoint centre)
    {
        (Centre, Version) = (centre, catalogue.Version);
        Marks = [.. catalogue.Nearest(centre, PilotageParameters.SearchRadiusMetres, PilotageParameters.MostMarksSearched)
            .Where(each => each.Mark.HeightMetres >= 0).Select(each => OnPlane(each.Mark))];
        foreach (FieldMark mark in Marks)
        {
            ref FieldMark? cell = ref CellAt(Cell(mark.Place.North), Cell(mark.Place.East));
            (mark.Next, cell) = (cell, mark);

            // A place that the chart itself doubts by more than a buoy's swing does not widen every question.
            double sigma = Math.Min(mark.Covariance.LargestSigmaMetres, MarkKind.Buoy.UsualSigmaMetres());
            reachMetres = Math.Max(reachMetres, sigma);
        }
    }

    public GeoPoint Centre { get; }

    /// <summary>The version of the catalogue that it was made from.</summary>
    public int Version { get; }

    /// <summary>Nearest first.</summary>
    public FieldMark[] Marks { get; }

    /// <summary>Counts the cells and marks looked at, by which a search measures its work.</summary>
    public long Looks { get; private set; }

    public FieldMark OnPlane(Mark mark) => FieldMark.On(Centre, mark);

    /// <summary>Lists the marks that an echo may be, each with the log odds of that against a ship's happening to lie there.</summary>
    public void Gate(in Footprint echo, List<(FieldMark Mark, double Odds)> found)
    {
        found.Clear();
        double north = Math.Sqrt(PilotageParameters.Gate * (echo.Covariance.NorthNorth + (reachMetres * reachMetres)));
        double east = Math.Sqrt(PilotageParameters.Gate * (echo.Covariance.EastEast + (reachMetres * reachMetres)));
        (int top, int left, int right) = Box(echo.Place, north, east, out int bottom);
        for (int row = bottom; row <= top; row++)
        {
            for (int column = left; column <= right; column++, Looks++)
            {
                for (FieldMark? mark = CellAt(row, column); mark is not null; mark = mark.Next, Looks++)
                {
                    if (Math.Abs(mark.Place.North - echo.Place.North) > north || echo.Test(mark) > PilotageParameters.Gate) continue;
                    found.Add((mark, echo.LogDensity(mark.Place, mark.Covariance) - LogCrowding(mark)));
                }
            }
        }
    }

    /// <summary>The logarithm of the marks per square metre about a mark. Where they crowd, anything lies near one by chance.</summary>
    /// <remarks>
    /// It is the larger of the densities of other marks within 1 km and 250 m, so that a cluster in open water counts as crowded; a
    /// mere pair does not. For a mark that stands alone it is the density within 3 km, itself included.
    /// </remarks>
    public double LogCrowding(FieldMark mark) => mark.LogCrowding ??= Math.Log(
        Density(mark, 1000, less: 1) is > 0 and double near ? Math.Max(near, Density(mark, 250, less: 2)) : Density(mark, 3000, less: 0));

    private static int Cell(double metres) => (int)Math.Floor(metres / CellMetres);

    private static (int Top, int Left, int Right) Box(NorthEast middle, double north, double east, out int bottom)
    {
        bottom = Cell(middle.North - north);
        int left = Cell(middle.East - east);
        return (Math.Min(Cell(middle.North + north), bottom + Side - 1), left, Math.Min(Cell(middle.East + east), left + Side - 1));
    }

    private double Density(FieldMark mark, double metres, int less)
    {
        int count = 0;
        (int top, int left, int right) = Box(mark.Place, metres, metres, out int bottom);
        for (int row = bottom; row <= top; row++)
        {
            for (int column = left; column <= right; column++, Looks++)
            {
                for (FieldMark? other = CellAt(row, column); other is not null; other = other.Next, Looks++)
                    count += (other.Place - mark.Place).Length < metres ? 1 : 0;
            }
        }

        return (Math.Max(count, 1) - less) / (Math.PI * metres * metres);
    }

    private ref FieldMark? CellAt(int row, int column) => ref cells[((row & (Side - 1)) * Side) + (column & (Side - 1))];
}

/// <summary>A mark on a field's plane.</summary>
/// <param name="mark">The mark.</param>
/// <param name="place">Metres from the field's centre.</param>
/// <param name="covariance">That of its place.</param>
/// <param name="northRadians">The direction on the plane of true north there.</param>
internal sealed class FieldMark(Mark mark, NorthEast place, PositionCovariance covariance, double northRadians)
{
    public Mark Mark => mark;

    public NorthEast Place => place;

    public PositionCovariance Covariance => covariance;

    public double NorthRadians => northRadians;

    /// <summary>The next mark in its list of the grid.</summary>
    public FieldMark? Next { get; set; }

    public double? LogCrowding { get; set; }

    /// <summary>
    /// A mark on the azimuthal equidistant plane about a centre, on which the meridians converge by tan φ for each radian east.
    /// </summary>
    public static FieldMark On(GeoPoint centre, Mark mark)
    {
        const double EarthRadiusMetres = 6_388_000;
        NorthEast place = centre.OffsetTo(mark.Place);
        var covariance = PositionCovariance.FromSigma(Math.Max(mark.SigmaMetres, PilotageParameters.LeastMarkSigmaMetres));
        return new(mark, place, covariance, -place.East * Math.Tan(centre.LatitudeRadians) / EarthRadiusMetres);
    }
}
