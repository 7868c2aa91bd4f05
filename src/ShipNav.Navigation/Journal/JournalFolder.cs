using System.Text.Json;
using Microsoft.Win32.SafeHandles;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Journal;

/// <summary>The journal's place on disk. All that can fail there is here, and throws <see cref="IOException"/> or its kin.</summary>
internal class JournalFolder(JournalSettings settings) : IDisposable
{
    private const string CalibrationName = "calibration.json";
    private const string StateName = "state.json";

    private FileStream? claim;
    private volatile Current? current;

    public static bool IsDiskFailure(Exception failure) =>
        failure is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;

    /// <summary>Whether there is a file to append to.</summary>
    public bool HasFile => current is not null;

    /// <summary>Takes the folder for this service alone. The lock goes with the process, however that ends.</summary>
    /// <exception cref="CommandException">Another service has it.</exception>
    public void Claim()
    {
        string path = Path.Combine(settings.Directory, "lock");
        if (claim is not null && File.Exists(path)) return;
        claim?.Dispose();
        claim = null;
        Directory.CreateDirectory(settings.Directory);
        try
        {
            claim = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException failure) when (failure.HResult is 11 or 35 or unchecked((int)0x80070020))
        {
            throw CommandException.Usage(
                $"Journal:Directory: another ShipNav is writing to {settings.Directory}. Stop it, or give this one another folder.");
        }
    }

    public void StartFile(long arrival, byte[] header, IEnumerable<Attachment>? attachments = null)
    {
        Close();
        Claim();
        foreach (Attachment attachment in attachments ?? []) attachment.SaveIn(settings.Directory);
        List<(long Number, string Path)> files = JournalFormat.FilesIn(settings.Directory);
        Prune(files, arrival);
        string path = Path.Combine(settings.Directory, JournalFormat.FileName(files.Count == 0 ? 1 : files[^1].Number + 1, arrival));
        current = new(path, File.OpenHandle(path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete));
        try
        {
            Append(header);
        }
        catch (Exception failure) when (IsDiskFailure(failure))
        {
            TryTidy(Close);
            File.Delete(path);
            throw;
        }
    }

    /// <summary>Hands bytes to the operating system. If that fails, none of them stay, so they can be offered again.</summary>
    public void Append(ReadOnlySpan<byte> bytes)
    {
        Current file = current!;
        try
        {
            Write(file.Handle, bytes, file.Length);
            file.Length += bytes.Length;
        }
        catch (Exception failure) when (IsDiskFailure(failure))
        {
            // A file that cannot be cut back, or has grown to the system's limit, is given up for a new one.
            bool canGoOn = TryTidy(() => RandomAccess.SetLength(file.Handle, file.Length)) && failure is not ArgumentOutOfRangeException;
            if (!canGoOn) TryTidy(Close);
            throw;
        }
    }

    /// <summary>Forces what was appended on to the disk. Any thread may call it.</summary>
    public void Flush()
    {
        if (current is not Current file) return;
        try
        {
            RandomAccess.FlushToDisk(file.Handle);
            file.IsLost = !File.Exists(file.Path);
        }
        catch (ObjectDisposedException)
        {
            return; // The file was closed meanwhile, which flushed it.
        }
    }

    /// <summary>Whether the last flush found the file deleted from under us.</summary>
    public bool IsFileLost => current?.IsLost == true;

    /// <summary>What the last run learnt; nothing if the file is missing or spoilt, since it can all be learnt again.</summary>
    public IReadOnlyList<LearntError> ReadCalibration(Action<string> warn)
    {
        string path = Path.Combine(settings.Directory, CalibrationName);
        try
        {
            if (!File.Exists(path)) return [];
            return Sound(JsonSerializer.Deserialize(File.ReadAllText(path), JournalJson.Default.IReadOnlyListLearntError) ?? []);
        }
        catch (Exception failure) when (IsDiskFailure(failure) || failure is JsonException)
        {
            warn($"{path} cannot be read, so the calibration is learnt afresh: {failure.Message}");
            return [];
        }
    }

