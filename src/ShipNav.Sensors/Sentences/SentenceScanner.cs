using System.Numerics;
using System.Runtime.Intrinsics;
using ShipNav.Sensors.Nmea;

namespace ShipNav.Sensors.Sentences;

/// <summary>Finds a sentence's end, its commas and its checksum in one pass, sixteen bytes at a time.</summary>
internal static class SentenceScanner
{
    private const int Block = 16;

    /// <param name="text">What follows the <c>$</c>.</param>
    /// <param name="commaPlaces">Takes the places of the commas. It needs room for <see cref="LineFramer.LongestLine"/>.</param>
    /// <param name="commas">How many commas there are.</param>
    /// <param name="sum">The checksum of the bytes before the end.</param>
    /// <returns>The place of the <c>*</c>, or of the start of another sentence; −1 if the longest line has neither.</returns>
    public static int Scan(ReadOnlySpan<byte> text, Span<ushort> commaPlaces, out int commas, out byte sum)
    {
        if (text.Length > LineFramer.LongestLine) text = text[..LineFramer.LongestLine];
        Vector128<byte> lanes = default;
        int count = 0;
        int end = -1;
        for (int at = 0; at < text.Length && end < 0; at += Block)
        {
            Vector128<byte> block = Load(text, at);
            uint enders = (Match(block, '*') | Match(block, '$') | Match(block, '!')).ExtractMostSignificantBits();
            if (enders != 0)
            {
                int length = BitOperations.TrailingZeroCount(enders);
                block &= Vector128.LessThan(Vector128<byte>.Indices, Vector128.Create((byte)length));
                end = at + length;
            }

            lanes ^= block;
            for (uint found = Match(block, ',').ExtractMostSignificantBits(); found != 0; found &= found - 1)
                commaPlaces[count++] = (ushort)(at + BitOperations.TrailingZeroCount(found));
        }

        commas = count;
        sum = Checksum.Fold(lanes);
        return end;
    }

    private static Vector128<byte> Match(Vector128<byte> block, char letter) => Vector128.Equals(block, Vector128.Create((byte)letter));

    /// <summary>Sixteen bytes, with zeros past the end of the text.</summary>
    private static Vector128<byte> Load(ReadOnlySpan<byte> text, int at)
    {
        if (at + Block <= text.Length) return Vector128.Create(text[at..]);
        if (text.Length < Block) return LoadShort(text);
        byte overlap = (byte)(at + Block - text.Length);
        return Vector128.Shuffle(Vector128.Create(text[^Block..]), Vector128<byte>.Indices + Vector128.Create(overlap));
    }

    private static Vector128<byte> LoadShort(ReadOnlySpan<byte> text)
    {
        Span<byte> padded = stackalloc byte[Block];
        padded.Clear();
        text.CopyTo(padded);
        return Vector128.Create<byte>(padded);
    }
}
