using System.Collections.Concurrent;
using System.Diagnostics;

namespace ShipNav.Benchmarks.Sweep;

/// <summary>Sails an hour's random voyage for each of many seeds, and prints what went wrong, by trouble and by seed.</summary>
internal static class SweepCommand
{
    public static int Run(int hours, int firstSeed)
    {
        var crashes = new ConcurrentQueue<string>();
        VoyageScore[] scores =
        [
            .. Partitioner.Create(Enumerable.Range(firstSeed, hours), EnumerablePartitionerOptions.NoBuffering).AsParallel()
                .Select(seed => TrySail(seed, crashes)).OfType<VoyageScore>().OrderBy(score => score.Voyage.Scenario.Seed),
        ];
        foreach (VoyageScore score in scores.Where(each => each.ToString() != ""))
            Console.WriteLine($"Seed {score.Voyage.Scenario.Seed}: {score}. {score.Voyage}");
        foreach (string crash in crashes) Console.WriteLine(crash);

        Console.WriteLine();
        Console.WriteLine("| Trouble | Hours | Epochs safe and wrong | Spells worse than the receiver "
            + "| Sound sources excluded | In ellipse | Alarms an hour |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        foreach (var kind in scores.GroupBy(score => score.Voyage.Trouble.Kind).OrderBy(kind => kind.Key, StringComparer.Ordinal))
            Print(kind.Key, [.. kind]);
        Print("All", scores);
        using var process = Process.GetCurrentProcess();
        Console.WriteLine($"\n{process.TotalProcessorTime.TotalSeconds:0} s of CPU. To see one voyage: voyage SEED [FOLDER]");
        return crashes.IsEmpty ? 0 : 1;
    }

    private static VoyageScore? TrySail(int seed, ConcurrentQueue<string> crashes)
    {
        try
        {
            return VoyageScore.Sail(seed);
        }
        catch (Exception failure) // Any exception is a finding, and must not cost the other voyages.
        {
            crashes.Enqueue($"Seed {seed}: CRASHED. {failure.GetType().Name}: {failure.Message}");
            return null;
        }
    }

    private static void Print(string name, VoyageScore[] scores) => Console.WriteLine(
        $"| {name} | {scores.Length} | {scores.Sum(each => each.SafeAndWrong)} | {scores.Sum(each => each.Spells)} "
        + $"| {scores.Sum(each => each.Wronged.Count)} "
        + $"| {100.0 * scores.Sum(each => each.InsideEllipse) / scores.Sum(each => each.Positions):0}% "
        + $"| {(double)scores.Sum(each => each.Soundings) / scores.Length:0.00} |");
}
