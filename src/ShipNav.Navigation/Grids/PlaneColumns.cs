using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Grids;

/// <summary>Reads a table's plane coordinates, which are north and east, or x and y, with what the user has said about them.</summary>
/// <param name="Grid">The map grid that they are on.</param>
/// <param name="Axes">Which way x and y point.</param>
/// <param name="BareUnit">Their unit if the table states none. Failing this it is the grid's, and then the metre.</param>
internal sealed record PlaneColumns(MapGrid? Grid = null, Axes? Axes = null, Unit? BareUnit = null)
{
    private const double LargestMetres = 1e9;

    public static Column North { get; } = Column.Optional("north", "northing")
        .OrElse("n", "northings", "grid north", "utm northing", "utm n", "x north", "y north", "x northing", "y northing");

    public static Column East { get; } = Column.Optional("east", "easting")
        .OrElse("e", "eastings", "grid east", "utm easting", "utm e", "x east", "y east", "x easting", "y easting");

    public static Column X { get; } = Column.Optional("x").OrElse("point x", "x coord", "x coordinate");

    public static Column Y { get; } = Column.Optional("y").OrElse("point y", "y coord", "y coordinate");

    public static Column[] All { get; } = [North, East, X, Y];

    /// <summary>How a message tells the user to say which way the axes point.</summary>
    public string AxesAdvice { get; init; } = "Give --axes en if X is east and Y is north, or --axes ne if X is north and Y is east.";

    public static bool AreIn(Table table) => Array.Exists(All, table.Has);

    public static bool AreIn(TableRow row) => Array.Exists(All, row.Has);

    public static bool UsesAxes(TableRow row) => !row.Has(North) && !row.Has(East);

    /// <summary>The unit of a row's coordinates.</summary>
    public Unit UnitOf(TableRow row) => UnitOf(row, UsesAxes(row) ? X : North);

    /// <summary>Metres north and east. On a grid, they must lie where it can be used.</summary>
    public NorthEast Read(TableRow row)
    {
        if (!AreIn(row)) throw row.Error("it has no north and east.");
        if (UsesAxes(row) && Axes is null) throw row.Error($"X and Y do not say which is north. {AxesAdvice}");
        NorthEast place = UsesAxes(row) ? Axes!.ToPlane(Metres(row, X), Metres(row, Y)) : new(Metres(row, North), Metres(row, East));
        return Grid is null || Grid.Covers(place) ? place : throw row.Error(
            $"this place lies far outside {Grid.Name}. "
            + (Grid.Covers(new(place.East, place.North)) ? "Its north and east seem to be swapped." : "Check the grid and the unit."));
    }

    /// <summary>The place on WGS 84, and the accuracy of the datum shift that took it there. There must be a grid.</summary>
    public (GeoPoint Place, double AccuracyMetres) ReadOnWgs84(TableRow row) =>
        Grid!.ToWgs84(Read(row)) ?? throw row.Error(Grid.NoShiftMessage);

    private double Metres(TableRow row, Column column)
    {
        Unit unit = UnitOf(row, column);
        double metres = row.Number(column, Quantity.Length, unit);
        if (unit == Unit.UsFoot && row.StatedUnit(column, Quantity.Length) == Unit.Foot) metres *= unit.Factor / Unit.Foot.Factor;
        return Math.Abs(metres) <= LargestMetres ? metres : throw row.Unreadable(column, "is too large.");
    }

    /// <summary>On a grid in US survey feet, plain "ft" means those. The other foot would move a place by up to several metres.</summary>
    private Unit UnitOf(TableRow row, Column column) =>
        (row.StatedUnit(column, Quantity.Length) ?? BareUnit ?? Grid?.Unit ?? Unit.Metre) is var unit && unit == Unit.Foot
        && Grid?.Unit == Unit.UsFoot
            ? Unit.UsFoot
            : unit;
}
