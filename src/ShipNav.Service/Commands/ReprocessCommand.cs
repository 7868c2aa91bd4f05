using System.CommandLine;
using System.Globalization;
using ShipNav.Navigation.Tables;
using ShipNav.Service.PostTime;
using ShipNav.Service.PostTime.Export;
using ShipNav.Service.Terminals;

namespace ShipNav.Service.Commands;

/// <summary><c>shipnav reprocess</c>: the navigator over logs or a journal.</summary>
internal sealed class ReprocessCommand : Command
{
    private const int InterruptedExitCode = 130;

    private readonly Argument<string[]> inputs = new("[NAME=]LOG")
    {
        Description = "Log files, - for standard input, or a journal folder.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly VoyageOptions voyage = new();
    private readonly Option<bool> smooth = new("--smooth") { Description = "Adjust all stages together, for a better track." };
    private readonly Option<bool> recorded = new("--recorded") { Description = "Give a journal's fixes as they were published." };
    private readonly Option<string> format = Text("--format", "FORMAT", $"{RecordFormat.Names}. By default, as the extension of --out.");
    private readonly Option<string> output = Text("--out", "FILE", "Write the records here, and not to standard output.");
    private readonly Option<string> utm = Text("--utm", "ZONE", "Add UTM coordinates to CSV and soundings. A zone, like 33N, is optional.");
    private readonly Option<string> soundings = Text("--soundings", "FILE", "Write the depths as CSV, with places and uncertainties.");
    private readonly Option<bool> ellipsoid =
        new("--ellipsoid") { Description = "Add the bottom's height above the ellipsoid to soundings." };
    private readonly Option<string> seaSurface = Text("--sea-surface", "FILE", "Write the sea's height above the ellipsoid as CSV.");
    private readonly Option<string> separation =
        Text("--separation", "METRES", "Chart datum's height above the ellipsoid, for depths and tide.");
    private readonly Option<string> report = Text("--report", "FILE", "Write an HTML report.");

    public ReprocessCommand(Terminal terminal)
        : base("reprocess", "Run the navigator over logs or a journal.")
    {
        utm.Arity = ArgumentArity.ZeroOrOne;
        Add(inputs);
        Option[] own = [smooth, format, output, utm, soundings, ellipsoid, seaSurface, separation, report, recorded];
        foreach (Option option in voyage.All.Concat(own)) Add(option);
        SetAction((parsed, cancellation) => Task.FromResult(Run(parsed, terminal, cancellation)));
    }

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private static double ParseSeparation(string text) =>
        double.TryParse(Spelling.Plain(text), NumberStyles.Float, CultureInfo.InvariantCulture, out double metres)
            && metres is > -500 and < 5000
            ? metres
            : throw CommandException.Usage($"--separation takes metres, like 44.2 or -31.5, not {Spelling.Quote(text)}.");

    private int Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        Reprocessing work = Read(parsed, terminal);
        bool leavesTraces =
            terminal.IsInteractive || (work.OutPath ?? work.SoundingsPath ?? work.SeaSurfacePath ?? work.ReportPath) is not null;
        using var interruption = new Interruption(terminal.IsConsole && leavesTraces, cancellation);
        try
        {
            if (parsed.GetValue(recorded)) work.Recall(interruption.Token);
            else work.Replay(interruption.Token);
            return 0;
        }
        catch (OperationCanceledException)
        {
            return interruption.Token.IsCancellationRequested ? InterruptedExitCode : 0; // Or else the reader of the pipe has had enough.
        }
    }

    private Reprocessing Read(ParseResult parsed, Terminal terminal)
    {
        // The zone is optional, so a log that follows --utm is taken for one.
        (string[] logs, string? zone) = (parsed.GetValue(inputs) ?? [], parsed.GetValue(utm));
        if (zone is not null && (zone == "-" || zone.Contains('=') || Path.Exists(zone))) (logs, zone) = ([zone, .. logs], null);
        if (logs.Length == 0) throw CommandException.Usage("reprocess needs a log or a journal folder. See 'shipnav reprocess --help'.");
        if (parsed.GetValue(recorded)
            && VoyageOptions.FirstGiven(parsed, [.. voyage.Replaying, smooth, soundings, seaSurface, report]) is { } clash)
            throw CommandException.Usage($"{clash} cannot go with --recorded, which works nothing out again.");

        UtmGrid? grid = parsed.GetResult(utm) is null ? null : UtmGrid.Parse(zone);
        string? path = parsed.GetValue(output) is { } name and not "-" ? name : null;
        RecordFormat chosen = RecordFormat.Choose(parsed.GetValue(format), path, grid);
        if (grid is not null && chosen is not CsvFormat && VoyageOptions.FirstGiven(parsed, soundings, seaSurface) is null)
            throw CommandException.Usage("--utm adds columns to CSV. Give --format csv, or --soundings.");

        if (parsed.GetValue(ellipsoid) && parsed.GetValue(soundings) is null)
            throw CommandException.Usage("--ellipsoid needs --soundings.");
        if (parsed.GetValue(separation) is not null && VoyageOptions.FirstGiven(parsed, soundings, seaSurface) is null)
            throw CommandException.Usage("--separation needs --soundings or --sea-surface.");

        bool isOnScreen = terminal.IsConsole && !Console.IsOutputRedirected;
        return new(voyage.Read(parsed, logs), chosen, voyage.Window(parsed), terminal)
        {
            IsSmoothed = parsed.GetValue(smooth),
            Grid = grid,
            OutPath = path,
            SoundingsPath = parsed.GetValue(soundings),
            SeaSurfacePath = parsed.GetValue(seaSurface),
            HasSoundingHeights =
                parsed.GetValue(soundings) is not null && VoyageOptions.FirstGiven(parsed, ellipsoid, separation) is not null,
            SeparationMetres = parsed.GetValue(separation) is { } metres ? ParseSeparation(metres) : null,
            ReportPath = parsed.GetValue(report),
            OmitsRecords = isOnScreen && VoyageOptions.FirstGiven(parsed, soundings, seaSurface, report) is not null
                && VoyageOptions.FirstGiven(parsed, format, output) is null,
        };
    }
}
