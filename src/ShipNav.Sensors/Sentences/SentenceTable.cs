using System.Text;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Sensors.Sentences;

/// <summary>Reads one kind of sentence. It calls the sink only if it returns <see cref="Outcome.Decoded"/>.</summary>
internal delegate Outcome SentenceReader(ref Sentence sentence, IReadingSink sink);

/// <summary>A sentence that we read, with the fields that its oldest form has. Further fields are ignored.</summary>
internal sealed record SentenceKind(string Formatter, int FewestFields, SentenceReader Decode);

/// <summary>Every sentence that we read. A new one needs a decoder and a row here.</summary>
internal static class SentenceTable
{
    private static readonly SentenceKind[] Kinds =
    [
        new("GGA", 6, PositionSentences.Gga),
        new("RMC", 9, PositionSentences.Rmc),
        new("GLL", 4, PositionSentences.Gll),
        new("GNS", 6, PositionSentences.Gns),
        new("VTG", 4, ReceiverSentences.Vtg),
        new("GST", 7, ReceiverSentences.Gst),
        new("ZDA", 4, ReceiverSentences.Zda),
        new("DTM", 1, ReceiverSentences.Dtm),
        new("GSV", 3, SatelliteSentences.Gsv),
        new("GSA", 5, SatelliteSentences.Gsa),
        new("HDT", 2, MotionSentences.Hdt),
        new("THS", 2, MotionSentences.Ths),
        new("HDG", 3, MotionSentences.Hdg),
        new("HDM", 2, MotionSentences.Hdm),
        new("ROT", 2, MotionSentences.Rot),
        new("VHW", 6, MotionSentences.Vhw),
        new("VBW", 3, MotionSentences.Vbw),
        new("GLC", 5, HyperbolicSentences.Glc),
        new("RMA", 9, HyperbolicSentences.Rma),
        new("DCN", 10, HyperbolicSentences.Dcn),
        new("TTM", 12, RadarSentences.Ttm),
        new("PSNLP", 5, RangingSentences.Psnlp),
        new("PSXRAD", 14, RangingSentences.Psxrad),
        new("PSIMSSB", 10, RangingSentences.Psimssb),
        new("XDR", 4, AttitudeSentences.Xdr),
        new("PASHR", 1, AttitudeSentences.Pashr),
        new("PSXN", 1, AttitudeSentences.Psxn),
        new("PFEC", 1, AttitudeSentences.Pfec),
        new("PSAT", 1, AttitudeSentences.Psat),
        new("HPR", 5, AttitudeSentences.Hpr),
        new("PRDID", 3, AttitudeSentences.Prdid),
        new("MWV", 4, EnvironmentSentences.Mwv),
        new("VWR", 4, EnvironmentSentences.Vwr),
        new("DPT", 2, EnvironmentSentences.Dpt),
        new("DBT", 2, EnvironmentSentences.Dbt),
    ];

    private static readonly ulong[] Keys = [.. Kinds.Select(kind => Key(Encoding.ASCII.GetBytes(kind.Formatter)))];

    /// <summary>The row for a formatter, given as its <see cref="Key"/>.</summary>
    public static SentenceKind? Find(ulong formatter) => Keys.AsSpan().IndexOf(formatter) is >= 0 and int row ? Kinds[row] : null;

    /// <summary>The last eight bytes of a name, as one number.</summary>
    public static ulong Key(ReadOnlySpan<byte> name)
    {
        ulong key = 0;
        foreach (byte letter in name) key = (key << 8) | letter;
        return key;
    }
}
