using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace ShipNav.Sensors.Feeds;

/// <summary>A descriptor of our own on a serial device, on which a thread can sleep until bytes come.</summary>
/// <remarks>
/// On Unix, System.IO.Ports wakes every millisecond while a read is pending. Line settings belong to the device and not to a
/// descriptor, so SerialPort can still set them and hold the port while the bytes pass through here.
/// </remarks>
internal sealed partial class LinuxTerminal : LinuxDescriptor
{
    /// <summary>EBUSY, which an <see cref="IOException"/> carries as its HResult.</summary>
    public const int Busy = 16;

    private const int NotPermitted = 1, NoEntry = 2, AccessDenied = 13;
    private const int LockExclusiveNow = 2 | 4; // LOCK_EX | LOCK_NB
    private const int NotExclusive = 0x540D; // TIOCNXCL

    // O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC. Without O_NOCTTY, unplugging the device would send a service SIGHUP.
    private const int OpenFlags = 0x2 | 0x100 | 0x800 | 0x80000;

    private LinuxTerminal(SafeFileHandle handle) : base(handle)
    {
    }

    /// <summary>Whether it is a pseudo-terminal, as socat and serial-over-network drivers make.</summary>
    public bool IsVirtual =>
        new FileInfo($"/proc/self/fd/{Handle.DangerousGetHandle()}").LinkTarget?.StartsWith("/dev/pts/", StringComparison.Ordinal) == true;

    public static LinuxTerminal Open(string path)
    {
        int descriptor = OpenFile(path, OpenFlags);
        if (descriptor < 0) throw Failure(Marshal.GetLastPInvokeError());

        // SerialPort's own lock does not bind root, whose 'shipnav check' would take bytes from the running service.
        var handle = new SafeFileHandle(descriptor, ownsHandle: true);
        if (LockFile(handle, LockExclusiveNow) == 0 || Marshal.GetLastPInvokeError() != TryAgain) return new(handle);

        handle.Dispose();
        throw Failure(Busy);
    }

    /// <summary>Lets others open the device again, which SerialPort forbids.</summary>
    public void Unlock() => _ = Control(Handle, NotExclusive);

    private static Exception Failure(int error) => error switch
    {
        NoEntry => new FileNotFoundException(),
        NotPermitted or AccessDenied => new UnauthorizedAccessException(),
        _ => new IOException(Marshal.GetPInvokeErrorMessage(error), error),
    };

    [LibraryImport("libc", EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int OpenFile(string path, int flags);

    [LibraryImport("libc", EntryPoint = "flock", SetLastError = true)]
    private static partial int LockFile(SafeFileHandle file, int operation);

    [LibraryImport("libc", EntryPoint = "ioctl")]
    private static partial int Control(SafeFileHandle file, nuint request);
}
