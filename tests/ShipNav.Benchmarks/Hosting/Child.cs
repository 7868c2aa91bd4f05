using System.Diagnostics;

namespace ShipNav.Benchmarks.Hosting;

/// <summary>The program under measurement, whose own output is thrown away.</summary>
internal sealed class Child : IDisposable
{
    private readonly Process process;

    public Child(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        process = Process.Start(start)!;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public double PeakMegabytes => process.PeakWorkingSet64 / 1e6;

    public async Task<string> CostAsync(Task during)
    {
        (TimeSpan before, long start) = (process.TotalProcessorTime, Stopwatch.GetTimestamp());
        await during;
        process.Refresh();
        double share = (process.TotalProcessorTime - before) / Stopwatch.GetElapsedTime(start);
        return $"{100 * share:0.0}% of a core, {PeakMegabytes:0} MB resident at most";
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
