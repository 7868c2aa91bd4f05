using ShipNav.Filter.Geodesy;

namespace ShipNav.Navigation.Sources;

/// <summary>The variation that a magnetic heading is corrected by, east positive, and where it came from.</summary>
internal readonly record struct Variation(double Radians, double SigmaRadians, VariationOrigin Origin);

internal enum VariationOrigin
{
    /// <summary>No sentence gives it and there is no position yet, so the navigator estimates it.</summary>
    Unknown,
    Sentence,
    Model,
}

/// <summary>Chooses between the variation that sentences give and that of the World Magnetic Model.</summary>
/// <remarks>Instruments hold a variation that was typed in once, or never: those that have none send zero.</remarks>
internal sealed class MagneticVariation
{
    private const double Degree = Math.PI / 180;
    private const double UnknownSigma = 12 * Degree;

    /// <summary>For a stated one until there is a position to check it at. The heading must be free to follow a correction.</summary>
    private const double UncheckedSigma = 8 * Degree;

    /// <summary>Many instruments give it in whole degrees.</summary>
    private const double StatedSigma = 0.5 * Degree;

    /// <summary>Twenty years' drift. A sentence further than this from the model, beyond the model's own error, is not believed.</summary>
    private const double LargestDisagreement = 3 * Degree;

    private const double RenewalSeconds = 60;
    private const double SecondsInYear = 365.2425 * 86400;

    /// <summary>A clock that says an earlier year was never set.</summary>
    private const double EarliestYear = 1990;

    private (double Radians, double SigmaRadians)? model;
    private double modelSeconds = double.NegativeInfinity;

    /// <summary>What a position sentence last gave.</summary>
    public double? StatedRadians { get; set; }

    /// <summary>What was last applied; null if no heading has needed it.</summary>
    public Variation? InUse { get; private set; }

    /// <param name="ownRadians">What the heading's own sentence gives.</param>
    /// <param name="place">Where the ship is, if that is known.</param>
    /// <param name="unixSeconds">The time.</param>
    public Variation For(double? ownRadians, GeoPoint? place, double unixSeconds)
    {
        if (place is not null && unixSeconds - modelSeconds >= RenewalSeconds)
        {
            double year = 1970 + (unixSeconds / SecondsInYear);
            model = WorldMagneticModel.Variation(place.Value, year < EarliestYear ? WorldMagneticModel.FirstYear : year);
            modelSeconds = unixSeconds;
        }

        Variation chosen = Choose(ownRadians is null or 0 ? StatedRadians : ownRadians);
        InUse = chosen;
        return chosen;
    }

    private Variation Choose(double? stated)
    {
        if (model is not (double radians, double sigma))
        {
            return stated is null or 0
                ? new(0, UnknownSigma, VariationOrigin.Unknown)
                : new(stated.Value, UncheckedSigma, VariationOrigin.Sentence);
        }

        if (stated is null or 0) return new(radians, Math.Max(sigma, StatedSigma), VariationOrigin.Model);

        // Whichever is taken, the other may be right: iron ore and volcanic coasts bend the field as no global model does.
        // But seldom by more than some degrees, so a sentence that is further off, as with the wrong sign, adds no more doubt.
        double apart = Math.Abs(Angles.Wrap(stated.Value - radians));
        double doubt = Math.Clamp(apart / 2, StatedSigma, UncheckedSigma);
        return apart <= LargestDisagreement + (3 * sigma)
            ? new(stated.Value, doubt, VariationOrigin.Sentence)
            : new(radians, Math.Max(doubt, sigma), VariationOrigin.Model);
    }
}
