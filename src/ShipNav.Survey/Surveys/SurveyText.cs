using ShipNav.Navigation.Tables;
using ShipNav.Survey.Reports;

namespace ShipNav.Survey.Surveys;

/// <summary>Writes an adjusted survey for a terminal. Lines are never wrapped, so that a row can be found with grep.</summary>
internal static class SurveyText
{
    /// <summary>A longer cell pushes its own row out of line rather than widening the whole table.</summary>
    private const int WidestColumn = 30;

    public static void Write(SurveyResult result, Provenance provenance, TextWriter output)
    {
        output.WriteLine(Spelling.Printable($"{SurveyFindings.Title(result)}: {result.Source}"));
        output.WriteLine(string.Join("   ", SurveyFindings.KeyFigures(result).Select(figure => $"{figure.Label}: {figure.Value}")));
        foreach (string warning in SurveyFindings.Warnings(result)) output.WriteLine($"! {Spelling.Printable(warning)}");
        foreach (string assumption in result.Assumptions) output.WriteLine(Spelling.Printable(assumption));
        foreach (ResultTable table in SurveyTables.Of(result))
        {
            output.WriteLine();
            output.WriteLine($"{table.Title}. {table.Explanation}");
            Write(table, output);
        }

        output.WriteLine();
        output.WriteLine($"Made by: {provenance.Command}");
    }

    private static void Write(ResultTable table, TextWriter output)
    {
        (int Width, bool IsText)[] columns = [.. table.Header.Select((title, i) =>
        {
            string[] cells = [.. table.Rows.Where(row => i < row.Length).Select(row => row[i])];
            int width = Math.Min(WidestColumn, cells.Append(title).Max(cell => cell.Length));
            return (width, !Array.Exists(cells, cell => cell is [(>= '0' and <= '9') or '-', ..]));
        })];
        foreach (string[] row in table.Rows.Prepend(table.Header))
        {
            IEnumerable<string> cells =
                row.Zip(columns, (cell, column) => column.IsText ? cell.PadRight(column.Width) : cell.PadLeft(column.Width));
            output.WriteLine(Spelling.Printable(string.Join("  ", cells).TrimEnd()));
        }
    }
}
