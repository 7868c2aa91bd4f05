using System.Text;
using ShipNav.Navigation.Journal;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Replaying;
using ShipNav.Navigation.Tables;
using ShipNav.Sensors.Decoders;
using ShipNav.Service.PostTime.Export;
using ShipNav.Service.PostTime.Report;
using ShipNav.Service.Terminals;
using ShipNav.Survey.Reports;

namespace ShipNav.Service.PostTime;

/// <summary>One <c>reprocess</c>, from its inputs to its files and its closing summary.</summary>
internal sealed record Reprocessing(ReplayRequest Request, RecordFormat Format, TimeWindow Window, Terminal Terminal)
{
    public bool IsSmoothed { get; init; }

    public UtmGrid? Grid { get; init; }

    /// <summary>Where the records go; null for standard output.</summary>
    public string? OutPath { get; init; }

    public string? SoundingsPath { get; init; }

    public string? SeaSurfacePath { get; init; }

    /// <summary>Whether soundings are also referred to the ellipsoid.</summary>
    public bool HasSoundingHeights { get; init; }

    /// <inheritdoc cref="VerticalReference.SeparationMetres"/>
    public double? SeparationMetres { get; init; }

    public string? ReportPath { get; init; }

    /// <summary>Whether the records are not written at all, because only a report or soundings are wanted.</summary>
    public bool OmitsRecords { get; init; }

    private bool WritesToScreen => OutPath is null && !OmitsRecords && Terminal.IsConsole && !Console.IsOutputRedirected;

    /// <summary>Works the voyage again.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled, or nobody reads its only output any more.</exception>
    public void Replay(CancellationToken cancellation)
    {
        VerticalReference? vertical = HasSoundingHeights || SeaSurfacePath is not null ? new(new(), SeparationMetres) : null;
        using var voyage = new Voyage(Request)
        {
            IsSmoothed = IsSmoothed,
            Wanted = (SoundingsPath is null ? Wanted.Nothing : Wanted.Depths) | (vertical is null ? Wanted.Nothing : Wanted.Heights),
            Calibration = ReportPath is null ? null : new(),
            Signals = ReportPath is null ? null : new(Window),
            Logbook = ReportPath is null ? null : new(Window),
        };
        Request.RefuseClashes(voyage.Replay.NamedFiles, OutPath, SoundingsPath, SeaSurfacePath, ReportPath);

        // Every file is opened before the work, so that a bad name is told at once, and none appears unless all of the work is done.
        Open(ReportPath, report => Open(SoundingsPath, depths => Open(SeaSurfacePath, heights => Open(OutPath, file =>
        {
            var summary = new Summary(Window);
            RecordWriter? records = OmitsRecords ? null : Records(file);
            Soundings? soundings = depths is null ? null : new(depths, Window, Grid, HasSoundingHeights ? vertical : null);
            SeaSurfaceTable? surface = heights is null ? null : new(heights, Window, Grid, vertical!);
            VoyageDigest? digest = report is null ? null : new(Window);
            Watch(() => voyage.Progress,
                () => voyage.Run(new Sinks(summary, records, vertical?.Sea, surface, soundings, digest), cancellation));
            records?.Finish();
            vertical?.Sea.Finish();
            surface?.Finish();
            soundings?.Finish();
            string[] notes =
                [.. voyage.Replay.Notes, .. voyage.SmoothingNotes, .. soundings?.Notes ?? [], .. vertical?.Sea.Notes ?? [],
                    .. Grid?.Notes ?? []];
            Tell([.. Reading(voyage.Replay.Sources), .. summary.Lines(), .. soundings is null ? (string[])[] : [soundings.Line]], notes);
            summary.RefuseEmpty(() => LikelyCause(voyage.Replay, summary));
            if (report is null) return;
            HtmlPage page = new VoyageReport(voyage, summary, digest!, soundings).Build(notes);
            Encoding.UTF8.GetBytes(page.ToString(), report.Buffer);
            report.Flush();
        }))));
    }

    /// <summary>Gives a journal's fix records as they were published.</summary>
    public void Recall(CancellationToken cancellation)
    {
        JournalReader journal = Request.OpenJournal() ?? throw CommandException.Usage("--recorded needs a journal; a log holds no fixes.");
        Request.RefuseClashes([], OutPath);
        Open(OutPath, file =>
        {
            (var summary, RecordWriter records) = (new Summary(Window), Records(file));
            Watch(() => ("Reading", (double)journal.BytesRead / Math.Max(1, journal.BytesTotal)), () => journal.Read(null, json =>
            {
                cancellation.ThrowIfCancellationRequested();
                if (RecordedFix.Parse(json) is not FixRecord record) return false;
                summary.Stage(record, isEpoch: true);
                records.Write(record, json);
                return true;
            }));
            records.Finish();
            Tell(summary.Lines(), [.. journal.Notes, .. Grid?.Notes ?? []]);
            summary.RefuseEmpty(() => "the service published none");
        });
    }

    private static void Open(string? path, Action<Destination?> write)
    {
        if (path is null) write(null);
        else AtomicFile.Write(path, stream => write(new(stream, path)));
    }

    private static IEnumerable<string> Reading(IReadOnlyCollection<LineTally> sources) => [
        $"Read {Words.Count(sources.Sum(source => source.Lines), "line")} from {Words.Count(sources.Count, "source")}. "
            + $"Of their messages, used {Words.Count(sources.Sum(source => source.Used))}, "
            + $"passed over {Words.Count(sources.Sum(source => source.PassedOver))} "
            + $"and refused {Words.Count(sources.Sum(source => source.Refused.Values.Sum()))}.",
        .. sources.SelectMany(source => source.Account.Select(line => line.Text)
            .Concat(source.Refused.Count > 0 ? [$"refused: {source.Reasons}"] : [])
            .Select(text => $"  {source.Source}: {text}"))];

    private string LikelyCause(Replay replay, Summary summary) =>
        summary.WasAmbiguous ? "its lines of position fit more than one place. A Start position in the configuration would decide"
        : replay.HasUnknownNames ? "it names marks or chains that are not listed. Give their places with --config"
        : Request.Without.Count > 0 ? "--without may have left nothing that fixes one"
        : replay.Sources.Sum(source => source.Refused.GetValueOrDefault(Refusal.BadChecksum) - source.Decoded) > 0
            ? "most of its sentences have a wrong checksum. Look for a fault in the wiring or the port's settings"
        : replay.Sources.All(source => source.Decoded == 0) ? "none of its lines gave a reading"
        : summary.Covered is null ? "it ends before the first epoch"
        : "no receiver's position in it could be used, and it has too few lines of position";

    private RecordWriter Records(Destination? file) => new(
        Format, file ?? new(Terminal.Output, "standard output", Terminal.IsConsole), Window,
        (SoundingsPath ?? SeaSurfacePath ?? ReportPath) is null);

    private void Watch(Func<(string, double?)> progress, Action work) =>
        ProgressBar.While(WritesToScreen ? Terminal with { IsInteractive = false } : Terminal, progress, work);

    private void Tell(IEnumerable<string> lines, IEnumerable<string> notes)
    {
        foreach (string line in lines.Concat(notes.Select(note => $"shipnav: warning: {note}")))
            Terminal.Error.WriteLine(Spelling.Printable(line));
    }
}
