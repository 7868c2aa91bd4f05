using System.Globalization;
using System.Text.RegularExpressions;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Replaying;

/// <summary>The times that <c>--from</c> and <c>--to</c> select, both included.</summary>
internal sealed partial class TimeWindow
{
    private static readonly string[] Dates = ["yyyy-M-d", "yyyy/M/d", "yyyy.M.d", "yyyyMMdd", "d MMM yyyy", "d MMMM yyyy", "d-MMM-yyyy"];

    private readonly Typed? from;
    private readonly Typed? to;
    private (DateTimeOffset From, DateTimeOffset To)? span;

    /// <exception cref="CommandException">One is not a time, or they are in the wrong order.</exception>
    public TimeWindow(string? from, string? to)
    {
        (this.from, this.to) = (Parse("--from", from), Parse("--to", to));
        if (this.from?.Day is null || this.to?.Day is null) return;
        (DateTimeOffset first, DateTimeOffset last) = Settle(default);
        if (first > last) throw CommandException.Usage("--from is later than --to.");
    }

    /// <summary>A day as people type it, with the year first or the month in words, since 01/02/2026 could be either of two.</summary>
    public static DateOnly ParseDate(string option, string text) => Day(Spelling.Plain(text).Trim())
        ?? throw CommandException.Usage($"{option} takes a day with the year first, like 2026-03-01, not {Spelling.Quote(text)}.");

    /// <summary>Whether a time is selected. The first that is asked about gives its day to a time that was typed without one.</summary>
    public bool Holds(DateTimeOffset time)
    {
        (DateTimeOffset first, DateTimeOffset last) = span ??= Settle(time);
        return time >= first && time <= last;
    }

    private static DateOnly? Day(string text) =>
        DateOnly.TryParseExact(text, Dates, CultureInfo.InvariantCulture, default, out DateOnly day) && day.Year is >= 1900 and < 9000
            ? day
            : null;

    private static Typed? Parse(string option, string? typed)
    {
        if (typed is null) return null;
        string text = Spelling.Plain(typed).Trim();
        if (Day(text) is DateOnly whole) return new(whole, null);
        if (text.Length is 10 or 13 && long.TryParse(text, NumberStyles.None, null, out long unix))
            return new(new(1970, 1, 1), TimeSpan.FromMilliseconds(text.Length == 10 ? 1000 * unix : unix));

        GroupCollection parts = Pattern().Match(text).Groups;
        DateOnly? day = Day(parts["day"].Value);
        var clock = TimeSpan.FromSeconds((3600 * Part("h")) + (60 * Part("m")) + Part("s"));
        if (!parts[0].Success || (parts["day"].Success && day is null) || clock.TotalHours > 24)
        {
            throw CommandException.Usage(
                $"{option} takes a time in UTC, like 2026-03-01T10:05:00Z, \"2026-03-01 10:05\" or 10:05, not {Spelling.Quote(typed)}.");
        }

        return new(day, clock - ((parts["sign"].Value == "-" ? -1 : 1) * TimeSpan.FromMinutes((60 * Part("zh")) + Part("zm"))));

        double Part(string name) =>
            parts[name].Success ? double.Parse(parts[name].Value.Replace(',', '.'), CultureInfo.InvariantCulture) : 0;
    }

    [GeneratedRegex(
        """
        ^((?<day>.{8,}?)(T|_|,?\ +))?
        ((?<h>[0-9]{1,2}):(?<m>[0-5][0-9])(:(?<s>[0-5][0-9]([.,][0-9]+)?))? | (?<h>[0-9]{2})(?<m>[0-5][0-9])(?<s>[0-5][0-9](\.[0-9]+)?)?)
        \ *(Z|UTC|GMT)?((?<sign>[+-])(?<zh>[01]?[0-9])(:?(?<zm>[0-5][0-9]))?)?$
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();

    private (DateTimeOffset From, DateTimeOffset To) Settle(DateTimeOffset start)
    {
        DateTimeOffset first = from?.At(start, TimeSpan.FromHours(12)) ?? DateTimeOffset.MinValue;
        DateTimeOffset? last = from is null ? to?.At(start, TimeSpan.FromHours(12)) : to?.At(first, TimeSpan.Zero);
        return (first, to is { Clock: null } ? last!.Value.AddDays(1).AddTicks(-1) : last ?? DateTimeOffset.MaxValue);
    }

    /// <summary>A day, a time since midnight UTC, or both.</summary>
    private sealed record Typed(DateOnly? Day, TimeSpan? Clock)
    {
        /// <summary>With no day it is on that of another time, or on the next if it would be more than a slack before it.</summary>
        public DateTimeOffset At(DateTimeOffset other, TimeSpan slack)
        {
            DateOnly day = Day ?? DateOnly.FromDateTime(other.UtcDateTime);
            DateTimeOffset time = new DateTimeOffset(day, default, default) + (Clock ?? default);
            return Day is null && time < other - slack ? time.AddDays(1) : time;
        }
    }
}
