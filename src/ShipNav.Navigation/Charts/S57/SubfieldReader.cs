using System.Buffers.Binary;
using System.Text;

namespace ShipNav.Navigation.Charts.S57;

/// <summary>Reads one field's subfields in turn, in the binary form that an ENC must use: integers have their low byte first.</summary>
/// <remarks>Reading past the end throws <see cref="InvalidDataException"/>.</remarks>
internal ref struct SubfieldReader(ReadOnlySpan<byte> data, string tag, int recordStart)
{
    private ReadOnlySpan<byte> rest = data;

    public readonly bool HasMore => !rest.IsEmpty;

    public byte Byte() => Take(1)[0];

    public ushort UInt16() => BinaryPrimitives.ReadUInt16LittleEndian(Take(2));

    public int Int32() => BinaryPrimitives.ReadInt32LittleEndian(Take(4));

    public void Skip(int bytes) => Take(bytes);

    /// <summary>Text up to its terminator: ISO 8859-1, or UCS-2 if it is wide.</summary>
    public string Text(bool isWide = false)
    {
        int width = isWide ? 2 : 1;
        int length = 0;
        while (length + width <= rest.Length && (rest[length] != Iso8211.UnitTerminator || (isWide && rest[length + 1] != 0)))
            length += width;
        string text = (isWide ? Encoding.Unicode : Encoding.Latin1).GetString(rest[..length]);
        rest = rest[Math.Min(length + width, rest.Length)..];
        return text;
    }

    private ReadOnlySpan<byte> Take(int bytes)
    {
        if (bytes > rest.Length) throw new InvalidDataException($"the field {tag} of the record at byte {recordStart} is too short");
        ReadOnlySpan<byte> taken = rest[..bytes];
        rest = rest[bytes..];
        return taken;
    }
}
