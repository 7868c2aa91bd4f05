using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Nmea;
using ShipNav.Sensors.Nmea2000;

namespace ShipNav.Sensors.Feeds;

/// <summary>Reads lines from one address on a thread of its own, and opens it again after any failure or silence, for ever.</summary>
/// <remarks>
/// Both callbacks run on that thread, so they should be quick. If one throws, only this feed is closed and reopened.
/// It sends nothing of its own but the commands that start an iKonvert or an NGT-1, once it has heard one.
/// </remarks>
public sealed class Feed : IAsyncDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan StopPatience = TimeSpan.FromMilliseconds(700);
    private static readonly TimeSpan WritePatience = TimeSpan.FromSeconds(1);

    /// <summary>
    /// How long a busy feed's lines gather between reads. Waking for each frame of a full bus costs far more than using it. They are
    /// stamped half of this late on average, which is 6 cm at 12 knots.
    /// </summary>
    private static readonly TimeSpan GatheringTime = TimeSpan.FromMilliseconds(20);

    private static readonly FeedStatus Opened = new(FeedState.Open);

    private readonly FeedAddress address;
    private readonly FeedOptions options;
    private readonly LineHandler onLine;
    private readonly Action<FeedStatus> onStatus;
    private readonly Func<CancellationToken, ILink> open;
    private readonly RateLimit limit;
    private readonly CancellationTokenSource stopping = new();
    private readonly Task running;
    private volatile FeedStatus status = new(FeedState.Closed, "It has not been opened yet.");
    private readonly Lock writing = new();
    private volatile ILink? current;
    private GatewayStart gateway = new(transmits: false);
    private TimeSpan pause = FirstPause;
    private long lines;
    private long droppedLines;

    internal Feed(
        FeedAddress address, LineHandler onLine, Action<FeedStatus> onStatus, FeedOptions options, Func<CancellationToken, ILink> open)
    {
        (this.address, this.onLine, this.onStatus, this.options, this.open) = (address, onLine, onStatus, options, open);
        limit = new(options);
        running = Task.Factory.StartNew(Run, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    /// <summary>The present state.</summary>
    public FeedStatus Status => status;

    /// <summary>How many lines have been handed over.</summary>
    public long Lines => Interlocked.Read(ref lines);

    /// <summary>How many lines have been dropped for passing the rate limit.</summary>
    public long DroppedLines => Interlocked.Read(ref droppedLines);

    /// <summary>Starts reading, and returns at once whether or not anything is there yet.</summary>
    /// <param name="address">What to read.</param>
    /// <param name="onLine">Gets each line as soon as it is complete.</param>
    /// <param name="onStatus">Gets each change of status; a failure that repeats is told once.</param>
    /// <param name="options">The limits, if not the defaults.</param>
    public static Feed Start(FeedAddress address, LineHandler onLine, Action<FeedStatus> onStatus, FeedOptions? options = null) =>
        new(address, onLine, onStatus, options ?? new(), stopping => Open(address, stopping));

    /// <summary>Stops within a second, leaving behind a thread that a driver will not release. No callback starts afterwards.</summary>
    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync().ConfigureAwait(false);
        await running.WaitAsync(StopPatience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Sends bytes to the device, waiting up to a second. Any thread may call it. Null if they went, or else why not.</summary>
    internal string? Send(ReadOnlySpan<byte> bytes)
    {
        try
        {
            lock (writing)
            {
                if (current is not ILink link) return $"{address} is not open.";
                link.Write(bytes, WritePatience);
                return null;
            }
        }
        catch (Exception failure) // As in reading. If the link is finished, the reading thread finds that too, and reopens it.
        {
            return FeedStatus.FromFailure(address, failure).Explanation;
        }
    }

    private static ILink Open(FeedAddress address, CancellationToken stopping) => address switch
    {
        SerialAddress serial => SerialLink.Open(serial),
        CanAddress can => CanLink.Open(can),
        _ => SocketLink.Open(address, stopping),
    };

    private void Run()
    {
        byte[] buffer = new byte[1 << 16]; // Holds the largest datagram.
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                using ILink link = open(stopping.Token);
                (current, gateway) = (link, new(options.TransmitsToBus));
                ReadUntilSilent(link, buffer);
            }
            catch (Exception failure) // Drivers throw almost anything after an unplug, and none of it may end the feed.
            {
                current = null;
                ReportFailure(failure);
                stopping.Token.WaitHandle.WaitOne(pause);
                pause = 2 * pause < LongestPause ? 2 * pause : LongestPause;
            }
        }
    }

    private void ReadUntilSilent(ILink link, byte[] buffer)
    {
        var framer = new StreamFramer(); // A new one, so that half a line from before cannot join half a line from after.
        LineHandler take = Take;
        FeedStatus opened = link.Warning ?? Opened;
        long heard = options.Clock.GetTimestamp();
        while (!stopping.IsCancellationRequested)
        {
            // The first read comes before the report, so that a server that accepts and hangs up is not told as open each time.
            int count = link.Read(buffer, Tick);
            limit.Refill();
            if (status.State == FeedState.Closed || (status.State == FeedState.Silent ? count > 0 : limit.IsAtEase)) Report(opened);
            if (count > 0)
            {
                heard = options.Clock.GetTimestamp();
                framer.Push(buffer.AsSpan(0, count), take);
                if (address is UdpAddress) framer.Flush(take);
                pause = FirstPause;
            }
            else if (options.Clock.GetElapsedTime(heard) >= options.SilenceTimeout)
            {
                Report(FailureAdvice.Silence(address, options.SilenceTimeout));
                return;
            }

            // Draining a flood at full speed would take a whole core from the navigator.
            if (status.State == FeedState.Flooding && count == buffer.Length) stopping.Token.WaitHandle.WaitOne(10);
            else if (limit.IsBusy && count < buffer.Length && !link.HasMore) Thread.Sleep(GatheringTime);
        }
    }

    private void Take(ReadOnlySpan<byte> line)
    {
        if (stopping.IsCancellationRequested) return;

        if (limit.TryTake())
        {
            Interlocked.Increment(ref lines);
            onLine(line);
            if (gateway.Answer(line) is byte[] command) _ = Send(command); // A gateway that misses it is heard to, or falls silent.
            return;
        }

        Interlocked.Increment(ref droppedLines);
        if (status.State == FeedState.Flooding) return;

        Report(new(
            FeedState.Flooding,
            $"{address} sends more than {options.MostLinesPerSecond} lines a second, and the rest are dropped.",
            "Look for a loop in the network, or have the sender filter its output."));
    }

    private void ReportFailure(Exception failure)
    {
        try
        {
            Report(FeedStatus.FromFailure(address, failure));
        }
        catch (Exception ownersFailure) // There is nobody else to tell, so it is left for whoever asks.
        {
            status = FeedStatus.FromFailure(address, ownersFailure);
        }
    }

    private void Report(FeedStatus next)
    {
        if (next == status || stopping.IsCancellationRequested) return;
        status = next;
        onStatus(next);
    }
}
