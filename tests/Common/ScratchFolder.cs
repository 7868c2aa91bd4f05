using System.Diagnostics.CodeAnalysis;

namespace ShipNav.Tests.Common;

/// <summary>A temporary folder that goes with the test.</summary>
[SuppressMessage("Performance", "CA1852", Justification = "Only some of the projects that compile this file derive from it.")]
internal class ScratchFolder : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("shipnav-test-").FullName;

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
