using ShipNav.Sensors.Nmea;

namespace ShipNav.Sensors.Nmea2000;

/// <summary>Reads a line from left to right. What is not as expected sets <see cref="IsBad"/>, so a parser looks only once.</summary>
internal ref struct TextCursor(ReadOnlySpan<byte> text)
{
    public ReadOnlySpan<byte> Rest { get; private set; } = text;

    public bool IsBad { get; private set; }

    public bool Take(char letter)
    {
        if (Rest.IsEmpty || Rest[0] != letter) return false;
        Rest = Rest[1..];
        return true;
    }

    public void Require(bool condition) => IsBad |= !condition;

    public void SkipSpaces() => Rest = Rest.TrimStart((byte)' ');

    /// <summary>All up to a separator, which is passed too, or else up to the end.</summary>
    public ReadOnlySpan<byte> Field(char separator)
    {
        int end = Rest.IndexOf((byte)separator);
        ReadOnlySpan<byte> field = end < 0 ? Rest : Rest[..end];
        Rest = end < 0 ? default : Rest[(end + 1)..];
        return field;
    }

    public int Decimal(int most, char separator = ',')
    {
        int value = Decimals.ReadDigits(Field(separator));
        Require(value >= 0 && value <= most);
        return IsBad ? 0 : value;
    }

    /// <summary>A field of one to eight hexadecimal digits.</summary>
    public uint Hex(uint most, char separator)
    {
        ReadOnlySpan<byte> field = Field(separator);
        uint value = 0;
        foreach (byte letter in field)
        {
            Require(char.IsAsciiHexDigit((char)letter));
            value = (value << 4) | (uint)((letter & 15) + (letter > '9' ? 9 : 0));
        }

        Require(field.Length is > 0 and <= 8 && value <= most);
        return IsBad ? 0 : value;
    }

    /// <summary>As many pairs of hexadecimal digits as there are and as fit, each perhaps followed by a separator.</summary>
    public Span<byte> Bytes(Span<byte> room, char separator = ' ')
    {
        ReadOnlySpan<byte> rest = Rest;
        int count = 0;
        while (count < room.Length && Checksum.ReadHex(rest) is >= 0 and int value)
        {
            room[count++] = (byte)value;
            rest = rest[(rest.Length > 2 && rest[2] == separator ? 3 : 2)..];
        }

        Rest = rest;
        return room[..count];
    }
}
