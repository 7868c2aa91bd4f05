using ShipNav.Filter.Acoustics;

namespace ShipNav.Filter.Observations;

/// <summary>The time that sound takes between a transducer and a transponder. The navigator and the calibration both use it.</summary>
/// <remarks>
/// A two-way time is (1 + scale) (down + back) + turn-around (Rinner, equation 11a). The ship moves between the ping and the reply,
/// so each leg is traced from the transducer's place at its own moment.
/// </remarks>
/// <param name="Seconds">The one-way time, with its gradients by the horizontal place of each end.</param>
/// <param name="SecondsPerUpMetre">Its derivative by the transponder's height.</param>
internal readonly record struct TravelTime(Prediction Seconds, double SecondsPerUpMetre)
{
    /// <summary>The speed that is assumed where there is no profile.</summary>
    public const double UsualMetresPerSecond = 1500;

    /// <summary>
    /// At depth d a level distance is shorter than at the surface by d / R, and a chord takes half of that from each end.
    /// </summary>
    public const double ShrinkPerMetre = 0.5 / 6_371_000;

    /// <summary>Traces one leg; null if its ends coincide.</summary>
    /// <param name="profile">The speed of sound.</param>
    /// <param name="sight">From the transducer to the transponder, along the sea surface.</param>
    /// <param name="upMetres">The height of each end above the sea surface.</param>
    /// <param name="isEarthCurved">False if the places are Cartesian, so that the curvature is in them already.</param>
    public static TravelTime? Trace(
        SoundSpeedProfile profile, in Sight sight, (double Transducer, double Transponder) upMetres, bool isEarthCurved = true)
    {
        Prediction level = isEarthCurved ? LineModels.Level(sight, upMetres.Transducer, upMetres.Transponder) : LineModels.Distance(sight);
        if (!profile.TryTrace(level.Value, -upMetres.Transducer, -upMetres.Transponder, out Ray ray)) return null;
        double byWidening = isEarthCurved ? ray.SecondsPerHorizontalMetre * sight.DistanceMetres * ShrinkPerMetre : 0;
        return new(level.Map(ray.Seconds, ray.SecondsPerHorizontalMetre), byWidening - ray.SecondsPerDepthMetre);
    }
}
