using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Engines;
using MathNet.Numerics.Distributions;
using ShipNav.Filter.Geodesy;
using ShipNav.Service.Terminals;
using static System.FormattableString;

namespace ShipNav.Benchmarks;

/// <summary>
/// The whole of <c>shipnav adjust --json</c> on a square lattice with distances along its sides and diagonals: reading, adjusting,
/// every ellipse and redundancy number, and writing. Each run is a new process, as it is for a user, and prints its peak memory.
/// </summary>
[SimpleJob(RunStrategy.ColdStart, launchCount: 5, warmupCount: 0, iterationCount: 1)]
public class NetworkBenchmarks
{
    private DirectoryInfo? folder;
    private string[] arguments = [];

    [Params(2025, 20164)]
    public int Points { get; set; }

    [Params(false, true)]
    public bool Free { get; set; }

    [GlobalSetup]
    public void WriteTables()
    {
        int side = (int)Math.Sqrt(Points);
        var random = new Random(1);
        double Error(double sigma) => Normal.Sample(random, 0, sigma);
        NorthEast[] truth =
            [.. Enumerable.Range(0, Points).Select(i => new NorthEast((500 * (i / side)) + Error(50), (500 * (i % side)) + Error(50)))];
        IEnumerable<string> points = truth.Select((place, i) => !Free && (i == 0 || i == Points - 1)
            ? Invariant($"P{i},fixed,{place.North:F4},{place.East:F4}")
            : Invariant($"P{i},unknown,{place.North + Error(0.3):F4},{place.East + Error(0.3):F4}"));
        IEnumerable<string> observations =
            from a in Enumerable.Range(0, Points)
            from b in new[] { a + 1, a + side - 1, a + side, a + side + 1 }
            where b < Points && Math.Abs((a % side) - (b % side)) < 2
            select Invariant($"distance,P{a},P{b},{(truth[b] - truth[a]).Length + Error(0.01):F4},0.01");

        folder = Directory.CreateTempSubdirectory("shipnav-benchmark-");
        string[] paths = [Path.Combine(folder.FullName, "points.csv"), Path.Combine(folder.FullName, "observations.csv")];
        File.WriteAllLines(paths[0], points.Prepend("name,role,north,east"));
        File.WriteAllLines(paths[1], observations.Prepend("kind,at,to,value,sigma"));
        arguments = Free ? ["adjust", .. paths, "--json", "--free"] : ["adjust", .. paths, "--json"];
    }

    [Benchmark]
    public async Task Adjust()
    {
        if (await Service.Commands.CommandLine.RunAsync(arguments, new Terminal(Stream.Null, Console.Error)) != 0)
            throw new InvalidOperationException("The adjustment failed.");
    }

    [GlobalCleanup]
    public void ReportMemory()
    {
        using var process = Process.GetCurrentProcess();
        Console.WriteLine($"// Peak working set: {process.PeakWorkingSet64 >> 20} MB");
        folder?.Delete(recursive: true);
    }
}
