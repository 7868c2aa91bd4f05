using System.Globalization;
using ShipNav.Navigation.Tables;

namespace ShipNav.Survey.Seafloor;

/// <summary>The cells that files of shots have in common, each held to its possible range.</summary>
internal static class ShotCells
{
    private static readonly string[] TimeFormats =
    [
        "yyyy-M-d'T'H:mm:ss.FFFFFFFK", "yyyy-M-d H:mm:ss.FFFFFFFK", "yyyy-M-d H:mm:ss.FFFFFFF 'UTC'", "yyyy/M/d H:mm:ss.FFFFFFFK",
        "yyyyMMdd'T'HHmmss.FFFFFFFK",
    ];

    /// <summary>The rows that have a travel time. A logger leaves it empty when no reply came.</summary>
    public static TableRow[] Answered(this Table table, Column travelTime, ShotOptions options)
    {
        foreach (string warning in table.Warnings) options.Warn(warning);
        TableRow[] rows = [.. table.Rows.Where(row => row.OptionalText(travelTime) is not (null or "NaN" or "nan" or "NA"))];
        ShotSurvey.CheckCount(table.Name, rows.Length);
        if (rows.Length < table.Rows.Count) options.Warn($"{table.Name}: {table.Rows.Count - rows.Length} rows have no travel time.");
        return rows;
    }

    public static double Within(this TableRow row, Column column, Quantity quantity, double most) =>
        (quantity == Quantity.Angle ? row.Degrees(column) : row.Number(column, quantity)) is var value && Math.Abs(value) <= most
            ? value
            : throw row.Unreadable(column, string.Create(CultureInfo.InvariantCulture, $"is not within ±{most:0}."));

    public static double Coordinate(this TableRow row, Column column) => row.Within(column, Quantity.Length, 2e7);

    public static double Height(this TableRow row, Column column) => row.Within(column, Quantity.Length, 12_000);

    public static double TravelSeconds(this TableRow row, Column column) => row.Within(column, Quantity.Time, 1e7);

    public static double Angle(this TableRow row, Column column) => row.Within(column, Quantity.Angle, 360);

    /// <summary>A time with its year first, in UTC unless it says otherwise, or Unix seconds.</summary>
    public static DateTime Time(this TableRow row, Column column)
    {
        string text = Spelling.Plain(row.Text(column)).Replace(',', '.');
        const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal | DateTimeStyles.AllowWhiteSpaces;
        if (DateTime.TryParseExact(text, TimeFormats, CultureInfo.InvariantCulture, Utc, out DateTime time)) return time;

        // The general parser rounds nanoseconds, but would guess at 01/02/2026 or at a time with no seconds.
        bool isIso = text is [_, _, _, _, '-', _, _, '-', _, _, _, _, _, ':', _, _, ':', ..];
        if (isIso && DateTime.TryParse(text, CultureInfo.InvariantCulture, Utc, out time)) return time;

        return double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double unix)
            && unix is > 1e8 and < 1e10
            ? DateTime.UnixEpoch.AddSeconds(unix)
            : throw row.Unreadable(column, "is not a time with the year first and with seconds. Write it like 2026-03-01T10:00:00.25Z.");
    }
}
