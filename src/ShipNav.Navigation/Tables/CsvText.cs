using System.Buffers;

namespace ShipNav.Navigation.Tables;

/// <summary>
/// Writes outside text into a CSV cell so that a spreadsheet shows it as text and <see cref="Table"/> reads it back unchanged.
/// </summary>
internal static class CsvText
{
    /// <summary>What starts a formula, a comment row, or the guard itself.</summary>
    private const string Guarded = "=+-@#`'";

    private static readonly SearchValues<char> Quoted = SearchValues.Create(",;\t\"\r\n");

    /// <summary>The cell for a text. Numbers do not pass through here, as a negative one would be guarded.</summary>
    public static string Cell(string text)
    {
        string cell = NeedsGuard(text) ? $"'{text}" : text;
        bool needsQuotes = cell.AsSpan().ContainsAny(Quoted) || cell.EndsWith(' ');
        return needsQuotes ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;
    }

    /// <summary>The text of a cell whose quotes are already off: trimmed, unless a guard says that every character counts.</summary>
    public static string Read(string cell) => cell.StartsWith('\'') && NeedsGuard(cell.AsSpan(1)) ? cell[1..] : cell.Trim();

    private static bool NeedsGuard(ReadOnlySpan<char> text) =>
        text.Length > 0 && (Guarded.Contains(text[0]) || char.IsWhiteSpace(text[0]) || char.IsWhiteSpace(text[^1]));
}
