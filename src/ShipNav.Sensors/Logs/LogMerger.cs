using ShipNav.Sensors.Decoders;

namespace ShipNav.Sensors.Logs;

/// <summary>Reads logs as one stream in order of arrival, in memory that does not grow with their length.</summary>
/// <remarks>Each log keeps its own order. Of lines with equal times, that from the log listed first comes first.</remarks>
public sealed class LogMerger : IDisposable
{
    private readonly List<LogFile> files = [];
    private readonly List<OpenLog> logs = [];
    private readonly PriorityQueue<int, (long Arrival, int Log)> waiting = new();
    private readonly LogRemarks remarks = new();
    private readonly (long First, long Last)?[] spans;

    // The log that gave the last line. It is read on only at the next call, so that the line's text stays valid till then.
    private int current;

    /// <summary>Opens the logs, and reads far enough into each to know its date.</summary>
    /// <param name="inputs">The logs.</param>
    /// <param name="date">The day on which a log starts, if it states none or leaves day and month in doubt.</param>
    /// <exception cref="LogException">A log cannot be opened or has no usable time, or all are empty.</exception>
    public LogMerger(IReadOnlyList<LogInput> inputs, DateOnly? date = null)
    {
        ArgumentOutOfRangeException.ThrowIfZero(inputs.Count);
        spans = new (long, long)?[inputs.Count];
        try
        {
            var sources = new SourceNames();
            foreach (LogInput input in inputs) Open(input, sources);
            if (logs.Count == 0) throw new LogException(remarks.Notes[0]);
            LogDates.Settle(logs, date, remarks.Notes);
            for (int log = 1; log < logs.Count; log++)
            {
                if (logs[log].Timeline.TryTime(out long arrival)) waiting.Enqueue(log, (arrival, log));
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>How many bytes of the files, as stored, have been read.</summary>
    public long BytesRead => files.Sum(file => file.BytesRead);

    /// <summary>The size of the files; null if one is a pipe.</summary>
    public long? BytesTotal => files.All(file => file.BytesTotal.HasValue) ? files.Sum(file => file.BytesTotal) : null;

    /// <summary>The lines left out so far, by reason. Comments and empty lines are not counted.</summary>
    public IReadOnlyList<SkippedLines> Skipped => remarks.Skipped;

    /// <summary>Warnings for the user, each naming its file. Reading may add to them.</summary>
    public IReadOnlyList<string> Notes => remarks.Notes;

    /// <summary>Reads the next line; false when all the logs have ended.</summary>
    /// <exception cref="LogException">A file can no longer be read.</exception>
    public bool TryRead(out LogLine line)
    {
        bool hasMore = logs[current].Timeline.TryTime(out long arrival);
        if (waiting.TryPeek(out int other, out (long Arrival, int Log) next) && (!hasMore || next.CompareTo((arrival, current)) < 0))
        {
            _ = hasMore ? waiting.DequeueEnqueue(current, (arrival, current)) : waiting.Dequeue();
            (current, arrival, hasMore) = (other, next.Arrival, true);
        }

        if (hasMore) NoteSpan(current, arrival);
        else WarnOfLoners();
        line = hasMore ? logs[current].Lines.Take(arrival) : default;
        return hasMore;
    }

    /// <summary>Closes the files.</summary>
    public void Dispose()
    {
        foreach (LogFile file in files) file.Dispose();
    }

    private void NoteSpan(int log, long arrival) =>
        spans[log] = spans[log] is var (first, last) ? (Math.Min(first, arrival), Math.Max(last, arrival)) : (arrival, arrival);

    /// <summary>
    /// Logs that are read together should overlap, or follow on from one another. If not, a logger's clock is likely wrong.
    /// </summary>
    private void WarnOfLoners()
    {
        for (int log = 0; log < logs.Count; log++)
        {
            if (spans[log] is not var (first, last)) continue;
            (long First, long Last)[] others = [.. spans.Where((_, other) => other != log).OfType<(long, long)>()];
            if (others.Length == 0 || Array.Exists(others, other => other.First <= last + 60_000 && other.Last >= first - 60_000)) continue;
            remarks.Notes.Add(
                $"{logs[log].Name} does not overlap any other log in time: it runs from {Describe(first)} to {Describe(last)} UTC");
        }

        Array.Clear(spans);

        static string Describe(long time) =>
            FormattableString.Invariant($"{DateTimeOffset.FromUnixTimeMilliseconds(time):yyyy-MM-dd HH:mm:ss}");
    }

    private static string WhyNoTime(DecodeCounts counts)
    {
        Refusal commonest = Enum.GetValues<Refusal>().Where(reason => reason != Refusal.NotASentence).MaxBy(reason => counts[reason]);
        string advice = commonest == Refusal.BadChecksum ? ". Look for a fault in the wiring or the port's settings" : "";
        return counts[commonest] > counts.Decoded + counts.Unused
            ? $"most of its sentences are refused: {counts[commonest]} {commonest.Describe()}{advice}"
            : "a log needs a time stamp on each line, or messages that state the time, such as RMC, GGA, ZDA or PGN 129029";
    }

    private void Open(LogInput input, SourceNames sources)
    {
        var file = new LogFile(input.Path, remarks);
        files.Add(file);
        var lines = new LookAhead(file, input.Source, sources, remarks);
        if (!lines.Has(0))
        {
            bool isSpoilt = remarks.Skipped.Any(skipped => skipped.FirstPlace.StartsWith($"{file.Name}:", StringComparison.Ordinal));
            remarks.Notes.Add(isSpoilt ? $"{file.Name}: every line is {remarks.Skipped[^1].Reason}" : $"{file.Name}: the log is empty");
            return;
        }

        Timeline timeline = Timeline.For(lines) ?? throw new LogException(
            $"{file.Name}: no usable time in {(lines.IsAtEnd ? "its" : "the first")} {lines.Count} lines; {WhyNoTime(lines.Counts)}");
        logs.Add(new OpenLog(file.Name, lines, timeline));
    }
}
