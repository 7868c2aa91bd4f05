using ShipNav.Navigation.Replaying;
using ShipNav.Navigation.Tables;
using ShipNav.Service.PostTime.Report;
using ShipNav.Service.Terminals;

namespace ShipNav.Service.PostTime;

/// <summary>A voyage as the input of a survey: its smoothed track, and the readings that are to be placed on it.</summary>
/// <param name="Request">The journal or the logs.</param>
/// <param name="Window">Which part of it.</param>
/// <param name="Terminal">Where progress and warnings go.</param>
internal sealed record VoyageInput(ReplayRequest Request, TimeWindow Window, Terminal Terminal)
{
    /// <summary>The command's other input files.</summary>
    public IReadOnlyList<string?> OtherInputs { get; init; } = [];

    /// <summary>The files that the command will write, which must not be any that it reads.</summary>
    public IReadOnlyList<string?> Outputs { get; init; } = [];

    /// <exception cref="CommandException">It cannot be read, or gives no position in the window.</exception>
    public void Play(Wanted wanted, Placer collector)
    {
        ReplayRequest request = Request with { IgnoresAcoustics = wanted == Wanted.TravelTimes };
        using var voyage = new Voyage(request) { IsSmoothed = true, Wanted = wanted };
        Request.RefuseClashes([.. voyage.Replay.NamedFiles, .. OtherInputs], [.. Outputs]);
        var summary = new Summary(Window);
        using (var interruption = new Interruption(Terminal is { IsConsole: true, IsInteractive: true }, CancellationToken.None))
        {
            try
            {
                ProgressBar.While(Terminal, () => voyage.Progress, () => voyage.Run(new Sinks(summary, collector), interruption.Token));
            }
            catch (OperationCanceledException)
            {
                throw CommandException.NoResult("Stopped.");
            }
        }

        // Marks that are not listed are what a survey is for, so they are not remarked on.
        Warn(voyage.Replay.InputNotes.Concat(voyage.SmoothingNotes));
        summary.RefuseEmpty(() => "a survey needs the ship's own track, from GNSS or from other marks");
    }

    public void Warn(IEnumerable<string> notes)
    {
        foreach (string note in notes) Terminal.Error.WriteLine($"shipnav: warning: {Spelling.Printable(note)}");
    }
}
