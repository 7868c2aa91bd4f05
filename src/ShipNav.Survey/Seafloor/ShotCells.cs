using System.Globalization;
using ShipNav.Navigation.Tables;

namespace ShipNav.Survey.Seafloor;

/// <summary>The cells that files of shots have in common, each held to its possible range.</summary>
internal static class ShotCells
{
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
}
