namespace ShipNav.Navigation.Tables;

/// <summary>Undoes what keyboards and word processors do to plain text.</summary>
internal static class Spelling
{
    private const int LongestQuoted = 60;

    /// <summary>The ASCII forms of full-width letters, dashes, primes, curly quotes and special spaces; and ° for its lookalikes.</summary>
    public static string Plain(string text) => System.Text.Ascii.IsValid(text) ? text : string.Concat(text.Select(Plain));

    /// <summary>Only the letters and digits, in lower case: how headings and keywords are compared.</summary>
    public static string Key(string text) =>
        text.AsSpan().ContainsAnyExceptInRange('a', 'z') ? string.Concat(Plain(text).Where(char.IsLetterOrDigit)).ToLowerInvariant() : text;

    /// <summary>Outside text with nothing in it that could move a terminal's cursor or reorder its line.</summary>
    public static string Printable(string text) =>
        text.Any(IsUnprintable) ? string.Concat(text.Select(c => IsUnprintable(c) ? '?' : c)) : text;

    /// <summary>Outside text as a message shows it: printable, short, and in quotes.</summary>
    public static string Quote(string text) => $"'{Printable(text.Length > LongestQuoted ? text[..LongestQuoted] + "..." : text)}'";

    private static bool IsUnprintable(char letter) =>
        char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    private static char Plain(char letter) => letter switch
    {
        >= '\uFF01' and <= '\uFF5E' => (char)(letter - 0xFEE0),
        '\u2212' or (>= '\u2010' and <= '\u2014') => '-',
        '′' or '’' or '‘' or '´' or 'ʹ' => '\'',
        '″' or '”' or '“' or 'ʺ' => '"',
        'º' or '˚' => '°',
        '\u03BC' => '\u00B5',
        _ => char.IsWhiteSpace(letter) ? ' ' : letter,
    };
}
