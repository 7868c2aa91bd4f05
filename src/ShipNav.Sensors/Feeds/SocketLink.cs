using System.Net;
using System.Net.Sockets;

namespace ShipNav.Sensors.Feeds;

/// <summary>A TCP, UDP or Unix socket that is read. What is written to a UDP one goes to whoever last sent to it.</summary>
internal sealed class SocketLink(Socket socket) : ILink
{
    private const int SendBufferBytes = 4096; // A gateway that stalls must not be sent minutes of old positions when it wakes.

    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(3);

    private readonly SocketAddress sender = new(socket.AddressFamily);
    private volatile EndPoint? lastSender;
    private SocketAddress? lastAddress;

    public FeedStatus? Warning { get; private init; }

    public bool HasMore => socket.SocketType == SocketType.Dgram && socket.Available > 0;

    public static SocketLink Open(FeedAddress address, CancellationToken stopping)
    {
        Socket socket = address switch
        {
            UdpAddress udp => new(udp.Address.AddressFamily, SocketType.Dgram, ProtocolType.Udp),
            UnixAddress => new(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified),
            _ => new(SocketType.Stream, ProtocolType.Tcp),
        };
        try
        {
            FeedStatus? warning = address is UdpAddress shared && IsTaken(shared) ? FailureAdvice.SharedPort(shared) : null;
            socket.SendBufferSize = SendBufferBytes;
            if (address is UdpAddress udp) Listen(socket, udp);
            else Connect(socket, address, stopping);
            return new(socket) { Warning = warning };
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    public int Read(byte[] buffer, TimeSpan wait)
    {
        if (!socket.Poll(wait, SelectMode.SelectRead)) return 0;

        if (socket.SocketType != SocketType.Dgram)
            return socket.Receive(buffer) is > 0 and int count ? count : throw new EndOfStreamException();

        sender.Size = SocketAddress.GetMaximumAddressSize(socket.AddressFamily);
        int length = socket.ReceiveFrom(buffer, SocketFlags.None, sender);
        if (sender.Equals(lastAddress)) return length;
        lastSender = socket.LocalEndPoint!.Create(sender);
        lastAddress = lastSender.Serialize();
        return length;
    }

    public void Write(ReadOnlySpan<byte> bytes, TimeSpan wait)
    {
        socket.SendTimeout = (int)wait.TotalMilliseconds;
        if (socket.SocketType == SocketType.Dgram)
            socket.SendTo(bytes, lastSender ?? throw new IOException("Nothing has been heard to answer."));
        else socket.Send(bytes);
    }

    public void Dispose() => socket.Dispose();

    /// <summary>Whether another program listens on the port. Broadcasts and groups reach both, but any other datagram only one.</summary>
    private static bool IsTaken(UdpAddress udp)
    {
        if (udp.IsMulticast || udp.Address.Equals(IPAddress.Broadcast)) return false;
        using var probe = new Socket(udp.Address.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        try
        {
            probe.Bind(new IPEndPoint(udp.Address, udp.Port));
            return false;
        }
        catch (SocketException failure)
        {
            return failure.SocketErrorCode == SocketError.AddressAlreadyInUse;
        }
    }

    private static void Connect(Socket socket, FeedAddress address, CancellationToken stopping)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        patience.CancelAfter(ConnectTimeout);
        try
        {
            // After one asynchronous call on a socket, every packet that comes wakes the thread pool as well as the reader.
            using CancellationTokenRegistration abort = patience.Token.Register(socket.Dispose);
            if (address is not TcpAddress tcp) socket.Connect(new UnixDomainSocketEndPoint(((UnixAddress)address).Path));
            else socket.Connect(Resolve(tcp.Host, patience.Token), tcp.Port);
        }
        catch (Exception) when (patience.IsCancellationRequested)
        {
            throw new SocketException((int)SocketError.TimedOut);
        }
    }

    private static IPAddress[] Resolve(string host, CancellationToken patience) => IPAddress.TryParse(host, out IPAddress? literal)
        ? [literal]
        : Dns.GetHostAddressesAsync(host, patience).WaitAsync(patience).GetAwaiter().GetResult();

    private static void Listen(Socket socket, UdpAddress udp)
    {
        // Plotters on the same computer listen to the same broadcasts.
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
        socket.ReceiveBufferSize = 1 << 20;

        // Bound to the group, a Unix socket hears no other group on that port. Windows cannot bind so, and does not need to.
        bool six = udp.Address.AddressFamily == AddressFamily.InterNetworkV6;
        bool bindsAny = udp.Address.Equals(IPAddress.Broadcast) || (udp.IsMulticast && OperatingSystem.IsWindows());
        socket.Bind(new IPEndPoint(!bindsAny ? udp.Address : six ? IPAddress.IPv6Any : IPAddress.Any, udp.Port));
        if (!udp.IsMulticast) return;

        object group = six
            ? new IPv6MulticastOption(udp.Address, udp.Address.ScopeId)
            : new MulticastOption(udp.Address, udp.Interface ?? IPAddress.Any);
        socket.SetSocketOption(six ? SocketOptionLevel.IPv6 : SocketOptionLevel.IP, SocketOptionName.AddMembership, group);
    }
}
