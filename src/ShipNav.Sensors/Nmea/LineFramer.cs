using ShipNav.Sensors.Protocols;

namespace ShipNav.Sensors.Nmea;

/// <summary>Takes one line, without its line end. The bytes last only as long as the call.</summary>
public delegate void LineHandler(ReadOnlySpan<byte> line);

/// <summary>Splits a byte stream into lines at CR, LF or ETX. The lines are the same however the stream is cut into chunks.</summary>
/// <remarks>
/// Only line ends and the IEC 61162-450 datagram header are dropped. Binary data before a sentence, and each piece of a run
/// longer than <see cref="LongestLine"/>, come out as lines of their own. One framer serves one stream, on one thread.
/// </remarks>
public sealed class LineFramer
{
    /// <summary>The most bytes that a line can have.</summary>
    public const int LongestLine = 1024;

    private readonly byte[] pending = new byte[LongestLine];
    private int pendingLength;

    /// <summary>Hands over each line that these bytes complete, and keeps the rest for the next call.</summary>
    public void Push(ReadOnlySpan<byte> bytes, LineHandler handler)
    {
        while (!bytes.IsEmpty)
        {
            int end = TextFramer.Instance.Measure(bytes) - 1;
            if (end < 0)
            {
                Keep(bytes, handler);
                return;
            }

            if (pendingLength == 0 && end <= LongestLine)
            {
                Emit(bytes[..end], handler);
            }
            else
            {
                Keep(bytes[..end], handler);
                Flush(handler);
            }

            bytes = bytes[(end + 1)..];
        }
    }

    /// <summary>Hands over an unfinished line, as at the end of a datagram or of the stream.</summary>
    public void Flush(LineHandler handler)
    {
        int length = pendingLength;
        pendingLength = 0;
        Emit(pending.AsSpan(0, length), handler);
    }

    /// <summary>Where to cut a run that is too long, so that its last sentence stays whole and keeps its TAG blocks.</summary>
    internal static int CutPoint(ReadOnlySpan<byte> run)
    {
        int cut = run.LastIndexOfAny("$!\\"u8);
        if (cut > 3 && run[cut] == '\\' && run[cut - 3] == '*') cut++; // The end of a block, not its start.
        while (cut > 0 && run[cut - 1] == '\\' && run[..(cut - 1)].LastIndexOf((byte)'\\') is > 0 and int opening) cut = opening;
        return cut > 0 ? cut : run.Length;
    }

    private void Keep(ReadOnlySpan<byte> bytes, LineHandler handler)
    {
        while (!bytes.IsEmpty)
        {
            if (pendingLength == LongestLine)
            {
                int cut = CutPoint(pending);
                Emit(pending.AsSpan(0, cut), handler);
                pending.AsSpan(cut).CopyTo(pending);
                pendingLength -= cut;
            }

            int taken = Math.Min(bytes.Length, LongestLine - pendingLength);
            bytes[..taken].CopyTo(pending.AsSpan(pendingLength));
            pendingLength += taken;
            bytes = bytes[taken..];
        }
    }

    private static void Emit(ReadOnlySpan<byte> line, LineHandler handler)
    {
        if (line.StartsWith("UdPbC\0"u8)) line = line[6..];

        int afterBinary = line.LastIndexOfAnyInRange((byte)0, (byte)0x1F) + 1;
        if (afterBinary > 0 && line[afterBinary..].IndexOfAny("$!\\"u8) is >= 0 and int start)
        {
            handler(line[..(afterBinary + start)]);
            line = line[(afterBinary + start)..];
        }

        if (!line.IsEmpty) handler(line);
    }
}
