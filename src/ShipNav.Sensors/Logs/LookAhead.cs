using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Protocols;

namespace ShipNav.Sensors.Logs;

/// <summary>The lines of a log that have been read but not yet handed on, numbered from 0. It grows only when looked into.</summary>
internal sealed class LookAhead(LogFile file, string? givenSource, SourceNames sources, LogRemarks remarks)
{
    public const int MostLines = 100_000;

    private const int MostBytes = 8 << 20;

    private readonly string fallbackSource = sources.Intern(givenSource ?? Stem(file.Name));
    private readonly StatedTimeReader timeReader = new();
    private Entry[] entries = new Entry[256];
    private byte[] bytes = new byte[8 * IFramer.LongestFrame];
    private int first;
    private int end;
    private int bytesUsed;

    /// <summary>Whether the file has no more lines than those held.</summary>
    public bool IsAtEnd { get; private set; }

    /// <summary>What became of the lines whose stated times have been asked for.</summary>
    public DecodeCounts Counts => timeReader.Counts;

    public int Count => end - first;

    /// <summary>Reads on until there is a line with this index. False at the end of the file, or of the room.</summary>
    public bool Has(int index)
    {
        while (index >= Count)
        {
            if (IsAtEnd || Count >= MostLines || (Count > 0 && bytesUsed - entries[first].Offset > MostBytes)) return false;
            if (!file.TryRead(out ReadOnlySpan<byte> line)) IsAtEnd = true;
            else Add(file.IsFrame ? LoggedLine.OfFrame(line) : LoggedLine.Parse(line, keepTags: givenSource is not null));
        }

        return true;
    }

    public Stamp Stamp(int index) => entries[first + index].Stamp;

    public ReadOnlySpan<byte> Text(int index) => bytes.AsSpan(entries[first + index].Offset, entries[first + index].Length);

    /// <summary>What the line says of the time. It is decoded when first asked for, which a stamped log seldom needs.</summary>
    public StatedTime Stated(int index) => entries[first + index].Stated ??= timeReader.Read(Text(index));

    public string Place(int index) => $"{file.Name}:{entries[first + index].LineNumber}";

    /// <summary>Hands on line 0. Its text is valid until <see cref="Has"/> is next called.</summary>
    public LogLine Take(long arrivalMilliseconds)
    {
        var line = new LogLine { ArrivalMilliseconds = arrivalMilliseconds, Source = entries[first].Source, Text = Text(0) };
        first++;
        return line;
    }

    /// <summary>Drops line 0, and counts it.</summary>
    public void Skip(string reason) => remarks.Skip(reason, file.Name, entries[first++].LineNumber);

    private static string Stem(string path) =>
        Path.GetFileNameWithoutExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path);

    private void Add(in LoggedLine line)
    {
        string? source = givenSource is not null || line.Source.IsEmpty ? fallbackSource : sources.Find(line.Source, line.IsSourceAPort);
        if (line.IsTagCorrupt || source is null)
        {
            remarks.Skip(line.IsTagCorrupt ? LogRemarks.BadTagBlock : LogRemarks.TooManySources, file.Name, file.LineNumber);
            return;
        }

        // With no stamp, whole sentences that run together may each need a time of their own.
        for (ReadOnlySpan<byte> rest = line.Text; !rest.IsEmpty;)
        {
            int length = line.Stamp.Kind == StampKind.None && rest[0] == '$' ? rest.IndexOf((byte)'*') + 3 : 0;
            if (length < 3 || length >= rest.Length || rest[length] != '$') length = rest.Length;
            if (end == entries.Length || bytesUsed + length > bytes.Length) MakeRoom();
            rest[..length].CopyTo(bytes.AsSpan(bytesUsed));
            entries[end++] = new Entry
            {
                Offset = bytesUsed,
                Length = length,
                Source = source,
                LineNumber = file.LineNumber,
                Stamp = line.Stamp,
            };
            bytesUsed += length;
            rest = rest[length..];
        }
    }

    private void MakeRoom()
    {
        int freed = Count > 0 ? entries[first].Offset : bytesUsed;
        bytes.AsSpan(freed..bytesUsed).CopyTo(bytes);
        entries.AsSpan(first..end).CopyTo(entries);
        (first, end, bytesUsed) = (0, Count, bytesUsed - freed);
        for (int i = 0; i < end; i++) entries[i].Offset -= freed;

        if (end > entries.Length * 3 / 4) Array.Resize(ref entries, entries.Length * 2);
        if (bytesUsed > bytes.Length * 3 / 4) Array.Resize(ref bytes, bytes.Length * 2);
    }

    private struct Entry
    {
        public int Offset;
        public int Length;
        public string Source;
        public long LineNumber;
        public Stamp Stamp;
        public StatedTime? Stated;
    }
}
