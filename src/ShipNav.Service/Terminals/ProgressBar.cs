using System.Runtime.CompilerServices;
using Spectre.Console;

namespace ShipNav.Service.Terminals;

/// <summary>Shows how long work is getting on, if a person is watching.</summary>
internal static class ProgressBar
{
    /// <summary>Runs the work on this thread. The progress is asked for from another.</summary>
    public static void While(Terminal terminal, Func<(string Step, double? Fraction)> progress, Action work)
    {
        if (terminal.IsInteractive) Draw(terminal.Error, progress, work);
        else work();
    }

    // Kept apart so that the library is loaded only for a terminal.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Draw(TextWriter screen, Func<(string Step, double? Fraction)> progress, Action work)
    {
        // The library judges by standard output, which is usually redirected here.
        bool isPlain = Environment.GetEnvironmentVariable("TERM") == "dumb";
        IAnsiConsole console = AnsiConsole.Create(new()
        {
            Out = new AnsiConsoleOutput(screen),
            Ansi = isPlain ? AnsiSupport.No : OperatingSystem.IsWindows() ? AnsiSupport.Detect : AnsiSupport.Yes,
            Interactive = isPlain ? InteractionSupport.No : InteractionSupport.Yes,
        });
        ProgressColumn[] columns = [new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn()];
        console.Progress().AutoClear(true).Columns(columns).Start(bars =>
        {
            ProgressTask bar = bars.AddTask(progress().Step, maxValue: 1);
            using var timer = new Timer(_ => Update(bar, progress()), null, 0, 100);
            work();
        });
    }

    private static void Update(ProgressTask bar, (string Step, double? Fraction) now) =>
        (bar.Description, bar.IsIndeterminate, bar.Value) = (now.Step, now.Fraction is null, Math.Min(now.Fraction ?? bar.Value, 0.99));
}
