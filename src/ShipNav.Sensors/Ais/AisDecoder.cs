using System.Buffers;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Nmea;
using ShipNav.Sensors.Protocols;

namespace ShipNav.Sensors.Ais;

/// <summary>VDM and VDO: <c>!AIVDM,parts,part,message id,channel,payload,fill bits*hh</c>. It joins the parts of a message.</summary>
internal sealed class AisDecoder : IDecoder
{
    /// <summary>The longest message has five slots, or 1,008 bits.</summary>
    public const int LongestPayload = 168;

    private const int MessageIds = 11; // 0 to 9, and none.

    private static readonly SearchValues<byte> Alphabet =
        SearchValues.Create([.. Enumerable.Range(0, 128).Select(code => (byte)code).Where(code => AisPayload.ValueOf(code) >= 0)]);

    // One for each message id on each of the two channels, as two receivers may number their messages apart.
    private readonly Unfinished[] unfinished = new Unfinished[2 * MessageIds];
    private readonly byte[] parts = new byte[2 * MessageIds * LongestPayload];

    public bool TryDecode(ReadOnlySpan<byte> frame, Envelope envelope, IReadingSink sink)
    {
        if (frame is not [(byte)'!' or (byte)'$', _, _, (byte)'V', (byte)'D', (byte)'M' or (byte)'O', (byte)',', ..]) return false;
        ReadOnlySpan<byte> rest = frame[7..];
        int count = Decimals.ReadDigits(Field(ref rest));
        int part = Decimals.ReadDigits(Field(ref rest));
        ReadOnlySpan<byte> id = Field(ref rest), channel = Field(ref rest), payload = Field(ref rest);
        int fillBits = rest.IsEmpty ? -1 : rest[0] - '0';
        if (rest.IsEmpty) envelope.Record(Refusal.CutShort);
        else if (count is < 1 or > 9 || part < 1 || part > count || fillBits is < 0 or > 5) envelope.Record(Refusal.BadField);
        else if (payload.Length > LongestPayload || payload.ContainsAnyExcept(Alphabet)) envelope.Record(Refusal.BadField);
        else if (count == 1 || TryJoin(SlotOf(id, channel), count, part, ref payload, envelope))
            envelope.Record(AisMessages.Decode(new(payload, fillBits), isOwnShip: frame[5] == 'O', envelope, sink));
        return true;
    }

    private static ReadOnlySpan<byte> Field(scoped ref ReadOnlySpan<byte> rest)
    {
        int comma = rest.IndexOf((byte)',');
        ReadOnlySpan<byte> field = comma < 0 ? rest : rest[..comma];
        rest = comma < 0 ? default : rest[(comma + 1)..];
        return field;
    }

    private static int SlotOf(ReadOnlySpan<byte> id, ReadOnlySpan<byte> channel) =>
        (id is [.., >= (byte)'0' and <= (byte)'9' and byte digit] ? digit - '0' : 10)
            + (channel is [(byte)'B' or (byte)'2'] ? MessageIds : 0);

    /// <summary>Keeps a part. True, with the whole payload, if it is the last. A message that lacks a part is counted once.</summary>
    private bool TryJoin(int slot, int count, int part, ref ReadOnlySpan<byte> payload, Envelope envelope)
    {
        // Parts follow each other closely. A late one belongs to another message that has come round to the same id.
        const int MostLinesBetweenParts = 50;
        ref Unfinished message = ref unfinished[slot];
        bool follows = message.Count == count && message.Part + 1 == part && envelope.Counts.Lines - message.Line <= MostLinesBetweenParts;
        if (part == 1)
        {
            if (message.Count > 0 && !message.IsSpoilt) envelope.Record(Refusal.CutShort);
            message = new() { Count = count };
        }
        else if (!follows || message.Length + payload.Length > LongestPayload)
        {
            if (!message.IsSpoilt) envelope.Record(follows ? Refusal.BadField : Refusal.CutShort);
            message = new() { Count = count, IsSpoilt = true };
        }

        Span<byte> joined = parts.AsSpan(slot * LongestPayload, LongestPayload);
        payload.CopyTo(joined[message.Length..]);
        (message.Length, message.Part, message.Line) = (message.Length + payload.Length, part, envelope.Counts.Lines);
        if (part < count) return false;

        payload = joined[..message.Length];
        bool isWhole = !message.IsSpoilt;
        message = default;
        return isWhole;
    }

    private struct Unfinished
    {
        public int Count;
        public int Part;
        public int Length;
        public long Line;
        public bool IsSpoilt;
    }
}
