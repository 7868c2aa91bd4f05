using System.Diagnostics;

namespace ShipNav.Benchmarks.Hosting;

/// <summary>Runs <see cref="Endurance"/> for some days, prints what the process holds after each, and judges it.</summary>
internal static class EnduranceCommand
{
    public static async Task<int> RunAsync(int days)
    {
        var watch = Stopwatch.StartNew();
        List<Holdings> held = [];
        Console.WriteLine("Day  Until        Heap MB  Resident MB  Handles  Journal MB  Seconds");
        EnduranceResult result = await new Endurance(days, 86400).RunAsync(now =>
        {
            held.Add(now);
            Console.WriteLine(
                $"{held.Count,3}  {now.Time:MM-dd HH:mm}  {now.HeapMegabytes,7:0.0}  {now.ResidentMegabytes,11:0}  {now.Handles,7}" +
                $"  {now.JournalMegabytes,10:0}  {watch.Elapsed.TotalSeconds,7:0}");
        });
        Console.WriteLine($"{result.Positions} positions, {result.Exclusions} of them with something excluded");
        Console.WriteLine($"{result.Restarts} restarts, {result.Matched} radar readings matched, {result.KnownMarks} marks known");

        // A leak raises the floor, where a passing queue raises only one day. The allowances are for what is in flight.
        int third = Math.Max(1, days / 3);
        bool Grows(Func<Holdings, double> figure, double allowed) =>
            held.TakeLast(third).Min(figure) > held.Take(third).Max(figure) + allowed;
        (bool IsBroken, string What)[] checks =
        [
            (result.Positions == 0, "there was no position"),
            (result.Matched == 0, "radar was never matched to the chart"),
            (result.Missed > 0, $"{result.Missed} epochs were missed"),
            (result.Indefinite > 0, $"{result.Indefinite} covariances were not positive definite"),
            (Grows(each => each.HeapMegabytes, 2), "the heap grew"),
            (Grows(each => each.ResidentMegabytes, 20), "resident memory grew"),
            (Grows(each => each.Handles, 6), "the handles grew"),
            (held.Max(each => each.JournalMegabytes) > 1.5 * EnduranceResult.JournalMegabytes, "the journal passed its limit"),
        ];
        string[] failures = [.. checks.Where(check => check.IsBroken).Select(check => check.What)];
        Console.WriteLine(failures.Length == 0 ? "Passed." : $"FAILED: {string.Join("; ", failures)}.");
        return failures.Length == 0 ? 0 : 1;
    }
}
