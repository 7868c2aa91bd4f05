using ShipNav.Filter.Geodesy;

namespace ShipNav.Navigation.Signals;

/// <summary>A receiver's position, with the time of day that it states.</summary>
internal readonly record struct StampedPlace(GeoPoint Place, double TimeOfDay);

/// <summary>Watches the distance between two receivers' positions. One spoofer gives both the same, so their spacing collapses.</summary>
/// <remarks>It needs no heading, and no estimate that the spoofer could have bent.</remarks>
/// <param name="statedMetres">The spacing by the configuration; if null it is learnt.</param>
internal sealed class AntennaPair(double? statedMetres)
{
    /// <summary>Longer than a receiver's errors last, and than a bad first fix does.</summary>
    private const double LearntSeconds = 300;

    private const double MemorySeconds = 1800;

    /// <summary>The least scatter that is believed: errors that the two happen to share today may part tomorrow.</summary>
    private const double LeastSigmaMetres = 2;

    /// <summary>The scatter of two plain receivers' spacing, until it has been learnt.</summary>
    private const double FirstSigmaMetres = 3;

    /// <summary>The spacing must be so many sigmas, or chance would collapse it now and then.</summary>
    private const double FewestSigmas = 6;

    /// <summary>Two receivers that hear the same false signals differ only by their noise and rounding.</summary>
    private const double CollapsedMetres = 2.5;

    /// <summary>A greater distance that has only been learnt is more likely one receiver's error.</summary>
    private const double LongestLearntMetres = 100;

    /// <summary>How long a collapse lasts before it counts in full, and what it then counts for: enough to exclude both.</summary>
    private const double CollapseSeconds = 8;

    private const double CollapseLogOdds = 24;
    private const double StaleSeconds = 5;

    private double learntSeconds;
    private double mean;
    private double variance;
    private double strayedSeconds;
    private double collapsedSeconds;
    private double sinceSeconds = double.PositiveInfinity;

    public double SpacingMetres => statedMetres ?? mean;

    /// <summary>Whether both give positions, and a spoofer would show.</summary>
    public bool IsWatching => IsWideEnough && sinceSeconds < StaleSeconds && collapsedSeconds == 0 && strayedSeconds == 0;

    /// <summary>The logarithm of the odds that both positions are false.</summary>
    public double LogOdds => sinceSeconds < StaleSeconds ? CollapseLogOdds * Math.Min(1, collapsedSeconds / CollapseSeconds) : 0;

    public bool HasCollapsed => LogOdds >= CollapseLogOdds / 2;

    private double SigmaMetres => learntSeconds < LearntSeconds ? FirstSigmaMetres : Math.Max(Math.Sqrt(variance), LeastSigmaMetres);

    private bool IsWideEnough => SpacingMetres >= FewestSigmas * SigmaMetres
        && (statedMetres is not null || (learntSeconds >= LearntSeconds && mean <= LongestLearntMetres));

    /// <summary>Lets a stage pass.</summary>
    /// <param name="metres">The distance between their latest positions, taken to one instant; null if they gave none.</param>
    /// <param name="seconds">The stage's length.</param>
    /// <param name="mayLearn">Whether the navigator believes both.</param>
    public void Advance(double? metres, double seconds, bool mayLearn)
    {
        sinceSeconds += seconds;
        if (metres is not double distance) return;
        double step = Math.Min(sinceSeconds, 2);
        sinceSeconds = 0;
        bool isCollapsed = IsWideEnough && distance < Math.Max(CollapsedMetres, SpacingMetres / 5);
        collapsedSeconds = Math.Clamp(collapsedSeconds + (isCollapsed ? step : -step), 0, 1.5 * CollapseSeconds);
        if (collapsedSeconds > 0) return;

        // A spacing that stays wrong without collapsing means that an antenna has been moved.
        bool hasStrayed = IsWideEnough && Math.Abs(distance - SpacingMetres) > Math.Max(4 * SigmaMetres, SpacingMetres / 3);
        strayedSeconds = hasStrayed ? strayedSeconds + step : 0;
        if (strayedSeconds > SignalLimits.SuspectSeconds) (learntSeconds, strayedSeconds) = (0, 0);
        if (hasStrayed || !mayLearn) return;
        learntSeconds += step;
        (double gain, double change) = (step / Math.Min(learntSeconds, MemorySeconds), distance - mean);
        mean += gain * change;
        variance = (1 - gain) * (variance + (gain * change * change));
    }
}
