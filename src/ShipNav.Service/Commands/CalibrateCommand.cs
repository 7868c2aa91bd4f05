using System.CommandLine;
using System.Globalization;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Replaying;
using ShipNav.Navigation.Tables;
using ShipNav.Service.PostTime;
using ShipNav.Service.Terminals;
using ShipNav.Survey.Reports;
using ShipNav.Survey.Seafloor;

namespace ShipNav.Service.Commands;

/// <summary><c>shipnav calibrate</c>: finds sea-floor transponders.</summary>
internal sealed class CalibrateCommand : Command
{
    private const double LargestMetres = 1000;

    private readonly Argument<string[]> shots = new("SHOTS")
    {
        Description = "A table of travel times, a GARPOS observation file, a journal folder, or logs.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly VoyageOptions replay = new();
    private readonly Option<string> profile =
        Text("--profile", "FILE", "Speed of sound against depth. With none, one mean speed is estimated.");
    private readonly Option<string> offset =
        Text("--offset", "F,S,UP", "Metres forward, to starboard and up, from the listed position to the transducer.");
    private readonly Option<string[]> turnaround = new("--turnaround")
    {
        HelpName = "[NAME=]SECONDS",
        Description = "The transponders' delay, which is taken off the travel times. Repeat it with names where they differ.",
    };

    private readonly Option<string> shipSigma = Text("--ship-sigma", "METRES", "One sigma of the ship's positions, north and east.");
    private readonly Option<string> lag =
        Text("--lag", "SECONDS", "How far the positions trail their times. Without it, that is estimated.");
    private readonly GridOptions grid = new();
    private readonly Option<string> csv = Text("--csv", "FILE", "Write the table of transponders as CSV.");
    private readonly Option<string> origin = Text("--origin", "LAT,LON", "Where north and east are zero.");
    private readonly Option<string> datum =
        Text("--datum", "FILE", "Known places of three or more transponders, to transform the array to.");
    private readonly Option<bool> json = new("--json") { Description = "Write JSON in place of tables." };
    private readonly Option<string> report = Text("--report", "FILE", "Write an HTML report.");
    private readonly Option<string> marks = Text("--marks", "FILE", "Write the transponders as marks, for MarkFiles in the configuration.");

    public CalibrateCommand(Terminal terminal)
        : base("calibrate", "Find sea-floor transponders from acoustic travel times.")
    {
        Add(shots);
        Option[] own = [profile, offset, turnaround, shipSigma, lag, origin, datum, .. grid.All, json, report, csv, marks];
        foreach (Option option in own.Concat(replay.All)) Add(option);
        SetAction(parsed => Run(parsed, terminal));
    }

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private static double? Metres(string text) =>
        double.TryParse(Spelling.Plain(text), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && Math.Abs(value) <= LargestMetres
            ? value
            : null;

    private static ShipOffset ParseOffset(string text) =>
        Array.ConvertAll(text.Split(','), Metres) is [double forward, double starboard, double up]
            ? new(forward, starboard, up)
            : throw CommandException.Usage(
                $"--offset takes three lengths within {LargestMetres} m, like 12,-1.5,-6, not {Spelling.Quote(text)}.");

    private static GeoPoint ParseOrigin(string text) =>
        text.Split(',') is [string north, string east]
        && (AngleText.ParseLatitude(north), AngleText.ParseLongitude(east)) is (double lat, double lon)
            ? GeoPoint.FromDegrees(lat, lon)
            : throw CommandException.Usage($"--origin takes a latitude and a longitude, like 34.96,139.26, not {Spelling.Quote(text)}.");

    private static double ParseSigma(string text) =>
        Metres(text) is >= 0 and double metres
            ? metres
            : throw CommandException.Usage($"--ship-sigma takes metres from 0 to {LargestMetres}, not {Spelling.Quote(text)}.");

    private static double ParseLag(string text) =>
        double.TryParse(Spelling.Plain(text), NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds)
            && Math.Abs(seconds) <= 60
            ? seconds
            : throw CommandException.Usage($"--lag takes seconds from -60 to 60, not {Spelling.Quote(text)}.");

    /// <summary>Null if the input is a file of shots.</summary>
    private VoyageInput? VoyageOf(ParseResult parsed, Terminal terminal)
    {
        ReplayRequest request = replay.Read(parsed, parsed.GetRequiredValue(shots));
        string first = request.Inputs[0];
        bool isLog = Path.GetExtension(first).ToLowerInvariant() is ".nmea" or ".log" or ".gz" or ".journal";
        if (isLog || Directory.Exists(first) || VoyageOptions.FirstGiven(parsed, replay.Replaying) is not null)
            return new(request, replay.Window(parsed), terminal);
        if (request.Inputs.Count > 1) throw CommandException.Usage("calibrate takes one file of shots. If these are logs, add --config.");
        if (VoyageOptions.FirstGiven(parsed, replay.All) is { } name) throw CommandException.Usage($"{name} needs a journal or logs.");
        return null;
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        var options = new ShotOptions(
            parsed.GetValue(offset) is { } arm ? ParseOffset(arm) : default,
            Turnarounds.Parse(parsed.GetValue(turnaround) ?? []),
            parsed.GetValue(origin) is { } place ? ParseOrigin(place) : null,
            warning => terminal.Error.WriteLine($"shipnav: warning: {Spelling.Printable(warning)}"))
        {
            Plane = grid.Read(parsed),
        };
        (string? reportPath, string? marksPath) = (parsed.GetValue(report), parsed.GetValue(marks));
        string?[] others = [parsed.GetValue(profile), parsed.GetValue(datum), grid.FileOf(parsed)];
        string?[] outputs = [reportPath, marksPath, parsed.GetValue(csv)];
        VoyageInput? voyage = VoyageOf(parsed, terminal);
        var request = new CalibrationRequest(voyage?.Request.Name ?? parsed.GetRequiredValue(shots)[0], options)
        {
            Voyage = voyage is null ? null : voyage with { OtherInputs = others, Outputs = outputs },
            HasOffset = parsed.GetValue(offset) is not null,
            ProfilePath = parsed.GetValue(profile),
            DatumPath = parsed.GetValue(datum),
            ShipSigmaMetres = parsed.GetValue(shipSigma) is { } sigma ? ParseSigma(sigma) : null,
            LagSeconds = parsed.GetValue(lag) is { } seconds ? ParseLag(seconds) : null,
        };
        if (voyage is null) AtomicFile.RefuseClashes([request.ShotsPath, .. others], outputs);

        // The result is shown first, so that it is not lost if a file cannot be written.
        SolvedSurvey solved = request.Solve();
        var provenance = new Provenance(
            [.. parsed.Tokens.Select(token => token.Value)],
            [.. parsed.GetRequiredValue(shots), .. others, replay.ConfigurationOf(parsed)]);
        if (parsed.GetValue(json))
        {
            CalibrationJson.Write(solved, terminal.Output);
        }
        else
        {
            using StreamWriter text = terminal.OpenText();
            CalibrationTables.WriteText(solved, text);
            text.WriteLine();
            text.WriteLine($"Made by: {provenance.Command}");
        }

        if (reportPath is not null) provenance.AddTo(CalibrationReport.Build(solved), []).Save(reportPath);
        if (parsed.GetValue(csv) is { } csvPath) AtomicFile.WriteText(csvPath, CalibrationTables.Csv(solved));
        if (marksPath is null) return;
        if (solved.Survey.Origin is null)
            throw CommandException.Usage(
                "--marks needs latitudes and longitudes. Give --origin for a GARPOS file, or --datum for ranges alone.");
        MarksFile.Write(marksPath, solved.Marks(options.Turnarounds));
    }
}
