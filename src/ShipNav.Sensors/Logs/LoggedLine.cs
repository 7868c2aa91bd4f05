using System.Buffers;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Nmea;
using ShipNav.Sensors.Nmea2000;

namespace ShipNav.Sensors.Logs;

/// <summary>A line of a log, taken apart into what the logger added and what the instrument sent.</summary>
internal ref struct LoggedLine
{
    private static readonly SearchValues<byte> NameLetters =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-./"u8);

    public Stamp Stamp { get; private set; }

    /// <summary>The TAG's source, else the logger's name for the instrument; empty if there is neither.</summary>
    public ReadOnlySpan<byte> Source { get; private set; }

    /// <summary>Empty for a comment.</summary>
    public ReadOnlySpan<byte> Text { get; private set; }

    /// <summary>Whether the source is the name of a port, which may have characters that a source's name cannot.</summary>
    public bool IsSourceAPort { get; private set; }

    public bool IsTagCorrupt { get; private set; }

    private static ReadOnlySpan<byte> Separators => " \t,;:|\"'[]()<>-="u8;

    public static LoggedLine Parse(ReadOnlySpan<byte> line, bool keepTags)
    {
        if (line.StartsWith("\uFEFF"u8)) line = line[3..];
        var parts = new LoggedLine { Text = line };
        if (!StartsSentence(line)) parts.TakePrefix();
        if (parts.Text is [(byte)'\\', ..]) parts.TakeTags(keepTags);
        if (parts.Stamp.Kind == StampKind.None) parts.TakeSuffix();
        if (parts.Stamp.Kind == StampKind.None && parts.Text is [(byte)'A', ..] or [(byte)'!', (byte)'P', ..]) parts.TakeGatewayTime();
        return parts;
    }

    public static LoggedLine OfFrame(ReadOnlySpan<byte> frame)
    {
        var parts = new LoggedLine { Text = frame };
        parts.TakeGatewayTime();
        return parts;
    }

    private static bool StartsSentence(ReadOnlySpan<byte> text) => text is [(byte)'$' or (byte)'!' or (byte)'\\', ..];

    /// <summary>The name that the text starts with, if any, and what follows its separators.</summary>
    private static ReadOnlySpan<byte> LeadingName(ReadOnlySpan<byte> text, out ReadOnlySpan<byte> rest)
    {
        int length = text.IsEmpty || !char.IsAsciiLetter((char)text[0]) ? 0 : text.IndexOfAnyExcept(NameLetters);
        if (length < 0 || (length > 0 && !Separators.Contains(text[length]))) length = 0;
        rest = text[length..].TrimStart(Separators);
        return text[..length];
    }

    private void TakePrefix()
    {
        ReadOnlySpan<byte> line = Text.Trim(" \t\x1A"u8);
        bool isHeader = line.StartsWith("received_at,"u8) || line.StartsWith("timestamp,type,"u8);
        if ((isHeader || line is [] or [(byte)'#' or (byte)';', ..] or [(byte)'/', (byte)'/', ..])
            && !line.ContainsAnyInRange((byte)0, (byte)8))
        {
            Text = default;
            return;
        }

        if (line.StartsWith("UdPbC\0"u8)) line = line[6..];
        ReadOnlySpan<byte> before = LeadingName(line.TrimStart(Separators), out ReadOnlySpan<byte> rest);
        Stamp = StampReader.Read(rest, out int length);
        if (Stamp.Kind != StampKind.None)
        {
            // One separator only, as a fixed-width telegram may start with spaces.
            rest = rest[length..];
            if (rest is [(byte)']' or (byte)'"' or (byte)':', (byte)' ' or (byte)',', ..]) rest = rest[1..];
            Text = rest.IsEmpty || !Separators.Contains(rest[0]) ? rest : rest[1..];
            Source = before;

            if (TryTakeColumns()) return;

            // A word before a telegram may be part of it, and the lone letter in a Signal K log names the protocol.
            ReadOnlySpan<byte> after = LeadingName(rest.TrimStart(Separators), out rest);
            if (StartsSentence(rest) && after.Length > 1 && before.IsEmpty) Source = after;
            if (rest.StartsWith("UdPbC\0"u8)) rest = rest[6..];
        }

        if (StartsSentence(rest)) Text = rest.TrimEnd("\"'"u8);
        else if (Text is [(byte)'"', .. var quoted, (byte)'"']) Text = quoted;
    }

    /// <summary>After its stamp, a row of OpenCPN's Data Monitor has the protocol, the port, the kind of message and the message.</summary>
    private bool TryTakeColumns()
    {
        bool isBus = Text.StartsWith("NMEA2000,"u8);
        if (!isBus && !Text.StartsWith("NMEA0183,"u8) && !Text.StartsWith("AIS,"u8)) return false;
        int start = isBus ? Text.LastIndexOf((byte)',') + 1 : Text.IndexOfAny("$!\\"u8);
        if (start < 0) return false;

        // Its VDR plug-in writes the same without the port.
        ReadOnlySpan<byte> columns = Text[(Text.IndexOf((byte)',') + 1)..start];
        if (columns.Count((byte)',') >= 2)
        {
            ReadOnlySpan<byte> port = columns[..columns.IndexOf((byte)',')].Trim("\" "u8);
            Source = port[(port.LastIndexOf((byte)'/') + 1)..];
            IsSourceAPort = true;
        }

        if (!isBus) Text = Text[start..].TrimEnd("\""u8);
        return true;
    }

    /// <summary>Some NMEA 2000 gateways put their own time inside each message.</summary>
    private void TakeGatewayTime()
    {
        Span<byte> room = stackalloc byte[ActisenseFramer.LongestBody + 1];
        if (BusText.ActisenseTime(Text) is double seconds)
            Stamp = new Stamp(StampKind.TimeOfDay, (long)Math.Round(1000 * seconds));
        else if (BusReader.Parse(Text, room, out BusMessage message) == Outcome.Decoded && message.TimerMilliseconds is long timer)
            Stamp = new Stamp(StampKind.Timer, timer);
    }

    /// <summary>Takes blocks until the source and the time are known. Any beyond came from the instrument, and stay.</summary>
    private void TakeTags(bool keepTags)
    {
        ReadOnlySpan<byte> rest = Text;
        ReadOnlySpan<byte> source = default;
        while ((source.IsEmpty || Stamp.Kind == StampKind.None) && TagBlock.ReadOne(rest) is { Length: > 0 } block)
        {
            IsTagCorrupt |= block.IsCorrupt;
            if (source.IsEmpty) source = block.Source;
            if (Stamp.Kind == StampKind.None && block.UnixMilliseconds is long time) Stamp = new Stamp(StampKind.Absolute, time);
            rest = rest[block.Length..];
        }

        if (!source.IsEmpty && !IsSourceAPort) Source = source;
        if (!keepTags) Text = rest;
    }

    /// <summary>Some loggers put the stamp after the checksum.</summary>
    private void TakeSuffix()
    {
        int end = Text.LastIndexOf((byte)'*') + 3;
        if (end < 3 || end >= Text.Length || !Separators.Contains(Text[end])) return;
        Stamp = StampReader.Read(Text[end..].TrimStart(Separators), out _);
        if (Stamp.Kind != StampKind.None) Text = Text[..end];
    }
}
