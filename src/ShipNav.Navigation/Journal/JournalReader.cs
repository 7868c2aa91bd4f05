using System.IO.Compression;
using System.Text;
using System.Text.Json;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Sources;
using ShipNav.Navigation.Tables;
using ShipNav.Sensors.Nmea;
using ShipNav.Sensors.Protocols;

namespace ShipNav.Navigation.Journal;

/// <summary>Takes a journal's contents in order.</summary>
internal interface IJournalSink : IStreamSink
{
    /// <summary>The service started here, or its earlier files are missing.</summary>
    void Run(RunHeader run);
}

/// <summary>Takes a fix record as it was published, without its line end, and returns whether it is sound.</summary>
internal delegate bool RecordedFixHandler(ReadOnlySpan<byte> json);

/// <summary>Reads a journal's files, never changing them. A service may be writing to them meanwhile.</summary>
internal sealed class JournalReader(IReadOnlyList<string> paths)
{
    /// <summary>A header holds the configuration with its files; nothing else comes near this.</summary>
    private const int LongestLineBytes = 256 << 20;

    private const string Spoilt = "the line is spoilt, and is left out";
    private const int MostNotes = 20;
    private const long LatestArrival = 253_370_764_800_000;

    private readonly List<(byte[] Bytes, string Name)> sources = [];
    private readonly byte[] unescaped = new byte[3 * IFramer.LongestFrame];
    private byte[] buffer = new byte[1 << 16];
    private readonly List<string> notes = [];
    private RunHeader? run;
    private string folder = "";
    private bool isHeaderMissed;
    private long surplusNotes;
    private long bytesRead;

    public long BytesTotal { get; } = paths.Sum(path => new FileInfo(path).Length);

    public long BytesRead => Interlocked.Read(ref bytesRead);

    /// <summary>What was torn, spoilt or missing, each with its file and line.</summary>
    public IReadOnlyList<string> Notes => surplusNotes == 0 ? notes : [.. notes, $"{surplusNotes} more lines of the journal are spoilt"];

