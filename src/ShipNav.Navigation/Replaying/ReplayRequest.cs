using ShipNav.Navigation.Journal;
using ShipNav.Navigation.Tables;
using ShipNav.Sensors.Logs;

namespace ShipNav.Navigation.Replaying;

/// <summary>What to replay.</summary>
/// <param name="Inputs">Each a <c>[NAME=]LOG</c>, or journal folders and files.</param>
/// <param name="ConfigurationPath">A configuration; for a journal, it replaces what was recorded.</param>
internal sealed record ReplayRequest(IReadOnlyList<string> Inputs, string? ConfigurationPath)
{
    /// <summary>Sources and marks to do without.</summary>
    public IReadOnlyList<string> Without { get; init; } = [];

    /// <summary>The day on which a log with no date starts.</summary>
    public DateOnly? Date { get; init; }

    /// <inheritdoc cref="Sources.PipelineOptions.IgnoresAcoustics"/>
    public bool IgnoresAcoustics { get; init; }

    public LogInput[] Logs => [.. Inputs.Select(Split)];

    /// <summary>What a message or a report calls the input.</summary>
    public string Name => string.Join(", ", Logs.Take(6).Select(log => Path.GetFileName(Path.TrimEndingDirectorySeparator(log.Path))))
        + (Inputs.Count > 6 ? $" and {Inputs.Count - 6} more" : "");

    /// <summary>The journal that the inputs make up; null if they are other logs.</summary>
    /// <exception cref="CommandException">They are a mixture, or cannot be read.</exception>
    public JournalReader? OpenJournal()
    {
        try
        {
            List<string>?[] journals = [.. Logs.Select(log => JournalReader.FilesAt(log.Path))];
            if (Array.TrueForAll(journals, files => files is null)) return null;
            if (Array.IndexOf(journals, null) is >= 0 and int odd)
            {
                throw Path.Exists(Logs[odd].Path)
                    ? CommandException.Usage($"{Logs[odd].Path} is not a journal, and cannot be merged with one. Give one or the other.")
                    : CommandException.NoResult($"{Logs[odd].Path}: there is no such file.");
            }

            if (Array.Find(Logs, log => log.Source is not null) is { } named)
                throw CommandException.Usage($"{named.Path} is a journal, which names its own sources. Leave out '{named.Source}='.");
            return new([.. journals.SelectMany(files => files!).DistinctBy(Path.GetFullPath)]);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw CommandException.NoResult(failure.Message);
        }
    }

    /// <summary>Refuses an output that would replace an input or another output, or would land in a journal.</summary>
    public void RefuseClashes(IEnumerable<string?> otherInputs, params string?[] outputs)
    {
        string[] inputs = [.. Logs.Select(log => log.Path).Append(ConfigurationPath).Concat(otherInputs).Select(Real).OfType<string>()];
        StringComparison comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        foreach (string? output in outputs)
        {
            if (Real(output) is not string real) continue;
            if (JournalFormat.IsFileName(real) || Array.Exists(inputs, input => input.Equals(Path.GetDirectoryName(real), comparison)))
                throw CommandException.Usage(Spelling.Printable($"Cannot write {output}: a journal is never changed. Write it elsewhere."));
        }

        AtomicFile.RefuseClashes(inputs, outputs.Select(Real));
    }

    /// <summary>A path that exists is taken whole, even if it has an equals sign in it.</summary>
    private static LogInput Split(string argument) =>
        !Path.Exists(argument) && argument.Split('=', 2) is [{ Length: > 0 } name, string path] && name.IndexOfAny(['/', '\\']) < 0
            ? new(path, name)
            : new(argument);

    /// <summary>The full path with every link in it followed; null for what is no file.</summary>
    private static string? Real(string? path)
    {
        if (string.IsNullOrWhiteSpace(path) || path == "-" || path.Contains('\0')) return null;
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (full.StartsWith("/dev/", StringComparison.Ordinal) || Path.GetDirectoryName(full) is not string folder) return full;
        var file = new FileInfo(Path.Combine(Real(folder)!, Path.GetFileName(full)));
        try
        {
            return file.LinkTarget is null ? file.FullName : Real(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return full; // Reading or writing it will report the cause.
        }
    }
}
