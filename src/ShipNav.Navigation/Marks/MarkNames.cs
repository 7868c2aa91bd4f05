using System.Text;
using System.Text.Unicode;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Marks;

/// <summary>Compares marks' names as they read, whatever their letter case, their kind of space, or how an accent is stored.</summary>
internal sealed class MarkNames : IEqualityComparer<string>
{
    /// <summary>Combining accents, and the letters of ISO 8859-1 that they make. The service carries no Unicode tables.</summary>
    private static readonly (char Accent, string Bare, string Accented)[] Accents =
    [
        ('\u0300', "AEIOU", "ÀÈÌÒÙ"),
        ('\u0301', "AEIOUY", "ÁÉÍÓÚÝ"),
        ('\u0302', "AEIOU", "ÂÊÎÔÛ"),
        ('\u0303', "ANO", "ÃÑÕ"),
        ('\u0308', "AEIOUY", "ÄËÏÖÜŸ"),
        ('\u030A', "A", "Å"),
        ('\u0327', "C", "Ç"),
    ];

    public static MarkNames Comparer { get; } = new();

    /// <summary>A name as it was sent. NMEA's own escapes, such as ^FC for ü, are ISO 8859-1; other senders use UTF-8.</summary>
    public static string Text(ReadOnlySpan<byte> name) => (Utf8.IsValid(name) ? Encoding.UTF8 : Encoding.Latin1).GetString(name).Trim();

    public bool Equals(string? x, string? y) => StringComparer.OrdinalIgnoreCase.Equals(Plain(x ?? ""), Plain(y ?? ""));

    public int GetHashCode(string name) => StringComparer.OrdinalIgnoreCase.GetHashCode(Plain(name));

    private static string Plain(string name)
    {
        if (Ascii.IsValid(name)) return name;
        var plain = new StringBuilder(Spelling.Plain(name).ToUpperInvariant());
        foreach ((char accent, string bare, string accented) in Accents)
        {
            for (int i = 0; i < bare.Length; i++) plain.Replace($"{bare[i]}{accent}", $"{accented[i]}");
        }

        return plain.ToString();
    }
}
