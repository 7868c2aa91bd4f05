using System.Globalization;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Grids;
using ShipNav.Navigation.Replaying;
using ShipNav.Navigation.Tables;

namespace ShipNav.Service.PostTime.Export;

/// <summary>A place in a UTM zone on WGS 84.</summary>
internal readonly record struct GridPlace(int Zone, bool IsNorth, double EastingMetres, double NorthingMetres);

/// <summary>Gives UTM coordinates, in one zone or each in its own. Zones are the plain 6° ones, as in EPSG 32601 to 32760.</summary>
internal sealed class UtmGrid(int? zone = null, bool? isNorth = null)
{
    /// <summary>How far from its central meridian a zone is stretched.</summary>
    private const double WidestDegrees = 6;

    private readonly Dictionary<(int Zone, bool IsNorth), TransverseMercator> transforms = [];
    private long outside;

    /// <summary>What the user should know, once everything has been written.</summary>
    public IEnumerable<string> Notes
    {
        get
        {
            string zones = string.Join(", ", transforms.Keys.Select(each => $"{each.Zone}{(each.IsNorth ? 'N' : 'S')}"));
            if (transforms.Count > 1) yield return $"the track lies in UTM zones {zones}; name one after --utm to hold it";
            if (outside > 0) yield return $"{Words.Count(outside, "place")} too far outside the UTM zone got no grid coordinates";
        }
    }

    /// <summary>Reads 33, 33N or 33S, where the letter is the hemisphere; null leaves each place in its own zone.</summary>
    public static UtmGrid Parse(string? text)
    {
        if (text is null) return new();
        string plain = Spelling.Plain(text).Trim().ToUpperInvariant();
        bool? north = plain.EndsWith('N') ? true : plain.EndsWith('S') ? false : null;
        return int.TryParse(north is null ? plain : plain[..^1], CultureInfo.InvariantCulture, out int number) && number is >= 1 and <= 60
            ? new(number, north)
            : throw CommandException.Usage(
                $"--utm takes a zone from 1 to 60 with N or S for the hemisphere, like 33N, not {Spelling.Quote(text)}.");
    }

    /// <summary>Null near the poles, and far from a zone that was named.</summary>
    public GridPlace? Project(GeoPoint place)
    {
        (double latitude, double longitude) = (place.LatitudeDegrees, place.LongitudeDegrees);
        (int number, bool north) = (zone ?? ((int)((longitude + 180) / 6) % 60) + 1, isNorth ?? latitude >= 0);
        double meridian = (6 * number) - 183;
        double aside = Math.IEEERemainder(longitude - meridian, 360);
        if (Math.Abs(aside) > WidestDegrees || (north ? latitude is < -10 or > 84.5 : latitude is < -80.5 or > 10))
        {
            outside++;
            return null;
        }

        if (!transforms.TryGetValue((number, north), out TransverseMercator? projection))
            transforms[(number, north)] = projection = TransverseMercator.Utm(number, north);

        (double northing, double easting) = projection.Forward(place);
        return new(number, north, easting, northing);
    }
}
