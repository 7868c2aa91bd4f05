using System.CommandLine;
using ShipNav.Navigation.Replaying;

namespace ShipNav.Service.Commands;

/// <summary>The options of every command that replays a voyage.</summary>
internal sealed class VoyageOptions
{
    private readonly Option<string> config = new("--config")
    {
        HelpName = "FILE",
        Description = "The configuration for the replay. For a journal, it replaces the recorded one.",
    };

    private readonly Option<string[]> without = new("--without")
    {
        HelpName = "NAME",
        Description = "Navigate without this source or mark. It can be repeated.",
    };

    private readonly Option<string> date = new("--date") { HelpName = "DAY", Description = "The day on which a log with no date starts." };

    private readonly Option<string> from = new("--from")
    {
        HelpName = "TIME",
        Description = "The first time to take, in UTC, like 2026-03-01T10:05 or 10:05.",
    };

    private readonly Option<string> to = new("--to") { HelpName = "TIME", Description = "The last time to take." };

    /// <summary>Those that change how the voyage is navigated.</summary>
    public Option[] Replaying => [config, without, date];

    public Option[] All => [.. Replaying, from, to];

    /// <summary>The name of the first of some options that was given; null if none was.</summary>
    public static string? FirstGiven(ParseResult parsed, params IEnumerable<Option> options) =>
        options.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false })?.Name;

    public string? ConfigurationOf(ParseResult parsed) => parsed.GetValue(config);

    public TimeWindow Window(ParseResult parsed) => new(parsed.GetValue(from), parsed.GetValue(to));

    public ReplayRequest Read(ParseResult parsed, IReadOnlyList<string> inputs) => new(inputs, parsed.GetValue(config))
    {
        Without = parsed.GetValue(without) ?? [],
        Date = parsed.GetValue(date) is { } day ? TimeWindow.ParseDate(date.Name, day) : null,
    };
}
