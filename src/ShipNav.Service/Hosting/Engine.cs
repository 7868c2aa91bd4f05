using System.Buffers;
using System.Text;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Journal;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Sources;
using ShipNav.Sensors.Feeds;
using ShipNav.Service.Publishing;

namespace ShipNav.Service.Hosting;

/// <summary>The live service: one stream in, through the journal and the pipeline, and out to the publishers.</summary>
/// <remarks>Any thread may post to it. One thread calls <see cref="Pass"/>, and <see cref="Published"/> is raised on that thread.</remarks>
internal sealed class Engine : IStreamSink, IDisposable
{
    /// <summary>The longest that a line waits before it is handed to the journal.</summary>
    private const long LongestWaitMilliseconds = 250;

    /// <summary>A kill loses no more than this of what the navigator has concluded, and the half second that the disk is given.</summary>
    private const int StateEverySeconds = 2;

    private readonly LiveStream stream;
    private readonly Action<StreamEvent> post;
    private readonly Pipeline pipeline;
    private readonly JournalWriter? journal;
    private readonly ChangeLog changes;
    private readonly ArrayBufferWriter<byte> json = new();
    private IReadOnlyList<LearntError> saved;
    private long pcLead;
    private long stages;
    private DateTimeOffset stateSaved;

    /// <exception cref="Navigation.Tables.CommandException">A port is in use, or another service has the journal.</exception>
    public Engine(Settings settings, TimeProvider clock, ILogger logger, JournalFolder? folder = null, bool resumes = true)
    {
        Settings = settings;
        void Warn(string text) => logger.LogWarning("{Text}", text);
        folder ??= settings.Journal.Enabled ? new(settings.Journal) : null;
        try
        {
            Claim(folder);
            Publishers = Publishers.Open(settings, Warn, clock);
        }
        catch
        {
            folder?.Dispose();
            throw;
        }

        stream = new(clock);
        post = stream.Post;
        saved = folder?.ReadCalibration(Warn) ?? [];
        var options = new PipelineOptions { Inputs = [.. settings.Inputs.Select(input => input.Name)], Calibration = saved };
        Handover? inherited = resumes ? folder?.ReadState(Warn) : null;
        pipeline = new(settings.Navigation, options, OnStage, inherited);
        changes = new(logger, options);
        if (folder is null) return;
        var run = new RunHeader(Release.Version, stream.Started, 1, options.Inputs, saved, JsonElement.Parse(settings.Files.ToJson()))
        {
            State = inherited,
            Attachments = settings.Files.Attachments,
        };
        journal = new(folder, run, trouble => stream.Post(new(EventKind.Journal) { Text = trouble }));
    }

    /// <summary>An epoch has gone out, with its line of JSON, which lasts only for the call. A handler must not block.</summary>
    public event Action<FixRecord, ReadOnlyMemory<byte>>? Published;

    /// <summary>A stage has closed, as one does at least once a second however long the epochs are. A handler must not block.</summary>
    public event Action<FixRecord>? Staged;

    /// <summary>A line has come from a source. The bytes last only for the call.</summary>
    public event Action<string, ReadOnlySpan<byte>>? Heard;

    public Settings Settings { get; }

    public Publishers Publishers { get; }

    /// <summary>The sources and what has been learnt of them. Read it only on the thread that calls <see cref="Pass"/>.</summary>
    public Pipeline Pipeline => pipeline;

    /// <summary>The arrival clock, in Unix milliseconds.</summary>
    public long Arrival => stream.Now;

    /// <summary>How many stages have closed; at least one does every second. Any thread may read it.</summary>
    public long Stages => Interlocked.Read(ref stages);

    public long DroppedEntries => stream.Dropped;

    /// <summary>Takes a line from a feed.</summary>
    public void Post(string source, ReadOnlySpan<byte> line)
    {
        if (Publishers.IsEcho(source, line))
        {
            stream.Post(new(EventKind.Echo) { Source = source, Text = Encoding.Latin1.GetString(line) });
            return;
        }

        stream.Post(source, line);
        Publishers.Obey(line, post);
        Publishers.PassThrough(line, source);
    }

    /// <summary>Takes an operator's action.</summary>
    public void Post(StreamEvent action) => stream.Post(action);

    /// <summary>Takes a change in a feed's state. An open, quiet port is not reported: the pipeline knows what it misses.</summary>
    public void Post(string source, FeedStatus before, FeedStatus status)
    {
        changes.Feed(source, status);
        Tell(EventKind.Port, FeedState.Closed);
        Tell(EventKind.Flood, FeedState.Flooding);

        void Tell(EventKind kind, FeedState trouble)
        {
            if (status.State == trouble) stream.Post(new(kind) { Source = source, Text = status.Explanation });
            else if (before.State == trouble) stream.Post(new(kind) { Source = source });
        }
    }

    /// <summary>Deals with all that has come, publishes any epoch that is due, and says how soon it should be called again.</summary>
    public TimeSpan Pass()
    {
        long lead = stream.PcLeadMilliseconds;
        if (Math.Abs(lead - pcLead) > 1000) stream.Post(new(EventKind.ClockStep) { Milliseconds = pcLead = lead });
        long now = stream.Drain(this);
        if (pipeline.NextClose is null || now >= pipeline.NextClose) ((IStreamSink)this).Tick(now);
        journal?.Commit(wait: false);

        // A sleep drops the fraction of a millisecond, so the last one is spent passing again, and the fix is not late by it.
        return TimeSpan.FromMilliseconds(Math.Clamp(stream.MillisecondsUntil(pipeline.NextClose!.Value), 0, LongestWaitMilliseconds));
    }

    public void Dispose()
    {
        journal?.SaveState(pipeline.Save());
        journal?.Dispose();
        Publishers.Dispose();
    }

    void IStreamSink.Line(long arrival, string source, ReadOnlySpan<byte> text)
    {
        journal?.Line(arrival, source, text);
        pipeline.Line(arrival, source, text);
        Heard?.Invoke(source, text);
    }

    void IStreamSink.Tick(long arrival)
    {
        journal?.Tick(arrival);
        pipeline.Tick(arrival);
    }

    void IStreamSink.Event(StreamEvent entry)
    {
        journal?.Event(entry);
        pipeline.Event(entry);
        changes.Action(entry);
        if (entry.IsAction) journal?.SaveState(pipeline.Save());
    }

    /// <summary>A disk that fails must not stop the start: the writer goes on trying, under an alarm.</summary>
    private static void Claim(JournalFolder? folder)
    {
        try
        {
            folder?.Claim();
        }
        catch (Exception failure) when (JournalFolder.IsDiskFailure(failure))
        {
            return;
        }
    }

    private void OnStage(FixRecord record, bool isEpoch)
    {
        if (isEpoch)
        {
            json.ResetWrittenCount();
            FixJson.Write(record, json);
            journal?.Fix(json.WrittenSpan);
            journal?.Commit(wait: true);
            Publishers.Publish(record, json.WrittenSpan);
            Published?.Invoke(record, json.WrittenMemory);
        }

        Interlocked.Increment(ref stages);
        Publishers.NoteExclusions(record);
        Staged?.Invoke(record);
        changes.Stage(record);
        if (pipeline.Calibration != saved) journal?.SaveCalibration(saved = pipeline.Calibration);
        if (Math.Abs((record.Time - stateSaved).TotalSeconds) < StateEverySeconds) return;
        stateSaved = record.Time;
        journal?.SaveState(pipeline.Save());
    }
}
