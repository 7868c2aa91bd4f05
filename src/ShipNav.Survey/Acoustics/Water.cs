using System.Runtime.CompilerServices;
using ShipNav.Filter.Acoustics;
using ShipNav.Filter.Observations;

namespace ShipNav.Survey.Acoustics;

/// <summary>The travel times of a calibration before anything is learnt, and how far they can be trusted.</summary>
internal sealed class Water(CalibrationOptions options)
{
    public const double UsualMetresPerSecond = TravelTime.UsualMetresPerSecond;

    private readonly SoundSpeedProfile profile = options.Profile ?? SoundSpeedProfile.Uniform(UsualMetresPerSecond);

    /// <inheritdoc cref="TravelTime.ShrinkPerMetre"/>
    public double ShrinkPerMetre { get; } = options.IsEarthCurved ? TravelTime.ShrinkPerMetre : 0;

    /// <summary>Whether a cast was taken through most of the water above this depth.</summary>
    public bool IsMeasuredTo(double depthMetres) => options.Profile?.DeepestMetres >= 0.8 * depthMetres;

    /// <summary>One sigma of the mean speed, as a fraction: 3 m/s for a cast, and 30 m/s for the seas at large.</summary>
    public double ScaleSigma(double depthMetres) => IsMeasuredTo(depthMetres) ? 0.002 : 0.02;

    /// <summary>About the most that the mean speed down to a depth changes during a survey, as one sigma and a fraction.</summary>
    /// <remarks>
    /// Internal waves and the sun change the speed in the top 200 m or so, by up to about 5 m/s. Deep water stays as it is, and
    /// dilutes that.
    /// </remarks>
    public static double LargestChange(double depthMetres) => 5 / UsualMetresPerSecond * Math.Min(1, 200 / depthMetres);

    /// <summary>One sigma of the refraction that the profile misses, as a fraction of the time of a ray at 45°.</summary>
    public double BendingSigma(double depthMetres) => ScaleSigma(depthMetres) / 200;

    /// <summary>How that refraction grows with the ray's angle θ from the vertical: as tan² θ, levelling off at 100.</summary>
    public static double Bending(LocalPoint line)
    {
        double across = line.Horizontal.Dot(line.Horizontal);
        return across / ((line.Up * line.Up) + (0.01 * across) + 1e-6);
    }

    /// <summary>The harmonic mean speed from the surface to a depth.</summary>
    public double MeanSpeed(double depthMetres) =>
        profile.TryTrace(0, 0, depthMetres, out Ray ray) ? Math.Abs(depthMetres) / ray.Seconds : profile.SpeedAt(0);

    /// <summary>
    /// What turns travel times into ranges well enough for a closed form: half the mean speed down to the shorter ranges.
    /// </summary>
    public double MetresPerRoundTripSecond(IReadOnlyList<double> travelSeconds) =>
        MeanSpeed(travelSeconds.Order().ElementAt(travelSeconds.Count / 4) * UsualMetresPerSecond / 2) / 2;

    /// <summary>The time there and back, each leg by itself, and its gradient by the transponder's place.</summary>
    public (double Seconds, LocalPoint Gradient) RoundTrip(LocalPoint sent, LocalPoint received, LocalPoint transponder)
    {
        (double outward, LocalPoint first) = Leg(sent, transponder);
        (double back, LocalPoint second) = Leg(received, transponder);
        return (outward + back, first + second);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Seconds, LocalPoint Gradient) Leg(LocalPoint ship, LocalPoint transponder)
    {
        Sight sight = Sight.OnPlane(ship.Horizontal, transponder.Horizontal);
        return TravelTime.Trace(profile, sight, (ship.Up, transponder.Up), options.IsEarthCurved) is (Prediction leg, double upwards)
            ? (leg.Value, new(leg.ByMark.North, leg.ByMark.East, upwards))
            : default;
    }
}
