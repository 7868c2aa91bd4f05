using System.Text;
using ShipNav.Service.Commands;
using ShipNav.Service.Terminals;

namespace ShipNav.Service.Tests;

/// <summary>A scratch folder, and the <c>shipnav</c> command run inside the test's process.</summary>
internal sealed class Shell : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("shipnav-test-").FullName;

    /// <summary>The checkout's root, for tests that read its examples.</summary>
    public static string Root { get; } = FindRoot();

    public static async Task<(int ExitCode, string Output, string Error)> RunAsync(params string[] arguments)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        int exitCode = await CommandLine.RunAsync(arguments, new Terminal(output, error));
        return (exitCode, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "ShipNav.sln"))) folder = folder.Parent!;
        return folder.FullName;
    }
}
