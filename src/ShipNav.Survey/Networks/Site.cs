using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;

namespace ShipNav.Survey.Networks;

/// <summary>A place in a survey: on a plane grid, or on WGS 84. One network uses one of the two throughout.</summary>
internal readonly record struct Site
{
    private readonly double north;
    private readonly double east;

    private Site(double north, double east, bool isOnEllipsoid) => (this.north, this.east, IsOnEllipsoid) = (north, east, isOnEllipsoid);

    /// <summary>Whether it has a latitude and a longitude, rather than grid coordinates.</summary>
    public bool IsOnEllipsoid { get; }

    /// <summary>Its grid coordinates in metres.</summary>
    public NorthEast Grid => !IsOnEllipsoid ? new(north, east) : throw new InvalidOperationException("The site is on the ellipsoid.");

    /// <summary>Its latitude and longitude.</summary>
    public GeoPoint Geographic => IsOnEllipsoid ? new(north, east) : throw new InvalidOperationException("The site is on a plane.");

    /// <summary>The site at grid coordinates in metres.</summary>
    public static Site OnPlane(NorthEast metres) => new(metres.North, metres.East, false);

    /// <summary>The site at a latitude and a longitude.</summary>
    public static Site OnEllipsoid(GeoPoint place) => new(place.LatitudeRadians, place.LongitudeRadians, true);

    /// <summary>The site reached by a displacement in metres.</summary>
    public Site Move(NorthEast metres) => IsOnEllipsoid ? OnEllipsoid(Geographic.Move(metres)) : OnPlane(Grid + metres);

    /// <summary>The displacement in metres that <see cref="Move"/> needs to reach another site.</summary>
    public NorthEast OffsetTo(Site other) => IsOnEllipsoid ? Geographic.OffsetTo(other.Geographic) : other.Grid - Grid;

    internal Sight SightTo(Site mark) => IsOnEllipsoid ? Sight.OnEllipsoid(Geographic, mark.Geographic) : Sight.OnPlane(Grid, mark.Grid);
}
