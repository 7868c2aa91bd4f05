using System.Buffers;
using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Nmea2000;

namespace ShipNav.Sensors.Logs;

/// <summary>Reads an Actisense EBL file as a plain log: each message in canboat's form, after the time of the last time tag.</summary>
/// <remarks>
/// The file is the gateway's stream with tags between: <c>1B 01</c>, a type, data, <c>1B 0A</c>. Any other 1B is doubled.
/// </remarks>
internal sealed class EblStream(Stream file) : ReadOnlyStream(file)
{
    private const byte Escape = 0x1B, TagStart = 0x01, TagEnd = 0x0A, TimeTag = 0x03, BodyTag = 0x07;
    private const long TicksFrom1601To1970 = 116_444_736_000_000_000;

    private readonly byte[] chunk = new byte[4096];
    private readonly byte[] room = new byte[ActisenseFramer.LongestBody + 1];
    private readonly ArrayBufferWriter<byte> tag = new();
    private readonly ArrayBufferWriter<byte> text = new();
    private readonly StreamFramer framer = new();
    private long? unixMilliseconds;
    private int given;
    private bool isEscaped;
    private bool isInTag;

    public static bool Starts(ReadOnlySpan<byte> head) => head is [Escape, TagStart, ..] && head.IndexOf([Escape, TagEnd]) > 0;

    public override int Read(Span<byte> buffer)
    {
        while (given == text.WrittenCount)
        {
            text.ResetWrittenCount();
            given = 0;
            int read = Inner.Read(chunk);
            if (read == 0) return 0;
            foreach (byte next in chunk.AsSpan(0, read)) Take(next);
        }

        int count = Math.Min(buffer.Length, text.WrittenCount - given);
        text.WrittenSpan.Slice(given, count).CopyTo(buffer);
        given += count;
        return count;
    }

    private void Take(byte next)
    {
        bool wasEscaped = isEscaped;
        isEscaped = next == Escape && !wasEscaped;
        if (isEscaped) return;
        if (wasEscaped && next != Escape)
        {
            if (next == TagEnd && isInTag) TakeTag(tag.WrittenSpan);
            tag.ResetWrittenCount();
            isInTag = next == TagStart;
        }
        else if (!isInTag)
        {
            framer.Push([next], TakeFrame);
        }
        else if (tag.WrittenCount <= ActisenseFramer.LongestBody)
        {
            tag.Write([next]);
        }
    }

    private void TakeTag(ReadOnlySpan<byte> bytes)
    {
        if (bytes is [TimeTag, _, _, _, _, _, _, _, _])
        {
            long milliseconds = (BinaryPrimitives.ReadInt64LittleEndian(bytes[1..]) - TicksFrom1601To1970) / TimeSpan.TicksPerMillisecond;
            unixMilliseconds = milliseconds is >= 0 and < 7_000_000_000_000 ? milliseconds : null;
        }
        else if (bytes is [BodyTag, ..] && ActisenseBody.Parse(bytes[1..], out BusMessage message) == Outcome.Decoded)
        {
            Write(message);
        }
    }

    private void TakeFrame(ReadOnlySpan<byte> frame)
    {
        if (BusReader.Parse(frame, room, out BusMessage message) == Outcome.Decoded) Write(message);
        else if (frame[0] is (byte)'$' or (byte)'!') text.Write<byte>([.. Encoding.ASCII.GetBytes(Stamp()), .. frame, (byte)'\n']);
    }

    private string Stamp() => unixMilliseconds is long time ? string.Create(CultureInfo.InvariantCulture, $"{time:D13},") : "";

    private void Write(scoped in BusMessage message) =>
        Encoding.ASCII.GetBytes($"{Stamp()}{BusWriter.Canboat(message.Header, message.Data)}\n", text);
}
