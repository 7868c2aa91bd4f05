using System.IO.Compression;
using System.Text;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Nmea;
using ShipNav.Sensors.Protocols;

namespace ShipNav.Sensors.Logs;

/// <summary>The numbered lines of a file as UTF-8, whether it is plain, UTF-16 or gzipped, and whatever its line ends.</summary>
/// <remarks>A binary frame counts as a line, and comes out whole.</remarks>
internal sealed class LogFile : IDisposable
{
    /// <summary>Room for the longest line of a feed behind its stamp. A longer run is read in pieces.</summary>
    public const int LongestLine = 2 * LineFramer.LongestLine;

    /// <summary>Enough to see the whole of a frame that starts anywhere in a line.</summary>
    private const int Window = LongestLine + IFramer.LongestFrame;

    private const string StandardInput = "-";

    private readonly byte[] buffer = new byte[32 * 1024];
    private readonly LogRemarks remarks;
    private readonly PeekedStream raw;
    private readonly Stream text;
    private int start;
    private int end;
    private bool isExhausted;
    private byte lastEnding = (byte)'\n';

    public LogFile(string path, LogRemarks remarks)
    {
        this.remarks = remarks;
        Name = path == StandardInput ? "stdin" : path;
        Stream? stream = null;
        try
        {
            stream = path == StandardInput
                ? Console.OpenStandardInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            BytesTotal = stream.CanSeek ? stream.Length : null;
            raw = new PeekedStream(stream);
            text = AsUtf8(raw.Head is [0x1F, 0x8B, ..] ? new PeekedStream(new GZipStream(raw, CompressionMode.Decompress)) : raw);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or InvalidDataException or ArgumentException)
        {
            stream?.Dispose();
            throw Unreadable(fault);
        }
    }

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    /// <summary>The number of the line last read, from 1.</summary>
    public long LineNumber { get; private set; }

    /// <summary>Whether the line last read is a binary frame.</summary>
    public bool IsFrame { get; private set; }

    public long BytesRead => raw.Position;

    /// <summary>Null for a pipe.</summary>
    public long? BytesTotal { get; }

    /// <summary>The next line that is not empty. It is valid until the next call.</summary>
    public bool TryRead(out ReadOnlySpan<byte> line)
    {
        do
        {
            if (end - start <= Window && !isExhausted) Refill();
            line = buffer.AsSpan(start, Math.Min(end - start, LongestLine));
            if (line.IsEmpty) return false;

            int length = line.IndexOfAny((byte)'\r', (byte)'\n');
            int frame =
                ProtocolTable.FindFrame(buffer.AsSpan(start..end), length < 0 ? line.Length : length, isAll: true, out int frameLength);
            IsFrame = frame == 0;
            if (frame >= 0)
            {
                line = buffer.AsSpan(start, IsFrame ? frameLength : frame);
                (start, lastEnding) = (start + line.Length, (byte)'\n');
                LineNumber++;
                return true;
            }

            byte ending = length < 0 ? default : line[length];
            if (lastEnding == '\n' || (lastEnding == '\r' && (length != 0 || ending != '\n'))) LineNumber++;
            lastEnding = ending;
            if (length >= 0) line = line[..length];
            else if (line.Length == LongestLine) line = line[..LineFramer.CutPoint(line)];
            start += length < 0 ? line.Length : length + 1;
        }
        while (line.IsEmpty);
        return true;
    }

    public void Dispose()
    {
        text.Dispose();
        raw.Dispose();
    }

    private static Stream AsUtf8(PeekedStream stream)
    {
        ReadOnlySpan<byte> head = stream.Head;
        bool isZipOrBzip2 = head is [0x50, 0x4B, 3, 4, ..] or [0x42, 0x5A, 0x68, _, 0x31, 0x41, ..];
        bool isXzOrZstd = head is [0xFD, 0x37, 0x7A, ..] or [0x28, 0xB5, 0x2F, 0xFD, ..];
        if (isZipOrBzip2 || isXzOrZstd) throw new InvalidDataException("it is an archive other than gzip; unpack it first");
        if (EblStream.Starts(head)) return new EblStream(stream);

        Encoding? encoding = head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] when LooksWide(head, 1, 0.25) => Encoding.Unicode,
            [0xFE, 0xFF, ..] when LooksWide(head, 0, 0.25) => Encoding.BigEndianUnicode,
            _ => LooksWide(head, 1, 0.9) ? Encoding.Unicode : LooksWide(head, 0, 0.9) ? Encoding.BigEndianUnicode : null,
        };
        return encoding is null ? stream : Encoding.CreateTranscodingStream(stream, encoding, Encoding.UTF8);
    }

    /// <summary>Whether this share of the byte pairs are ASCII characters with a zero on the given side, as in UTF-16.</summary>
    private static bool LooksWide(ReadOnlySpan<byte> head, int zeroSide, double share)
    {
        int count = 0;
        for (int i = 0; i + 1 < head.Length; i += 2)
        {
            if (head[i + zeroSide] == 0 && head[i + 1 - zeroSide] is >= 9 and < 127) count++;
        }

        return count > share * (head.Length / 2);
    }

    private void Refill()
    {
        buffer.AsSpan(start..end).CopyTo(buffer);
        (start, end) = (0, end - start);
        try
        {
            while (end <= Window && !isExhausted)
            {
                int count = text.Read(buffer.AsSpan(end));
                end += count;
                isExhausted = count == 0;
            }
        }
        catch (InvalidDataException)
        {
            isExhausted = true;
            remarks.Notes.Add($"{Name}: the gzip data is damaged or cut short after line {LineNumber}; the rest is lost");
        }
        catch (IOException fault)
        {
            throw Unreadable(fault);
        }
    }

    private LogException Unreadable(Exception fault)
    {
        string cause = fault switch
        {
            FileNotFoundException or DirectoryNotFoundException or ArgumentException => "no such file",
            UnauthorizedAccessException => Directory.Exists(Name) ? "it is a folder, not a log" : "no permission to read it",
            _ => fault.Message,
        };
        return new LogException($"{Name}: {cause}", fault);
    }
}
