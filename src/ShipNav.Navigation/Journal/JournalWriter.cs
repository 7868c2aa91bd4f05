using System.Buffers;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Journal;

/// <summary>Writes the stream and the fixes from threads of its own, so that a full or hanging disk cannot stop navigation.</summary>
/// <remarks>One thread gives it entries. What the disk refuses waits in memory, so a short failure loses nothing.</remarks>
internal sealed class JournalWriter : IStreamSink, IDisposable
{
    /// <summary>About three hours of a well-equipped ship.</summary>
    public const int LargestBacklogBytes = 32 << 20;

    private const long HourMilliseconds = 3_600_000;
    private const int WaitMilliseconds = 100;
    private const int RetryMilliseconds = 500;
    private const int HangingMilliseconds = 3000;

    private readonly JournalFolder folder;
    private readonly RunHeader run;
    private readonly Action<string?> onTrouble;
    private readonly ArrayBufferWriter<byte> batch = new();
    private readonly Queue<(long Arrival, byte[] Bytes)> backlog = new();
    private readonly object gate = new();
    private readonly ManualResetEventSlim closing = new();
    private readonly Thread writer;
    private readonly Thread flusher;
    private IReadOnlyList<LearntError>? unsaved;
    private Handover? unsavedState;
    private (string? Write, string? Flush, string? Told) trouble;
    private long batchArrival;
    private long backlogBytes;
    private long lateSince;
    private bool hasGap;

    /// <param name="folder">The folder, which this writer then owns.</param>
    /// <param name="run">The header for each file.</param>
    /// <param name="onTrouble">Is told why the journal cannot be written, and null when it can again.</param>
    public JournalWriter(JournalFolder folder, RunHeader run, Action<string?> onTrouble)
    {
        (this.folder, this.run, this.onTrouble) = (folder, run, onTrouble);
        (writer = new(WriteForEver) { IsBackground = true, Name = "journal" }).Start();
        (flusher = new(FlushForEver) { IsBackground = true, Name = "journal flush" }).Start();
    }

    public void Line(long arrival, string source, ReadOnlySpan<byte> text) =>
        JournalFormat.WriteLine(Batch(arrival), arrival, source, text);

    public void Tick(long arrival) => JournalFormat.WriteTick(Batch(arrival), arrival);

    public void Event(StreamEvent entry) => JournalFormat.WriteEvent(Batch(entry.Arrival), entry);

    public void Fix(ReadOnlySpan<byte> json) => batch.Write(json);

    public void SaveCalibration(IReadOnlyList<LearntError> calibration) => Volatile.Write(ref unsaved, calibration);

    public void SaveState(Handover state) => Volatile.Write(ref unsavedState, state);

    /// <summary>Sends what has been given so far on its way.</summary>
    /// <param name="wait">Whether to return only when the operating system has it, or the disk has shown itself too slow.</param>
    public void Commit(bool wait)
    {
        lock (gate)
        {
            bool wasEmpty = backlog.Count == 0;
            if (backlogBytes > (hasGap ? LargestBacklogBytes / 2 : LargestBacklogBytes))
            {
                hasGap = true;
            }
            else if (batch.WrittenCount > 0)
            {
                byte[] bytes = hasGap ? [.. JournalFormat.Gap, (byte)'\n', .. batch.WrittenSpan] : batch.WrittenSpan.ToArray();
                backlog.Enqueue((batchArrival, bytes));
                (backlogBytes, hasGap) = (backlogBytes + bytes.Length, false);
                if (wasEmpty) lateSince = Environment.TickCount64;
                if (trouble.Write is null) Monitor.PulseAll(gate);
            }

            batch.ResetWrittenCount();
            if (wait) WaitForWriter();
            bool isHanging = backlog.Count > 0 && Environment.TickCount64 - lateSince > HangingMilliseconds;
            string? now = trouble.Write ?? trouble.Flush ?? (isHanging ? "the disk does not answer" : null);
            if (now != trouble.Told) onTrouble(trouble.Told = now);
        }
    }

    /// <summary>Writes what is left, giving a sick disk about half a second.</summary>
    public void Dispose()
    {
        Commit(wait: false);
        lock (gate)
        {
            closing.Set();
            Monitor.PulseAll(gate);
        }

        if (writer.Join(700)) closing.Dispose();
    }

    /// <summary>The caller holds the gate. A disk that is already late or failing is not waited for again.</summary>
    private void WaitForWriter()
    {
        long deadline = lateSince + WaitMilliseconds;
        while (backlog.Count > 0 && trouble.Write is null && deadline - Environment.TickCount64 is > 0 and long left)
            Monitor.Wait(gate, (int)left);
    }

    private ArrayBufferWriter<byte> Batch(long arrival)
    {
        if (arrival / HourMilliseconds != batchArrival / HourMilliseconds) Commit(wait: false);
        batchArrival = arrival;
        return batch;
    }

    private void WriteForEver()
    {
        (long hour, int part) = (-1, 0);
        while (Next() is (long arrival, byte[] bytes))
        {
            string? failure = Attempt(() =>
            {
                if (!folder.HasFile || folder.IsFileLost || arrival / HourMilliseconds != hour)
                {
                    folder.StartFile(arrival, JournalFormat.Header(run with { Part = part + 1 }), run.Attachments);
                    (hour, part) = (arrival / HourMilliseconds, part + 1);
                }

                folder.Append(bytes);
            });
            lock (gate)
            {
                trouble.Write = failure;
                if (failure is null) (backlogBytes, lateSince) = (backlogBytes - backlog.Dequeue().Bytes.Length, Environment.TickCount64);
                Monitor.PulseAll(gate);
                if (failure is not null && closing.IsSet) break;
                if (failure is not null) Monitor.Wait(gate, RetryMilliseconds);
            }
        }

        flusher.Join(); // It may be saving a file, which must be whole before the folder is given up.
        SaveFiles();
        Attempt(folder.Dispose);
    }

    private (long, byte[])? Next()
    {
        lock (gate)
        {
            while (backlog.Count == 0 && !closing.IsSet) Monitor.Wait(gate);
            return backlog.Count == 0 ? null : backlog.Peek();
        }
    }

    private void FlushForEver()
    {
        while (!closing.Wait(RetryMilliseconds))
        {
            string? failure = Attempt(folder.Flush);
            lock (gate) trouble.Flush = failure;
            SaveFiles();
        }
    }

    /// <summary>A failure here is not reported: the journal's own writes fail with it, and the next save soon follows.</summary>
    private void SaveFiles()
    {
        if (Interlocked.Exchange(ref unsavedState, null) is { } state) Attempt(() => folder.WriteState(state));
        if (Interlocked.Exchange(ref unsaved, null) is { } calibration) Attempt(() => folder.WriteCalibration(calibration));
    }

    private static string? Attempt(Action action)
    {
        try
        {
            action();
            return null;
        }
        catch (Exception failure) when (JournalFolder.IsDiskFailure(failure) || failure is CommandException)
        {
            // The path is left out, since each try may name a new file and the alarm's words should hold still.
            return failure.Message.Split(" : ")[0];
        }
    }
}
