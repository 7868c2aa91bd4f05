using System.Globalization;
using System.Text.RegularExpressions;

namespace ShipNav.Navigation.Tables;

/// <summary>
/// Reads a table's times: from one column, or from a column of dates and one of times of day. They are UTC unless they say.
/// </summary>
/// <remarks>01/02/2026 is read only when some other date in the table, such as 13/02/2026, shows which part is the day.</remarks>
internal sealed partial class TimeColumns
{
    private const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal | DateTimeStyles.AllowWhiteSpaces;

    private static readonly string[] Dates =
        ["yyyy-M-d", "yyyy/M/d", "yyyyMMdd", "d.M.yyyy", "d MMM yyyy", "d-MMM-yyyy", "d-MMM-yy", "d MMMM yyyy"];
    private static readonly string[] Clocks = ["H:mm:ss.FFFFFFFK", "HHmmss.FFFFFFFK", "H:mm:ss.FFFFFFF 'UTC'", "h:mm:ss.FFFFFFF tt"];

    private readonly Column time;
    private readonly Column date;
    private readonly string[] formats;

    public TimeColumns(Table table, Column time, Column date)
    {
        (this.time, this.date) = (time, date);
        Match[] slashed =
            [.. table.Rows.Select(row => Slashed().Match(row.OptionalText(date) ?? row.OptionalText(time) ?? "")).Where(m => m.Success)];
        bool IsDay(int part) => slashed.Any(match => int.Parse(match.Groups[part].ValueSpan, CultureInfo.InvariantCulture) > 12);
        bool isEither = slashed.All(match => match.Groups[1].Value.TrimStart('0') == match.Groups[2].Value.TrimStart('0'));
        string[] settled =
            IsDay(2) && !IsDay(1) ? ["M/d/yyyy", "M-d-yyyy"] : (IsDay(1) && !IsDay(2)) || isEither ? ["d/M/yyyy", "d-M-yyyy"] : [];
        formats = [.. from day in Dates.Concat(settled) from gap in (string[])["'T'", " "] from clock in Clocks select day + gap + clock];
    }

    public DateTime? TryRead(TableRow row) => Parse(OwnText(row)) ?? Parse(WholeText(row));

    public DateTime Read(TableRow row)
    {
        if (TryRead(row) is { } read) return read;
        string text = WholeText(row);
        throw row.Error(
            time,
            Spelling.Quote(text)
            + (Slashed().IsMatch(text) && text.Count(':') == 2
                ? " does not show which part is the day."
                : " is not a date and a time with seconds.")
            + " Write it like 2026-03-01T10:00:00.25Z.");
    }

    [GeneratedRegex("^([0-9]{1,2})[/-]([0-9]{1,2})[/-][0-9]{4}")]
    private static partial Regex Slashed();

    private string OwnText(TableRow row) => Spelling.Plain(row.Text(time)).Replace(',', '.');

    private string WholeText(TableRow row) => row.Has(date) ? $"{Spelling.Plain(row.Text(date))} {OwnText(row)}" : OwnText(row);

    private DateTime? Parse(string text)
    {
        // The general parser rounds nanoseconds, but would guess at 01/02/2026 or at a time with no seconds.
        bool isIso = text is [_, _, _, _, '-', _, _, '-', _, _, _, _, _, ':', _, _, ':', ..];
        if (isIso && DateTime.TryParse(text, CultureInfo.InvariantCulture, Utc, out DateTime read)) return read;
        if (double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double unix))
            return unix is > 1e8 and < 1e10 ? DateTime.UnixEpoch.AddSeconds(unix) : null;
        return text.AsSpan().ContainsAny(' ', 'T') && DateTime.TryParseExact(text, formats, CultureInfo.InvariantCulture, Utc, out read)
            ? read
            : null;
    }
}
