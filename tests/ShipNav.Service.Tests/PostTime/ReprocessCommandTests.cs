using System.Text.Json;
using System.Xml.Linq;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Tests.Processing;
using ShipNav.Service.Commands;

namespace ShipNav.Service.Tests.PostTime;

public sealed class ReprocessCommandTests : IDisposable
{
    private readonly Shell shell = new();
    private readonly SavedVoyage voyage;

    public ReprocessCommandTests() => voyage = shell.Save(new(), 20);

    public void Dispose() => shell.Dispose();

    [Fact]
    public async Task Formats_ChosenByExtension_HoldTheSamePositions()
    {
        FixRecord[] records = [.. Voyages.Records((await voyage.ReprocessAsync()).Output).Where(record => record.Estimate is not null)];
        double[] latitudes = [.. records.Select(record => Math.Round(record.Estimate!.Position.LatitudeDegrees, 9))];
        Assert.InRange(latitudes.Length, 18, 21);

        Assert.Equal(latitudes, Voyages.Rows(await Written("a.CSV")).Where(row => row["status"] != "none")
            .Select(row => row.Number("latitude")));
        XNamespace gpx = "http://www.topografix.com/GPX/1/1";
        Assert.Equal(latitudes, XDocument.Parse(await Written("a.gpx")).Descendants(gpx + "trkpt")
            .Select(point => (double)point.Attribute("lat")!));
        Assert.Equal(latitudes, JsonElement.Parse(await Written("a.geojson")).GetProperty("features").EnumerateArray()
            .Select(feature => feature.GetProperty("geometry").GetProperty("coordinates")[1].GetDouble()));
        Assert.Equal(latitudes.Length, (await Written("a.nmea")).Split("\r\n")
            .Count(line => line.StartsWith("$INGST", StringComparison.Ordinal)));
    }

    [SkippableFact]
    public async Task Gpx_IsReadByGpsBabel()
    {
        Dictionary<string, string> last = Voyages.Rows(await Written("a.csv"))[^1];
        await Written("a.gpx");
        using var babel = new OutsideProgram("gpsbabel", "-t", "-i", "gpx", "-f", shell.PathOf("a.gpx"), "-o", "unicsv,utc=0", "-F", "-");
        string line = await babel.Output.FirstAsync(last["time"][11..19]);
        Assert.Contains(FormattableString.Invariant($"{last.Number("latitude"):F6},{last.Number("longitude"):F6}"), line);
    }

    [SkippableFact]
    public async Task GeoJson_IsReadByOgrinfo()
    {
        Dictionary<string, string> last = Voyages.Rows(await Written("a.csv"))[^1];
        await Written("a.geojson");
        using var ogr = new OutsideProgram("ogrinfo", "-ro", "-al", shell.PathOf("a.geojson"));
        await ogr.Output.FirstAsync(FormattableString.Invariant($"POINT ({last.Number("longitude")} {last.Number("latitude")})"));
        Assert.Contains(ogr.Output, line => line.StartsWith("time: DateTime", StringComparison.Ordinal));
    }

    [Fact]
    public async Task FromAndTo_SelectRecordsWithoutChangingThem()
    {
        string[] all = (await voyage.ReprocessAsync()).Output.Split('\n');
        string[] some = (await voyage.ReprocessAsync("--from", "10:00:10", "--to", "2026-03-01 10:00:14")).Output.Split('\n')[..^1];
        Assert.Equal(all.SkipWhile(line => !line.Contains("\"time\":\"2026-03-01T10:00:10")).Take(5), some);
    }

    [Theory]
    [InlineData(1, "The input covers 2026-03-01 10:00:00 to 10:00:", "--from", "11:00")]
    [InlineData(1, "no position: --without may have left nothing", "--without", "gps")]
    [InlineData(2, "--from takes a time", "--from", "01/03/2026 10:00")]
    [InlineData(2, "--from is later than --to", "--from", "2026-03-02", "--to", "2026-03-01")]
    [InlineData(2, "--format takes jsonl", "--format", "kml")]
    [InlineData(2, "--utm takes a zone", "--utm", "33U")]
    [InlineData(2, "cannot go with --recorded", "--recorded")]
    [InlineData(2, "no option '--smoth'", "--smoth")]
    [InlineData(2, "it is a folder", "--report", ".")]
    public async Task Failure_IsExplainedAndLeavesTheOldOutput(int expected, string words, params string[] options)
    {
        string path = shell.Write("old.csv", "old");
        (int exitCode, _, string error) = await voyage.ReprocessAsync(["--out", path, .. options]);
        Assert.Contains(words, error);
        Assert.Equal((expected, "old", 3), (exitCode, File.ReadAllText(path), Directory.GetFiles(shell.Folder).Length));
    }

    [SkippableFact]
    public async Task Output_OverAnInputByAnotherName_IsRefused()
    {
        Skip.If(OperatingSystem.IsWindows(), "Needs symbolic links.");
        Directory.CreateSymbolicLink(shell.PathOf("alias"), shell.Folder);
        foreach (string name in (string[])["alias/voyage.nmea", "voyage.json"])
            Assert.Contains("already reads or writes that file", (await voyage.ReprocessAsync("--out", shell.PathOf(name))).Error);
    }

