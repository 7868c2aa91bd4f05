using ShipNav.Navigation.Tables;

namespace ShipNav.Service.Tests.Reports;

public sealed class AtomicFileTests : IDisposable
{
    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Fact]
    public void Write_FailsHalfWay_KeepsTheOldFileAndLeavesNoOther()
    {
        string path = shell.Write("out.txt", "old");

        CommandException failure = Assert.Throws<CommandException>(() => AtomicFile.Write(path, stream =>
        {
            stream.Write("half"u8);
            throw new IOException("No space left on device.");
        }));
        Assert.Contains("No space left", failure.Message);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(shell.Folder))));
    }

    [SkippableFact]
    public void Write_ThroughALink_ReplacesItsTarget()
    {
        Skip.If(OperatingSystem.IsWindows(), "Making a link needs a privilege on Windows.");
        string target = shell.Write("target.txt", "an older and longer text");
        File.CreateSymbolicLink(shell.PathOf("link.txt"), target);

        AtomicFile.WriteText(shell.PathOf("link.txt"), "new");

        Assert.Equal("new", File.ReadAllText(target));
        Assert.Throws<CommandException>(() => AtomicFile.RefuseClashes([target], [shell.PathOf("link.txt")]));
    }

    [SkippableFact]
    public void Write_ToAPipe_GoesStraightThrough()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Only Linux opens a pipe by its descriptor's path.");
        using var pipe = new System.IO.Pipes.AnonymousPipeServerStream(System.IO.Pipes.PipeDirection.In);

        AtomicFile.WriteText($"/dev/fd/{pipe.GetClientHandleAsString()}", "x");

        Assert.Equal('x', pipe.ReadByte());
    }

    [Theory]
    [InlineData("missing/out.txt", "folder does not exist")]
    [InlineData("", "is a folder")]
    public void Write_NowhereToWrite_SaysWhy(string name, string cause) =>
        Assert.Contains(cause, Assert.Throws<CommandException>(() => AtomicFile.WriteText(shell.PathOf(name), "x")).Message);
}
