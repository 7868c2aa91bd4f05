using ShipNav.Sensors.Protocols;

namespace ShipNav.Sensors.Nmea2000;

/// <summary>Actisense's binary frame: 10 02, a body, a checksum, 10 03. An inner 10 is doubled. Body and checksum sum to zero.</summary>
internal sealed class ActisenseFramer : IFramer
{
    /// <summary>A multi-packet message of 1,785 bytes behind the longest header.</summary>
    public const int LongestBody = 1800;

    private const byte Escape = 0x10, Start = 0x02, End = 0x03;

    public static ActisenseFramer Instance { get; } = new();

    public byte? SyncByte => Escape;

    /// <summary>The body of a frame that has been measured, without its checksum.</summary>
    public static ReadOnlySpan<byte> Unwrap(ReadOnlySpan<byte> frame, Span<byte> room)
    {
        int length = 0;
        for (int at = 2; at < frame.Length - 2; at += frame[at] == Escape ? 2 : 1) room[length++] = frame[at];
        return room[..(length - 1)];
    }

    public static byte[] Wrap(ReadOnlySpan<byte> body)
    {
        List<byte> frame = [Escape, Start];
        int sum = 0;
        for (int at = 0; at <= body.Length; at++)
        {
            byte next = at < body.Length ? body[at] : (byte)-sum;
            sum += next;
            frame.Add(next);
            if (next == Escape) frame.Add(Escape);
        }

        return [.. frame, Escape, End];
    }

    public int Measure(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > 1 && bytes[1] != Start) return IFramer.NoFrame;
        int sum = 0;
        for (int at = 2, count = 0; at + 1 < bytes.Length; at++, count++)
        {
            // Every type of body has its top bit set, which keeps stray bytes from holding up the text behind them.
            if (count > LongestBody || (count == 0 && bytes[at] < 0x80)) return IFramer.NoFrame;
            if (bytes[at] == Escape && bytes[++at] != Escape)
                return bytes[at] == End && count >= 3 && (byte)sum == 0 ? at + 1 : IFramer.NoFrame;
            sum += bytes[at];
        }

        return IFramer.Incomplete;
    }
}
