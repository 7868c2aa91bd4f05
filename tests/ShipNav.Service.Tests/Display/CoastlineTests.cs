using System.Text;
using System.Text.Json.Nodes;
using ShipNav.Navigation.Tables;
using ShipNav.Service.Display;

namespace ShipNav.Service.Tests.Display;

public sealed class CoastlineTests : IDisposable
{
    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void Read_TakesLinesAndOutlines_AndPassesOverTheRest(string encoding)
    {
        const string Text = """
            { "type": "FeatureCollection", "features": [
              { "type": "Feature", "properties": { "coordinates": "ignored" }, "geometry": null },
              { "type": "Feature", "geometry": { "type": "MultiPoint", "coordinates": [[1, 1], [2, 2]] } },
              { "type": "Feature", "geometry": { "type": "LineString", "coordinates": [[14.1, 54.0, 3], [14.2, 54.1, 3]] } },
              { "type": "Feature", "geometry": { "type": "GeometryCollection", "geometries": [
                { "type": "MultiPolygon", "coordinates": [[[[0, 0], [1, 0], [0, 1], [0, 0]]], []] } ] } } ] }
            """;
        File.WriteAllText(shell.PathOf("coast.json"), Text, Encoding.GetEncoding(encoding));
        Assert.Equal([[14.1, 54.0, 14.2, 54.1], [0, 0, 1, 0, 0, 1, 0, 0]], Coastline.Read(shell.PathOf("coast.json")).Lines);
    }

    [Theory]
    [InlineData("{\n\"type\": oops }", "coast.json, line 2")]
    [InlineData("""{ "type": "Topology", "arcs": [] }""", "no GeoJSON line or polygon")]
    [InlineData("""{ "type": "LineString", "coordinates": [[457000, 5989000], [457100, 5989100]] }""", "EPSG:4326")]
    [InlineData("""{ "type": "LineString", "coordinates": [[14, 54], ["14", 54], 7] }""", "not a longitude and a latitude")]
    public void Read_BadFile_NamesTheCause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<CommandException>(() => Coastline.Read(shell.Write("coast.json", text))).Message);

    [Fact]
    public async Task MissingFile_IsReported_AndTheDisplayGoesOn()
    {
        await using Bridge bridge = await Bridge.StartAsync(
            configure: all => all["Outputs"]!["Coastline"] = shell.PathOf("coast.json"), seconds: 1);
        JsonNode coast = await bridge.GetAsync("/api/coastline");
        Assert.Equal("coast.json does not exist.", (string?)coast["problem"]);
        Assert.Equal("ok", (string?)(await bridge.GetAsync("/health"))["status"]);
    }
}
