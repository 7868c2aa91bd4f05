using System.Text;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Tables;

namespace ShipNav.Service.Tests.Configuration;

public sealed class ConfigurationFilesTests : IDisposable
{
    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Theory]
    [InlineData(65001, "\r\n")]
    [InlineData(1200, "\r\n")]
    [InlineData(1201, "\n")]
    [InlineData(28591, "\r")]
    public void Read_AsEditorsSaveIt_GivesTheSameMark(int codePage, string lineEnd)
    {
        string text = "// Øresund\n{\u00A0\"Marks\": { \"Køge\": { \"Latitude\": \"55°27.3'N\", \"Longitude\": \"12 12.6 W\" } } }\n";
        File.WriteAllText(shell.PathOf("ship.json"), text.ReplaceLineEndings(lineEnd), Encoding.GetEncoding(codePage));

        Mark mark = Load(shell.PathOf("ship.json")).Navigation.Marks["Køge"];

        Assert.Equal(55.455, mark.Place.LatitudeDegrees, tolerance: 1e-12);
        Assert.Equal(-12.21, mark.Place.LongitudeDegrees, tolerance: 1e-12);
    }

    [Fact]
    public void Read_GpxInTheCodePageThatItDeclares_KeepsItsNames()
    {
        const string Gpx = "<?xml version='1.0' encoding='windows-1251'?><gpx><wpt lat='1' lon='2'><name>Маяк</name></wpt></gpx>";
        File.WriteAllBytes(shell.PathOf("marks.gpx"), CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes(Gpx));

        Settings settings = Load(shell.Write("ship.json", """{ "MarkFiles": ["marks.gpx"] }"""));

        Assert.Equal(["Маяк"], settings.Navigation.Marks.Keys);
        Assert.Empty(settings.Warnings);
    }

    [Fact]
    public void Read_EmptyFile_Warns() =>
        Assert.Contains("is empty", Assert.Single(Load(shell.Write("ship.json", "")).Warnings), StringComparison.Ordinal);

    [Fact]
    public void ToJson_WithTheFilesGone_LoadsTheSameSettingsButForTheToken()
    {
        Directory.CreateDirectory(shell.PathOf("data"));
        shell.Write("data/marks.csv", "name,lat,lon\nKøge,55.4,12.2\n");
        shell.Write("speed.csv", "depth,speed\n0,1500\n100,1480\n");
        ConfigurationFiles files = ConfigurationFiles.Read(shell.Write("ship.json", """
            { "MarkFiles": ["data\\marks.csv"], "SoundSpeedProfile": "speed.csv", // Kept as typed.
              "outputs": { "displayToken": "nobody-ashore-knows" }, "Journal": { "Directory": "kept" } }
            """));
        Settings live = Settings.Load(files);
        string json = files.ToJson();
        Directory.Delete(shell.PathOf("data"), recursive: true);

        Settings replayed = Settings.Load(ConfigurationFiles.FromJson(json));

        Assert.Equal((shell.PathOf("kept"), "nobody-ashore-knows"), (live.Journal.Directory, live.Outputs.DisplayToken));
        Assert.Equal(live.Navigation.Marks, replayed.Navigation.Marks);
        Assert.Equal(1490, replayed.Navigation.SoundSpeedProfile!.SpeedAt(50), tolerance: 1e-9);
        Assert.Matches("^[ -~]*Kept as typed[ -~]*$", json);
        Assert.DoesNotContain("ashore", json, StringComparison.Ordinal);
        Assert.Equal(json, replayed.Files.ToJson());
    }

    [Theory]
    [InlineData("{\"name\":\"a\",\"te")]
    [InlineData("{}")]
    [InlineData("[]")]
    public void FromJson_Damaged_SaysSo(string json) =>
        Assert.Contains(
            "damaged", Assert.Throws<CommandException>(() => ConfigurationFiles.FromJson(json)).Message, StringComparison.Ordinal);

    [Fact]
    public void Read_MissingOrHugeFile_IsAConfigurationError()
    {
        SettingsTests.AssertRefused("none.json does not exist", () => Load(shell.PathOf("none.json")));
        SettingsTests.AssertRefused(
            "ship.json, line 1: MarkFiles:0: ", () => Load(shell.Write("ship.json", """{ "MarkFiles": ["none.csv"] }""")));
        SettingsTests.AssertRefused("limit of 4 MB", () => Load(shell.Write("huge.json", new string(' ', 5 << 20))));
    }

    [Theory]
    [InlineData("Marks of 2026\nName;Colour;Lat;Long;Height (ft)\nMole;red;54°30,0'N;010°15,0'W;100\n")]
    [InlineData("""
        <?xml version="1.0" encoding="ISO-8859-1"?><g:gpx xmlns:g="http://www.topografix.com/GPX/1/0">
        <g:wpt lon="-10.25" lat="54.5"><g:name><![CDATA[ Mole ]]></g:name><g:ele>30.48</g:ele></g:wpt>
        <g:rte><g:rtept lat="1" lon="1"><g:name>Turn</g:name></g:rtept></g:rte></g:gpx>
        """)]
    public void MarkFile_TableOrWaypoints_GivesItsMarks(string content)
    {
        Mark mark = LoadMarks(content).Navigation.Marks["Mole"];

        Assert.Equal("Mole", mark.Name);
        Assert.Equal(54.5, mark.Place.LatitudeDegrees, tolerance: 1e-9);
        Assert.Equal(-10.25, mark.Place.LongitudeDegrees, tolerance: 1e-9);
        Assert.Equal(30.48, mark.HeightMetres, tolerance: 1e-9);
    }

    [Theory]
    [InlineData("name,lat,lon\nA,1,2\nB,91,2\n", "marks, line 3, column 'latitude': '91' is not a latitude")]
    [InlineData("name,lat,lon\nA,1,2\na,1,3\n", "marks, line 3: the mark 'a' is listed differently at marks, line 2")]
    [InlineData("name,lat,lon,turnaround\nA,1,2,50\n", "'50' must be from 0 to 10 seconds")]
    [InlineData("name,lat\nA,1\n", "line 1: the header needs 'latitude' and 'longitude'")]
    [InlineData("<gpx><trk/></gpx>", "lists no marks")]
    [InlineData("<gpx><wpt lat='1,5' lon='2'><name>A</name></wpt></gpx>", "'lat' must be a number")]
    [InlineData("<!DOCTYPE gpx [<!ENTITY a 'A'>]><gpx><wpt lat='1' lon='2'><name>&a;</name></wpt></gpx>", "not valid GPX")]
    public void MarkFile_Mistake_NamesItsLine(string content, string message) =>
        SettingsTests.AssertRefused(message, () => LoadMarks(content));

    private static Settings Load(string path) => Settings.Load(ConfigurationFiles.Read(path));

    private static Settings LoadMarks(string content) =>
        Settings.Load(ConfigurationFiles.FromText("""{ "MarkFiles": "marks" }""", ("marks", content)));
}
