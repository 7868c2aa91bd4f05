using ShipNav.Filter.Geodesy;

namespace ShipNav.Navigation.Grids;

/// <summary>An area between two parallels and two meridians, in degrees. West is more than east if it spans the date line.</summary>
internal readonly record struct GeoBox(double South, double North, double West, double East)
{
    public static GeoBox World => new(-90, 90, -180, 180);

    /// <summary>About how many degrees of arc a place lies outside it; zero inside.</summary>
    public double DegreesOutside(GeoPoint place)
    {
        double halfWidth = (East - West + (East < West ? 360 : 0)) / 2;
        double aside = Math.Abs(Math.IEEERemainder(place.LongitudeDegrees - West - halfWidth, 360)) - halfWidth;
        double beyond = Math.Max(South - place.LatitudeDegrees, place.LatitudeDegrees - North);
        return Math.Max(0, Math.Max(beyond, aside * Math.Cos(place.LatitudeRadians)));
    }
}