    /// <summary>The journal's files at a path: those of a folder, or one file. Null if it is some other kind of file.</summary>
    public static List<string>? FilesAt(string path)
    {
        if (Directory.Exists(path))
        {
            List<string> files = [.. JournalFormat.FilesIn(path).Select(file => file.Path).DistinctBy(WithoutGz)];
            return files.Count > 0
                ? files
                : throw CommandException.NoResult($"{path}: this folder holds no journal files. To read logs, name the files.");
        }

        if (!File.Exists(path)) return null;
        if (JournalFormat.IsFileName(path)) return [path];
        if (new FileInfo(path).Length == 0) return null; // A pipe has no length, and must not be read from here.
        using FileStream file = OpenShared(path);
        Span<byte> start = stackalloc byte[JournalFormat.Magic.Length];
        int length = file.CanSeek ? file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) : 0;
        return start[..length].SequenceEqual(JournalFormat.Magic) ? [path] : null;
    }

    /// <summary>Gives the stream to the sink and the fixes to the handler. Neither may throw an <see cref="IOException"/>.</summary>
    public void Read(IJournalSink? sink, RecordedFixHandler? onFix = null)
    {
        foreach (string path in paths)
        {
            try
            {
                (isHeaderMissed, folder) = (false, Path.GetDirectoryName(path) ?? "");
                Read(path, sink, onFix);
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or InvalidDataException)
            {
                Note($"{path}: the rest of this file cannot be read: {failure.Message}");
            }
        }
    }

    /// <summary>A file and its gzipped copy are one file.</summary>
    private static string WithoutGz(string path) => path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path;

    private static FileStream OpenShared(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);

    private void Read(string path, IJournalSink? sink, RecordedFixHandler? onFix)
    {
        using FileStream file = OpenShared(path);
        using Stream stream = WithoutGz(path) != path ? new GZipStream(file, CompressionMode.Decompress) : file;
        (long before, long number, int held) = (BytesRead, 0, 0);
        while (stream.Read(buffer, held, buffer.Length - held) is > 0 and int count)
        {
            ReadOnlySpan<byte> rest = buffer.AsSpan(0, held + count);
            while (rest.IndexOf((byte)'\n') is >= 0 and int end)
            {
                number++;
                ReadOnlySpan<byte> line = rest[..end].TrimEnd((byte)'\r');
                if (line.StartsWith(JournalFormat.Magic)) RefuseLater($"{path}:{number}", line[JournalFormat.Magic.Length..]);
                else if (!line.IsEmpty && Take(line, sink, onFix) is string problem) Note($"{path}:{number}: {problem}");
                rest = rest[(end + 1)..];
            }

            rest.CopyTo(buffer);
            held = rest.Length;
            if (held == LongestLineBytes) throw new InvalidDataException("a line is far too long");
            if (held == buffer.Length) Array.Resize(ref buffer, 2 * held);
            Interlocked.Exchange(ref bytesRead, before + file.Position);
        }

        if (held > 0) Note($"{path}:{number + 1}: the last line is torn, as by a power cut, and is left out");
    }

    private static void RefuseLater(string place, ReadOnlySpan<byte> text)
    {
        if (!int.TryParse(text, out int version) || version <= JournalFormat.Version) return;
        throw CommandException.NoResult(
            $"{place}: this journal has format {version}, and this ShipNav reads up to {JournalFormat.Version}. Use a later release.");
    }

    /// <summary>Passes a line on, and returns what is wrong with it, if anything.</summary>
    private string? Take(ReadOnlySpan<byte> line, IJournalSink? sink, RecordedFixHandler? onFix)
    {
        if (line[0] == '{' && line[^1] == '}') return onFix?.Invoke(line) == false ? Spoilt : null;
        if (line.StartsWith(JournalFormat.Run)) return Begin(Parse(line[JournalFormat.Run.Length..], JournalJson.Default.RunHeader), sink);
        if (line.SequenceEqual(JournalFormat.Gap))
            return "entries were lost here while the disk failed, so later fixes may differ from those published";
        if (sink is null) return null;
        if (run is not null) return TakeEntry(line, sink);
        if (isHeaderMissed) return null;
        isHeaderMissed = true;
        return "there is no header before this line, so the file is left out";
    }

    private string? TakeEntry(ReadOnlySpan<byte> line, IJournalSink sink)
    {
        if (line[0] == '\\')
        {
            // Only the first block is ours; any after it came with the line.
            int length = line[1..].IndexOf((byte)'\\') + 2;
            if (TagBlock.Read(line[..length]) is not { UnixMilliseconds: long arrival, Source.IsEmpty: false } tags) return Spoilt;
            if (line.Length - length > unescaped.Length) return Spoilt;
            sink.Line(arrival, SourceNamed(tags.Source), FieldText.Unescape(line[length..], unescaped));
        }
        else if (line.StartsWith(JournalFormat.Tick))
        {
            if (!long.TryParse(line[JournalFormat.Tick.Length..], out long tick) || tick is < 0 or >= LatestArrival) return Spoilt;
            sink.Tick(tick);
        }
        else
        {
            bool isEvent = line.StartsWith(JournalFormat.Event);
            StreamEvent? entry = isEvent ? Parse(line[JournalFormat.Event.Length..], JournalJson.Default.StreamEvent) : null;
            if (entry is not { Arrival: >= 0 and < LatestArrival }) return Spoilt;
            sink.Event(entry);
        }

        return null;
    }

    private string? Begin(RunHeader? header, IJournalSink? sink)
    {
        if (header is null || header.Inputs.Contains(null) || header.Calibration.Contains(null)
            || (header.State is not null && !JournalFormat.IsWhole(header.State)))
        {
            // The file most likely carries on the run before it. If so, the next header must still be seen to follow.
            run = run is null ? null : run with { Part = run.Part + 1 };
            return "the header is spoilt";
        }

        bool follows = header.Started == run?.Started && header.Part == run.Part + 1;
        run = header;
        if (!follows) sink?.Run(header with { Folder = folder });
        return follows || header.Part == 1 || sink is null
            ? null
            : "the file before this one is missing, so the navigator starts afresh and its fixes may differ from those published";
    }

    private static T? Parse<T>(ReadOnlySpan<byte> json, System.Text.Json.Serialization.Metadata.JsonTypeInfo<T> type)
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize(json, type);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private string SourceNamed(ReadOnlySpan<byte> escaped)
    {
        foreach ((byte[] bytes, string known) in sources)
        {
            if (escaped.SequenceEqual(bytes)) return known;
        }

        string name = Encoding.UTF8.GetString(FieldText.Unescape(escaped, new byte[escaped.Length]));
        if (sources.Count < SourceNaming.Most) sources.Add((escaped.ToArray(), name));
        return name;
    }

    private void Note(string text)
    {
        if (notes.Count < MostNotes) notes.Add(text);
        else surplusNotes++;
    }
}
