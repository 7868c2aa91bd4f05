using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using static System.FormattableString;

namespace ShipNav.Navigation.Sky;

/// <summary>Finds the slip, if any, that explains a sight better than the sight as it was entered.</summary>
/// <remarks>
/// Each slip has a rate. It is weighed as that rate times the likelihood of the sight so mended, so that the less sure the position
/// is, the farther off a sight must be before it is called a mistake. The rates are judgements of order of size.
/// </remarks>
internal static class Blunders
{
    private const double Degree = Math.PI / 180;

    /// <summary>The arc is misread when the drum stands near 60′, and the watch when its hand stands near the minute.</summary>
    private const double DegreeRate = 0.01, MinuteRate = 0.005, FigureRate = 0.002, LimbRate = 0.01;

    /// <summary>The rate for a neighbour in the sky. It halves at <see cref="NeighbourRadians"/>.</summary>
    private const double OtherBodyRate = 0.003, NeighbourRadians = 20 * Degree;

    /// <summary>Anything else, the position's being wrong included: one sight in 200, spread over ten degrees.</summary>
    private const double UnexplainedDensity = 0.005 / (10 * Degree);

    /// <summary>The slip in words that follow "It would fit", or null if the sight is best taken as it stands.</summary>
    public static string? Find(SextantSight sight, Sextant sextant, GeoPoint place, PositionCovariance covariance)
    {
        (double residual, double sigma) = Intercept(sight, sextant, place, covariance);

        // Reckoning is now and then twice as far out as it claims, and a good sight is most needed just then.
        double best = Math.Max(UnexplainedDensity, (0.9 * Density(residual, sigma)) + (0.1 * Density(residual, 2 * sigma)));
        string? found = null;
        if (Math.Abs(residual) < 2 * sigma) return null;
        foreach ((SextantSight mended, double rate, string words) in Slips(sight, place))
        {
            (double left, double spread) = Intercept(mended, sextant, place, covariance);
            if (rate * Density(left, spread) is double weight && weight > best) (best, found) = (weight, words);
        }

        return found;
    }

    /// <summary>The altitude observed less that computed, and the standard deviation that this should have.</summary>
    public static (double Radians, double Sigma) Intercept(
        SextantSight sight, Sextant sextant, GeoPoint place, PositionCovariance covariance)
    {
        (Prediction altitude, double noise) = ((AltitudeModel)sight.Read(sextant).Model).Expect(place, sight.Sigma);
        (double north, double east) = altitude.ByObserver;
        double along =
            (north * north * covariance.NorthNorth) + (2 * north * east * covariance.NorthEast) + (east * east * covariance.EastEast);
        return (sight.AltitudeRadians - altitude.Value, Math.Sqrt(along + noise + Math.Pow(sextant.ConstantError.Sigma, 2)));
    }

    private static IEnumerable<(SextantSight Mended, double Rate, string Words)> Slips(SextantSight sight, GeoPoint place)
    {
        foreach (int degrees in (int[])[1, -1, 2, -2, 5, -5, 10, -10])
        {
            SextantSight mended = sight with { AltitudeRadians = sight.AltitudeRadians + (degrees * Degree) };
            yield return (mended, Math.Abs(degrees) == 1 ? DegreeRate : FigureRate,
                $"as {Words(mended.AltitudeRadians)}: was the degree misread?");
        }

        foreach (int minutes in (int[])[1, -1, 5, -5, 10, -10])
        {
            SextantSight mended = sight with { Seconds = sight.Seconds + (60 * minutes) };
            string words = Invariant($"at {DateTimeOffset.UnixEpoch.AddSeconds(mended.Seconds):HH:mm:ss}: was the minute misread?");
            yield return (mended, Math.Abs(minutes) == 1 ? MinuteRate : FigureRate / 4, words);
        }

        foreach (Limb limb in (Limb[])(sight.Body.HasLimbs ? [Limb.Lower, Limb.Upper] : []))
        {
            if (limb != sight.Limb)
                yield return (sight with { Limb = limb }, LimbRate, $"the {(limb == Limb.Lower ? "lower" : "upper")} limb");
        }

        var time = new SkyTime(sight.Seconds);
        SkyVector named = Direction(sight.Place);
        bool isDay = Almanac.Sun.At(time).AltitudeFrom(place).Value > 0;
        foreach (Body other in Almanac.Bodies)
        {
            if (other == sight.Body || other.HasLimbs != sight.Body.HasLimbs || (isDay && other.Magnitude > -3)) continue;
            double apart = (Direction(other.At(time)) - named).Length / NeighbourRadians;
            yield return (sight with { Body = other }, OtherBodyRate / (1 + (apart * apart)), $"{other.Name}: was it the wrong body?");
        }
    }

    private static SkyVector Direction(CelestialPlace body) =>
        SkyVector.FromAngles(body.GroundPoint.LongitudeRadians, body.GroundPoint.LatitudeRadians);

    private static double Density(double residual, double sigma) =>
        Math.Exp(-Math.Pow(residual / sigma, 2) / 2) / sigma / Math.Sqrt(Math.Tau);

    private static string Words(double radians)
    {
        (long degrees, long tenths) = Math.DivRem((long)Math.Round(Math.Abs(radians) / Degree * 600), 600);
        return Invariant($"{(radians < 0 ? "-" : "")}{degrees}°{tenths / 10.0:00.0}'");
    }
}
