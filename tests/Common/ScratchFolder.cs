namespace ShipNav.Tests.Common;

/// <summary>A temporary folder that goes with the test.</summary>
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
