using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Configuration;

/// <summary>Finds the name that a misspelt one probably means.</summary>
internal static class Suggestion
{
    /// <summary>" Did you mean 'X'?", or nothing if no name is near.</summary>
    public static string For(string typed, IEnumerable<string> names)
    {
        string wanted = Spelling.Key(typed);
        string? nearest = names
            .Select(name => (Name: name, Cost: Cost(wanted, Spelling.Key(name))))
            .Where(candidate => candidate.Cost <= 1 + (wanted.Length / 4))
            .OrderBy(candidate => candidate.Cost)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
        return nearest is null ? "" : $" Did you mean {Spelling.Quote(nearest)}?";
    }

    // "Height" for "HeightMetres", or "gsp" for "gps", is as likely as a slip of one letter.
    private static int Cost(string typed, string name) =>
        (typed.Length >= 3 && name.StartsWith(typed, StringComparison.Ordinal)) || IsSwap(typed, name) ? 1 : EditDistance(typed, name);

    private static bool IsSwap(string typed, string name)
    {
        int at = typed.AsSpan().CommonPrefixLength(name);
        return at + 1 < typed.Length && name == $"{typed[..at]}{typed[at + 1]}{typed[at]}{typed[(at + 2)..]}";
    }

    private static int EditDistance(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= to.Length; j++)
                (diagonal, row[j]) = (row[j], Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == to[j - 1] ? 0 : 1)));
        }

        return row[^1];
    }
}
