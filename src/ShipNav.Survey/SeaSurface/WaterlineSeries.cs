namespace ShipNav.Survey.SeaSurface;

/// <summary>A height above the ellipsoid, and one sigma of it.</summary>
internal readonly record struct Level(double Metres, double SigmaMetres);

/// <summary>The waterline's height as one receiver gives it, over the last few minutes.</summary>
internal sealed class WaterlineSeries
{
    /// <summary>The mean takes in this much on each side: ten swells or more in all, and too little for a tide to bend.</summary>
    public const double HalfWindowSeconds = 90;

    /// <summary>Heights farther apart in time than this miss the heave between them.</summary>
    private const double LongestGapSeconds = 1.05;

    /// <summary>No mean is given farther than this from a height.</summary>
    private const double FarthestSeconds = 10;

    /// <summary>Heights this far apart in time lie on different waves.</summary>
    private const double WaveSeconds = 10;

    private const double WildSigmas = 5;

    private readonly List<(double Seconds, Level Level)> samples = [];

    /// <summary>Adds a height, unless it is no later than the last.</summary>
    public void Add(double seconds, Level level)
    {
        if (samples.Count > 0 && seconds <= samples[^1].Seconds) return;
        if (samples.Count > 0 && seconds - samples[0].Seconds > 16 * HalfWindowSeconds)
            samples.RemoveRange(0, FirstFrom(seconds - (8 * HalfWindowSeconds)));
        samples.Add((seconds, level));
    }

    /// <summary>The height at one moment, heave and all; null unless there is one close by on each side.</summary>
    public Level? Instant(double seconds)
    {
        int next = FirstFrom(seconds);
        if (next == 0 || next == samples.Count) return null;
        ((double start, Level a), (double end, Level b)) = (samples[next - 1], samples[next]);
        return end - start > LongestGapSeconds
            ? null
            : new(double.Lerp(a.Metres, b.Metres, (seconds - start) / (end - start)), Math.Max(a.SigmaMetres, b.SigmaMetres));
    }

    /// <summary>The mean about a moment, and the root mean square of the heights about it, which is mostly heave.</summary>
    /// <remarks>
    /// The weights are a Hann window over each height's variance. Waves average out, but a receiver's error lasts as long as the window, so
    /// its part of the sigma is the weighted mean of the stated sigmas.
    /// </remarks>
    public (Level Mean, double ScatterMetres)? Mean(double seconds)
    {
        if (FirstFrom(seconds - FarthestSeconds) == FirstFrom(seconds + FarthestSeconds)) return null;
        (int first, int end) = (FirstFrom(seconds - HalfWindowSeconds), FirstFrom(seconds + HalfWindowSeconds));
        (double mean, double scatter, double sigma, double count) = (0, double.PositiveInfinity, 0, 0);

        // Each pass leaves out the heights that lie far from the mean of the one before.
        for (int pass = 0; pass < 3; pass++)
        {
            (double total, double squaredWeights, double sum, double squares, double sigmas) = (0, 0, 0, 0, 0);
            for (int i = first; i < end; i++)
            {
                (double time, (double metres, double stated)) = samples[i];
                double off = metres - mean;
                if (Math.Abs(off) > WildSigmas * Math.Max(scatter, stated)) continue;
                double weight = (1 + Math.Cos(Math.PI * (time - seconds) / HalfWindowSeconds)) / (stated * stated);
                (total, squaredWeights) = (total + weight, squaredWeights + (weight * weight));
                (sum, squares, sigmas) = (sum + (weight * off), squares + (weight * off * off), sigmas + (weight * stated));
            }

            (mean, scatter) = (mean + (sum / total), Math.Sqrt(Math.Max(0, (squares / total) - Math.Pow(sum / total, 2))));
            (sigma, count) = (sigmas / total, total * total / squaredWeights);
        }

        // Less than a few waves cannot show how high they are.
        double waves = Math.Min(count, (samples[end - 1].Seconds - samples[first].Seconds) / WaveSeconds * 2 / 3);
        return waves < 2 ? null : (new(mean, double.Hypot(sigma, scatter / Math.Sqrt(waves))), scatter);
    }

    private int FirstFrom(double seconds)
    {
        (int low, int high) = (0, samples.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = samples[middle].Seconds < seconds ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
