using System.Buffers;
using System.Buffers.Text;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Nmea;

namespace ShipNav.Sensors.Nmea2000;

/// <summary>Recognises and reads the text forms of NMEA 2000, with or without the time that starts their lines.</summary>
/// <remarks>Each gives null for a line of another form, and else whether the line was sound.</remarks>
internal static class BusText
{
    /// <summary>The room that a parser needs for a message and the header that OpenCPN leaves on it.</summary>
    public const int RoomBytes = 256;

    private const uint LargestIdentifier = 0x1FFFFFFF;
    private const int IdentifierDigits = 8;

    private static readonly SearchValues<byte> HexDigits = SearchValues.Create("0123456789ABCDEFabcdef"u8);

    public static Outcome? Parse(ReadOnlySpan<byte> line, Span<byte> room, out BusMessage message)
    {
        message = default;
        line = line.Trim(" \t"u8);
        if (line is [(byte)'$' or (byte)'!', ..])
        {
            return line.StartsWith("!PDGY,"u8) ? IKonvert(new(line[6..]), room, out message)
                : line.StartsWith("$PCDIN,"u8) ? SeaSmart(new(line[7..]), room, out message)
                : line.StartsWith("$MXPGN,"u8) ? MiniPlex(new(line[7..]), room, out message)
                : null;
        }

        if (line.Contains((byte)',')) return OpenCpn(line, room, out message) ?? Canboat(line, room, out message);
        return Raw(line, room, out message) ?? ActisenseAscii(line, room, out message) ?? Candump(line, room, out message);
    }

    /// <summary>The <c>Ahhmmss.sss</c> that starts a line of Actisense N2K ASCII, in seconds since midnight.</summary>
    public static double? ActisenseTime(ReadOnlySpan<byte> line) =>
        line is [(byte)'A', ..] && line.IndexOf((byte)' ') is > 0 and int end
            && Decimals.TryParseTimeOfDay(line[1..end], out double seconds)
            ? seconds
            : null;

    private static bool StartsWithIdentifier(ReadOnlySpan<byte> text) =>
        text.Length >= IdentifierDigits && !text[..IdentifierDigits].ContainsAnyExcept(HexDigits);

    private static Outcome Verdict(in TextCursor text) => text.IsBad ? Refusal.BadField : Outcome.Decoded;

    /// <summary><c>00:29:58.626 R 0DF11313 00 9D …</c></summary>
    private static Outcome? Raw(ReadOnlySpan<byte> line, Span<byte> room, out BusMessage message)
    {
        message = default;
        if (line is [_, _, (byte)':', ..]) line = line[(line.IndexOf((byte)' ') + 1)..];
        if (line is not [(byte)'R' or (byte)'T', (byte)' ', ..] || !StartsWithIdentifier(line[2..])) return null;
        var text = new TextCursor(line[2..]);
        var header = BusHeader.FromIdentifier(text.Hex(LargestIdentifier, ' '));
        message = new(BusForm.Raw, header, text.Bytes(room[..BusMessage.FrameBytes])) { IsTransmitted = line[0] == 'T' };
        text.Require(text.Rest.IsEmpty);
        return Verdict(text);
    }

    /// <summary><c>A000057.062 09FF3 1F114 FFFC…</c>: the time; source, destination and priority; PGN; data.</summary>
    private static Outcome? ActisenseAscii(ReadOnlySpan<byte> line, Span<byte> room, out BusMessage message)
    {
        message = default;
        if (ActisenseTime(line) is null) return null;
        var text = new TextCursor(line);
        text.Field(' ');
        int route = (int)text.Hex(0xFFFF7, ' ');
        var header = new BusHeader((int)text.Hex(BusHeader.LargestPgn, ' '), route & 7, route >> 12, (route >> 4) & 0xFF);
        message = new(BusForm.ActisenseAscii, header, text.Bytes(room));
        text.Require(text.Rest.IsEmpty);
        return Verdict(text);
    }

    /// <summary><c>(time) can0 09F113CC#FFD4…</c>, <c>can0  09F11280   [8]  00 9C …</c> or <c>&lt;0x18eeff23&gt; [8] 9f b9 …</c></summary>
    private static Outcome? Candump(ReadOnlySpan<byte> line, Span<byte> room, out BusMessage message)
    {
        message = default;
        int mark = line.IndexOfAny((byte)'#', (byte)'[');
        ReadOnlySpan<byte> before = mark < 0 ? default : line[..mark].TrimEnd(" >"u8);
        before = before[(before.LastIndexOfAny((byte)' ', (byte)'x') + 1)..];
        if (before.Length != IdentifierDigits || !StartsWithIdentifier(before)) return null;

        var identifier = new TextCursor(before);
        var header = BusHeader.FromIdentifier(identifier.Hex(LargestIdentifier, ' '));
        var text = new TextCursor(line[(mark + 1)..]);
        int? stated = line[mark] == '[' ? text.Decimal(BusMessage.FrameBytes, ']') : null;
        text.SkipSpaces();
        message = new(BusForm.Candump, header, text.Bytes(room[..(stated ?? BusMessage.FrameBytes)]));
        text.Require(!identifier.IsBad && (stated is null ? text.Rest is [] or [(byte)'R' or (byte)'T'] : message.Data.Length == stated));
        return Verdict(text);
    }

