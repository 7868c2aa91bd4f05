using ShipNav.Filter.Estimation;

namespace ShipNav.Filter.Observations;

/// <summary>An observer with a sextant: what all of their sights share.</summary>
/// <param name="source">The instrument.</param>
/// <param name="sigmaRadians">One sigma of a sight's noise, if it is known.</param>
/// <param name="knowsHeightOfEye">If not, the error of the dip joins the observer's constant error.</param>
internal sealed class Sextant(Instrument source, double? sigmaRadians, bool knowsHeightOfEye)
{
    public const double Arcminute = Math.PI / 180 / 60;

    /// <summary>A practised hand on a small deck in a seaway.</summary>
    public const double DefaultSigmaRadians = 1.5 * Arcminute;

    public Instrument Source => source;

    public double? SigmaRadians => sigmaRadians;

    /// <summary>What every sight reads too high: personal error, index error that is left, and a wrong height of eye.</summary>
    public Bias ConstantError { get; } =
        new(source.Name, "altitude error", ObservationUnit.Radians, (knowsHeightOfEye ? 1 : 3) * Arcminute, 30 * Bias.Day);

    /// <summary>How far the sea horizon lies below the true one, with normal refraction: 1.76′ √h.</summary>
    public static double DipRadians(double heightOfEyeMetres) => 1.76 * Arcminute * Math.Sqrt(Math.Max(heightOfEyeMetres, 0));

    /// <summary>Bennett's formula for the refraction at an apparent altitude, at 10 °C and 1010 hPa. Good to 0.07′.</summary>
    public static double RefractionRadians(double apparentRadians)
    {
        double degrees = Math.Clamp(double.RadiansToDegrees(apparentRadians), -1, 89.9);
        return Arcminute / Math.Tan(double.DegreesToRadians(degrees + (7.31 / (degrees + 4.4))));
    }

    /// <summary>One sight. Its body has moved on by the next, so each has a model of its own.</summary>
    public Observation Read(double timeSeconds, CelestialPlace body, double altitudeRadians, double heightOfEyeMetres, double? sigma = null)
    {
        double dip = DipRadians(heightOfEyeMetres);
        return new AltitudeModel(this, body, dip, RefractionRadians(altitudeRadians - dip)).Read(timeSeconds, altitudeRadians, sigma);
    }
}
