namespace ShipNav.Sensors.Feeds;

/// <summary>A token bucket: a lasting rate, with an allowance for bursts.</summary>
internal sealed class RateLimit(FeedOptions options)
{
    /// <summary>More than all of a ship's NMEA 0183 instruments send together.</summary>
    private const int BusyLinesPerSecond = 300;

    private double tokens = options.BurstLines;
    private long filled = options.Clock.GetTimestamp();
    private (int Lines, double Seconds) recent;

    /// <summary>Whether the last second or so brought hundreds of lines.</summary>
    public bool IsBusy { get; private set; }

    /// <summary>Whether the allowance has come back to half, which a feed still at the limit never lets it do.</summary>
    public bool IsAtEase => tokens >= options.BurstLines / 2.0;

    public void Refill()
    {
        long now = options.Clock.GetTimestamp();
        double seconds = options.Clock.GetElapsedTime(filled, now).TotalSeconds;
        tokens = Math.Min(options.BurstLines, tokens + (seconds * options.MostLinesPerSecond));
        filled = now;
        if ((recent.Seconds += seconds) >= 1) (IsBusy, recent) = (recent.Lines > BusyLinesPerSecond * recent.Seconds, default);
    }

    public bool TryTake()
    {
        if (tokens < 1) return false;
        tokens--;
        recent.Lines++;
        return true;
    }
}
