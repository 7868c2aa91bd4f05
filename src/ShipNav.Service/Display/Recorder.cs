using System.Collections.Immutable;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Sources;
using ShipNav.Service.Hosting;

namespace ShipNav.Service.Display;

/// <summary>Takes snapshots on the engine's thread, which it never makes wait: it takes no lock and writes no text.</summary>
/// <remarks>It follows the stages, not the epochs, so the page is a second old at most even when fixes go out once an hour.</remarks>
internal sealed class Recorder
{
    /// <summary>Stages come at least once a second, so an engine that has closed none for this long has stalled.</summary>
    public const double StallSeconds = 2.5;

    private const double SnapshotEverySeconds = 0.5;
    private const double RateOverSeconds = 10;

    private readonly Engine engine;
    private readonly Recent<FixRecord> history = new(record => record.Time, TimeSpan.FromMinutes(3), most: 1200);
    private readonly Recent<TrackPoint> track = new(point => point.Time, TimeSpan.FromHours(2), most: 3600);
    private volatile Snapshot? latest;
    private volatile FixRecord? epoch;
    private TaskCompletionSource next = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Recorder(Engine engine, TimeProvider clock)
    {
        (this.engine, Clock) = (engine, clock);
        engine.Published += (record, _) => epoch = record;
        engine.Staged += Take;
    }

    public static Reply NotRunning => Reply.Error(503, "The navigator is not running: it is starting, or has stalled.");

    public TimeProvider Clock { get; }

    public SupportTracker Support { get; } = new();

    public Snapshot? Latest => latest;

    /// <summary>The latest snapshot, unless the engine has stalled since.</summary>
    public Snapshot? Live => latest is Snapshot snapshot && AgeSeconds(snapshot) < StallSeconds ? snapshot : null;

    /// <summary>The record that was last published.</summary>
    public FixRecord? Epoch => epoch;

    /// <summary>Ends when <see cref="Latest"/> next changes.</summary>
    public Task Changed => Volatile.Read(ref next).Task;

    public double AgeSeconds(Snapshot snapshot) => Clock.GetElapsedTime(snapshot.Timestamp).TotalSeconds;

    private void Take(FixRecord record)
    {
        record = record.Checked();
        history.Add(record);
        Support support = Support.Take(record, [.. engine.Pipeline.SatellitePositions.Select(each => each.Source)]);
        if (record.Estimate is Estimate estimate && !track.HasOneWithin(2, record.Time)) track.Add(new(record.Time, estimate.Position));
        double? since = (record.Time - latest?.Record.Time)?.TotalSeconds;
        if (since is >= 0 and < SnapshotEverySeconds) return;

        double seconds = since is > 0 and <= 2 ? since.Value : 1; // Any other step is a move of the clock.
        (Pipeline pipeline, long arrival) = (engine.Pipeline, engine.Arrival);
        IEnumerable<string> names = pipeline.Sources.Select(source => source.Name)
            .Union(pipeline.Instruments, StringComparer.OrdinalIgnoreCase);
        latest = new()
        {
            Record = record,
            Timestamp = Clock.GetTimestamp(),
            Now = DateTimeOffset.FromUnixTimeMilliseconds(arrival + (long)(1000 * pipeline.ClockOffsetSeconds)),
            History = history.Items,
            Track = track.Items,
            Sources = [.. pipeline.Sources.Select((source, i) => Tally(source, latest?.Sources.ElementAtOrDefault(i), arrival, seconds))],
            Instruments = [.. names],
            LeftOut = [.. pipeline.LeftOut],
            RadarTracks = [.. pipeline.RadarTracks],
            Learnt = pipeline.LearntErrors,
            Vessel = pipeline.Vessel,
            Variation = pipeline.Variation,
            Installation = pipeline.Installation,
            Signals = pipeline.Gnss.Views(),
            Spacings = [.. pipeline.Gnss.Spacings],
            Support = support,
            AlertLimitMetres = pipeline.AlertLimitMetres,
            MarksVersion = pipeline.Marks.Version,
        };
        Interlocked.Exchange(ref next, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
    }

    private static SourceTally Tally(Source source, SourceTally? before, long arrival, double seconds)
    {
        // Lines and seconds fade alike, so that their ratio is right from the first stages on.
        double kept = Math.Exp(-seconds / RateOverSeconds);
        return new(source.Name, source.Counts.Lines, source.Counts.Refused, (arrival - source.LastArrival) / 1000.0)
        {
            Lately = before is null ? default
                : ((kept * before.Lately.Lines) + source.Counts.Lines - before.Lines, (kept * before.Lately.Seconds) + seconds),
        };
    }

    /// <summary>The latest items, bounded in age and in number. A clock that is set back empties it.</summary>
    private sealed class Recent<T>(Func<T, DateTimeOffset> timeOf, TimeSpan span, int most)
    {
        private DateTimeOffset newest;
        private int count;

        public ImmutableQueue<T> Items { get; private set; } = [];

        public bool HasOneWithin(double seconds, DateTimeOffset time) => time >= newest && (time - newest).TotalSeconds < seconds;

        public void Add(T item)
        {
            if (timeOf(item) < newest) (Items, count) = ([], 0);
            (Items, newest, count) = (Items.Enqueue(item), timeOf(item), count + 1);
            for (; count > most || newest - timeOf(Items.Peek()) > span; count--) Items = Items.Dequeue();
        }
    }
}
