using System.Buffers;
using ShipNav.Navigation.Processing;

namespace ShipNav.Service.Hosting;

/// <summary>Puts what the feeds and the operator send, from any thread, into one order, and stamps it with its arrival.</summary>
/// <remarks>Arrival times are the PC's UTC at the start plus a monotonic clock, so they never step.</remarks>
internal sealed class LiveStream(TimeProvider clock)
{
    /// <summary>What may wait between two passes of the engine, which come four times a second.</summary>
    public const int MostWaiting = 65_536;
    private const int MostWaitingBytes = 8 << 20;

    /// <summary>Room that lines cannot take, so that a flood does not shut out the operator.</summary>
    private const int KeptForEvents = 1024;

    private readonly Lock gate = new();
    private readonly long startTimestamp = clock.GetTimestamp();
    private readonly DateTimeOffset start = clock.GetUtcNow();
    private Batch filling = new();
    private Batch draining = new();

    public long Started => start.ToUnixTimeMilliseconds();

    public long Now => Time.ToUnixTimeMilliseconds();

    /// <summary>How far the PC's clock has been set ahead since the start.</summary>
    public long PcLeadMilliseconds => clock.GetUtcNow().ToUnixTimeMilliseconds() - Now;

    /// <summary>Entries refused because too many were waiting.</summary>
    public long Dropped { get; private set; }

    private DateTimeOffset Time => start + clock.GetElapsedTime(startTimestamp);

    public double MillisecondsUntil(long arrival) => (DateTimeOffset.FromUnixTimeMilliseconds(arrival) - Time).TotalMilliseconds;

    public void Post(string source, ReadOnlySpan<byte> line)
    {
        lock (gate)
        {
            if (!Admit(filling.Entries.Count < MostWaiting - KeptForEvents && filling.Bytes.WrittenCount < MostWaitingBytes)) return;
            filling.Bytes.Write(line);
            filling.Entries.Add(new(Now, source, line.Length, null));
        }
    }

    public void Post(StreamEvent entry)
    {
        lock (gate)
        {
            if (Admit(filling.Entries.Count < MostWaiting)) filling.Entries.Add(new(Now, null, 0, entry));
        }
    }

    /// <summary>Hands over all that has come, and returns an arrival time that no later entry precedes.</summary>
    /// <remarks>Only one thread may call it.</remarks>
    public long Drain(IStreamSink sink)
    {
        long now;
        lock (gate) (filling, draining, now) = (draining, filling, Now);
        ReadOnlySpan<byte> bytes = draining.Bytes.WrittenSpan;
        foreach (Entry entry in draining.Entries)
        {
            if (entry.Event is not null) sink.Event(entry.Event with { Arrival = entry.Arrival });
            else sink.Line(entry.Arrival, entry.Source!, bytes[..entry.Length]);
            bytes = bytes[entry.Length..];
        }

        draining.Entries.Clear();
        draining.Bytes.ResetWrittenCount();
        return now;
    }

    private bool Admit(bool hasRoom)
    {
        if (!hasRoom) Dropped++;
        return hasRoom;
    }

    private readonly record struct Entry(long Arrival, string? Source, int Length, StreamEvent? Event);

    private sealed class Batch
    {
        public List<Entry> Entries { get; } = [];

        public ArrayBufferWriter<byte> Bytes { get; } = new();
    }
}
