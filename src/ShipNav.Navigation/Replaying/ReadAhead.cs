using System.Buffers;
using System.Collections.Concurrent;
using ShipNav.Navigation.Journal;
using ShipNav.Navigation.Processing;

namespace ShipNav.Navigation.Replaying;

/// <summary>Reads the stream on a thread of its own, a few batches ahead of the navigator.</summary>
internal sealed class ReadAhead : IJournalSink
{
    private const int BatchEntries = 4096;
    private const int BatchBytes = 256 << 10;

    private readonly ConcurrentQueue<Batch> spare = new();
    private readonly Action<Batch> send;
    private Batch filling = new();

    private ReadAhead(Action<Batch> send) => this.send = send;

    /// <summary>Calls the sink, on this thread, with all that the reader gives. What either of them throws comes out here.</summary>
    public static void Pump(Action<IJournalSink> read, IJournalSink sink, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        CancellationToken stopped = stop.Token;
        var full = new BlockingCollection<Batch>(boundedCapacity: 4);
        var ahead = new ReadAhead(batch => full.Add(batch, stopped));
        Task reading = Task.Factory.StartNew(Read, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            foreach (Batch batch in full.GetConsumingEnumerable(stopped))
            {
                batch.Play(sink);
                ahead.spare.Enqueue(batch);
            }

            reading.GetAwaiter().GetResult();
        }
        finally
        {
            stop.Cancel(); // The reader is not waited for, since it may be blocked on a pipe.
        }

        void Read()
        {
            try
            {
                read(ahead);
                ahead.send(ahead.filling);
            }
            finally
            {
                full.CompleteAdding();
            }
        }
    }

    public void Line(long arrival, string source, ReadOnlySpan<byte> text)
    {
        filling.Bytes.Write(text);
        Add(new(arrival, source, text.Length));
    }

    public void Tick(long arrival) => Add(new(arrival, null, 0));

    public void Event(StreamEvent entry) => Add(new(0, entry, 0));

    public void Run(RunHeader run) => Add(new(0, run, 0));

    private void Add(Entry entry)
    {
        filling.Entries.Add(entry);
        if (filling.Entries.Count < BatchEntries && filling.Bytes.WrittenCount < BatchBytes && entry.What is not RunHeader) return;
        send(filling);
        filling = spare.TryDequeue(out Batch? used) ? used : new();
    }

    /// <summary>What it is: a line's source, an event, a header, or null for a tick.</summary>
    private readonly record struct Entry(long Arrival, object? What, int Length);

    private sealed class Batch
    {
        public List<Entry> Entries { get; } = [];

        public ArrayBufferWriter<byte> Bytes { get; } = new();

        public void Play(IJournalSink sink)
        {
            ReadOnlySpan<byte> bytes = Bytes.WrittenSpan;
            foreach ((long arrival, object? what, int length) in Entries)
            {
                switch (what)
                {
                    case string source: sink.Line(arrival, source, bytes[..length]); break;
                    case StreamEvent entry: sink.Event(entry); break;
                    case RunHeader run: sink.Run(run); break;
                    default: sink.Tick(arrival); break;
                }

                bytes = bytes[length..];
            }

            Entries.Clear();
            Bytes.ResetWrittenCount();
        }
    }
}
