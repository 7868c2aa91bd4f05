using System.Text.Json.Nodes;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Simulation;

namespace ShipNav.Service.Tests.PostTime;

/// <summary>A charted mark whose name is full of syntax is ranged wrongly, so that an alarm carries the name into every export.</summary>
public sealed class ChartedNameTests : IDisposable
{
    private const string Name = "=<img src=x>\",$GPGGA*\\";
    private const string AsField = "=<img src=x>\"^2C^24GPGGA^2A^5C";

    private readonly Shell shell = new();
    private readonly SavedVoyage voyage;

    public ChartedNameTests()
    {
        var scenario = new Scenario { RangeStations = 3, Waters = new() { Marks = [(Name, MarkKind.Beacon, new(2000, 0))] } };
        voyage = shell.Save(scenario, 60, simulator => simulator.Ship.Seconds < 30 ? [] : [$"PSNLP,,RNG,{AsField},,900,"]);
        foreach ((string file, string text) in voyage.Chart.Files()) shell.Write(file, text);
    }

    public void Dispose() => shell.Dispose();

    [Fact]
    public async Task Json_GivesItBackUnchanged()
    {
        Assert.Equal(Name, (string?)JsonNode.Parse((await LinesAsync("jsonl"))[^1])!["alarms"]![0]!["mark"]);

        JsonNode features = JsonNode.Parse(string.Concat(await LinesAsync("geojson")))!["features"]!;
        Assert.Equal($"excluded:{Name}", (string?)features.AsArray()[^1]!["properties"]!["alarms"]);
    }

    [Fact]
    public async Task Csv_KeepsItInOneCell() => Assert.EndsWith(",\"excluded:=<img src=x>\"\",$GPGGA*\\\"", (await LinesAsync("csv"))[^1]);

    [Fact]
    public async Task Nmea_KeepsItInOneField()
    {
        string[] lines = await LinesAsync("nmea");

        Assert.Contains(lines, line => line.Contains("<img", StringComparison.Ordinal));
        Assert.All(lines, line => Assert.Matches(@"^\$[^$*\\]+\*[0-9A-F]{2}$", line));
        Assert.All(
            lines.Where(line => line.StartsWith("$INALR", StringComparison.Ordinal)), line => Assert.Equal(6, line.Split(',').Length));
    }

    [Fact]
    public async Task Report_ShowsItAsText()
    {
        Assert.Equal(0, (await voyage.ReprocessAsync("--report", shell.PathOf("r.html"))).ExitCode);

        string page = await File.ReadAllTextAsync(shell.PathOf("r.html"));
        Assert.Contains("&lt;img src=x&gt;", page);
        Assert.DoesNotContain("<img", page);
    }

    private async Task<string[]> LinesAsync(string format)
    {
        (int exitCode, string output, string error) = await voyage.ReprocessAsync("--format", format);
        Assert.True(exitCode == 0, error);
        return output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
    }
}
