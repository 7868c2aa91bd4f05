namespace ShipNav.Service.Terminals;

/// <summary>Where a command writes: results to <paramref name="Output"/>, logs and progress to <paramref name="Error"/>.</summary>
/// <param name="Output">Standard output, as bytes.</param>
/// <param name="Error">Standard error.</param>
/// <param name="IsInteractive">Whether a person is watching standard error.</param>
internal sealed record Terminal(Stream Output, TextWriter Error, bool IsInteractive = false)
{
    /// <summary>Whether <see cref="Output"/> is the process's own standard output, which may be a screen or a pipe.</summary>
    public bool IsConsole { get; init; }

    /// <summary>A UTF-8 writer on standard output; disposing it flushes and leaves the stream open.</summary>
    public StreamWriter OpenText() => new(Output, leaveOpen: true);
}
