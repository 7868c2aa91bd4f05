using static ShipNav.Navigation.Sky.SeriesFile;

namespace ShipNav.Navigation.Sky;

/// <summary>Where the planets and the Moon are, in metres, on the mean ecliptic and equinox of the date.</summary>
/// <remarks>Times are Julian centuries of dynamical time since J2000. The files of terms name their sources.</remarks>
internal static class Orbits
{
    private const double AstronomicalUnitMetres = 149_597_870_700;
    private const double Degree = Math.PI / 180;

    private static readonly ILookup<string, PlanetTerm> PlanetTerms = Rows("planets.csv")
        .ToLookup(
            row => row[0], row => new PlanetTerm(Axis(row[1]), Number(row[2]), 1e-8 * Number(row[3]), Number(row[4]), Number(row[5])));

    private static readonly MoonTerm[] MoonTerms = [.. Rows("moon.csv")
        .Select(row => new MoonTerm(Axis(row[0]), Number(row[1]), Number(row[2]), Number(row[3]), Number(row[4]), Number(row[5])))];

    /// <summary>From the Sun to the earth or another planet.</summary>
    public static SkyVector Planet(string name, double centuries)
    {
        double t = centuries / 10;
        Span<double> sums = [0, 0, 0];
        foreach (PlanetTerm term in PlanetTerms[name])
            sums[term.Axis] += Math.Pow(t, term.Power) * term.Amplitude * Math.Cos(term.Phase + (term.Rate * t));
        return SkyVector.FromAngles(sums[0], sums[1], sums[2] * AstronomicalUnitMetres);
    }

    /// <summary>From the earth to the Moon, as it is seen: the light's travel time is in the mean longitude.</summary>
    /// <remarks>
    /// D is the Moon's mean elongation, M and M′ the mean anomalies of the Sun and the Moon, and F the argument of latitude.
    /// Terms in M shrink with the eccentricity of the earth's orbit. The last few are for Venus, Jupiter and the earth's flattening.
    /// </remarks>
    public static SkyVector Moon(double centuries)
    {
        double t = centuries;
        double Angle(double start, double rate, double change = 0) => (start + (t * (rate + (t * change)))) % 360 * Degree;
        double mean = Angle(218.3164477, 481267.88123421, -0.0015786);
        double d = Angle(297.8501921, 445267.1114034, -0.0018819);
        double m = Angle(357.5291092, 35999.0502909, -0.0001536);
        double anomaly = Angle(134.9633964, 477198.8675055, 0.0087414);
        double f = Angle(93.2720950, 483202.0175233, -0.0036539);

        Span<double> sums = [0, 0, 385_000_560];
        foreach (MoonTerm term in MoonTerms)
        {
            (double sin, double cos) = Math.SinCos((term.D * d) + (term.M * m) + (term.Anomaly * anomaly) + (term.F * f));
            sums[term.Axis] += term.Amplitude * (1 - (0.002516 * t * Math.Abs(term.M))) * (term.Axis == 2 ? cos : sin);
        }

        double venus = Angle(119.75, 131.849);
        sums[0] += (3958 * Math.Sin(venus)) + (1962 * Math.Sin(mean - f)) + (318 * Math.Sin(Angle(53.09, 479264.290)));
        sums[1] += (-2235 * Math.Sin(mean)) + (382 * Math.Sin(Angle(313.45, 481266.484))) + (350 * Math.Sin(venus) * Math.Cos(f))
            + (127 * Math.Sin(mean - anomaly)) - (115 * Math.Sin(mean + anomaly));
        return SkyVector.FromAngles(mean + (1e-6 * Degree * sums[0]), 1e-6 * Degree * sums[1], sums[2]);
    }

    private static int Axis(string letter) => "LBR".IndexOf(letter, StringComparison.Ordinal);

    private sealed record PlanetTerm(int Axis, double Power, double Amplitude, double Phase, double Rate);

    private sealed record MoonTerm(int Axis, double D, double M, double Anomaly, double F, double Amplitude);
}
