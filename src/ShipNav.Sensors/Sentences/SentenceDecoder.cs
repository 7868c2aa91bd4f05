using System.Runtime.CompilerServices;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Nmea;
using ShipNav.Sensors.Protocols;

namespace ShipNav.Sensors.Sentences;

/// <summary>NMEA 0183: finds the sentences in a line of text, and verifies and decodes each.</summary>
/// <remarks>Other protocols travel inside sentences and between them, so it offers them whatever it does not know.</remarks>
/// <param name="others">The decoders of the other text protocols.</param>
internal sealed class SentenceDecoder(IDecoder[] others) : IDecoder
{
    private readonly ChecksumHabits habits = new();
    private readonly ushort[] fieldEnds = new ushort[LineFramer.LongestLine + 1];
    private readonly byte[] scratch = new byte[LineFramer.LongestLine];
    private ulong addressKey;
    private ulong formatterKey;

    public bool TryDecode(ReadOnlySpan<byte> frame, Envelope envelope, IReadingSink sink)
    {
        ReadOnlySpan<byte> line = frame, telegram = frame;
        bool hasSentence = false;
        bool isTagCorrupt = false;
        while (!line.IsEmpty && (line[0] == '$' ? 0 : line.IndexOfAny("$!\\"u8)) is >= 0 and int start)
        {
            line = line[start..];
            if (line[0] == '\\' && TagBlock.Read(line) is { Length: > 0 } tags)
            {
                envelope.SetSender(tags.Source);
                isTagCorrupt = tags.IsCorrupt;
                line = telegram = line[tags.Length..];
            }
            else if (line[0] != '\\' && TryKeepAddress(line[1..], envelope))
            {
                line = line[DecodeSentence(line, isTagCorrupt, envelope, sink)..];
                hasSentence = true;
            }
            else
            {
                line = line[1..];
            }
        }

        if (!hasSentence && isTagCorrupt) envelope.Record(Refusal.BadTagBlock);
        return hasSentence || isTagCorrupt || Offer(telegram, envelope, sink);
    }

    private bool TryKeepAddress(ReadOnlySpan<byte> text, Envelope envelope)
    {
        int length = 0;
        ulong key = 0;
        foreach (byte letter in text)
        {
            if ((uint)(letter - 'A') >= 26 && (length == 0 || (uint)(letter - '0') >= 10)) break;
            key = (key << 8) | letter;
            length++;
        }

        if (length is < 4 or > Envelope.LongestAddress || length == text.Length) return false;
        if (text[length] is not ((byte)',' or (byte)'*')) return false;

        bool hasTalker = length == 5 && text[0] != 'P';
        envelope.SetAddress(text, length, hasTalker ? 2 : 0);
        (addressKey, formatterKey) = (key, hasTalker ? key & 0xFFFFFF : key);
        return true;
    }

    /// <summary>Decodes the sentence that the text starts with, and returns its length.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)] // Inlined, it uses up the compiler's budget before its own small calls are.
    private int DecodeSentence(ReadOnlySpan<byte> text, bool isTagCorrupt, Envelope envelope, IReadingSink sink)
    {
        int end = SentenceScanner.Scan(text[1..], fieldEnds, out int commas, out byte sum) + 1;
        ReadOnlySpan<byte> body = end > 0 ? text[1..end] : text[1..].TrimEnd(" \t\r\n\0"u8);
        Refusal? refusal = isTagCorrupt ? Refusal.BadTagBlock : Verify(body.Length, sum, end > 0 ? text[end..] : [], envelope);
        if (refusal is Refusal reason)
        {
            envelope.Record(reason);
        }
        else if (text[0] == '$' && SentenceTable.Find(formatterKey) is SentenceKind kind)
        {
            fieldEnds[commas] = (ushort)body.Length;
            var sentence = new Sentence(body, fieldEnds.AsSpan(0, commas + 1), scratch) { HasChecksum = end > 0 };
            envelope.Record(sentence.FieldCount < kind.FewestFields ? Refusal.CutShort : kind.Decode(ref sentence, sink));
        }
        else if (!Offer(end > 0 ? text[..(end + 3)] : text, envelope, sink))
        {
            envelope.Record(Outcome.Unused);
        }

        return end == 0 ? text.Length : refusal is null ? end + 3 : end;
    }

    private Refusal? Verify(int length, byte sum, ReadOnlySpan<byte> ending, Envelope envelope)
    {
        if (length >= LineFramer.LongestLine) return Refusal.NotASentence;

        ulong sender = addressKey + (SentenceTable.Key(envelope.Sender) * 0x9E3779B97F4A7C15);
        if (ending.IsEmpty) return habits.AllowsNone(sender) ? null : Refusal.MissingChecksum;
        if (ending[0] != '*') return Refusal.CutShort;
        if (Checksum.ReadHex(ending[1..]) != sum) return Refusal.BadChecksum;
        habits.NoteChecksum(sender);
        return null;
    }

    private bool Offer(ReadOnlySpan<byte> text, Envelope envelope, IReadingSink sink)
    {
        foreach (IDecoder other in others)
        {
            if (other.TryDecode(text, envelope, sink)) return true;
        }

        return false;
    }
}
