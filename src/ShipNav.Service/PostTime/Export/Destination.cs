using System.Buffers;
using System.Runtime.InteropServices;
using ShipNav.Navigation.Tables;

namespace ShipNav.Service.PostTime.Export;

/// <summary>A buffered output, which names itself when it fails and knows when the reader of a pipe has gone.</summary>
/// <param name="stream">Where the bytes go.</param>
/// <param name="name">What a message calls it.</param>
/// <param name="isStandardOutput">Whether it is the process's own standard output.</param>
internal sealed class Destination(Stream stream, string name, bool isStandardOutput = false)
{
    private const int BlockBytes = 1 << 16;
    private const int BrokenPipe = 32;

    public ArrayBufferWriter<byte> Buffer { get; } = new(2 * BlockBytes);

    /// <summary>Whether nobody reads it any more. What is written from then on is dropped.</summary>
    public bool IsClosed { get; private set; }

    public void FlushIfFull()
    {
        if (Buffer.WrittenCount >= BlockBytes) Flush();
    }

    public void Flush()
    {
        try
        {
            if (!IsClosed) stream.Write(Buffer.WrittenSpan);
            IsClosed = IsClosed || (isStandardOutput && HasReaderGone());
        }
        catch (IOException failure) when (failure.HResult == BrokenPipe)
        {
            IsClosed = true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            throw CommandException.Usage(Spelling.Printable($"Cannot write {name}: {failure.Message.Split(" : ")[0].TrimEnd('.')}."));
        }

        Buffer.ResetWrittenCount();
    }

    /// <summary>The runtime hides a broken pipe on standard output, so the system is asked. Windows cannot say.</summary>
    private static bool HasReaderGone()
    {
        const short ErrorOrHangUp = 0x8 | 0x10;
        var request = new PollRequest { Descriptor = 1, Events = 0, Returned = 0 };
        return !OperatingSystem.IsWindows() && Poll(ref request, 1, 0) > 0 && (request.Returned & ErrorOrHangUp) != 0;
    }

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref PollRequest request, nuint count, int timeoutMilliseconds);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Events;
        public short Returned;
    }
}
