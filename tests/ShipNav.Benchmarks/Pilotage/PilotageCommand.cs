using System.Diagnostics;
using System.Text.Json.Nodes;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Charts;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Simulation;
using ShipNav.Navigation.Tests.Charts;
using static System.FormattableString;

namespace ShipNav.Benchmarks.Pilotage;

/// <summary>Times the loading of a cell and the stages of a busy radar on a large chart.</summary>
internal static class PilotageCommand
{
    private const int Marks = 200_000, Tracks = 100, Seconds = 600;

    public static int Run()
    {
        TimeCell();
        Console.WriteLine(Invariant($"{Tracks} tracks, {Marks:N0} marks; the whole pipeline, in ms a stage over {Seconds} stages"));
        Console.WriteLine("Marks/km2  Tracked marks     CPU    Mean     99%   Worst  Matched at");
        TimeStages(0.2, 20, isShown: false); // Lets the runtime compile it.
        foreach (double perSquareKilometre in (double[])[0.2, 20])
        {
            foreach (int tracked in (int[])[20, 0]) TimeStages(perSquareKilometre, tracked, isShown: true);
        }

        return 0;
    }

    /// <summary>A cell with 2,000 marks and a long coast, read once as the service reads it when it starts.</summary>
    private static void TimeCell()
    {
        const short Beacon = 7, Coastline = 30, Name = 116;
        var random = new Random(1);
        var cell = new CellWriter();
        for (int i = 1; i <= 2000; i++)
            cell.Node(CellWriter.IsolatedNode, i, 54 + random.NextDouble(), 14 + random.NextDouble())
                .Feature(i, Beacon, CellWriter.IsolatedNode, i, (Name, $"B{i}"));
        for (int i = 1; i <= 7000; i++)
        {
            cell.Node(CellWriter.ConnectedNode, i, 54 + (i * 1e-4), 14).Feature(10_000 + i, Coastline, CellWriter.Edge, i)
                .Line(i, i, Math.Max(1, i - 1),
                    [.. Enumerable.Range(0, 22).Select(_ => (54 + (i * 1e-4), 14 + (random.NextDouble() * 1e-3)))]);
        }

        DirectoryInfo folder = Directory.CreateTempSubdirectory("shipnav-cell-");
        string path = cell.Save(folder.FullName);
        (long start, TimeSpan before) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        int count = MarkList.ReadFiles([path], []).All.Count;
        (TimeSpan elapsed, TimeSpan cpu) = (Stopwatch.GetElapsedTime(start), Environment.CpuUsage.TotalTime - before);
        string time = Invariant($"{elapsed.TotalSeconds:0.00} s, {cpu.TotalSeconds:0.00} s of CPU");
        Console.WriteLine(Invariant($"A cell of {new FileInfo(path).Length / 1e6:0.0} MB with {count:N0} marks: {time}"));
        folder.Delete(recursive: true);
    }

    /// <summary>With no tracked marks the search never ends, which is the costliest case.</summary>
    private static void TimeStages(double perSquareKilometre, int tracked, bool isShown)
    {
        const int Still = 50;
        var random = new Random(2);
        NorthEast Within(double halfSide) => 2 * halfSide * new NorthEast(random.NextDouble() - 0.5, random.NextDouble() - 0.5);
        NorthEast[] places = [.. Enumerable.Range(0, Marks).Select(_ => Within(500 * Math.Sqrt(Marks / perSquareKilometre)))];
        RadarTarget[] targets =
        [
            .. places.OrderBy(place => place.Length).Take(tracked).Select(place => new RadarTarget(place)),
            .. Enumerable.Range(tracked, Tracks - tracked).Select(i => new RadarTarget(Within(9000), i < Still ? default : Within(7))),
        ];
        var scenario = new Scenario
        {
            Waters = new() { Targets = now => [.. targets.Select(each => each with { Place = each.Place + (now * each.Velocity) })] },
        };
        var simulator = new Simulator(scenario);
        JsonObject configuration = simulator.Chart.Configuration();
        configuration.Remove("MarkFiles");
        var chart = new Navigation.Charts.Chart(
            [.. places.Select(place => new ChartPoint(null, MarkKind.Beacon, scenario.Centre.Move(place), 3))], []);
        NavigationSettings settings = Settings.Load(ConfigurationFiles.FromText(configuration.ToJsonString())).Navigation with
        {
            AllMarks = MarkNamer.Combine([], chart),
        };

        List<(long Arrival, string Source, byte[] Text)> lines = [];
        while (simulator.Ship.Seconds < Seconds) simulator.Step((arrival, source, text) => lines.Add((arrival, source, text.ToArray())));
        GC.Collect();
        List<double> times = [];
        int? matched = null;
        (long start, TimeSpan before) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        var pipeline = new Pipeline(settings, new(), (record, _) =>
        {
            times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            if (record.Observations.Any(each => each.Mark is Mark)) matched ??= times.Count;
            start = Stopwatch.GetTimestamp();
        });
        foreach ((long arrival, string source, byte[] text) in lines) pipeline.Line(arrival, source, text);

        double cpu = (Environment.CpuUsage.TotalTime - before).TotalMilliseconds / times.Count;
        times.Sort();
        string costs = Invariant($"{cpu,7:0.00} {times.Average(),7:0.00} {times[times.Count * 99 / 100],7:0.00} {times[^1],7:0.00}");
        if (isShown)
            Console.WriteLine(Invariant($"{perSquareKilometre,9} {tracked,14} {costs}  {(matched is null ? "never" : $"{matched} s")}"));
    }
}
