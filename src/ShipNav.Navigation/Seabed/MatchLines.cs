using ShipNav.Filter.Geodesy;
using static ShipNav.Navigation.Seabed.MatchParameters;

namespace ShipNav.Navigation.Seabed;

/// <summary>A straight line of position: a place on it, the unit vector across it, and one sigma that way.</summary>
internal readonly record struct StraightLine(GeoPoint Through, NorthEast Across, double SigmaMetres);

/// <summary>Turns what the match knows beyond the navigator into lines of position.</summary>
/// <remarks>
/// The match already holds the reckoning and every earlier echo, and so does the navigator; as a plain measurement it would count
/// them again. So each line is the one that leaves the navigator exactly as sure as the match is, and no surer, in a direction in which
/// the match is the surer. Along a depth contour, or between two peaks, it is not, and there is no line.
/// </remarks>
internal static class MatchLines
{
    /// <summary>A line must cut the variance across it to this share at least.</summary>
    private const double WorthwhileShare = 0.9;

    /// <summary>
    /// A match this many of the navigator's sigmas away is followed even if it is little surer, or the two would part for good.
    /// </summary>
    private const double PullFrom = 0.5;

    /// <summary>A line is never farther off than this many of its own sigmas.</summary>
    private const double LargestMisfit = 3;

    /// <summary>None, one or two lines, whose errors are independent.</summary>
    public static IEnumerable<StraightLine> Of(GeoPoint place, PositionCovariance known, GeoPoint match, PositionCovariance matched)
    {
        foreach ((NorthEast gradient, _, double matchVariance) in SharedAxis.Of(known, matched))
        {
            if (Pull(gradient.Dot(place.OffsetTo(match)), matchVariance) is not (double shift, double variance)) continue;
            (double unit, double gain) = (1 / gradient.Length, 1 - variance);
            yield return new(place.Move(shift / gain * unit * unit * gradient), unit * gradient, unit * Math.Sqrt(variance / gain));
        }
    }

    /// <summary>How far to move towards the match, and the variance to be left with. What is not moved counts as variance.</summary>
    private static (double Shift, double Variance)? Pull(double apart, double matchVariance)
    {
        for (double share = 1; share > 0.25; share -= 0.05)
        {
            double shift = share * apart, left = Math.Pow(apart - shift, 2);
            double variance = Math.Min(matchVariance + left, 1 - Math.Pow(shift / LargestMisfit, 2));
            if (Math.Abs(apart) > PullFrom) variance = Math.Min(variance, WorthwhileShare);
            if (variance <= WorthwhileShare && variance >= (matchVariance / Inflation) + left) return (shift, variance);
        }

        return null;
    }
}
