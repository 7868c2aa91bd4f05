using System.Buffers;
using ShipNav.Sensors.Ais;
using ShipNav.Sensors.Nmea2000;
using ShipNav.Sensors.Protocols;
using ShipNav.Sensors.Telegrams;
using ShipNav.Sensors.Ubx;

namespace ShipNav.Sensors.Decoders;

/// <summary>A protocol: how its frames are found, and how to make a source's decoder from the source's telegram layouts.</summary>
internal sealed record Protocol(IFramer Framer, Func<TelegramPattern[], IDecoder> NewDecoder);

/// <summary>Every protocol that may share a stream with NMEA 0183. A new one needs a framer, a decoder and a row here.</summary>
internal static class ProtocolTable
{
    /// <summary>Text that NMEA 0183 does not know is offered to the text protocols in this order.</summary>
    public static readonly Protocol[] All =
    [
        new(TextFramer.Instance, _ => new AisDecoder()),
        new(TextFramer.Instance, patterns => new TelegramDecoder(patterns)),
        new(UbxFramer.Instance, _ => new UbxDecoder()),
        new(TextFramer.Instance, _ => new Nmea2000Decoder()),
        new(ActisenseFramer.Instance, _ => new Nmea2000Decoder()),
    ];

    /// <summary>For each byte, the row of the binary protocol whose frames start with it, or −1.</summary>
    private static readonly int[] RowBySyncByte =
        [.. Enumerable.Range(0, 256).Select(value => Array.FindIndex(All, protocol => protocol.Framer.SyncByte == value))];

    private static readonly SearchValues<byte> SyncBytes =
        SearchValues.Create([.. All.Select(protocol => protocol.Framer.SyncByte).OfType<byte>()]);

    /// <summary>The row of the protocol of which these bytes are one whole binary frame; negative if there is none.</summary>
    public static int RowOfFrame(ReadOnlySpan<byte> bytes) =>
        !bytes.IsEmpty && RowBySyncByte[bytes[0]] is >= 0 and int row && All[row].Framer.Measure(bytes) == bytes.Length ? row : -1;

    /// <summary>Where the first binary frame starts; negative if none does.</summary>
    /// <param name="bytes">What has come so far.</param>
    /// <param name="within">How many of the first bytes a frame may start in.</param>
    /// <param name="isAll">Whether no more bytes will follow, so that an incomplete frame is none.</param>
    /// <param name="length">The frame's length, or <see cref="IFramer.Incomplete"/>.</param>
    public static int FindFrame(ReadOnlySpan<byte> bytes, int within, bool isAll, out int length)
    {
        for (int at = 0; bytes[at..within].IndexOfAny(SyncBytes) is >= 0 and int skipped; at++)
        {
            at += skipped;
            ReadOnlySpan<byte> rest = bytes.Slice(at, Math.Min(bytes.Length - at, IFramer.LongestFrame));
            length = All[RowBySyncByte[rest[0]]].Framer.Measure(rest);
            if (length > 0 || (length == IFramer.Incomplete && !isAll && rest.Length < IFramer.LongestFrame)) return at;
        }

        length = IFramer.NoFrame;
        return -1;
    }
}
