using System.Text.Json.Nodes;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Simulation;

namespace ShipNav.EndToEnd.Tests.Hosting;

public class SerialToGpsdTests
{
    private static readonly string[] Sources = ["gps", "gyro", "log", "ranger", "loran"];

    [SkippableFact]
    public async Task FiveCables_PluggedLateAndOnePulled_GpsdKeepsGettingTheShipsPlace()
    {
        var scenario = new Scenario { RangeStations = 3, HasLoran = true };
        using var bridge = new Bridge(scenario);
        using var instruments = new Instruments(scenario, bridge, Sources);
        using RealProcess service = bridge.Run();
        using LineCollector fixes = await bridge.ListenAsync();
        int gpsdPort = Loopback.FreePort();
        using var gpsd = new OutsideProgram("gpsd", "-N", "-n", "-S", $"{gpsdPort}", $"tcp://127.0.0.1:{bridge.NmeaPort}");
        using var reports = new LineCollector(await Loopback.ConnectAsync(gpsdPort));
        reports.Stream.Write("?WATCH={\"enable\":true,\"json\":true};\n"u8);

        // With no device there, it runs, says what is missing, and publishes that it has no position.
        await Task.WhenAll(service.Error.FirstAsync("does not exist"), fixes.FirstAsync("\"status\":\"none\""));
        instruments.Plug(Sources);
        await Wait.UntilAsync(() => fixes.Select(Parse).SelectMany(Used).Distinct().Count() == Sources.Length);
        await GpsdReportsNextAsync(fix => Used(fix).Contains("gps"));

        instruments.Unplug("gps");
        await GpsdReportsNextAsync(fix => HasGpsAlarm(fix) && !Used(fix).Contains("gps") && Used(fix).Contains("ranger"));

        instruments.Plug("gps");
        await GpsdReportsNextAsync(fix => !HasGpsAlarm(fix) && Used(fix).Contains("gps"));
        Assert.Equal(0, await service.TerminateAsync());

        async Task GpsdReportsNextAsync(Func<JsonNode, bool> wanted)
        {
            int seen = fixes.Count();
            IEnumerable<(JsonNode Fix, JsonNode Report)> Pairs() =>
                from fix in fixes.Skip(seen).Select(Parse).Where(wanted)
                join report in reports.Where(IsPosition).Select(Parse)
                    on (string?)fix["time"] equals (string?)report["time"]
                select (fix, report);
            await Wait.UntilAsync(() => Pairs().Any());
            (JsonNode ours, JsonNode theirs) = Pairs().First();
            GeoPoint reported = GeoPoint.FromDegrees((double)theirs["lat"]!, (double)theirs["lon"]!);
            GeoPoint published = GeoPoint.FromDegrees((double)ours["latitude"]!, (double)ours["longitude"]!);
            Assert.InRange(reported.OffsetTo(published).Length, 0, 0.05); // The rounding of the sentences.

            // The instruments are good to a few metres. The antennas' offsets are up to 20 m, and a first heading may come after a fix.
            Assert.InRange(reported.OffsetTo(instruments.TruthAt((DateTimeOffset)ours["time"]!)).Length, 0, 25);
        }
    }

    private static JsonNode Parse(string line) => JsonNode.Parse(line)!;

    private static bool IsPosition(string report) =>
        report.Contains("\"TPV\"", StringComparison.Ordinal) && report.Contains("\"lat\"", StringComparison.Ordinal);

    private static IEnumerable<string> Used(JsonNode fix) =>
        fix["observations"]!.AsArray().Where(each => (bool)each!["used"]!).Select(each => (string)each!["source"]!);

    private static bool HasGpsAlarm(JsonNode fix) => fix["alarms"]!.AsArray().Any(alarm => (string?)alarm!["source"] == "gps");
}
