namespace ShipNav.Sensors.Logs;

/// <summary>A stream whose first bytes can be looked at before it is read, even if it is a pipe. Its position counts bytes read.</summary>
internal sealed class PeekedStream : ReadOnlyStream
{
    private const int HeadLength = 256;

    private readonly ReadOnlyMemory<byte> head;
    private long position;

    public PeekedStream(Stream inner) : base(inner)
    {
        byte[] bytes = new byte[HeadLength];
        head = bytes.AsMemory(0, inner.ReadAtLeast(bytes, HeadLength, throwOnEndOfStream: false));
    }

    public ReadOnlySpan<byte> Head => head.Span;

    public override long Position { get => position; set => throw new NotSupportedException(); }

    public override int Read(Span<byte> buffer)
    {
        int count = (int)Math.Clamp(head.Length - position, 0, buffer.Length);
        if (count > 0) Head.Slice((int)position, count).CopyTo(buffer);
        else count = Inner.Read(buffer);
        position += count;
        return count;
    }
}
