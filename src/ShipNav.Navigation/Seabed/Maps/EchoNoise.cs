namespace ShipNav.Navigation.Seabed.Maps;

/// <summary>Tells a sounder that holds the bottom from one that is losing it, by its own readings alone.</summary>
/// <remarks>
/// The sea bed is smooth over a boat's length, so second differences of successive depths show the sounder's noise and not the slope.
/// One that follows weed, wake or a second echo scatters far more than it usually does. It is then wrong by several times that
/// scatter, and all to one side, so no average mends it.
/// </remarks>
internal static class EchoNoise
{
    /// <summary>How many successive depths are judged together. A sounder that is lost may hold one false value for half as many.</summary>
    public const int Window = 21;

    /// <summary>On two yachts' sounders, false echoes were about this many times as far off as they scattered.</summary>
    private const double ErrorPerScatter = 5;

    /// <summary>A steady sounder's scatter stays within this many times that of its quietest twentieth.</summary>
    private const double UsualRange = 2.5;

    /// <summary>One sigma of the noise of successive depths. Lone spikes, as from a fish, are first taken out of the span.</summary>
    public static double ScatterOf(Span<double> depths)
    {
        double squares = 0;
        for (int i = 1; i < depths.Length - 1; i++)
        {
            if (IsSpike(depths[i - 1], depths[i], depths[i + 1])) depths[i] = (depths[i - 1] + depths[i + 1]) / 2;
        }

        for (int i = 1; i < depths.Length - 1; i++) squares += Math.Pow(depths[i - 1] - (2 * depths[i]) + depths[i + 1], 2);
        return depths.Length < 3 ? 0 : Math.Sqrt(squares / (6 * (depths.Length - 2)));
    }

    public static bool IsSpike(double before, double depth, double after) =>
        Math.Min(Math.Abs(depth - before), Math.Abs(depth - after)) > 1 + (2 * Math.Abs(after - before));

    /// <summary>The most scatter that heave, and the beam's footprint on a slope, account for.</summary>
    public static double MostUsual(double depthMetres) => 0.2 + (0.01 * Math.Abs(depthMetres));

    /// <summary>One sigma of the error that an unusual scatter points to; null if the bottom is plainly lost.</summary>
    /// <param name="scatter">The scatter now.</param>
    /// <param name="quietScatter">That which this sounder keeps under for a twentieth of the time.</param>
    /// <param name="depthMetres">The depth.</param>
    public static double? Doubt(double scatter, double quietScatter, double depthMetres)
    {
        double usual = Math.Max(UsualRange * Math.Min(quietScatter, MostUsual(depthMetres)), 0.04 + (0.002 * Math.Abs(depthMetres)));
        double excess = Math.Sqrt(Math.Max(0, (scatter * scatter) - (usual * usual)));
        return excess < MostUsual(depthMetres) ? ErrorPerScatter * excess : null;
    }

    /// <summary>The median. The values are left sorted.</summary>
    public static double Median(Span<double> values)
    {
        values.Sort();
        return (values[values.Length / 2] + values[(values.Length - 1) / 2]) / 2;
    }
}
