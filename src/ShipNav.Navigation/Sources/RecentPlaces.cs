using ShipNav.Filter.Geodesy;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Navigation.Sources;

/// <summary>The last few dozen places that something gave, by which a copy of one of them is known.</summary>
internal sealed class RecentPlaces
{
    private readonly StatedPlace[] places = new StatedPlace[64];
    private int count;
    private int next;

    public bool IsEmpty => count == 0;

    public void Add(StatedPlace place)
    {
        places[next] = place;
        (next, count) = ((next + 1) % places.Length, Math.Min(count + 1, places.Length));
    }

    /// <summary>Whether it is one of them, to within the coarser's last digit.</summary>
    public bool Contains(StatedPlace place)
    {
        foreach (StatedPlace each in places.AsSpan(0, count))
        {
            if (each.IsSameAs(place)) return true;
        }

        return false;
    }
}

/// <summary>A position as a sentence gave it, with what its last digit is worth.</summary>
internal readonly record struct StatedPlace(GeoPoint Place, double ResolutionMetres)
{
    private const double EarthRadiusMetres = 6.366e6;

    public static StatedPlace Of(in PositionReading reading) =>
        new(new(reading.LatitudeRadians, reading.LongitudeRadians), reading.ResolutionMetres);

    public bool IsSameAs(StatedPlace other)
    {
        double radians = 1.01 * Math.Max(ResolutionMetres, other.ResolutionMetres) / EarthRadiusMetres;
        return Math.Abs(Place.LatitudeRadians - other.Place.LatitudeRadians) <= radians
            && Math.Abs(Place.LongitudeRadians - other.Place.LongitudeRadians) <= radians;
    }
}
