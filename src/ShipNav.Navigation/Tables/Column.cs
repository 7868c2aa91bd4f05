namespace ShipNav.Navigation.Tables;

/// <summary>A column that a reader looks for. Headers match whatever their letter case, spaces, punctuation and stated unit.</summary>
internal sealed class Column
{
    private readonly string[] keys;

    private Column(string name, bool isRequired, string[] aliases)
    {
        (Name, IsRequired) = (name, isRequired);
        keys = [Spelling.Key(name), .. aliases.Select(Spelling.Key)];
    }

    public string Name { get; }

    public bool IsRequired { get; }

    public static Column Required(string name, params string[] aliases) => new(name, true, aliases);

    public static Column Optional(string name, params string[] aliases) => new(name, false, aliases);

    public bool IsCalled(string heading) => keys.Contains(Spelling.Key(heading));
}
