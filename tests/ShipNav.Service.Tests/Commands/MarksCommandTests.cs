using System.Text;

namespace ShipNav.Service.Tests.Commands;

public sealed class MarksCommandTests : IDisposable
{
    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Theory]
    [InlineData("Name,Latitude,N/S,Longitude,E/W\nLight,33 51.0,S,070 12.0,W\n")]
    [InlineData("name;lat;NS;lon;EW\nLight;33,85;south;70,2;west\n")]
    [InlineData("name,latitude (S),longitude (W)\nLight,33.85,70.2\n")]
    [InlineData("name,lat,,lon,EW\nLight,33.85,S,70.2,W\n")]
    [InlineData("<gpx><rte><rtept lat='-33.85' lon='-70.2'><name>Light</name></rtept></rte></gpx>")]
    [InlineData("""{"type":"Feature","geometry":{"type":"Point","coordinates":[-70.2,-33.85]},"properties":{"name":"Light"}}""")]
    [InlineData("""
        // Surveyed in May
        {"type":"Feature","geometry":{"type":"Point","coordinates":["-70.2","-33.85"]},"properties":{"name":"Light\u0000"}}
        """)]
    public async Task AnyFormOfAPlace_IsReadInItsHemisphere(string content) =>
        Assert.StartsWith("Light,mark,-33.8500000,-70.2000000,", Assert.Single(await RowsAsync(content)));

    [Theory]
    [InlineData("name,lat,min,lon,min\nLight,33,51.0,70,12.0\n", "line 1")]
    [InlineData("name,lat,N/S,lon,E/W\nLight,-33.85,N,70.2,W\n", "line 2")]
    [InlineData("name,lat,lon,hemisphere\nLight,33.85,70.2,SW\n", "hemisphere")]
    [InlineData("""{"type":"Point","coordinates":[512000,5990000]}""", "feature 1")]
    [InlineData("""{"crs":{"properties":{"name":"EPSG:4230"}},"type":"Point","coordinates":[3,54]}""", "WGS 84")]
    [InlineData("{\"elements\": [\n{\"lat\": 54,", "line 2")]
    [InlineData("<osm><node lat='54' lon='14'/></osm>", "[out:json]")]
    public async Task PlaceThatCouldBeMisread_IsRefused(string content, string cause)
    {
        (int exitCode, string output, string error) = await Shell.RunAsync("marks", shell.Write("marks", content));

        Assert.Equal((1, ""), (exitCode, output));
        Assert.Contains(cause, error);
    }

    [Fact]
    public async Task PlottersWaypoints_UnnamedOrRepeated_AreNamedApartWithAWarning()
    {
        string path = shell.Write("plotter.gpx", """
            <gpx><wpt lat="54.1" lon="12"/><wpt lat="54.2" lon="12"><name>Cove</name></wpt><wpt lat="54.3" lon="12"><name>Cove</name></wpt>
            <rte><rtept lat="54.2" lon="12"><name>Cove</name></rtept></rte></gpx>
            """);

        (_, string output, string error) = await Shell.RunAsync("marks", path);

        Assert.Equal(["name", "Mark 54-06.00N 12-00.00E", "Cove", "Cove (2)", ""], output.Split('\n').Select(row => row.Split(',')[0]));
        Assert.Contains("were given one", error);
    }

    [Fact]
    public async Task Overpass_GivesWhatARadarCanSee() => Assert.Equal(
        ["Spit,beacon,54.1000000,14.0000000,10.0", "Fairway,buoy,54.2000000,14.0000000,30.0", "Old Tower,light,54.4000000,14.0000000,10.0"],
        (await RowsAsync("""
            {"elements": [
              {"type":"node","id":1,"lat":54.1,"lon":14,"tags":{"seamark:type":"beacon_lateral","seamark:name":"Spit"}},
              {"type":"node","id":2,"lat":54.2,"lon":14,"tags":{"seamark:type":"buoy_safe_water","name":"Fairway"}},
              {"type":"node","id":3,"lat":54.3,"lon":14,"tags":{"seamark:type":"virtual_aton"}},
              {"type":"node","id":4,"lat":54.3,"lon":14.1,"tags":{"seamark:type":"wreck"}},
              {"type":"way","id":5,"center":{"lat":54.4,"lon":14},"tags":{"man_made":"lighthouse","name":"Old Tower"}}]}
            """)).Select(row => string.Join(',', row.Split(',')[..5])));

    [Fact]
    public async Task HostileNames_StayText_AndTheTableLoadsAgainUnchanged()
    {
        string[] rows = await RowsAsync("""
            [{"geometry":{"type":"Point","coordinates":[14,54]},"properties":{"name":"=HYPERLINK(\"x\")","kind":"beacon"}},
             {"geometry":{"type":"Point","coordinates":[15,54]},"properties":{"name":"a,b\r\n$GPGGA\u001b[2J","kind":"buoy"}}]
            """);

        Assert.Equal(2, rows.Length);
        Assert.StartsWith("\"'=HYPERLINK", rows[0]);
        Assert.DoesNotContain(rows[1], char.IsControl);
        Assert.Equal(rows, await RowsAsync($"name,kind,latitude,longitude,sigma,height,turnaround\n{string.Join('\n', rows)}\n"));
    }

    [Fact]
    public async Task GeoJsonAsWindowsSavesIt_IsRead()
    {
        const string Text = """{"type":"Feature","geometry":{"type":"Point","coordinates":[14,54]},"properties":{"name":"Süd"}}""";
        File.WriteAllText(shell.PathOf("wide.json"), Text, Encoding.Unicode);

        Assert.Contains("\nSüd,mark,54.0", (await Shell.RunAsync("marks", shell.PathOf("wide.json"))).Output);
    }

    private async Task<string[]> RowsAsync(string content)
    {
        (int exitCode, string output, string error) = await Shell.RunAsync("marks", shell.Write("marks", content));
        Assert.True(exitCode == 0, error);
        return output.TrimEnd('\n').Split('\n')[1..];
    }
}
