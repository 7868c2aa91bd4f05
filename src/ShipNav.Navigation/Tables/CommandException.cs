namespace ShipNav.Navigation.Tables;

/// <summary>Ends a command with a message for its user and no stack trace.</summary>
internal sealed class CommandException : Exception
{
    private CommandException(int exitCode, string message)
        : base(message) => ExitCode = exitCode;

    public int ExitCode { get; }

    /// <summary>Input that gives no result: exit 1.</summary>
    public static CommandException NoResult(string message) => new(1, message);

    /// <summary>Wrong usage or configuration: exit 2.</summary>
    public static CommandException Usage(string message) => new(2, message);
}
