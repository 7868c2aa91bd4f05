using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Tests.Charts;

public sealed class RefusalTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("""{"type":"MultiPoint","coordinates":[""", "[10.5,50],", "]}")]
    [InlineData("<gpx>", """<wpt lat="50" lon="10.5"/>""", "</gpx>")]
    public void Marks_CrowdedOnOnePlace_CountOnceUpToTheLimit(string start, string mark, string end)
    {
        string Crowd(int count) => scratch.Write("marks", start + string.Concat(Enumerable.Repeat(mark, count)) + end);

        Assert.Single(MarkList.ReadFiles([Crowd(1000)], []).All);
        Assert.Contains("m of 50, 10.5, and the limit is 1000", Failure(Crowd(1001)));
    }

    [Theory]
    [InlineData("cells.ZIP", new byte[] { 0x50, 0x4B, 3, 4, 0 }, "Unpack it")]
    [InlineData("marks.csv.gz", new byte[] { 0x1F, 0x8B, 8, 0 }, "Unpack it")]
    [InlineData("marks.xlsx", new byte[] { 0x50, 0x4B, 3, 4, 0 }, "Save it as CSV")]
    public void PackedFile_IsRefusedWithWhatToDo(string name, byte[] content, string advice)
    {
        File.WriteAllBytes(scratch.PathOf(name), content);

        Assert.Contains(advice, Failure(scratch.PathOf(name)));
    }

    [Fact]
    public void Kml_IsNamedAsSuch() =>
        Assert.Contains("is KML", Failure(scratch.Write("marks.kml", "<kml><Placemark><name>Pier</name></Placemark></kml>")));

    [Fact]
    public void SmallLimit_IsGivenInKilobytes()
    {
        string path = scratch.Write("site.prj", new string(' ', 70_000));

        Assert.Contains("limit of 64 KB", Assert.Throws<CommandException>(() => TextFile.Read(path, 64 << 10)).Message);
    }

    private static string Failure(string path) => Assert.Throws<CommandException>(() => MarkList.ReadFiles([path], [])).Message;
}
