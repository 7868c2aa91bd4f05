using System.Globalization;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Grids;

/// <summary>One KEYWORD[...] of well-known text, with its plain values and its nested nodes apart.</summary>
internal sealed record WktNode(string Keyword, List<string> Values, List<WktNode> Children)
{
    /// <summary>Real text nests about seven deep.</summary>
    private const int Deepest = 20;

    public string Name => Values.Count > 0 ? Values[0] : "";

    /// <exception cref="FormatException">The text is malformed.</exception>
    public static WktNode Parse(string text)
    {
        int at = 0;
        var root = new WktNode("", [], []);
        root.ReadItems(Spelling.Plain(text), ref at, 0);
        return root.Children.Count > 0 ? root : throw new FormatException("it is not well-known text, which starts like PROJCS[\"name\",");
    }

    public WktNode? Child(params string[] keywords) => Children.Find(child => keywords.Contains(child.Keyword));

    /// <summary>The first node with one of these keywords, at any depth.</summary>
    public WktNode? Find(params string[] keywords) =>
        Children.Select(child => keywords.Contains(child.Keyword) ? child : child.Find(keywords))
            .FirstOrDefault(found => found is not null);

    public double Number(int index) =>
        index < Values.Count && double.TryParse(Values[index], NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? number
            : throw new FormatException($"{Spelling.Quote($"{Keyword}[{Name}")} lacks a number.");

    private void ReadItems(string text, ref int at, int depth)
    {
        if (depth > Deepest) throw new FormatException($"its brackets nest more than {Deepest} deep.");
        while (at < text.Length)
        {
            char first = text[at++];
            if (first is ']' or ')') return;
            if (first == ',' || char.IsWhiteSpace(first)) continue;
            if (first == '"')
            {
                int close = text.IndexOf('"', at);
                while (close >= 0 && text.AsSpan(close).StartsWith("\"\"")) close = text.IndexOf('"', close + 2);
                if (close < 0) break;
                Values.Add(text[at..close]);
                at = close + 1;
                continue;
            }

            int start = at - 1;
            at = text.IndexOfAny([',', '[', '(', ']', ')'], start) is >= 0 and int end ? end : text.Length;
            string word = text[start..at].Trim();
            if (at < text.Length && text[at] is '[' or '(')
            {
                at++;
                Children.Add(new(word.ToUpperInvariant(), [], []));
                Children[^1].ReadItems(text, ref at, depth + 1);
            }
            else
            {
                Values.Add(word);
            }
        }

        if (depth > 0) throw new FormatException("it ends before its brackets close.");
    }
}
