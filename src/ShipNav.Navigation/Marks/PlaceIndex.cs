using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using ShipNav.Filter.Geodesy;

namespace ShipNav.Navigation.Marks;

/// <summary>
/// Finds which of a fixed list of places lie near another, across the date line and at the poles too. Any thread may ask.
/// </summary>
internal sealed class PlaceIndex
{
    /// <summary>The ellipsoid's least radius of curvature, so that a box drawn with it is never too small.</summary>
    private const double RadiusMetres = 6_335_000;

    private readonly STRtree<int> tree = new();
    private readonly GeoPoint[] places;

    public PlaceIndex(IEnumerable<GeoPoint> places)
    {
        this.places = [.. places];
        for (int i = 0; i < this.places.Length; i++)
        {
            (double latitude, double longitude) = this.places[i];
            tree.Insert(new(longitude, longitude, latitude, latitude), i);
        }

        tree.Build();
    }

    /// <summary>The positions in the list, in rising order, of the places within a distance. The edge is good to about 1%.</summary>
    public List<int> Near(GeoPoint centre, double metres)
    {
        (double latitude, double longitude) = centre;
        double height = metres / RadiusMetres;
        double narrowest = Math.Cos(Math.Min(Math.Abs(latitude) + height, Math.PI / 2));
        double width = Math.Min(height / narrowest, Math.PI);
        List<int> found = [.. Query(longitude)];
        if (Math.Abs(longitude) + width > Math.PI) found = [.. found.Union(Query(longitude - Math.CopySign(Math.Tau, longitude)))];
        found.RemoveAll(i => centre.RoughDistanceTo(places[i]) > metres);
        found.Sort();
        return found;

        IList<int> Query(double middle) => tree.Query(new Envelope(middle - width, middle + width, latitude - height, latitude + height));
    }
}