    /// <summary><c>time,priority,pgn,source,destination,length,87,a9,…</c></summary>
    private static Outcome? Canboat(ReadOnlySpan<byte> line, Span<byte> room, out BusMessage message)
    {
        message = default;
        var text = new TextCursor(line);
        if (line is not [_, (byte)',', ..]) text.Field(',');
        (int priority, int pgn) = (text.Decimal(7), text.Decimal(2 * BusHeader.LargestPgn));
        var header = new BusHeader(pgn, priority, text.Decimal(255), text.Decimal(255));
        int length = text.Decimal(RoomBytes);
        if (text.IsBad || pgn < Pgn.Least) return null;
        if (pgn > BusHeader.LargestPgn) return Outcome.Unused; // canboat numbers the gateway's own reports past the bus's.
        message = new(BusForm.Canboat, header, text.Bytes(room[..length], ','));
        return message.Data.Length == length ? Outcome.Decoded : text.Rest.Length < 2 ? Refusal.CutShort : Refusal.BadField;
    }

    /// <summary><c>time,NMEA2000,pgn,hex</c>, or with an interface before the PGN. The hex is the body of an Actisense type 93.</summary>
    private static Outcome? OpenCpn(ReadOnlySpan<byte> line, Span<byte> room, out BusMessage message)
    {
        message = default;
        if (line.IndexOf("NMEA2000,"u8) is not (>= 0 and int start)) return null;
        int last = line.LastIndexOf((byte)',');
        ReadOnlySpan<byte> middle = line[start..last];
        int pgn = Decimals.ReadDigits(middle[(middle.LastIndexOf((byte)',') + 1)..].Trim((byte)'"'));
        var text = new TextCursor(line[(last + 1)..].Trim("\" "u8));
        ReadOnlySpan<byte> bytes = text.Bytes(room);
        if (pgn is < 0 or > BusHeader.LargestPgn || !text.Rest.IsEmpty) return Refusal.BadField;

        bool hasHeader = ActisenseBody.Parse(bytes, out BusMessage inner) == Outcome.Decoded && inner.Header.Pgn == pgn;
        message = new(BusForm.OpenCpn, hasHeader ? inner.Header : new(pgn, 0, BusHeader.NoAddress), hasHeader ? inner.Data : bytes);
        return Outcome.Decoded;
    }

    /// <summary>
    /// <c>pgn,priority,source,destination,seconds,base64</c>. What is sent to the gateway has only <c>pgn,destination,base64</c>.
    /// </summary>
    private static Outcome IKonvert(TextCursor text, Span<byte> room, out BusMessage message)
    {
        bool isSent = text.Rest.Count((byte)',') == 2;
        int pgn = text.Decimal(BusHeader.LargestPgn);
        var header = new BusHeader(pgn, isSent ? 0 : text.Decimal(7), isSent ? BusHeader.NoAddress : text.Decimal(255), text.Decimal(255));
        double seconds = 0;
        text.Require(isSent || (Decimals.TryParse(text.Field(','), out seconds) && seconds is >= 0 and < 1e10));
        text.Require(Base64.DecodeFromUtf8(text.Field('*'), room, out _, out int length) == OperationStatus.Done);
        message = new(BusForm.IKonvert, header, room[..length])
        {
            TimerMilliseconds = isSent ? null : (long)Math.Round(1000 * seconds),
        };
        return Verdict(text);
    }

    /// <summary><c>01F801,00020896,73,DB84…</c>: PGN, a timer, source, data.</summary>
    private static Outcome SeaSmart(TextCursor text, Span<byte> room, out BusMessage message)
    {
        int pgn = (int)text.Hex(BusHeader.LargestPgn, ',');
        text.Field(',');
        message = new(BusForm.SeaSmart, new(pgn, 0, (int)text.Hex(255, ',')), text.Bytes(room));
        text.Require(text.Rest is [] or [(byte)'*', ..]);
        return Verdict(text);
    }

    /// <summary><c>01F801,280A,03EB…</c>: PGN; a word with a send bit, priority, length and address; data, last byte first.</summary>
    private static Outcome MiniPlex(TextCursor text, Span<byte> room, out BusMessage message)
    {
        (int pgn, int word) = ((int)text.Hex(BusHeader.LargestPgn, ','), (int)text.Hex(0xFFFF, ','));
        Span<byte> data = text.Bytes(room);
        data.Reverse();
        message = new(BusForm.MiniPlex, new(pgn, (word >> 12) & 7, word & 0xFF), data);
        text.Require(text.Rest is [] or [(byte)'*', ..]);
        return Verdict(text);
    }
}
