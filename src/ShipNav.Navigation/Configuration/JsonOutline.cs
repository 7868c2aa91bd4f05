using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Configuration;

/// <summary>
/// What the configuration provider forgets about a JSON text: each key's line, order and kind of value. It also refuses what the
/// provider would pass in silence, such as two sources of one name, which it would merge.
/// </summary>
internal sealed partial class JsonOutline
{
    private readonly Dictionary<string, Entry> entries = new(StringComparer.OrdinalIgnoreCase);
    private int line = 1;
    private int counted;

    private JsonOutline(string fileName, string text) => (FileName, Utf8) = (fileName, Encoding.UTF8.GetBytes(Tidy(text)));

    public string FileName { get; }

    /// <summary>The text as the provider should read it.</summary>
    public byte[] Utf8 { get; }

    /// <summary>The entry at a path such as <c>Sources:gps:Input</c>; null if the text has none.</summary>
    public Entry? this[string path] => entries.GetValueOrDefault(path);

    public static JsonOutline Read(string fileName, string text)
    {
        var outline = new JsonOutline(fileName, text);
        var options = new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
        var reader = new Utf8JsonReader(outline.Utf8, options);
        try
        {
            if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
                throw outline.Error("the configuration must start with '{'.");
            outline.ReadValue(ref reader, "");
            reader.Read(); // Throws if anything follows the closing brace.
            return outline;
        }
        catch (JsonException broken)
        {
            outline.line = (int)(broken.LineNumber ?? 0) + 1;
            string wrong = Encoding.UTF8.GetString(outline.Utf8).Split('\n').ElementAtOrDefault(outline.line - 1) ?? "";
            throw outline.Error($"this is not valid JSON: {Spelling.Quote(wrong.Trim())}. {Advice(broken.Message, wrong)}");
        }
        catch (InvalidOperationException)
        {
            throw outline.Error(@"a \u escape stands for half a character.");
        }
    }

    /// <summary>The text, with one value replaced by null.</summary>
    public string WithNull(string path) => Encoding.UTF8.GetString(
        this[path] is { Kind: JsonTokenType.String or JsonTokenType.Number } entry
            ? [.. Utf8.AsSpan(0, entry.Start), .. "null"u8, .. Utf8.AsSpan(entry.End)]
            : Utf8);

    /// <summary>
    /// Outside strings and comments, makes plain the spaces that come with text pasted from a web page. A text of comments alone is
    /// empty.
    /// </summary>
    private static string Tidy(string text)
    {
        text = Token().Replace(text.ReplaceLineEndings("\n"), token => char.IsWhiteSpace(token.Value[0]) ? " " : token.Value);
        return string.IsNullOrWhiteSpace(Token().Replace(text, token => token.Value[0] == '/' ? "" : token.Value)) ? text + "\n{}" : text;
    }

    private static string Advice(string message, string wrong) =>
        wrong.AsSpan().ContainsAny("“”„") ? "Use straight quotes (\")."
        : message.Contains("escapable", StringComparison.Ordinal) || message.Contains("hex digit", StringComparison.Ordinal)
            ? @"Write each \ in a path or a pattern as \\."
        : DecimalComma().IsMatch(wrong) ? "Write decimals with a point."
        : wrong.TrimStart().StartsWith('#') ? "A comment starts with //."
        : message.Contains("invalid after a value", StringComparison.Ordinal) ? "Is a comma missing here, or at the end of the line above?"
        : Spelling.Printable(message.Split(" LineNumber:")[0]);

    /// <summary>A string, a comment or an odd space. One that is never closed still matches, so no text is searched twice.</summary>
    [GeneratedRegex("""
        "(?>(?:[^"\\\n]+|\\.)*)"?|//.*|/\*[\s\S]*?(?:\*/|\z)|[\u00A0\u2000-\u200A\u202F\u3000]
        """)]
    private static partial Regex Token();

    [GeneratedRegex(@":\s*-?\d+,\d")]
    private static partial Regex DecimalComma();

    private void ReadValue(ref Utf8JsonReader reader, string path)
    {
        CountLines(reader.TokenStartIndex);
        if (reader.TokenType == JsonTokenType.String) _ = reader.GetString(); // Throws here, where the line is known, on a broken escape.
        if (!entries.TryAdd(path, new(line, reader.TokenType, (int)reader.TokenStartIndex, (int)reader.BytesConsumed)))
            throw Error($"{Spelling.Printable(path)} is given twice; it is also on line {entries[path].Line}. Case is ignored.");

        if (reader.TokenType == JsonTokenType.StartArray)
        {
            for (int index = 0; reader.Read() && reader.TokenType != JsonTokenType.EndArray; index++)
                ReadChild(ref reader, path, $"{index}");
        }
        else if (reader.TokenType == JsonTokenType.StartObject)
        {
            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                CountLines(reader.TokenStartIndex);
                string key = reader.GetString()!;
                if (key.Length is 0 or > 200 || key.Contains(':'))
                    throw Error($"{Spelling.Quote(key)} cannot be a key. A key is a short name with no colon.");
                reader.Read();
                ReadChild(ref reader, path, key);
            }
        }
    }

    private void ReadChild(ref Utf8JsonReader reader, string path, string key)
    {
        entries[path].Children.Add(key);
        ReadValue(ref reader, path.Length == 0 ? key : $"{path}:{key}");
    }

    private void CountLines(long position)
    {
        line += Utf8.AsSpan(counted..(int)position).Count((byte)'\n');
        counted = (int)position;
    }

    private CommandException Error(string cause) => CommandException.Usage($"{FileName}, line {line}: {cause}");

    /// <summary>A value's line, its kind, the bytes of its first token, and the keys inside it.</summary>
    internal sealed record Entry(int Line, JsonTokenType Kind, int Start, int End)
    {
        public List<string> Children { get; } = [];
    }
}
