namespace ShipNav.Benchmarks.Faults;

/// <summary>Sails every simulated fault with many seeds, prints how soon it was caught and what it cost, and judges that.</summary>
internal static class FaultsCommand
{
    /// <summary>Clear of the seeds that the tests use.</summary>
    private const int FirstSeed = 1001;

    /// <summary>Errors that last leave twenty short voyages few independent samples, so an honest 95% scatters by a few points.</summary>
    private const double LeastInsidePercent = 90;

    public static int Run(int seeds)
    {
        List<string> failures = [];
        Console.WriteLine(
            "| Fault; what else fixes her | Excluded after, s | Never | Another blamed | Worst error | In ellipse | Misleading |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        foreach (Fault fault in Fault.All)
        {
            FaultRun[] runs = [.. Enumerable.Range(FirstSeed, seeds).AsParallel().Select(seed => new FaultRun(fault, seed))];
            int[] caught = [.. runs.Select(run => run.CaughtSeconds).OfType<int>().Order()];
            string delay = caught.Length == 0 ? "" : $"{caught[caught.Length / 2]} ({caught[^1]})";
            int? never = fault is { Guilty.Length: > 0, NeedsExclusion: true } ? seeds - caught.Length : null;
            (int blamed, int misleading) = (runs.Count(run => run.BlamedAnother), runs.Sum(run => run.Misleading));
            double inside = 100.0 * runs.Sum(run => run.InsideEllipse) / runs.Sum(run => run.Scored);
            Console.WriteLine(
                $"| {fault.Name} | {delay} | {never} | {blamed} | {runs.Max(run => run.WorstMetres):0.0} m | {inside:0}% | {misleading} |");
            if (inside < LeastInsidePercent && !fault.IsUnseen) failures.Add($"{fault.Name}: the ellipse holds {inside:0.0}%");
            if (misleading > 0) failures.Add($"{fault.Name}: safe and wrong");
            if (never > 0) failures.Add($"{fault.Name}: not caught");
            if (blamed > 0 && !fault.MayBlameAnother) failures.Add($"{fault.Name}: a sound source is excluded");
        }

        foreach (string failure in failures) Console.Error.WriteLine($"FAILED: {failure}");
        return failures.Count == 0 ? 0 : 1;
    }
}
