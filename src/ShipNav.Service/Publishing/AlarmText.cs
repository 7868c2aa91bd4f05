using System.Text;

namespace ShipNav.Service.Publishing;

/// <summary>An alarm's words in the room that a sentence has for them.</summary>
internal static class AlarmText
{
    /// <summary>The whole text; or else its first clauses; or else its first words and three dots.</summary>
    public static string Fit(string text, int longest)
    {
        // Few plotters undo the ^hh that these would become.
        text = text.Replace(',', ';').Replace("°", " deg", StringComparison.Ordinal).Replace("±", "+/-", StringComparison.Ordinal);
        int fits = 0;
        int length = 0;
        foreach (Rune letter in text.EnumerateRunes())
        {
            length += letter.Value is >= ' ' and < '~' and not ('$' or '!' or '*' or '\\' or '^') ? 1 : 3 * letter.Utf8SequenceLength;
            if (length > longest) break;
            fits += letter.Utf16SequenceLength;
        }

        if (fits == text.Length) return text;
        if (text.AsSpan(0, fits + 1).LastIndexOfAny(";:") is > 0 and int clause) return text[..clause];
        return text.AsSpan(0, Math.Max(0, fits - 2)).LastIndexOf(' ') is > 0 and int word ? text[..word] + "..." : text[..fits];
    }
}
