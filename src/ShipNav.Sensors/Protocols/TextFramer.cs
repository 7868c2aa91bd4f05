namespace ShipNav.Sensors.Protocols;

/// <summary>The framer of every text protocol: a frame runs up to and including CR, LF or ETX.</summary>
internal sealed class TextFramer : IFramer
{
    public static readonly TextFramer Instance = new();

    private const byte EndOfText = 0x03;

    public byte? SyncByte => null;

    public int Measure(ReadOnlySpan<byte> bytes) => bytes.IndexOfAny((byte)'\r', (byte)'\n', EndOfText) + 1;
}
