namespace ShipNav.Navigation.Sources;

/// <summary>Which names can be sources.</summary>
internal static class SourceNaming
{
    /// <summary>Past this many sources, only the operator and those that the configuration names are taken on.</summary>
    public const int Most = 128;

    /// <summary>The source of the sights that the watch officer types in.</summary>
    public const string Operator = "operator";
}
