using System.Net;
using System.Net.Sockets;
using ShipNav.Navigation.Configuration;
using ShipNav.Sensors.Feeds;

namespace ShipNav.Service.Publishing;

/// <summary>Sends each line as a datagram. A network that is down is reported once and tried again with each line.</summary>
internal sealed class UdpOutput : IOutput
{
    private readonly UdpAddress address;
    private readonly bool isNmea;
    private readonly PublishingContext context;
    private readonly Socket socket;
    private readonly SocketAddress target;
    private long dropped;
    private volatile bool isFailing;

    public UdpOutput(Endpoint endpoint, bool isNmea, PublishingContext context)
    {
        (address, this.isNmea, this.context) = ((UdpAddress)endpoint.Address, isNmea, context);
        target = new IPEndPoint(address.Address, address.Port).Serialize();
        try
        {
            socket = new(address.Address.AddressFamily, SocketType.Dgram, ProtocolType.Udp) { Blocking = false };
            if (socket.AddressFamily == AddressFamily.InterNetwork) socket.EnableBroadcast = true;
        }
        catch (SocketException failure)
        {
            throw endpoint.Error(FeedStatus.FromFailure(address, failure).Explanation);
        }
    }

    public int Clients => 0;

    public long Dropped => Interlocked.Read(ref dropped);

    public void Publish(Epoch epoch) => Send(isNmea ? epoch.Nmea : epoch.Json);

    public void Relay(byte[] sentence)
    {
        if (isNmea) Send(sentence);
    }

    public void Dispose() => socket.Dispose();

    private void Send(ReadOnlySpan<byte> lines)
    {
        try
        {
            // Set each time, because the network may come up after the service does.
            if (address.Interface is { } card)
                socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.MulticastInterface, card.GetAddressBytes());
            for (int end; (end = lines.IndexOf((byte)'\n') + 1) > 0; lines = lines[end..])
                socket.SendTo(lines[..end], SocketFlags.None, target);
            isFailing = false;
        }
        catch (Exception failure) when (failure is SocketException or ObjectDisposedException)
        {
            Interlocked.Increment(ref dropped);
            if (!isFailing && failure is SocketException) context.Warn(FeedStatus.FromFailure(address, failure).Explanation);
            isFailing = true;
        }
    }
}
