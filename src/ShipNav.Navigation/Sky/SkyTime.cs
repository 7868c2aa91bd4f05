namespace ShipNav.Navigation.Sky;

/// <summary>An instant, with how the earth's axis and the Greenwich meridian lie then.</summary>
/// <remarks>
/// UTC stands for UT1, as in the printed almanacs. The two have always been within 0.9 s, which is 0.23′ of longitude. Precession,
/// obliquity and sidereal time are the IAU's of 1976 to 1982; the four largest terms of the nutation hold it to 0.5″.
/// </remarks>
internal sealed class SkyTime
{
    public const double DaysPerCentury = 36525;

    private const double Degree = Math.PI / 180;
    private const double Arcsecond = Degree / 3600;
    private const double J2000UnixSeconds = 946_728_000;

    private readonly double meanObliquity;
    private readonly double trueObliquity;
    private readonly double nutationInLongitude;

    public SkyTime(double unixSeconds)
    {
        double days = (unixSeconds - J2000UnixSeconds) / 86400;
        double t = Centuries = (days + (DynamicalLeadSeconds(2000 + (days / 365.25)) / 86400)) / DaysPerCentury;
        (double sinNode, double cosNode) = Math.SinCos((125.04452 - (1934.136261 * t)) * Degree);
        (double sinSun, double cosSun) = Math.SinCos(2 * (280.4665 + (36000.7698 * t)) * Degree);
        (double sinMoon, double cosMoon) = Math.SinCos(2 * (218.3165 + (481267.8813 * t)) * Degree);
        nutationInLongitude = ((-17.20 * sinNode) - (1.32 * sinSun) - (0.23 * sinMoon) + (0.42 * sinNode * cosNode)) * Arcsecond;
        meanObliquity = (84381.448 - (46.815 * t)) * Arcsecond;
        trueObliquity = meanObliquity
            + (((9.20 * cosNode) + (0.57 * cosSun) + (0.10 * cosMoon) - (0.09 * ((2 * cosNode * cosNode) - 1))) * Arcsecond);
        double meanSidereal = (280.46061837 + (360.98564736629 * days) + (0.000387933 * t * t)) % 360 * Degree;
        AriesRadians = meanSidereal + (nutationInLongitude * Math.Cos(trueObliquity));
    }

    /// <summary>Julian centuries of dynamical time since J2000.</summary>
    public double Centuries { get; }

    /// <summary>The Greenwich hour angle of Aries: apparent sidereal time.</summary>
    public double AriesRadians { get; }

    /// <summary>From the equator and equinox of J2000 to the mean ecliptic and equinox of the date.</summary>
    public SkyVector EclipticFromCatalogue(SkyVector star)
    {
        double t = Centuries;
        double zeta = t * (2306.2181 + (0.30188 * t)) * Arcsecond;
        double z = t * (2306.2181 + (1.09468 * t)) * Arcsecond;
        double theta = t * (2004.3109 - (0.42665 * t)) * Arcsecond;
        return star.AboutZ(zeta).AboutY(-theta).AboutZ(z).AboutX(-meanObliquity);
    }

    /// <summary>From the mean ecliptic and equinox of the date to the true equator and equinox.</summary>
    public SkyVector EquatorialFromEcliptic(SkyVector ecliptic) => ecliptic.AboutZ(nutationInLongitude).AboutX(trueObliquity);

    /// <summary>ΔT, by which dynamical time leads the earth's turning. Ten seconds' error moves the Moon 0.1′, and nothing else.</summary>
    /// <remarks>It was 57 s in 1990, 64 s in 2000 and 69 s in 2025. After that it is given the mean rate of those years.</remarks>
    private static double DynamicalLeadSeconds(double year) => year < 2000 ? 63.8 + (0.7 * (year - 2000))
        : year < 2025 ? 63.8 + (0.216 * (year - 2000))
        : 69.2 + (0.35 * (year - 2025));
}
