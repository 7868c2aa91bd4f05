namespace ShipNav.Survey.Acoustics;

/// <summary>What a calibration found. A transponder that the shots cannot fix is not in the array, and a finding says why.</summary>
/// <param name="Array">The transponders that were fixed; perhaps none.</param>
/// <param name="Fits">How each shot to those transponders fits, in order of time.</param>
/// <param name="Findings">What the surveyor should know.</param>
internal sealed record CalibrationResult(TransponderArray Array, IReadOnlyList<ShotFit> Fits, IReadOnlyList<Finding> Findings)
{
    /// <summary>The mean speed of sound, in metres a second, from the surface to the array over the whole survey.</summary>
    public double MeanSoundSpeed { get; init; }

    /// <summary>The errors that the residuals showed. Null for a local array, whose ship places are unknowns.</summary>
    public ErrorModel? Errors { get; init; }

    /// <summary>The time by which the ship's places trail their stamps, and one sigma of it, if it was estimated.</summary>
    public (double Seconds, double SigmaSeconds)? Lag { get; init; }

    /// <summary>The root mean square residual of the shots that were used.</summary>
    public double RmsSeconds =>
        Math.Sqrt(Fits.Where(fit => fit.IsUsed).Select(fit => Math.Pow(fit.ResidualSeconds, 2)).DefaultIfEmpty().Average());

    internal static CalibrationResult Nothing(IEnumerable<Finding> findings) => new(TransponderArray.Empty, [], [.. findings]);
}

/// <summary>How one shot fits.</summary>
/// <param name="Shot">The shot; for a local array, with the ship's places as they were found.</param>
/// <param name="IsUsed">False for a blunder.</param>
/// <param name="ResidualSeconds">Observed less predicted from those places, through the water as it was estimated.</param>
/// <param name="SpeedFactor">The speed of sound over the array at that time, as a multiple of the profile's.</param>
internal sealed record ShotFit(Shot Shot, bool IsUsed, double ResidualSeconds, double SpeedFactor);
