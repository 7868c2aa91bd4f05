namespace ShipNav.Navigation.Tables;

/// <summary>A column that a reader looks for. Headers match whatever their letter case, spaces, punctuation and stated unit.</summary>
internal sealed class Column
{
    private readonly string[] keys;
    private readonly string[] fallbackKeys;

    private Column(string name, bool isRequired, IEnumerable<string> aliases, IEnumerable<string> fallbacks)
    {
        (Name, IsRequired) = (name, isRequired);
        (keys, fallbackKeys) = ([Spelling.Key(name), .. aliases.Select(Spelling.Key)], [.. fallbacks.Select(Spelling.Key)]);
    }

    public string Name { get; }

    public bool IsRequired { get; }

    public static Column Required(string name, params string[] aliases) => new(name, true, aliases, []);

    public static Column Optional(string name, params string[] aliases) => new(name, false, aliases, []);

    /// <summary>The column with more names, which count only in a table that has none of its first ones.</summary>
    public Column OrElse(params string[] fallbacks) => new(Name, IsRequired, keys, fallbacks);

    public bool IsCalled(string heading) => Spelling.Key(heading) is var key && (keys.Contains(key) || fallbackKeys.Contains(key));

    public bool IsFallback(string heading) => fallbackKeys.Contains(Spelling.Key(heading));
}
