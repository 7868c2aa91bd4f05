using ShipNav.Sensors.Protocols;
using ShipNav.Sensors.Sentences;

namespace ShipNav.Sensors.Decoders;

/// <summary>Turns the lines and binary frames of one source into readings, whatever their protocol.</summary>
/// <remarks>
/// It never throws on bad input, and allocates nothing for a message. It remembers what the source has sent, such as which sentences
/// carry checksums, so each source needs its own, used from one thread.
/// </remarks>
public sealed class LineDecoder
{
    private readonly Envelope envelope = new();
    private readonly IDecoder[] decoders;
    private readonly SentenceDecoder sentences;

    /// <summary>Makes the decoder of one source.</summary>
    /// <param name="patterns">The source's telegram layouts, tried on whatever is not a sentence that we know.</param>
    public LineDecoder(IReadOnlyList<TelegramPattern>? patterns = null)
    {
        TelegramPattern[] layouts = [.. patterns ?? []];
        decoders = [.. ProtocolTable.All.Select(protocol => protocol.NewDecoder(layouts))];
        sentences = new([.. decoders.Where((_, row) => ProtocolTable.All[row].Framer.SyncByte is null)]);
    }

    /// <summary>The two-letter talker of the sentence in hand, or else of the last; empty for proprietary ones and telegrams.</summary>
    public ReadOnlySpan<byte> Talker => envelope.Talker;

    /// <summary>The rest of its address, such as <c>GGA</c>, <c>PSNLP</c> or a PGN; empty for telegrams.</summary>
    public ReadOnlySpan<byte> Formatter => envelope.Formatter;

    /// <summary>The source that its TAG block names, or its device on an NMEA 2000 bus; empty if there is neither.</summary>
    public ReadOnlySpan<byte> TagSource => envelope.Sender;

    /// <summary>What the source has sent so far.</summary>
    public DecodeCounts Counts => envelope.Counts;

    /// <summary>What became of the last line. Of several sentences in it, a decoded one counts first, then a refused one.</summary>
    public Outcome LastOutcome => envelope.Outcome;

    internal Envelope Envelope => envelope;

    /// <summary>Gives the sink every reading in the line, which may have TAG blocks, junk, or several sentences run together.</summary>
    public void Decode(ReadOnlySpan<byte> line, IReadingSink sink)
    {
        envelope.Open();
        IDecoder decoder = ProtocolTable.RowOfFrame(line) is >= 0 and int row ? decoders[row] : sentences;
        if (!decoder.TryDecode(line, envelope, sink)) envelope.Record(Refusal.NotASentence);
    }
}
