using System.Buffers;
using System.Buffers.Binary;
using System.Text;
using ShipNav.Sensors.Nmea;
using static System.FormattableString;

namespace ShipNav.Sensors.Nmea2000;

/// <summary>Writes messages in the form that a gateway takes for sending. One serves one gateway, as it numbers the fast packets.</summary>
internal sealed class BusWriter(BusForm form)
{
    private readonly Dictionary<int, int> sequences = [];

    public BusForm Form => form;

    /// <summary>Whether the gateway sends frames as they are given, so that we must claim an address of our own.</summary>
    public bool NeedsAddress => form is BusForm.Raw or BusForm.Candump or BusForm.ActisenseFrames;

    /// <summary>Whether a gateway that speaks this form can be given messages. The others are only forms of logs.</summary>
    public static bool CanSend(BusForm form) => form is not (BusForm.Canboat or BusForm.OpenCpn);

    /// <summary>A line of canboat's, from the priority on.</summary>
    public static string Canboat(BusHeader header, ReadOnlySpan<byte> data) =>
        Invariant($"{header.Priority},{header.Pgn},{header.Source},{header.Destination},{data.Length},{Spaced(data, ',')}");

    public void Write(BusHeader header, ReadOnlySpan<byte> data, IBufferWriter<byte> output)
    {
        if (data.Length <= BusMessage.FrameBytes || !(NeedsAddress || form == BusForm.MiniPlex))
        {
            WriteOne(header, data, output);
            return;
        }

        int sequence = sequences[header.Pgn] = (sequences.GetValueOrDefault(header.Pgn, -1) + 1) % 8;
        Span<byte> frame = stackalloc byte[BusMessage.FrameBytes];
        for (int index = 0; index < FastPackets.FramesFor(data.Length); index++)
        {
            FastPackets.WriteFrame(data, sequence, index, frame);
            WriteOne(header, frame, output);
        }
    }

    private static string Spaced(ReadOnlySpan<byte> data, char separator) => BitConverter.ToString(data.ToArray()).Replace('-', separator);

    private static string Reversed(ReadOnlySpan<byte> data) => Convert.ToHexString([.. Enumerable.Reverse(data.ToArray())]);

    private static string Checked(string body) => Invariant($"${body}*{Checksum.Of(Encoding.ASCII.GetBytes(body)):X2}");

    private void WriteOne(BusHeader header, ReadOnlySpan<byte> data, IBufferWriter<byte> output)
    {
        if (Body(header, data) is byte[] body) output.Write(ActisenseFramer.Wrap(body));
        else Encoding.ASCII.GetBytes($"{Line(header, data)}\r\n", output);
    }

    /// <summary>Null if the form is text. Timers are left at zero.</summary>
    private byte[]? Body(BusHeader header, ReadOnlySpan<byte> data)
    {
        Span<byte> identifier = stackalloc byte[4], pgn = stackalloc byte[4];
        BinaryPrimitives.WriteUInt32LittleEndian(identifier, header.Identifier);
        BinaryPrimitives.WriteInt32LittleEndian(pgn, header.Pgn);
        (byte length, byte destination) = ((byte)data.Length, (byte)header.Destination);
        return form switch
        {
            BusForm.ActisenseNgt =>
                [ActisenseBody.ToSend, (byte)(6 + length), (byte)header.Priority, .. pgn[..3], destination, length, .. data],
            BusForm.ActisenseMessages =>
                [ActisenseBody.Message, (byte)(ActisenseBody.HeaderBytes + length), 0, destination, .. identifier, 0, 0, 0, 0, 0, .. data],
            BusForm.ActisenseFrames => [ActisenseBody.Frame, (byte)(6 + length), 0, 0, .. identifier, .. data],
            _ => null,
        };
    }

    private string Line(BusHeader header, ReadOnlySpan<byte> data)
    {
        (int pgn, int priority, int source, int destination) = header;
        string hex = Convert.ToHexString(data);
        return form switch
        {
            BusForm.Raw => Invariant($"{header.Identifier:X8} {Spaced(data, ' ')}"),
            BusForm.Candump => Invariant($"{header.Identifier:X8}#{hex}"),
            BusForm.ActisenseAscii => Invariant($"A000000.000 {source:X2}{destination:X2}{priority:X} {pgn:X5} {hex}"),
            BusForm.IKonvert => Invariant($"!PDGY,{pgn},{destination},{Convert.ToBase64String(data)}"),
            BusForm.SeaSmart => Checked(Invariant($"PCDIN,{pgn:X6},00000000,{source:X2},{hex}")),
            BusForm.MiniPlex => Checked(Invariant(
                $"MXPGN,{pgn:X6},{0x8000 | (priority << 12) | (data.Length << 8) | destination:X4},{Reversed(data)}")),
            _ => throw new InvalidOperationException($"{form} is not a gateway's form."),
        };
    }
}
