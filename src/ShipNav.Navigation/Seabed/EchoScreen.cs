using ShipNav.Navigation.Seabed.Maps;

namespace ShipNav.Navigation.Seabed;

/// <summary>A depth that is fit to be matched: the median of a few pings.</summary>
/// <param name="Seconds">When it held.</param>
/// <param name="Metres">The depth.</param>
/// <param name="ScatterMetres">One sigma of a ping's noise.</param>
/// <param name="DoubtMetres">One sigma of the error that lasts, if the sounder is unsteady.</param>
internal readonly record struct Echo(double Seconds, double Metres, double ScatterMetres, double DoubtMetres);

/// <summary>Keeps a sounder's last pings, and gives their depth unless it has lost the bottom or is repeating itself.</summary>
internal sealed class EchoScreen
{
    /// <summary>Faster pings see the same ground, and are dropped.</summary>
    private const double SpacingSeconds = 0.8;

    /// <summary>Across a longer gap than this, the bottom's own shape would pass for noise.</summary>
    private const double LongestGapSeconds = 5;

    private const double MedianSeconds = 4.6;

    /// <summary>A sounder that follows the bottom changes its last digit in this time, or the bottom is too flat to matter.</summary>
    private const double StaleSeconds = 30;

    /// <summary>For this long after losing the bottom, a sounder is believed only when it is wholly steady.</summary>
    private const double RecoverySeconds = 120;

    /// <summary>
    /// The quiet scatter moves down by this share at a ping, and up by a twentieth of it, and so settles at that quantile.
    /// </summary>
    private const double QuantileStep = 0.01;

    private readonly List<(double Seconds, double Metres)> pings = [];
    private double changedSeconds;
    private double takenSeconds = double.NegativeInfinity;
    private double lostSeconds = double.NegativeInfinity;
    private double scatter;
    private double? quietScatter;

    public void Add(double seconds, double metres)
    {
        double gap = pings.Count == 0 ? double.PositiveInfinity : seconds - pings[^1].Seconds;
        if (gap < SpacingSeconds) return;
        if (pings.Count == 0 || metres != pings[^1].Metres) changedSeconds = seconds;
        if (gap > LongestGapSeconds) pings.Clear();
        if (pings.Count == EchoNoise.Window) pings.RemoveAt(0);
        pings.Add((seconds, metres));

        Span<double> depths = stackalloc double[pings.Count];
        for (int i = 0; i < depths.Length; i++) depths[i] = pings[i].Metres;
        scatter = EchoNoise.ScatterOf(depths);
        if (EchoNoise.Doubt(scatter, quietScatter ?? scatter, metres) is null) lostSeconds = seconds;
        if (pings.Count < EchoNoise.Window) return;
        double quiet = quietScatter ?? Math.Min(scatter, EchoNoise.MostUsual(metres));
        quietScatter = Math.Max(0.01, quiet * (scatter < quiet ? 1 - QuantileStep : 1 + (QuantileStep / 20)));
    }

    /// <summary>The present depth, if there is a new one that can be believed.</summary>
    public Echo? Take(double nowSeconds)
    {
        if (pings is not [.., (double newest, _)] || newest <= takenSeconds || nowSeconds - newest > MedianSeconds) return null;
        if (changedSeconds <= takenSeconds && newest - changedSeconds > StaleSeconds) return null;
        Span<double> depths = stackalloc double[pings.Count];
        int used = 0;
        for (; used < pings.Count && newest - pings[^(used + 1)].Seconds < MedianSeconds; used++) depths[used] = pings[^(used + 1)].Metres;
        double metres = EchoNoise.Median(depths[..used]);
        if (EchoNoise.Doubt(scatter, quietScatter ?? scatter, metres) is not double doubt) return null;
        if (newest - lostSeconds < RecoverySeconds && doubt > 0) return null;
        takenSeconds = newest;
        return new((newest + pings[^used].Seconds) / 2, metres, scatter, doubt);
    }
}
