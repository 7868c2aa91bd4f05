using ShipNav.Sensors.Decoders;

namespace ShipNav.Sensors.Nmea2000;

/// <summary>Joins the frames of fast packets, for each source, PGN and sequence number, in a fixed space.</summary>
/// <remarks>
/// Byte 0 of a frame holds the sequence number in its top three bits and the frame's index in the rest. Frame 0 adds the length and six
/// bytes of data; the others carry seven. Nothing checks the whole, so frames are taken only in order: a message that lacks one must not
/// be completed by a later message whose sequence number has come round.
/// </remarks>
internal sealed class FastPackets
{
    /// <summary>How many messages can be unfinished at once. Past that, the oldest is lost.</summary>
    public const int MostUnfinished = 32;

    private const int FirstBytes = 6, LaterBytes = 7;
    private const int Free = 0;

    private readonly int[] keys = new int[MostUnfinished];
    private readonly Unfinished[] slots = new Unfinished[MostUnfinished];
    private readonly byte[] bytes = new byte[MostUnfinished * BusMessage.MostBytes];
    private long begun;

    // Messages that were given up to make room. A frame has one outcome, so each waits for a frame that has no other.
    private int unreported;

    /// <summary>How many frames a message of this length takes.</summary>
    public static int FramesFor(int length) => 1 + (length / LaterBytes);

    /// <summary>Writes one frame of a message, padded to eight bytes.</summary>
    public static void WriteFrame(ReadOnlySpan<byte> data, int sequence, int index, Span<byte> frame)
    {
        frame.Fill(0xFF);
        (frame[0], frame[1]) = ((byte)((sequence << 5) | index), index == 0 ? (byte)data.Length : (byte)0xFF);
        (int start, int room) = index == 0 ? (0, FirstBytes) : ((index * LaterBytes) - 1, LaterBytes);
        data[start..Math.Min(data.Length, start + room)].CopyTo(frame[^room..]);
    }

    /// <summary>Takes a frame. Decoded gives a whole message; a refusal stands for one that is lost; null means neither.</summary>
    public Outcome? Take(BusHeader header, ReadOnlySpan<byte> frame, out ReadOnlySpan<byte> whole)
    {
        whole = default;
        if (frame.Length < 2) return Refusal.CutShort;
        (int index, int key) = (frame[0] & 31, (((header.Pgn << 8) | header.Source) << 3) | (frame[0] >> 5));
        if (index == 0 && frame[1] > BusMessage.MostBytes) return Refusal.OutOfRange;

        int at = keys.AsSpan().IndexOf(key);
        if (index == 0 || at < 0) at = Begin(key);
        ref Unfinished slot = ref slots[at];
        if (index == 0) slot.Length = frame[1];
        if (slot.IsSpoilt || index == slot.Next - 1) return ReportLoss(); // CAN may deliver a frame twice.

        ReadOnlySpan<byte> part = frame[(index == 0 ? 2 : 1)..];
        int wanted = Math.Min(index == 0 ? FirstBytes : LaterBytes, slot.Length - slot.Filled);
        slot.IsSpoilt = index != slot.Next || part.Length < wanted;
        if (slot.IsSpoilt) return Refusal.CutShort;

        Span<byte> data = bytes.AsSpan(at * BusMessage.MostBytes, slot.Length);
        part[..wanted].CopyTo(data[slot.Filled..]);
        (slot.Filled, slot.Next) = (slot.Filled + wanted, index + 1);
        if (slot.Filled < slot.Length) return ReportLoss();
        keys[at] = Free;
        whole = data;
        return Outcome.Decoded;
    }

    private Outcome? ReportLoss()
    {
        if (unreported == 0) return null;
        unreported--;
        return Refusal.CutShort;
    }

    /// <summary>Finds room for a new message. A sender may interleave it with the one before, but any older is given up.</summary>
    private int Begin(int key)
    {
        int room = 0;
        for (int at = 0; at < MostUnfinished; at++)
        {
            if (keys[at] >> 3 == key >> 3 && (keys[at] == key || ++slots[at].Overtaken > 1))
            {
                if (!slots[at].IsSpoilt) unreported++;
                keys[at] = Free;
            }

            if (keys[room] != Free && (keys[at] == Free || slots[at].Order < slots[room].Order)) room = at;
        }

        if (keys[room] != Free && !slots[room].IsSpoilt) unreported++;
        (keys[room], slots[room]) = (key, new() { Order = begun++ });
        return room;
    }

    private struct Unfinished
    {
        public long Order;
        public int Length;
        public int Filled;
        public int Next;

        /// <summary>How many later messages of its source and PGN have begun.</summary>
        public int Overtaken;

        /// <summary>Whether it has been counted as lost, so that the rest of its frames are passed over.</summary>
        public bool IsSpoilt;
    }
}
