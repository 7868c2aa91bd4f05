using ShipNav.Filter.Sequential;
using ShipNav.Filter.Smoothing;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Journal;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Signals;
using ShipNav.Navigation.Sources;
using ShipNav.Navigation.Tables;
using ShipNav.Sensors.Logs;

namespace ShipNav.Navigation.Replaying;

/// <summary>Runs logs or a journal through the same pipeline as the live service.</summary>
internal sealed class Replay : IJournalSink, IDisposable
{
    private readonly ReplayRequest request;
    private readonly Settings? given;
    private readonly LogMerger? logs;
    private readonly JournalReader? journal;
    private readonly Dictionary<string, bool> without;
    private readonly List<(string Source, string What)> unknown = [];
    private readonly Dictionary<string, LineTally> tallies = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> withheld = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> locators = [];
    private Action<IReadOnlyList<string>, IReadOnlyList<LearntError>, Handover?> start = (_, _, _) => { };
    private Pipeline? pipeline;
    private long surplusLines;
    private bool isAltered;

    /// <exception cref="CommandException">The configuration is wrong, or an input cannot be read.</exception>
    public Replay(ReplayRequest request)
    {
        this.request = request;
        without = new(StringComparer.OrdinalIgnoreCase);
        foreach (string name in request.Without) without[name] = false;
        given = request.ConfigurationPath is null ? null : Settings.Load(ConfigurationFiles.Read(request.ConfigurationPath));
        Navigation = given?.Navigation ?? new();
        journal = request.OpenJournal();
        if (journal is null) logs = Guard(() => new LogMerger(request.Logs, request.Date));
    }

    /// <summary>The configuration in force; that of a journal changes with each run in it.</summary>
    public NavigationSettings Navigation { get; private set; }

    /// <summary>If set, it is told of restarts, actions and raw positions.</summary>
    public Logbook? Logbook { get; set; }

    public bool IsJournal => journal is not null;

    /// <summary>The files that the configuration names.</summary>
    public IEnumerable<string> NamedFiles => given?.Files.NamedPaths ?? [];

    /// <summary>How much of the input has been read, from 0 to 1; null if it is a pipe. Any thread may ask.</summary>
    public double? Fraction => (journal?.BytesTotal ?? logs!.BytesTotal) is long total
        ? (double)(journal?.BytesRead ?? logs!.BytesRead) / Math.Max(1, total)
        : null;

    /// <summary>What each source sent, once the input has been read.</summary>
    public IReadOnlyCollection<LineTally> Sources => tallies.Values;

    /// <summary>What the navigator at work has learnt so far.</summary>
    public IReadOnlyList<SignalView> Signals => pipeline?.Gnss.Views() ?? [];

    public IReadOnlyList<LearntError> LearntErrors => pipeline?.LearntErrors ?? [];

    /// <summary>Whether the input named marks, chains or patterns that the configuration lacks.</summary>
    public bool HasUnknownNames => unknown.Count > 0;

    /// <summary>What was wrong with the input itself, once it has been read.</summary>
    public IEnumerable<string> InputNotes => [
        .. given?.Warnings ?? [],
        .. logs?.Notes ?? journal!.Notes,
        .. logs?.Skipped.Select(skipped => $"{skipped.Count} lines {skipped.Reason}, the first at {skipped.FirstPlace}") ?? [],
        .. without.Where(name => !name.Value).Select(name => NotMet(name.Key)),
        .. MismatchedSources(),
        .. surplusLines > 0 ? [$"{surplusLines} lines came from sources past the limit of {SourceNaming.Most}"] : (string[])[]];

    /// <summary>Those, and what the input named that the configuration lacks.</summary>
    public IEnumerable<string> Notes => [
        .. InputNotes,
        .. unknown.GroupBy(each => each.Source, each => each.What)
            .Select(names => $"{names.Key} names what is not in the configuration: {string.Join("; ", names)}")];

