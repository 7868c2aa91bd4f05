using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Nmea2000;

namespace ShipNav.Sensors.Feeds;

/// <summary>A raw SocketCAN socket. Frames pass in and out as candump's lines, so that the journal holds them as text.</summary>
/// <remarks>
/// The kernel's frame is a 32-bit identifier with flags in its top three bits, a length, three spare bytes, and eight of data.
/// </remarks>
internal sealed partial class CanLink(SafeFileHandle socket) : LinuxDescriptor(socket), ILink
{
    public const int NoDevice = 19, NetworkDown = 100;

    private const int CanFamily = 29, CanRaw = 1, NoSuchProtocol = 93, NoSuchFamily = 97, NoBufferSpace = 105;
    private const int RawSocket = 3 | 0x800 | 0x80000; // SOCK_RAW | SOCK_NONBLOCK | SOCK_CLOEXEC
    private const int KernelFrameBytes = 16, DataStart = 8;
    private const uint Extended = 0x8000_0000, AllFlags = 0xE000_0000;
    private const int LongestLine = 8 + 1 + 16 + 1;

    /// <summary>Eight bytes take 0.6 ms on the bus, and the interface's queue holds only ten frames.</summary>
    private static readonly TimeSpan QueuePause = TimeSpan.FromMilliseconds(2);

    public static CanLink Open(CanAddress address)
    {
        int descriptor = OperatingSystem.IsLinux() ? OpenSocket(CanFamily, RawSocket, CanRaw) : throw new PlatformNotSupportedException();
        if (descriptor < 0)
            throw Marshal.GetLastPInvokeError() is not (NoSuchFamily or NoSuchProtocol) and int error
                ? Failure(error)
                : new PlatformNotSupportedException();

        // Index 0 would mean every interface.
        var socket = new SafeFileHandle(descriptor, ownsHandle: true);
        Span<int> local = [CanFamily, IndexOf(address.Interface), 0, 0, 0, 0];
        int failure = local[1] == 0 ? NoDevice : Bind(socket, local, 4 * local.Length) < 0 ? Marshal.GetLastPInvokeError() : 0;
        if (failure == 0) return new(socket);
        socket.Dispose();
        throw Failure(failure);
    }

    int ILink.Read(byte[] buffer, TimeSpan wait)
    {
        Span<byte> frame = stackalloc byte[KernelFrameBytes];
        int length = 0;
        for (; length + LongestLine <= buffer.Length && Read(frame, wait) == KernelFrameBytes; wait = TimeSpan.Zero)
        {
            // NMEA 2000 has only data frames with long identifiers.
            uint identifier = BinaryPrimitives.ReadUInt32LittleEndian(frame);
            if ((identifier & AllFlags) != Extended || frame[4] > BusMessage.FrameBytes) continue;
            Span<byte> line = buffer.AsSpan(length);
            (identifier & ~AllFlags).TryFormat(line, out int digits, "X8", CultureInfo.InvariantCulture);
            line[digits] = (byte)'#';
            Convert.TryToHexString(frame.Slice(DataStart, frame[4]), line[(digits + 1)..], out int written);
            line[digits + 1 + written] = (byte)'\n';
            length += digits + written + 2;
        }

        return length;
    }

    void ILink.Write(ReadOnlySpan<byte> bytes, TimeSpan wait)
    {
        Span<byte> frame = stackalloc byte[KernelFrameBytes], room = stackalloc byte[BusText.RoomBytes];
        foreach (Range line in bytes.SplitAny("\r\n"u8))
        {
            if (BusText.Parse(bytes[line], room, out BusMessage message) != Outcome.Decoded || !message.IsFrame) continue;
            frame.Clear();
            BinaryPrimitives.WriteUInt32LittleEndian(frame, message.Header.Identifier | Extended);
            frame[4] = (byte)message.Data.Length;
            message.Data.CopyTo(frame[DataStart..]);
            while (!TryWrite(frame, wait))
            {
                if ((wait -= QueuePause) <= TimeSpan.Zero) throw new TimeoutException("The bus takes no frames.");
                Thread.Sleep(QueuePause);
            }
        }
    }

    protected override Exception Broken(int error) => error == 0 ? new EndOfStreamException() : Failure(error);

    private static IOException Failure(int error) => new(Marshal.GetPInvokeErrorMessage(error), error);

    [LibraryImport("libc", EntryPoint = "socket", SetLastError = true)]
    private static partial int OpenSocket(int family, int type, int protocol);

    [LibraryImport("libc", EntryPoint = "if_nametoindex", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int IndexOf(string name);

    [LibraryImport("libc", EntryPoint = "bind", SetLastError = true)]
    private static partial int Bind(SafeFileHandle socket, ReadOnlySpan<int> address, int length);

    /// <summary>False if the interface's queue is full, which SocketCAN reports as an error although the socket polls as ready.</summary>
    private bool TryWrite(ReadOnlySpan<byte> frame, TimeSpan wait)
    {
        try
        {
            Write(frame, wait);
            return true;
        }
        catch (IOException failure) when (failure.HResult == NoBufferSpace)
        {
            return false;
        }
    }
}
