using ShipNav.Sensors.Decoders;

namespace ShipNav.Sensors.Nmea2000;

/// <summary>Turns one source's lines or Actisense frames into whole messages, whatever their form.</summary>
/// <remarks>Only the PGN says whether a message is a fast packet, so those that we do not read come out a frame at a time.</remarks>
internal sealed class BusReader
{
    private const int MostVotes = 5;

    private readonly byte[] room = new byte[ActisenseFramer.LongestBody + 1];
    private FastPackets? fastPackets;
    private int votesForBusOrder;

    /// <summary>Reads what one line or frame holds, and remembers nothing. Null if it is not NMEA 2000.</summary>
    public static Outcome? Parse(ReadOnlySpan<byte> frame, Span<byte> room, out BusMessage message) =>
        frame is [0x10, 0x02, ..] && ActisenseFramer.Instance.Measure(frame) == frame.Length
            ? ActisenseBody.Parse(ActisenseFramer.Unwrap(frame, room), out message)
            : BusText.Parse(frame, room[..BusText.RoomBytes], out message);

    /// <summary>False if the frame is not NMEA 2000.</summary>
    /// <param name="frame">A line or a binary frame.</param>
    /// <param name="message">The message. Its data are whole only if the outcome is that it was decoded.</param>
    /// <param name="outcome">Null if more frames are awaited.</param>
    public bool TryRead(ReadOnlySpan<byte> frame, out BusMessage message, out Outcome? outcome)
    {
        outcome = Parse(frame, room, out message);
        if (outcome != Outcome.Decoded || message.IsTransmitted) return outcome is not null;
        if (message.Form == BusForm.MiniPlex && IsInBusOrder(message)) room.AsSpan(0, message.Data.Length).Reverse();
        bool isShortWhole = message.Form == BusForm.Canboat && message.Data is [_, _, 0]; // No satellites in view.
        if (!message.IsFrame || isShortWhole || PgnTable.Find(message.Header.Pgn) is not { IsFast: true }) return true;

        outcome = (fastPackets ??= new()).Take(message.Header, message.Data, out ReadOnlySpan<byte> whole);
        message = message with { Data = whole };
        return true;
    }

    /// <summary>Old Actisense firmware wrote MXPGN first byte first. The reserved bits that end a heading or a course tell which.</summary>
    private bool IsInBusOrder(in BusMessage message)
    {
        if (message.Data is [byte first, byte second, _, _, _, _, byte seventh, byte last])
        {
            (bool fits, bool fitsReversed) = message.Header.Pgn switch
            {
                Pgn.Heading => (last >= 0xFC, first is 0xFC or 0xFD),
                Pgn.Course => ((seventh & last) == 0xFF, (first & second) == 0xFF),
                _ => (false, false),
            };
            if (fits != fitsReversed) votesForBusOrder = Math.Clamp(votesForBusOrder + (fitsReversed ? 1 : -1), -MostVotes, MostVotes);
        }

        return votesForBusOrder > 0;
    }
}
