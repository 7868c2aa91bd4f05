using System.Text;

namespace ShipNav.Navigation.Tables;

/// <summary>An output file that appears whole or not at all: it is written beside its place, and renamed when it is complete.</summary>
internal static class AtomicFile
{
    public static void WriteText(string path, string text) => Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>
    /// Writes a file, or straight to a device or a pipe. If <paramref name="write"/> throws, an earlier file stays as it was.
    /// </summary>
    /// <exception cref="CommandException">The file cannot be written.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        if (path.Length == 0 || path.Contains('\0')) throw CommandException.Usage("The name of an output file is empty or not valid.");
        if (Directory.Exists(path)) throw Refusal(path, "it is a folder");
        try
        {
            var file = new FileInfo(path);
            if (!file.Directory!.Exists) throw Refusal(path, "its folder does not exist");
            if (!TryWriteDevice(file, write)) Replace(file.LinkTarget is null ? file : file.ResolveLinkTarget(true)!, write);
        }
        catch (UnauthorizedAccessException)
        {
            throw Refusal(path, "permission is denied");
        }
        catch (IOException failure)
        {
            throw Refusal(path, failure.Message.TrimEnd('.'));
        }
    }

    /// <summary>Refuses an output that would replace an input or another output. Paths that are null were not asked for.</summary>
    public static void RefuseClashes(IEnumerable<string?> inputs, IEnumerable<string?> outputs)
    {
        var taken = new HashSet<string?>(
            inputs.Select(Target), OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);
        foreach (string? path in outputs)
        {
            if (Target(path) is { } target && !taken.Add(target)) throw Refusal(path!, "the command already reads or writes that file");
        }

        static string? Target(string? path) =>
            string.IsNullOrWhiteSpace(path) || path.Contains('\0') || IsDevice(new(path)) ? null
            : File.Exists(path) && new FileInfo(path).LinkTarget is not null ? Followed(path)
            : Path.GetFullPath(path);
    }

    private static string Followed(string link)
    {
        try
        {
            return new FileInfo(link).ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        }
        catch (IOException)
        {
            return link; // A loop of links, which reading or writing it will report.
        }
    }

    private static bool IsDevice(FileInfo file) =>
        file.DirectoryName is "/dev" or "/dev/fd" or "/proc/self/fd" || file.FullName.StartsWith(@"\\.\", StringComparison.Ordinal);

    private static CommandException Refusal(string path, string cause) =>
        CommandException.Usage(Spelling.Printable($"Cannot write {path}: {cause}."));

    // Opening what is there also refuses a read-only file, which a rename would replace.
    private static bool TryWriteDevice(FileInfo file, Action<Stream> write)
    {
        bool isDevice = IsDevice(file);
        if (!isDevice && !file.Exists) return false;

        using var stream = new FileStream(file.FullName, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite);
        if (stream.CanSeek && !isDevice) return false;
        if (stream.CanSeek) stream.Seek(0, SeekOrigin.End);
        write(stream);
        return true;
    }

    private static void Replace(FileSystemInfo file, Action<Stream> write)
    {
        string partial = Path.Combine(Path.GetDirectoryName(file.FullName)!, $".shipnav-{Path.GetRandomFileName()}");
        try
        {
            using (var stream = new FileStream(partial, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 1 << 16))
            {
                if (file.Exists && !OperatingSystem.IsWindows()) File.SetUnixFileMode(partial, file.UnixFileMode);
                write(stream);
                if (stream.CanWrite) stream.Flush(flushToDisk: true);
            }

            File.Move(partial, file.FullName, overwrite: true);
        }
        finally
        {
            if (File.Exists(partial)) File.Delete(partial);
        }
    }
}
