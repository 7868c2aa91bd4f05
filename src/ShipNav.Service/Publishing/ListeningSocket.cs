using System.Net;
using System.Net.Sockets;
using System.Text;
using ShipNav.Navigation.Configuration;
using ShipNav.Sensors.Feeds;

namespace ShipNav.Service.Publishing;

/// <summary>Opens the TCP or Unix socket of an output. Disposing a Unix socket removes its file.</summary>
internal static class ListeningSocket
{
    /// <exception cref="Navigation.Tables.CommandException">The address is in use or cannot be had.</exception>
    public static Socket Open(Endpoint endpoint) => TryOpen(endpoint) ?? throw endpoint.Error(NotUp(endpoint));

    /// <summary>The socket, as soon as it can be had. Until its address is up, as at boot, it is tried each second.</summary>
    /// <exception cref="Navigation.Tables.CommandException">At once, if the address is there and is in use or cannot be had.</exception>
    public static Task<Socket> OpenAsync(
        Endpoint endpoint, Action<string> warn, CancellationToken cancellation, Func<Endpoint, Socket?>? tryOpen = null)
    {
        tryOpen ??= TryOpen;
        return tryOpen(endpoint) is Socket socket ? Task.FromResult(socket) : RetryAsync();

        async Task<Socket> RetryAsync()
        {
            string told = $"{endpoint.Origin}: {NotUp(endpoint)}";
            warn($"{told} It is tried again each second.");
            while (true)
            {
                await Task.Delay(TimeSpan.FromSeconds(1), cancellation);
                try
                {
                    if (tryOpen(endpoint) is Socket late) return late;
                }
                catch (Navigation.Tables.CommandException failure)
                {
                    if (failure.Message != told) warn(told = failure.Message);
                }
            }
        }
    }

    private static string NotUp(Endpoint endpoint) =>
        FeedStatus.FromFailure(endpoint.Address, new SocketException((int)SocketError.AddressNotAvailable)).Explanation;

    /// <summary>Null if this computer does not have the address.</summary>
    private static Socket? TryOpen(Endpoint endpoint)
    {
        Socket? socket = null;
        try
        {
            EndPoint local = endpoint.Address is TcpAddress tcp
                ? new IPEndPoint(OutputSettings.ListeningAddress(tcp.Host)!, tcp.Port)
                : FreeUnixPath(endpoint, ((UnixAddress)endpoint.Address).Path);
            socket = new(local.AddressFamily, SocketType.Stream, local is IPEndPoint ? ProtocolType.Tcp : ProtocolType.Unspecified);
            socket.Bind(local);
            socket.Listen();
            return socket;
        }
        catch (Exception failure) when (failure is SocketException or IOException or UnauthorizedAccessException)
        {
            socket?.Dispose();
            if (endpoint.Address is TcpAddress && failure is SocketException { SocketErrorCode: SocketError.AddressNotAvailable })
                return null;
            throw endpoint.Error(FeedStatus.FromFailure(endpoint.Address, failure).Explanation);
        }
    }

    private static UnixDomainSocketEndPoint FreeUnixPath(Endpoint endpoint, string path)
    {
        if (Encoding.UTF8.GetByteCount(path) > 103)
            throw endpoint.Error($"{path} is longer than the 103 bytes that a socket's path can have.");
        if (!Directory.Exists(Path.GetDirectoryName(path))) throw endpoint.Error($"the folder of {path} does not exist.");

        var local = new UnixDomainSocketEndPoint(path);
        if (!Path.Exists(path)) return local;
        if (!IsSocket(path)) throw endpoint.Error($"{path} exists and is not a socket. Move it, or choose another path.");

        using var probe = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified) { Blocking = false };
        try
        {
            probe.Connect(local);
        }
        catch (SocketException refused) when (refused.SocketErrorCode == SocketError.ConnectionRefused)
        {
            File.Delete(path); // It was left by a service that was killed.
        }

        return local;
    }

    /// <summary>
    /// .NET does not tell a file's type, and connecting is refused alike by a dead socket and by any other file. But opening a socket
    /// fails in a way of its own: ENXIO on Linux and EOPNOTSUPP on macOS. Windows makes it a reparse point with no target.
    /// </summary>
    private static bool IsSocket(string path)
    {
        var file = new FileInfo(path);
        if (!file.Exists || file.LinkTarget is not null || file.Length > 0) return false;
        if (OperatingSystem.IsWindows()) return file.Attributes.HasFlag(FileAttributes.ReparsePoint);

        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite).Dispose();
            return false;
        }
        catch (IOException failure)
        {
            return failure.HResult == (OperatingSystem.IsLinux() ? 6 : 102);
        }
    }
}
