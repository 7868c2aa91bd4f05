using System.CommandLine;
using ShipNav.Navigation.Tables;
using ShipNav.Service.Terminals;

namespace ShipNav.Service.Commands;

/// <summary>The <c>shipnav</c> command and its subcommands.</summary>
internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] arguments, Terminal terminal, CancellationToken cancellation = default)
    {
        var root = new RootCommand("One position, with an honest ellipse, from every sensor aboard.")
        {
            DemoCommand.Create(terminal),
            RunCommand.Create(),
            CheckCommand.Create(terminal),
            MarksCommand.Create(terminal),
            new ReprocessCommand(terminal),
            new AdjustCommand(terminal),
            new CalibrateCommand(terminal),
        };
        ParseResult parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            if (arguments.Length > 0) UsageMistakes.Refuse(parsed);

            await using StreamWriter help = terminal.OpenText();
            var invocation = new InvocationConfiguration
            {
                Output = help,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            int exitCode = await parsed.InvokeAsync(invocation, cancellation);
            return parsed.Errors.Count > 0 ? 2 : exitCode;
        }
        catch (CommandException failure)
        {
            await terminal.Error.WriteLineAsync($"shipnav: {failure.Message}");
            return failure.ExitCode;
        }
    }
}