    public void WriteCalibration(IReadOnlyList<LearntError> calibration) => AtomicFile.Write(
        Path.Combine(settings.Directory, CalibrationName),
        stream => JsonSerializer.Serialize(stream, Sound(calibration), JournalJson.Default.IReadOnlyListLearntError));

    /// <summary>Where the last run left off; null if the file is missing or spoilt.</summary>
    public Handover? ReadState(Action<string> warn)
    {
        string path = Path.Combine(settings.Directory, StateName);
        try
        {
            if (!File.Exists(path)) return null;
            Handover? state = JsonSerializer.Deserialize(File.ReadAllText(path), JournalJson.Default.Handover);
            return state is not null && JournalFormat.IsWhole(state) ? state : throw new JsonException("Part of it is missing.");
        }
        catch (Exception failure) when (IsDiskFailure(failure) || failure is JsonException)
        {
            warn($"{path} cannot be read, so the last position and the operator's orders are forgotten: {failure.Message}");
            return null;
        }
    }

    public void WriteState(Handover state)
    {
        byte[] json;
        try
        {
            json = JsonSerializer.SerializeToUtf8Bytes(state, JournalJson.Default.Handover);
        }
        catch (ArgumentException)
        {
            // A track with something in it that is not a number is worth nothing, but the orders must be kept.
            json = JsonSerializer.SerializeToUtf8Bytes(state with { Track = null }, JournalJson.Default.Handover);
        }

        AtomicFile.Write(Path.Combine(settings.Directory, StateName), stream => stream.Write(json));
    }

    /// <summary>JSON cannot hold what is not a number, and a sigma of zero could never be unlearnt.</summary>
    private static LearntError[] Sound(IEnumerable<LearntError?> errors) =>
        [.. errors.OfType<LearntError>().Where(error => double.IsFinite(error.Value + error.Sigma) && error.Sigma > 0)];

    /// <summary>Tidies up, where a failure changes nothing that the caller would do.</summary>
    private static bool TryTidy(Action tidy)
    {
        try
        {
            tidy();
            return true;
        }
        catch (Exception failure) when (IsDiskFailure(failure))
        {
            return false;
        }
    }

    /// <summary>Deletes the oldest files, as far as the configuration asks. The newest stays, as it carries the numbering on.</summary>
    private void Prune(List<(long Number, string Path)> files, long arrival)
    {
        if (settings is { KeepDays: null, MostMegabytes: null }) return;
        FileInfo[] oldest = [.. files.Select(file => new FileInfo(file.Path))];
        double megabytes = oldest.Sum(file => file.Length) / 1e6;

        // Age is counted back from the newest file too, so that a clock set years ahead cannot empty the folder.
        DateTime now = DateTimeOffset.FromUnixTimeMilliseconds(arrival).UtcDateTime;
        if (oldest.Length > 1 && oldest[^2].LastWriteTimeUtc < now) now = oldest[^2].LastWriteTimeUtc;
        foreach (FileInfo file in oldest.SkipLast(1))
        {
            if (!(megabytes > settings.MostMegabytes) && !((now - file.LastWriteTimeUtc).TotalDays > settings.KeepDays)) break;
            megabytes -= file.Length / 1e6;
            TryTidy(file.Delete); // One that is protected or in use must not stop the journal.
        }
    }

    public void Dispose()
    {
        try
        {
            Close();
        }
        finally
        {
            claim?.Dispose();
        }
    }

    /// <summary>The one call that puts bytes on the disk; a test replaces it to fill the disk.</summary>
    protected virtual void Write(SafeFileHandle file, ReadOnlySpan<byte> bytes, long offset) => RandomAccess.Write(file, bytes, offset);

    private void Close()
    {
        using SafeFileHandle? handle = current?.Handle;
        current = null;
        if (handle is not null) RandomAccess.FlushToDisk(handle);
    }

    private sealed record Current(string Path, SafeFileHandle Handle)
    {
        public long Length { get; set; }

        public bool IsLost { get; set; }
    }
}
