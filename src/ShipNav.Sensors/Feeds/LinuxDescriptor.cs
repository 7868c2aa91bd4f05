using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace ShipNav.Sensors.Feeds;

/// <summary>An open device or socket on Linux that does not block, on which a thread can sleep until it is ready.</summary>
internal partial class LinuxDescriptor(SafeFileHandle handle) : IDisposable
{
    protected const int TryAgain = 11;

    private const int Interrupted = 4;
    private const short Readable = 1, Writable = 4;

    protected SafeFileHandle Handle => handle;

    public int Read(Span<byte> buffer, TimeSpan wait) => WaitFor(Readable, wait) ? Counted(ReadFile(handle, buffer, buffer.Length)) : 0;

    public void Write(ReadOnlySpan<byte> bytes, TimeSpan wait)
    {
        while (!bytes.IsEmpty)
            bytes = WaitFor(Writable, wait) ? bytes[Counted(WriteFile(handle, bytes, bytes.Length))..] : throw new TimeoutException();
    }

    public void Dispose() => handle.Dispose();

    /// <summary>The exception for a descriptor that is ready and yet moves nothing. A terminal does so when it has hung up.</summary>
    protected virtual Exception Broken(int error) => new EndOfStreamException();

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true)]
    private static partial nint ReadFile(SafeFileHandle file, Span<byte> buffer, nint count);

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint WriteFile(SafeFileHandle file, ReadOnlySpan<byte> bytes, nint count);

    [LibraryImport("libc", EntryPoint = "poll", SetLastError = true)]
    private static partial int Poll(ref PollRequest request, nuint count, int milliseconds);

    private int Counted(nint result) => result > 0 ? (int)result
        : (result < 0 ? Marshal.GetLastPInvokeError() : 0) is not (TryAgain or Interrupted) and int error ? throw Broken(error)
        : 0;

    private bool WaitFor(short events, TimeSpan wait)
    {
        var request = new PollRequest { Descriptor = (int)handle.DangerousGetHandle(), Events = events };
        int ready;
        do ready = Poll(ref request, 1, (int)wait.TotalMilliseconds);
        while (ready < 0 && Marshal.GetLastPInvokeError() == Interrupted);
        return ready >= 0 ? ready > 0 : throw new IOException(Marshal.GetLastPInvokeErrorMessage());
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Events;
        public short Returned;
    }
}
