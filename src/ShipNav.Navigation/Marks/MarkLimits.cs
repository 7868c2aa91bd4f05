namespace ShipNav.Navigation.Marks;

/// <summary>The bounds on a mark, wherever it is listed.</summary>
internal static class MarkLimits
{
    public const int LongestName = 64;
    public const double MostHeightMetres = 12_000;
    public const double MostSigmaMetres = 100_000;
    public const double MostTurnaroundSeconds = 10;
}
