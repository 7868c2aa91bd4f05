using System.Globalization;
using System.Text.RegularExpressions;

namespace ShipNav.Navigation.Tables;

/// <summary>How one table writes its numbers. "1,234" and "1.234" are read only when the table's other numbers settle them.</summary>
internal sealed partial class NumberStyle
{
    private const NumberStyles Float = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    private readonly HashSet<char> decimalMarks = [];
    private readonly HashSet<char> groupMarks = [];

    /// <param name="cells">The table's cells.</param>
    /// <param name="pointIsUsual">Whether a point is the decimal mark when no number shows which is.</param>
    public NumberStyle(IEnumerable<string> cells, bool pointIsUsual)
    {
        foreach (string cell in cells)
        {
            if (!cell.Contains(',') && (!cell.Contains('.') || (decimalMarks.Contains('.') && cell.AsSpan().Count('.') == 1))) continue;
            string number = SplitUnit(Spelling.Plain(cell)).Number;
            if (Doubtful().IsMatch(number) || Settled(number) is null) continue;

            (char? mark, char? group) = Marks(number);
            if (mark is not null) decimalMarks.Add(mark.Value);
            if (group is not null) groupMarks.Add(group.Value);
        }

        if (pointIsUsual && decimalMarks.Count == 0 && !groupMarks.Contains('.')) decimalMarks.Add('.');
    }

    /// <summary>Parts "12.5 km" into its number and whatever follows it.</summary>
    public static (string Number, string Unit) SplitUnit(string text)
    {
        if (text.Length > 0 && !text.AsSpan().ContainsAnyExceptInRange('-', '9') && !text.Contains('/')) return (text, "");

        int length = 0;
        foreach (ValueMatch match in LeadingNumber().EnumerateMatches(text)) length = match.Length;
        return (text[..length], text[length..].Trim());
    }

    /// <summary>The finite value of a number with no unit, or null.</summary>
    /// <param name="number">The number.</param>
    /// <param name="isAmbiguous">Whether it failed because its one mark might be either a decimal mark or a thousands mark.</param>
    public double? Parse(string number, out bool isAmbiguous)
    {
        isAmbiguous = false;
        if (number is not [.., _, '.' or ',', _, _, _] || !Doubtful().IsMatch(number)) return Settled(number);

        char mark = number[^4];
        if (decimalMarks.Contains(mark) != groupMarks.Contains(mark))
            return Settled(groupMarks.Contains(mark) ? number.Remove(number.Length - 4, 1) : number);

        isAmbiguous = true;
        return null;
    }

    /// <summary>Reads a number in which a lone point or comma is the decimal mark.</summary>
    private static double? Settled(string number)
    {
        if (!double.TryParse(number, Float, CultureInfo.InvariantCulture, out double value))
        {
            (char? mark, char? group) = Marks(number);
            if ((group is not null || number.Contains(' ')) && !Grouped().IsMatch(number)) return null;

            string digits = string.Concat(number.Where(c => c != ' ' && c != group).Select(c => c == mark ? '.' : c));
            if (!double.TryParse(digits, Float, CultureInfo.InvariantCulture, out value)) return null;
        }

        return double.IsFinite(value) ? value : null;
    }

    private static (char? Decimal, char? Group) Marks(string number)
    {
        (int first, int last) = (number.IndexOfAny(['.', ',']), number.LastIndexOfAny(['.', ',']));
        if (first == last) return (first < 0 ? null : number[first], null);
        return (number[first] == number[last] ? null : number[last], number[first]);
    }

    [GeneratedRegex(@"^[+-]?[.,]?[0-9](?:[0-9.,]| (?=[0-9]))*(?:[eE][+-]?[0-9]+)?")]
    private static partial Regex LeadingNumber();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Doubtful();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}([., ])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,][0-9]*)?$")]
    private static partial Regex Grouped();
}
