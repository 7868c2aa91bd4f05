namespace ShipNav.Sensors.Ais;

/// <summary>The bits of an AIS message, most significant first, read straight from the characters that carry six each.</summary>
internal readonly ref struct AisPayload(ReadOnlySpan<byte> characters, int fillBits)
{
    private readonly ReadOnlySpan<byte> characters = characters;

    public int Bits { get; } = (6 * characters.Length) - fillBits;

    /// <summary>The six bits that a character stands for; negative if it is not one of the 64.</summary>
    public static int ValueOf(byte character) => character switch
    {
        >= (byte)'0' and <= (byte)'W' => character - '0',
        >= (byte)'`' and <= (byte)'w' => character - '0' - 8,
        _ => -1,
    };

    /// <summary>A field of up to 30 bits.</summary>
    public int Unsigned(int start, int width)
    {
        int last = (start + width - 1) / 6;
        long bits = 0;
        for (int i = start / 6; i <= last; i++) bits = (bits << 6) + ValueOf(characters[i]);
        return (int)((bits >> ((6 * (last + 1)) - start - width)) & ((1 << width) - 1));
    }

    public int Signed(int start, int width) => Unsigned(start, width) << (32 - width) >> (32 - width);

    public bool Flag(int bit) => Unsigned(bit, 1) == 1;

    /// <summary>Fills the span with letters of AIS's six-bit alphabet, in which @ stands for none.</summary>
    public void Text(int start, Span<byte> letters)
    {
        for (int i = 0; i < letters.Length; i++)
        {
            int code = Unsigned(start + (6 * i), 6);
            letters[i] = (byte)(code < 32 ? code + 64 : code);
        }
    }
}
