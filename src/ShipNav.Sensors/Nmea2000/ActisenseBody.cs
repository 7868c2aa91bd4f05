using ShipNav.Sensors.Decoders;
using static System.Buffers.Binary.BinaryPrimitives;

namespace ShipNav.Sensors.Nmea2000;

/// <summary>The bodies of Actisense's binary frames, each of which starts with its type and a length.</summary>
internal static class ActisenseBody
{
    public const byte Received = 0x93, ToSend = 0x94, Frame = 0x95, Message = 0xD0, Command = 0xA1;

    /// <summary>The bytes before the data in types 93 and D0.</summary>
    public const int HeaderBytes = 13;

    private const int FrameHeaderBytes = 8;

    /// <summary>Unused if it is of another type, such as the gateway's status.</summary>
    public static Outcome Parse(ReadOnlySpan<byte> body, out BusMessage message)
    {
        message = default;
        switch (body)
        {
            // Length, priority, PGN, destination, source, timer, length of the data.
            case [Received, ..] when body.Length >= HeaderBytes && body.Length >= HeaderBytes + body[12]:
                var header = new BusHeader(ReadInt32LittleEndian(body[3..]) & BusHeader.LargestPgn, body[2] & 7, body[7], body[6]);
                message = new(BusForm.ActisenseNgt, header, body.Slice(HeaderBytes, body[12]))
                {
                    TimerMilliseconds = ReadUInt32LittleEndian(body[8..]),
                };
                return Outcome.Decoded;

            // Two bytes of length, destination, identifier, control, timer.
            case [Message, ..] when body.Length >= HeaderBytes && body.Length == ReadUInt16LittleEndian(body[1..]):
                message = new(BusForm.ActisenseMessages, BusHeader.FromIdentifier(ReadUInt32LittleEndian(body[4..])), body[HeaderBytes..])
                {
                    TimerMilliseconds = ReadUInt32LittleEndian(body[9..]),
                };
                return Outcome.Decoded;

            // Length, a short timer, identifier.
            case [Frame, ..] when body.Length - FrameHeaderBytes is >= 0 and <= BusMessage.FrameBytes && body.Length == 2 + body[1]:
                message =
                    new(BusForm.ActisenseFrames, BusHeader.FromIdentifier(ReadUInt32LittleEndian(body[4..])), body[FrameHeaderBytes..]);
                return Outcome.Decoded;

            case [Received or Message or Frame, ..]:
                return Refusal.CutShort;
            default:
                return Outcome.Unused;
        }
    }
}
