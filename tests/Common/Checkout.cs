namespace ShipNav.Tests.Common;

/// <summary>The source tree, for tests that read its examples, docs and fixtures.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "ShipNav.sln"))) folder = folder.Parent!;
        return folder.FullName;
    }
}
