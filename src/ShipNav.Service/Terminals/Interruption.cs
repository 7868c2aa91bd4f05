using System.Runtime.InteropServices;

namespace ShipNav.Service.Terminals;

/// <summary>Turns the first Ctrl+C or SIGTERM into a cancellation, so that unfinished files are removed. A second one kills.</summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource source;
    private readonly PosixSignalRegistration[] registrations;

    /// <param name="isWanted">False leaves the signals alone.</param>
    /// <param name="cancellation">Also cancels.</param>
    public Interruption(bool isWanted, CancellationToken cancellation)
    {
        source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        PosixSignal[] signals = isWanted ? [PosixSignal.SIGINT, PosixSignal.SIGTERM] : [];
        registrations = [.. signals.Select(signal => PosixSignalRegistration.Create(signal, Stop))];
    }

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        foreach (PosixSignalRegistration registration in registrations) registration.Dispose();
        source.Dispose();
    }

    private void Stop(PosixSignalContext context)
    {
        context.Cancel = !source.IsCancellationRequested;
        source.Cancel();
    }
}
