using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Tables;
using static ShipNav.Navigation.Sky.SeriesFile;

namespace ShipNav.Navigation.Sky;

/// <summary>The bodies of the nautical almanac: the Sun, the Moon, four planets, the 57 navigational stars and Polaris.</summary>
/// <remarks>Their places are apparent and geocentric, and good to 0.3′ from 2000 to 2050; the planets to 0.5′.</remarks>
internal static class Almanac
{
    private const double LightMetresPerCentury = 299_792_458.0 * 86400 * SkyTime.DaysPerCentury;

    /// <summary>Far enough to show no parallax.</summary>
    private const double StarMetres = 1e17;

    /// <summary>Other spellings, and the short forms that almanacs print.</summary>
    private static readonly Dictionary<string, string> OtherNames = new()
    {
        ["rigilkent"] = "rigilkentaurus",
        ["kausaust"] = "kausaustralis",
        ["zubenubi"] = "zubenelgenubi",
        ["alnath"] = "elnath",
        ["denebkaitos"] = "diphda",
        ["agena"] = "hadar",
        ["polestar"] = "polaris",
        ["betelgeux"] = "betelgeuse",
        ["shedar"] = "schedar",
    };

    public static Body Sun { get; } = new("Sun", -26.7, 696_000_000, time => Seen(_ => default, time));

    public static IReadOnlyList<Body> Bodies { get; } =
    [
        Sun,
        new("Moon", -12, 1_737_400, time => Orbits.Moon(time.Centuries)),
        Planet("Venus", -4), Planet("Mars", 0.5), Planet("Jupiter", -2), Planet("Saturn", 0.5),
        .. Rows("stars.csv").Select(Star),
    ];

    /// <summary>The body of this name, whatever its case, spaces and apostrophes; null if there is none.</summary>
    public static Body? Find(string name)
    {
        string key = Spelling.Key(name);
        key = OtherNames.GetValueOrDefault(key, key);
        return Bodies.FirstOrDefault(body => Spelling.Key(body.Name) == key);
    }

    /// <summary>L, U, or their words; no text is the centre, and any other null.</summary>
    public static Limb? LimbNamed(string name) => Spelling.Key(name) switch
    {
        "l" or "ll" or "lower" => Limb.Lower,
        "u" or "ul" or "upper" => Limb.Upper,
        "" or "c" or "centre" or "center" => Limb.Centre,
        _ => null,
    };

    /// <summary>A planet is observed as a point, at its centre.</summary>
    private static Body Planet(string name, double magnitude) => new(name, magnitude, 0, time => Seen(t => Orbits.Planet(name, t), time));

    /// <summary>Taking both the body and the earth where they were when the light left allows for aberration as well.</summary>
    private static SkyVector Seen(Func<double, SkyVector> orbit, SkyTime time)
    {
        SkyVector From(double centuries) => orbit(centuries) - Orbits.Planet("Earth", centuries);
        return From(time.Centuries - (From(time.Centuries).Length / LightMetresPerCentury));
    }

    private static Body Star(string[] row)
    {
        const double RadiansPerCentury = 100 * Math.PI / 180 / 3_600_000, HourInCenturies = 1 / SkyTime.DaysPerCentury / 24;
        (double ascension, double declination) = (double.DegreesToRadians(Number(row[1])), double.DegreesToRadians(Number(row[2])));
        SkyVector motion = RadiansPerCentury * new SkyVector(0, Number(row[3]), Number(row[4])).AboutY(-declination).AboutZ(ascension);
        return new(row[0], Number(row[5]), 0, time =>
        {
            double t = time.Centuries;
            SkyVector run = Orbits.Planet("Earth", t + (HourInCenturies / 2)) - Orbits.Planet("Earth", t - (HourInCenturies / 2));
            SkyVector aberration = 1 / (HourInCenturies * LightMetresPerCentury) * run;
            return StarMetres * (time.EclipticFromCatalogue(SkyVector.FromAngles(ascension, declination) + (t * motion)) + aberration);
        });
    }
}

/// <summary>Something that a sextant can observe.</summary>
/// <param name="Name">Its name in the almanac.</param>
/// <param name="Magnitude">Its usual brightness.</param>
/// <param name="RadiusMetres">Zero unless it shows a disc, whose limb is observed.</param>
/// <param name="Ecliptic">Where it is seen from the earth's centre, on the mean ecliptic of the date.</param>
internal sealed record Body(string Name, double Magnitude, double RadiusMetres, Func<SkyTime, SkyVector> Ecliptic)
{
    public bool HasLimbs => RadiusMetres > 0;

    /// <summary>Where it stands at a time. Its ground point's latitude is the declination, and its west longitude the hour angle.</summary>
    public CelestialPlace At(SkyTime time, Limb limb = Limb.Centre)
    {
        SkyVector seen = time.EquatorialFromEcliptic(Ecliptic(time));
        var ground = new GeoPoint(seen.LatitudeRadians, Angles.Wrap(seen.LongitudeRadians - time.AriesRadians));
        return new(Name, ground, seen.Length, (int)limb * RadiusMetres);
    }
}

/// <summary>The part of a disc that is brought to the horizon.</summary>
internal enum Limb
{
    Lower = -1,
    Centre = 0,
    Upper = 1,
}
