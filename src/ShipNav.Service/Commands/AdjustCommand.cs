using System.CommandLine;
using ShipNav.Navigation.Journal;
using ShipNav.Navigation.Replaying;
using ShipNav.Navigation.Tables;
using ShipNav.Service.PostTime;
using ShipNav.Service.Terminals;
using ShipNav.Survey.Networks.Adjusting;
using ShipNav.Survey.Reports;
using ShipNav.Survey.Surveys;
using ShipNav.Survey.Surveys.Reading;

namespace ShipNav.Service.Commands;

/// <summary><c>shipnav adjust</c>: the adjustment of a survey network.</summary>
internal sealed class AdjustCommand : Command
{
    private readonly Argument<string> points = Table("POINTS", "The table of points, or a GNU Gama file that holds the whole network.");
    private readonly Argument<string> observations = Table("OBSERVATIONS", "The table of observations, or a field book.");
    private readonly Option<bool> sequential = Flag("--sequential", "Also give each ship position as it was known at its own stage.");
    private readonly Option<bool> free = Flag("--free", "Hold no point; fit the network's own shape to the listed places.");
    private readonly Option<bool> classicalFirst = Flag("--classical-first", "With --free, weight the ships by a classical adjustment.");
    private readonly Option<bool> reject = Flag("--reject", "Leave out the blunders that are found.");
    private readonly Option<bool> keepListed = Flag("--keep-listed", "Name a misplaced mark, but go on using its listed place.");
    private readonly Option<bool> json = Flag("--json", "Write JSON instead of tables.");
    private readonly Option<string> report = FileOption("--report", "Write an HTML report with a drawing.");
    private readonly Option<string> marks = FileOption("--marks", "Write the adjusted marks for the service to load.");
    private readonly Option<string> csv = FileOption("--csv", "Write the adjusted points as CSV, in the input's units.");
    private readonly Option<string> residuals = FileOption("--residuals", "Write the observations and their residuals as CSV.");
    private readonly SurveyTableOptions tables = new();
    private readonly VoyageOptions replay = new();
    private readonly Option<string[]> voyage = new("--voyage")
    {
        HelpName = "JOURNAL|LOG...",
        Description = "In place of tables, survey the marks that were sighted on a voyage.",
        AllowMultipleArgumentsPerToken = true,
    };

    public AdjustCommand(Terminal terminal)
        : base("adjust", "Adjust a survey network: place shore points, and find misplaced marks and blunders.")
    {
        foreach (Argument argument in (Argument[])[points, observations]) Add(argument);
        Option[] own = [sequential, free, classicalFirst, reject, keepListed, json, report, marks, csv, residuals, .. tables.All, voyage];
        foreach (Option option in own.Concat(replay.All)) Add(option);
        SetAction(parsed => Publish(Adjust(parsed, terminal), parsed, terminal));
    }

    private static Argument<string> Table(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.ZeroOrOne };

    private static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    private static Option<string> FileOption(string name, string description) => new(name) { Description = description, HelpName = "FILE" };

    private SurveyResult Adjust(ParseResult parsed, Terminal terminal) =>
        (parsed.GetValue(points), parsed.GetValue(observations), parsed.GetValue(voyage) ?? []) switch
        {
            (string first, string second, []) => AdjustTables([first, second], parsed, terminal),
            (null, null, [_, ..] inputs) => AdjustVoyage(inputs, parsed, terminal),
            (string only, null, []) when Directory.Exists(only) || JournalFormat.IsFileName(only) => AdjustVoyage([only], parsed, terminal),
            (string only, null, []) => AdjustTables([only], parsed, terminal),
            _ => throw CommandException.Usage(
                "adjust takes two tables, POINTS and OBSERVATIONS; or a GNU Gama file; or --voyage with a journal or logs. "
                + "See 'shipnav adjust --help'."),
        };

    private SurveyResult AdjustVoyage(string[] inputs, ParseResult parsed, Terminal terminal)
    {
        if (VoyageOptions.FirstGiven(parsed, [sequential, free, classicalFirst, keepListed, .. tables.All]) is { } name)
            throw CommandException.Usage($"{name} is for tables, and cannot go with a voyage.");

        var input = new VoyageInput(replay.Read(parsed, inputs), replay.Window(parsed), terminal)
        {
            Outputs = Outputs(parsed),
        };
        var collector = new SightingCollector(input.Window);
        input.Play(Wanted.Sightings, collector);
        input.Warn(collector.Notes);
        return VoyageMarks.Adjust(input.Request.Name, collector.Sightings);
    }

    private SurveyResult AdjustTables(string[] inputs, ParseResult parsed, Terminal terminal)
    {
        if (VoyageOptions.FirstGiven(parsed, replay.All) is { } name) throw CommandException.Usage($"{name} needs --voyage.");
        var adjustment = new NetworkAdjustment
        {
            IsSequential = parsed.GetValue(sequential),
            IsFree = parsed.GetValue(free),
            HasClassicalFirst = parsed.GetValue(classicalFirst),
            RejectsBlunders = parsed.GetValue(reject),
            KeepsListedMarks = parsed.GetValue(keepListed),
        };
        if (adjustment.HasClassicalFirst && !adjustment.IsFree) throw CommandException.Usage("--classical-first needs --free.");
        if (adjustment.IsFree && parsed.GetValue(marks) is not null)
            throw CommandException.Usage("--marks cannot go with --free, whose sigmas are relative to the network and not to the earth.");

        if (inputs.Length == 1 && VoyageOptions.FirstGiven(parsed, tables.ForTables) is { } unsuited)
            throw CommandException.Usage($"{unsuited} is for two tables. A GNU Gama file states its own units, axes and sigmas.");

        (ReadingOptions reading, Reductions reductions) = (tables.Reading(parsed), tables.Reductions(parsed));
        AtomicFile.RefuseClashes([.. inputs, tables.Grid.FileOf(parsed)], Outputs(parsed));
        SurveyInput survey = inputs is [string gama]
            ? SurveyInput.ReadGama(gama, reading)
            : SurveyInput.Read(inputs[0], inputs[1], reading);
        foreach (string warning in survey.Warnings) terminal.Error.WriteLine($"shipnav: warning: {Spelling.Printable(warning)}");
        return survey.Adjust(adjustment, reductions);
    }

    private string?[] Outputs(ParseResult parsed) => [.. new[] { report, marks, csv, residuals }.Select(parsed.GetValue)];

    private void Publish(SurveyResult result, ParseResult parsed, Terminal terminal)
    {
        var provenance = new Provenance(
            [.. parsed.Tokens.Select(token => token.Value)],
            [
                parsed.GetValue(points), parsed.GetValue(observations), tables.Grid.FileOf(parsed), .. parsed.GetValue(voyage) ?? [],
                replay.ConfigurationOf(parsed),
            ]);
        if (parsed.GetValue(marks) is { } marksPath) MarksFile.Write(marksPath, CorrectedMarks.Of(result));
        if (parsed.GetValue(report) is { } reportPath) SurveyReport.Build(result, provenance).Save(reportPath);
        if (parsed.GetValue(csv) is { } csvPath) AtomicFile.WriteText(csvPath, SurveyCsv.Points(result));
        if (parsed.GetValue(residuals) is { } residualsPath) AtomicFile.WriteText(residualsPath, SurveyCsv.Observations(result));
        if (parsed.GetValue(json))
        {
            SurveyJson.Write(result, terminal.Output);
            return;
        }

        using StreamWriter output = terminal.OpenText();
        SurveyText.Write(result, provenance, output);
    }
}
