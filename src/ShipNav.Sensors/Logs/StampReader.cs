using ShipNav.Sensors.Nmea;

namespace ShipNav.Sensors.Logs;

/// <summary>Reads the time stamp that a text starts with, in any of the forms that loggers write. With no zone it is UTC.</summary>
internal ref struct StampReader(ReadOnlySpan<byte> text)
{
    private readonly ReadOnlySpan<byte> text = text;
    private int at;

    private readonly byte Next => at < text.Length ? text[at] : default;

    /// <summary>The stamp and its length; <see cref="StampKind.None"/> if there is none.</summary>
    public static Stamp Read(ReadOnlySpan<byte> text, out int length)
    {
        var reader = new StampReader(text);
        Stamp stamp = reader.ReadAny();
        length = reader.at;
        return char.IsAsciiLetterOrDigit((char)reader.Next) ? default : stamp;
    }

    private static long? Midnight(int year, int month, int day) =>
        year is >= 1970 and < 2200 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? Days.Midnight(new DateOnly(year, month, day))
            : null;

    private Stamp ReadAny()
    {
        int digits = CountDigits(0);
        byte after = digits < text.Length ? text[digits] : default;
        switch (digits)
        {
            case 4 when after is (byte)'-' or (byte)'/' or (byte)'.' && CountDigits(5) != 3:
                return Dated(Midnight(Part(4), Take(after) ? Part(2) : -1, Take(after) ? Part(2) : -1), null);
            case 4 when ":+-/. ,"u8.Contains(after) && CountDigits(5) == 3:
                return DayOfYear();
            case 8 when after is (byte)'T' or (byte)'_' or (byte)'-':
                return Dated(Midnight(Part(4), Part(2), Part(2)), null);
            case 1 or 2 when after is (byte)'-' or (byte)'/' or (byte)'.':
                (int first, int second, int year) = (Part(2), Take(after) ? Part(2) : -1, Take(after) ? Part(4) : -1);
                if (year is >= 0 and < 100) year += year < 80 ? 2000 : 1900;
                return Dated(after == '.' ? null : Midnight(year, first, second), Midnight(year, second, first));
            case 1 or 2 when after == ':':
                return Clock() is long time ? new Stamp(StampKind.TimeOfDay, time) : default;
            case 10 or 13 or 16 or 19:
                at = after == '.' ? digits + 1 + CountDigits(digits + 1) : digits;
                return TagBlock.ReadUnixTime(text[..at]) is long unix ? new Stamp(StampKind.Absolute, unix) : default;
            default:
                return default;
        }
    }

    /// <summary>Such as <c>2026:168:09:20:00.5</c>.</summary>
    private Stamp DayOfYear()
    {
        int year = Part(4);
        at++;
        int day = Part(3);
        return Midnight(year, 1, 1) is long newYear && day >= 1 && day <= (DateTime.IsLeapYear(year) ? 366 : 365)
            ? Dated(newYear + ((day - 1) * Days.Milliseconds), null)
            : default;
    }

    private Stamp Dated(long? monthFirst, long? dayFirst)
    {
        if ((monthFirst ?? dayFirst) is not long midnight || !"TZ _-,;:/\t"u8.Contains(Next)) return default;
        at++;
        Take((byte)' ');
        if (Clock() is not long time) return default;
        return monthFirst.HasValue && dayFirst.HasValue
            ? new Stamp(StampKind.EitherOrder, midnight + time, (short)((dayFirst.Value - midnight) / Days.Milliseconds))
            : new Stamp(StampKind.Absolute, midnight + time);
    }

    /// <summary>Milliseconds from midnight UTC, which a zone may take outside the day.</summary>
    private long? Clock()
    {
        int hour = Part(2);
        bool hasColons = Take((byte)':');
        int minute = Part(2);
        int second = !hasColons || Take((byte)':') ? Part(2) : -1;
        if (hour is < 0 or > 23 || minute is < 0 or > 59 || second is < 0 or > 60) return null;

        long milliseconds = Fraction();
        if (TakeWord("AM"u8)) hour %= 12;
        else if (TakeWord("PM"u8)) hour = (hour % 12) + 12;
        return milliseconds + (1000L * ((hour * 3600) + ((minute - ZoneMinutes()) * 60) + second));
    }

    private int Fraction()
    {
        int digits = CountDigits(at + 1);

        // After a comma the digits may be a telegram's first field instead; then no sentence follows.
        if (digits == 0 || !(Next == '.' || (Next == ',' && text[at..].ContainsAny((byte)'$', (byte)'!')))) return 0;
        int tenThousandths = 0;
        for (int i = 1; i <= 4; i++) tenThousandths = (tenThousandths * 10) + (i <= digits ? text[at + i] - '0' : 0);
        at += digits + 1;
        return (tenThousandths + 5) / 10;
    }

    private int ZoneMinutes()
    {
        if (Take((byte)'Z')) return 0;
        _ = TakeWord("UTC"u8) || TakeWord("GMT"u8) || TakeWord("Z"u8);

        int before = at;
        bool isSpaced = Take((byte)' ');
        int sign = Take((byte)'+') ? 1 : Take((byte)'-') ? -1 : 0;
        int hours = sign == 0 ? -1 : Part(2);
        Take((byte)':');
        int minutes = Part(2);
        if (minutes < 0 && !isSpaced) minutes = 0;
        if (hours is >= 0 and <= 14 && minutes is 0 or 30 or 45 && Next != '.' && CountDigits(at) == 0)
            return sign * ((hours * 60) + minutes);
        at = before;
        return 0;
    }

    private readonly int CountDigits(int from)
    {
        int end = from;
        while (end < text.Length && char.IsAsciiDigit((char)text[end])) end++;
        return end - from;
    }

    /// <summary>A number of up to this many digits; negative if there is none.</summary>
    private int Part(int mostDigits)
    {
        int value = -1;
        for (int i = 0; i < mostDigits && char.IsAsciiDigit((char)Next); i++) value = (Math.Max(value, 0) * 10) + (text[at++] - '0');
        return value;
    }

    private bool Take(byte letter)
    {
        if (Next != letter) return false;
        at++;
        return true;
    }

    private bool TakeWord(ReadOnlySpan<byte> word)
    {
        int start = Next == ' ' ? at + 1 : at;
        int end = start + word.Length;
        if (!text[start..].StartsWith(word) || (end < text.Length && char.IsAsciiLetterOrDigit((char)text[end]))) return false;
        at = end;
        return true;
    }
}
