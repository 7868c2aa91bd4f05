using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace ShipNav.Navigation.Tables;

/// <summary>The cells of one row of separated text, and the line on which it starts.</summary>
internal readonly record struct CsvRecord(int Line, string[] Cells, bool IsComment)
{
    /// <summary>Stands in for a quotation mark that quotes nothing. Unicode reserves it, so no text holds it.</summary>
    private const char StrayQuote = '\uFFFF';

    /// <summary>The rows that have anything in them.</summary>
    public static IEnumerable<CsvRecord> Split(string text, char separator)
    {
        var options = new SepReaderOptions(new Sep(separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
        };
        using SepReader reader = options.FromText(HideStrayQuotes(text, separator));

        // Sep's own line number is wrong for the first row when it reads no header.
        for (int line = 1; reader.MoveNext(); line += LinesIn(reader.Current.Span))
        {
            CsvRecord record = Copy(reader.Current, line);
            if (Array.Exists(record.Cells, cell => cell.Length > 0)) yield return record;
        }
    }

    private static int LinesIn(ReadOnlySpan<char> row) => 1 + row.Count('\n') + row.Count('\r') - row.Count("\r\n");

    private static CsvRecord Copy(SepReader.Row row, int line)
    {
        string[] cells = new string[row.ColCount];
        for (int i = 0; i < cells.Length; i++) cells[i] = CsvText.Read(row[i].ToString().Replace(StrayQuote, '"'));
        return new(line, cells, row[0].Span.TrimStart().StartsWith('#') || row[0].Span.StartsWith("```"));
    }

    /// <summary>Sep takes any quotation mark as opening a quoted cell, so a typed 31°33'20" would swallow the lines after it.</summary>
    private static string HideStrayQuotes(string text, char separator)
    {
        if (!text.Contains('"')) return text;

        string edge = $@"[\x{(int)separator:X2}\r\n]";
        string quotedCellOrLoneQuote = $"""(?<=^|{edge}) *("(?>(?:[^"]+|"")*)") *(?={edge}|$)|["]""";
        return Regex.Replace(text, quotedCellOrLoneQuote, match => match.Groups[1].Success ? match.Groups[1].Value : $"{StrayQuote}");
    }
}
