using System.Text;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Tests.Tables;

public class TextFileTests
{
    private const string Text = "name,angle\nŚwinoujście,31°33'\n";

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-8", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    public void Decode_Unicode_GivesTheTextWithNoWarning(string encoding, bool marked) =>
        Assert.Equal(
            new TextFile(Text, null), TextFile.Decode("t", Encoding.GetEncoding(encoding).GetBytes(marked ? $"\uFEFF{Text}" : Text)));

    [Fact]
    public void Decode_LegacyByteAmongUtf8_KeepsBothAndWarns()
    {
        TextFile file = TextFile.Decode("t", [.. "Ś\n31"u8, 0xB0, .. "33"u8, 0x92]);

        Assert.Equal("Ś\n31°33’", file.Text);
        Assert.StartsWith("t, line 2: the text is not UTF-8", file.Warning);
    }

    [Fact]
    public void Read_NotAReadableTextFile_NamesTheCause()
    {
        using var scratch = new ScratchFolder();
        static string Failure(string path) => Assert.Throws<CommandException>(() => TextFile.Read(path, largestBytes: 100)).Message;

        Assert.Contains("does not exist", Failure(scratch.PathOf("missing.csv")));
        Assert.Contains("is a folder", Failure(scratch.Folder));
        Assert.Contains("Save it as CSV", Failure(scratch.Write("book.xlsx", "PK\u0003\u0004...")));
        Assert.Contains("not a text file", Failure(scratch.Write("program", "\u007FELF\u0002\u0001\u0001\u0003")));
        Assert.Contains("larger than the limit", Failure(scratch.Write("long.csv", new string('x', 101))));
    }
}
