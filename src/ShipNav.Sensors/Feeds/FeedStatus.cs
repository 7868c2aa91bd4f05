namespace ShipNav.Sensors.Feeds;

/// <summary>What a feed is doing.</summary>
public enum FeedState
{
    /// <summary>It is not open, and is being tried again.</summary>
    Closed,

    /// <summary>It is open.</summary>
    Open,

    /// <summary>It opens, but nothing comes. It is opened afresh after each spell of silence.</summary>
    Silent,

    /// <summary>It sends more lines than the limit, and those past it are dropped.</summary>
    Flooding,
}

/// <summary>A feed's state, with words for its user when all is not well.</summary>
/// <param name="State">The state.</param>
/// <param name="Cause">What is wrong, as a sentence.</param>
/// <param name="Advice">What to do about it, as a sentence.</param>
public sealed record FeedStatus(FeedState State, string? Cause = null, string? Advice = null)
{
    /// <summary>The cause and the advice together; empty when all is well.</summary>
    public string Explanation => $"{Cause} {Advice}".Trim();

    /// <summary>Says in a user's words why an address could not be opened, read or written.</summary>
    internal static FeedStatus FromFailure(FeedAddress address, Exception failure) => FailureAdvice.Explain(address, failure);

    /// <summary>Says in a user's words that an open address has given nothing for a time.</summary>
    internal static FeedStatus FromSilence(FeedAddress address, TimeSpan time) => FailureAdvice.Silence(address, time);
}

/// <summary>The limits of a <see cref="Feed"/>.</summary>
public sealed record FeedOptions
{
    /// <summary>
    /// How long nothing may come before the port is opened again. An unplugged adapter may look open and silent for ever.
    /// </summary>
    public TimeSpan SilenceTimeout { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>The lasting rate past which lines are dropped. The default is more than a full NMEA 2000 bus carries.</summary>
    public int MostLinesPerSecond { get; init; } = 2500;

    /// <summary>How many lines may come at once, as after a network stall.</summary>
    public int BurstLines { get; init; } = 10_000;

    /// <summary>Whether an NMEA 2000 gateway is to be made ready to send our messages.</summary>
    internal bool TransmitsToBus { get; init; }

    /// <summary>The clock that measures silence and rate.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;
}