    /// <summary>Reads everything, calling the handler for each stage on this thread. It can be done once.</summary>
    public void Run(
        StageHandler handler, Smoother? smoother = null, IVoyageObserver? observer = null, CancellationToken cancellation = default)
    {
        start = (inputs, calibration, inherited) =>
        {
            var options = new PipelineOptions
            {
                Inputs = inputs,
                Calibration = calibration,
                Without = without,
                IgnoresAcoustics = request.IgnoresAcoustics,
                Unknown = unknown,
                Smoother = smoother,
                Observer = observer,
            };
            pipeline = new(Navigation, options, OnStage, inherited);
            foreach (string name in withheld) pipeline.Withhold(name, true);
        };
        if (logs is not null) start([], [], null);
        ReadAhead.Pump(journal is null ? ReadLogs : sink => journal.Read(sink), this, cancellation);

        // A service that is stopped closes no more stages, so neither does its journal.
        if (logs is not null) pipeline!.Finish();
        Retire();

        void OnStage(FixRecord record, bool isEpoch)
        {
            if (given is not null) NoteLocators(record);
            Logbook?.Stage(record.Time, pipeline!.SatellitePositions);
            handler(record, isEpoch);
        }
    }

    /// <summary>Leaves a source or a mark out from the next stage on, or stops doing so.</summary>
    public void Withhold(string name, bool isWithheld)
    {
        isAltered = true;
        if (isWithheld ? withheld.Add(name) : withheld.Remove(name)) pipeline?.Withhold(name, isWithheld);
    }

    public void Dispose() => logs?.Dispose();

    void IJournalSink.Run(RunHeader run)
    {
        Retire();
        Logbook?.NoteRun();
        Navigation = (given ?? Settings.Load(ConfigurationFiles.FromJson(run.Configuration.GetRawText(), run.Folder))).Navigation;

        // The track that the service handed over rests on what this replay has changed, so its own is carried on instead.
        isAltered |= given is not null || without.Count > 0 || request.IgnoresAcoustics;
        Handover? state = isAltered && run.State is { Track: not null } ? run.State with { Track = pipeline?.Save().Track } : run.State;
        start(run.Inputs, run.Calibration, state);
    }

    void IStreamSink.Line(long arrival, string source, ReadOnlySpan<byte> text) => pipeline!.Line(arrival, source, text);

    void IStreamSink.Tick(long arrival) => pipeline!.Tick(arrival);

    void IStreamSink.Event(StreamEvent entry)
    {
        pipeline!.Event(entry);
        Logbook?.Note(entry);
    }

    private static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is LogException or UnauthorizedAccessException)
        {
            throw CommandException.NoResult(failure.Message);
        }
    }

    private string NotMet(string name) =>
        $"--without {name}: no source or mark of that name was met." + (name.Split('/') is [string wire, _] && tallies.ContainsKey(wire)
            ? $" To part a talker from the rest of {wire}, give it an entry under Sources."
            : Suggestion.For(name, tallies.Keys.Concat(Navigation.Marks.Keys)));

    /// <summary>Notes the sources of positions and of lines of position. A gyro or a log often needs no entry, but these do.</summary>
    private void NoteLocators(FixRecord record)
    {
        for (int i = 0; i < record.Observations.Count; i++)
        {
            ObservationResult observation = record.Observations[i];
            if (observation.Mark is not null || observation.Value is null) locators.Add(observation.Source);
        }
    }

    /// <summary>An entry that matches no source, beside a locator that has no entry, is likely an offset that was not applied.</summary>
    private string[] MismatchedSources()
    {
        if (given is null) return [];
        string[] listed = [.. Wires(Navigation.Sources.Keys)];
        string[] unheard = [.. listed.Where(name => !tallies.ContainsKey(name) && !without.ContainsKey(name))];
        string[] unlisted = [.. Wires(locators).Except(listed, StringComparer.OrdinalIgnoreCase)];
        if (unheard.Length == 0 || unlisted.Length == 0) return [];
        string advice = IsJournal ? "" : " To name a log's source, write NAME=LOG.";
        return [$"{given.Files.Name} has no entry for {List(unlisted)}, so the defaults apply; nothing came from {List(unheard)}.{advice}"];

        static IEnumerable<string> Wires(IEnumerable<string> names) =>
            names.Select(name => name.Split('/')[0]).Except([SourceNaming.Operator], StringComparer.OrdinalIgnoreCase);
        static string List(string[] names) => string.Join(", ", names.Select(Spelling.Quote));
    }

    private void ReadLogs(IJournalSink sink) => Guard(() =>
    {
        while (logs!.TryRead(out LogLine line)) sink.Line(line.ArrivalMilliseconds, line.Source, line.Text);
        return sink;
    });

    private void Retire()
    {
        if (pipeline is null) return;
        surplusLines += pipeline.SurplusLines;
        foreach (Source source in pipeline.Sources.Where(source => !source.IsDropped))
        {
            tallies.TryAdd(source.Name, new(source.Name));
            tallies[source.Name].Add(source);
        }
    }
}