    [Fact]
    public async Task Summary_CountsRefusedLinesByReason()
    {
        int lines = File.ReadAllLines(voyage.Log).Length;
        File.AppendAllText(voyage.Log, Voyages.Line(1_772_359_220_000, "gyro", "HEHDT,1.0,T").Replace("1.0", "2.0"));
        string error = (await voyage.ReprocessAsync()).Error;
        Assert.Matches($@"Read {lines + 1} lines from 3 sources\. Of their messages, used \d+, passed over \d+ and refused 1\.", error);
        Assert.Contains("gyro: refused: 1 with a wrong checksum", error);
    }

    [Fact]
    public async Task Summary_SoundMessagesThatAreNotUsed_SaysWhichAndWhy()
    {
        string[] bodies = ["ECGLL,5345.0,N,01424.0,W", "PSNLP,,RNG,Nowhere,,1200.0,", "IIMTW,12.0,C"];
        File.AppendAllLines(voyage.Log, bodies.Select(body => Voyages.Line(1_772_359_220_000, "plotter", body).TrimEnd()));

        string error = (await voyage.ReprocessAsync()).Error;

        Assert.All(
            [@"chart system .*: ECGLL \(1\)", @"no known mark.*: PSNLP \(1\)", @"no use for them: IIMTW \(1\)"],
            pattern => Assert.Matches(pattern, error));
    }

    [Fact]
    public async Task BareLog_OneRoundOfLinesSavedEveryHalfMinute_TheTrackPassesThroughItsFixes()
    {
        var ship = new Passage { Speed = 3, TurnDegreesPerSecond = 0.3 };
        List<FormattableString> bodies = [];
        for (; ship.Now < 1200; ship.Sleep(30))
            bodies.AddRange([ship.Rmc(), $"HCHDG,{Spot.Compass(ship.Heading - 8):0.0},,,8.0,E", $"VWVHW,,T,,M,5.8,N,,K"]);
        string log =
            shell.Write("bare.nmea", string.Join('\n', bodies.Select(body => Passage.Sentence(FormattableString.Invariant(body)))));

        FixRecord[] records = Voyages.Records((await Shell.RunAsync("reprocess", log)).Output);

        (double North, double East)[] errors = [.. records.Where(record => ship.SecondsOf(record) % 30 == 0).Select(ship.ErrorOf)];
        Assert.Equal(40, errors.Length);
        Assert.All(errors, error => Assert.InRange(double.Hypot(error.North, error.East), 0, 5));
    }

    [Theory]
    [InlineData("gsp", "--without gsp: no source or mark of that name was met. Did you mean 'gps'?")]
    [InlineData("gyro/HE", "To part a talker from the rest of gyro, give it an entry under Sources.")]
    public async Task Without_NameNotMet_SaysWhatToDo(string name, string warning) =>
        Assert.Contains(warning, (await voyage.ReprocessAsync("--without", name)).Error);

    [Theory]
    [InlineData("gsp gyro log", "ship.json has no entry for 'gps', so the defaults apply; nothing came from 'gsp'.")]
    [InlineData("GPS/GP radar", null)]
    [InlineData("gyro operator", null)]
    public async Task Configuration_ForASourceOfAnotherName_IsWarnedOf(string names, string? warning)
    {
        string entries = string.Join(',', names.Split(' ').Select(name => $"\"{name}\": {{}}"));
        string path = shell.Write("ship.json", $$"""{ "Sources": { {{entries}} } }""");
        (int exitCode, _, string error) = await Shell.RunAsync("reprocess", voyage.Log, "--config", path);
        Assert.Equal((0, warning is not null), (exitCode, error.Contains("warning")));
        Assert.Contains(warning ?? "", error);
    }

    [Fact]
    public async Task NoPosition_ForLackOfMarks_NamesThem()
    {
        (int exitCode, _, string error) = await Shell.RunAsync("reprocess", shell.Save(new() { Receivers = 0, RangeStations = 3 }, 5).Log);
        Assert.Equal(1, exitCode);
        Assert.Contains("mark R1; mark R2; mark R3", error);
        Assert.Contains("Give their places with --config", error);
    }

    [Theory]
    [InlineData(32, 0, "")]
    [InlineData(28, 2, "shipnav: Cannot write standard output: it failed.")]
    public async Task StandardOutput_ThatFails_EndsQuietlyOnlyForAClosedPipe(int errorNumber, int exitCode, string message)
    {
        string log = shell.Save(new(), 120).Log;
        using var error = new StringWriter();
        Assert.Equal(exitCode, await CommandLine.RunAsync(["reprocess", log], new(new FailingStream(errorNumber), error)));
        Assert.Equal(message, error.ToString().Trim());
    }

    private async Task<string> Written(string name)
    {
        (int exitCode, string output, _) = await voyage.ReprocessAsync("--out", shell.PathOf(name));
        Assert.Equal((0, ""), (exitCode, output));
        return File.ReadAllText(shell.PathOf(name));
    }
}

/// <summary>A stream that fails to write, with one of the system's error numbers.</summary>
internal sealed class FailingStream(int errorNumber) : MemoryStream
{
    public override void Write(ReadOnlySpan<byte> buffer) => throw new IOException("it failed", errorNumber);

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));
}
