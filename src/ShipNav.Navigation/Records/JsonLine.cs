using System.Buffers;
using System.Buffers.Text;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace ShipNav.Navigation.Records;

/// <summary>
/// Writes one line of JSON with fixed decimals and no allocation, which Utf8JsonWriter cannot do. A key is passed with its
/// punctuation, as in <c>,"speed":</c>. A member whose value is absent or not finite is left out. The line is pure ASCII.
/// </summary>
internal ref struct JsonLine(IBufferWriter<byte> output)
{
    private const int MostDecimals = 15;
    private const int LongestNumber = 32;

    private static readonly double[] PowersOfTen = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    private Span<byte> free;
    private int used;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Raw(scoped ReadOnlySpan<byte> text)
    {
        text.CopyTo(Reserve(text.Length));
        used += text.Length;
    }

    public void Text(scoped ReadOnlySpan<byte> key, string? value)
    {
        if (value is null) return;

        Raw(key);
        Span<byte> room = Reserve((6 * value.Length) + 2);
        int length = 0;
        room[length++] = (byte)'"';
        for (int i = 0; i < value.Length; i++)
        {
            char letter = value[i];
            if (letter is >= ' ' and <= '~' and not ('"' or '\\' or '<')) room[length++] = (byte)letter;
            else length += Escape(value, i, room[length..]);
        }

        room[length++] = (byte)'"';
        used += length;
    }

    /// <summary>UTC to the millisecond, as <c>2026-03-01T10:00:00.000Z</c>.</summary>
    public void Time(scoped ReadOnlySpan<byte> key, DateTimeOffset time)
    {
        Raw(key);
        Span<byte> room = Reserve(LongestNumber);
        room[0] = (byte)'"';
        Utf8Formatter.TryFormat(time.UtcDateTime, room[1..], out _, 'O');
        "Z\""u8.CopyTo(room[24..]);
        used += 26;
    }

    /// <summary>A direction in degrees to two decimals, where one that rounds up to <paramref name="turnDegrees"/> is zero.</summary>
    public void Direction(scoped ReadOnlySpan<byte> key, double? radians, double turnDegrees = 360)
    {
        if (radians is not { } angle) return;

        double degrees = Math.Round(double.RadiansToDegrees(angle), 2);
        Number(key, degrees - (turnDegrees * Math.Floor(degrees / turnDegrees)), 2);
    }

    /// <summary>A number to so many decimals, or with all its digits if a double cannot be rounded there.</summary>
    public void Number(scoped ReadOnlySpan<byte> key, double? number, int decimals)
    {
        if (number is not { } value || !double.IsFinite(value)) return;

        Raw(key);
        Span<byte> room = Reserve(LongestNumber);
        double scaled = decimals <= MostDecimals ? Math.Abs(value) * PowersOfTen[decimals] : double.PositiveInfinity;
        if (scaled >= 1e15)
        {
            value.TryFormat(room, out int written, default, CultureInfo.InvariantCulture);
            used += written;
            return;
        }

        ulong units = (ulong)(long)(scaled + 0.5);
        int digits = decimals + 1;
        while (digits <= MostDecimals && units >= PowersOfTen[digits]) digits++;
        int sign = value < 0 && units > 0 ? 1 : 0;
        int end = sign + digits + (decimals > 0 ? 1 : 0);
        used += end;
        room[0] = (byte)'-';
        for (int place = 0; place < digits; place++)
        {
            if (place == decimals && place > 0) room[--end] = (byte)'.';
            (units, ulong digit) = Math.DivRem(units, 10);
            room[--end] = (byte)('0' + digit);
        }
    }

    /// <summary>Writes the last bytes, and hands the line to the output.</summary>
    public void End(scoped ReadOnlySpan<byte> text)
    {
        Raw(text);
        output.Advance(used);
    }

    private static int Escape(string text, int index, Span<byte> room)
    {
        // Half a surrogate pair, as a cut name may end in, is refused by strict readers.
        bool whole = !char.IsSurrogate(text[index]) || char.IsSurrogatePair(text, index)
            || (index > 0 && char.IsSurrogatePair(text, index - 1));
        "\\u"u8.CopyTo(room);
        (whole ? text[index] : 0xFFFD).TryFormat(room[2..], out _, "x4", CultureInfo.InvariantCulture);
        return 6;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Reserve(int bytes)
    {
        if (free.Length - used < bytes) Grow(bytes);
        return free[used..];
    }

    private void Grow(int bytes)
    {
        if (used > 0) output.Advance(used);
        free = output.GetSpan(Math.Max(bytes, 1024));
        used = 0;
    }
}
