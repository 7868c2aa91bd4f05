using System.Text;

namespace ShipNav.Navigation.Charts.S57;

/// <summary>The records of an ISO/IEC 8211 file. Each is a leader of 24 bytes, a directory of its fields, and the fields.</summary>
internal static class Iso8211
{
    public const byte UnitTerminator = 0x1F;
    public const byte FieldTerminator = 0x1E;

    private const int LeaderBytes = 24;

    /// <summary>Whether the bytes start as such a file does: with the leader of the record that describes the others.</summary>
    public static bool HasLeader(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= 9 && !bytes[..5].ContainsAnyExceptInRange((byte)'0', (byte)'9') && bytes[6..8].SequenceEqual("LE"u8);

    /// <summary>Every record, the descriptive one first.</summary>
    /// <exception cref="InvalidDataException">A record is cut short or contradicts itself.</exception>
    public static IEnumerable<Iso8211Record> Records(byte[] file)
    {
        for (int start = 0; start < file.Length;)
        {
            yield return Read(file, start, out int length);
            start += length;
        }
    }

    private static Iso8211Record Read(byte[] file, int start, out int length)
    {
        ReadOnlySpan<byte> rest = file.AsSpan(start);
        if (rest.Length < LeaderBytes) throw Damage(start, "is cut short");

        (int stated, int fieldArea) = (Number(rest[..5], start), Number(rest[12..17], start));
        (int lengthDigits, int positionDigits) = (Number(rest[20..21], start), Number(rest[21..22], start));
        int entryBytes = 4 + lengthDigits + positionDigits;
        if (fieldArea > rest.Length) throw Damage(start, "is cut short");
        if (rest[23] != '4' || fieldArea <= LeaderBytes || (fieldArea - LeaderBytes - 1) % entryBytes != 0)
            throw Damage(start, "has a broken directory");

        var fields = new Iso8211Field[(fieldArea - LeaderBytes - 1) / entryBytes];
        length = fieldArea;
        for (int i = 0; i < fields.Length; i++)
        {
            ReadOnlySpan<byte> entry = rest.Slice(LeaderBytes + (i * entryBytes), entryBytes);
            int size = Number(entry.Slice(4, lengthDigits), start);
            if (fieldArea + Number(entry[(4 + lengthDigits)..], start) != length || size == 0)
                throw Damage(start, "has a broken directory");
            if (size > rest.Length - length) throw Damage(start, "is cut short");

            // A field of two-byte text ends with a two-byte terminator.
            ReadOnlySpan<byte> data = rest.Slice(length, size);
            int terminator = data switch
            {
                [.., FieldTerminator] => 1,
                [.., FieldTerminator, 0] => 2,
                _ => throw Damage(start, "has a field with no end"),
            };
            fields[i] = new(Encoding.ASCII.GetString(entry[..4]), file.AsMemory(start + length, size - terminator));
            length += size;
        }

        // Five digits cannot state the length of a record of 100,000 bytes or more, which therefore states zero.
        return stated == length || stated == 0 ? new(start, fields) : throw Damage(start, "states a wrong length");
    }

    private static int Number(ReadOnlySpan<byte> digits, int start)
    {
        int value = 0;
        foreach (byte digit in digits.TrimStart((byte)' '))
            value = digit is >= (byte)'0' and <= (byte)'9' ? (10 * value) + digit - '0' : throw Damage(start, "has a broken leader");
        return value;
    }

    private static InvalidDataException Damage(int start, string what) => new($"the record at byte {start} {what}");
}

/// <summary>A field's tag, and its bytes without the terminator.</summary>
internal readonly record struct Iso8211Field(string Tag, ReadOnlyMemory<byte> Data);

/// <summary>One record, with the byte of the file at which it starts.</summary>
internal readonly record struct Iso8211Record(int Start, Iso8211Field[] Fields)
{
    public bool Has(string tag) => Array.Exists(Fields, field => field.Tag == tag);

    /// <summary>A reader of the field with this tag, which is empty if there is none. A long list may be split over several.</summary>
    public SubfieldReader this[string tag]
    {
        get
        {
            ReadOnlySpan<byte> data = [];
            foreach (Iso8211Field field in Fields)
            {
                if (field.Tag == tag) data = data.IsEmpty ? field.Data.Span : (byte[])[.. data, .. field.Data.Span];
            }

            return new(data, tag, Start);
        }
    }
}
