namespace ShipNav.Survey.Networks;

/// <summary>Roles and kinds as the tables spell them, and lists of names.</summary>
internal static class Keywords
{
    private const int MostNamed = 10;

    public static string Of<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    public static Dictionary<string, T> All<T>()
        where T : struct, Enum => Enum.GetValues<T>().ToDictionary(Of);

    /// <summary>A list for a message, cut short if it is long.</summary>
    public static string Some(IEnumerable<string> items)
    {
        string[] all = [.. items];
        return string.Join(", ", all.Take(MostNamed)) + (all.Length > MostNamed ? $" and {all.Length - MostNamed} more" : "");
    }
}
