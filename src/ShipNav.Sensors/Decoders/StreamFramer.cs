using ShipNav.Sensors.Nmea;
using ShipNav.Sensors.Protocols;

namespace ShipNav.Sensors.Decoders;

/// <summary>Splits a byte stream into whole binary frames and lines of text, in their order, for a <see cref="LineDecoder"/>.</summary>
/// <remarks>
/// A binary frame keeps its start and its checksum. Bytes that belong to no sound frame are text, as <see cref="LineFramer"/> splits it.
/// The result is the same however the stream is cut into chunks. One framer serves one stream, on one thread.
/// </remarks>
public sealed class StreamFramer
{
    private readonly LineFramer text = new();

    // What may be the start of a binary frame, and room for the bytes that will tell.
    private readonly byte[] pending = new byte[2 * IFramer.LongestFrame];
    private int pendingLength;

    /// <summary>Hands over each frame and line that these bytes complete, and keeps the rest for the next call.</summary>
    public void Push(ReadOnlySpan<byte> bytes, LineHandler handler)
    {
        while (pendingLength > 0 && !bytes.IsEmpty)
        {
            int taken = Math.Min(bytes.Length, pending.Length - pendingLength);
            bytes[..taken].CopyTo(pending.AsSpan(pendingLength));
            Split(pending.AsSpan(0, pendingLength + taken), isAll: false, handler);
            bytes = bytes[taken..];
        }

        if (!bytes.IsEmpty) Split(bytes, isAll: false, handler);
    }

    /// <summary>Hands over whatever is unfinished, as at the end of a datagram or of the stream.</summary>
    public void Flush(LineHandler handler)
    {
        Split(pending.AsSpan(0, pendingLength), isAll: true, handler);
        text.Flush(handler);
    }

    private void Split(ReadOnlySpan<byte> bytes, bool isAll, LineHandler handler)
    {
        pendingLength = 0;
        while (ProtocolTable.FindFrame(bytes, bytes.Length, isAll, out int length) is >= 0 and int start)
        {
            text.Push(bytes[..start], handler);
            if (length == IFramer.Incomplete)
            {
                bytes[start..].CopyTo(pending);
                pendingLength = bytes.Length - start;
                return;
            }

            text.Flush(handler);
            handler(bytes.Slice(start, length));
            bytes = bytes[(start + length)..];
        }

        text.Push(bytes, handler);
    }
}
