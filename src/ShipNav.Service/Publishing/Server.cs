using System.Net.Sockets;
using ShipNav.Navigation.Configuration;

namespace ShipNav.Service.Publishing;

/// <summary>The conversation with one client of a <see cref="Server"/>.</summary>
internal interface ISession
{
    void Publish(Epoch epoch);

    void Relay(byte[] sentence);

    /// <summary>Takes what the client sends.</summary>
    void Hear(ReadOnlySpan<byte> bytes);

    /// <summary>Whether anything will be sent unasked. If not, a client that has stopped asking is closed.</summary>
    bool IsStreaming { get; }
}

/// <summary>
/// A client that gets one of the two streams, and whose own words are ignored: gpsd, for one, sends probes to any source.
/// </summary>
internal sealed class StreamSession(Client client, bool isNmea) : ISession
{
    public bool IsStreaming => true;

    public void Publish(Epoch epoch) => client.Send(isNmea ? epoch.Nmea : epoch.Json);

    public void Relay(byte[] sentence)
    {
        if (isNmea) client.Send(sentence);
    }

    public void Hear(ReadOnlySpan<byte> bytes)
    {
    }
}

/// <summary>A TCP or Unix-socket listener and its clients.</summary>
internal sealed class Server : IOutput
{
    public const int MostClients = 128;

    // Left alone, the system would hold megabytes, which is hours of old positions, for a client that has stopped reading.
    private const int SocketBufferBytes = 32 << 10;

    private readonly CancellationTokenSource closing = new();
    private readonly Task<Socket> opening;
    private readonly Func<Client, ISession> greet;
    private readonly PublishingContext context;
    private readonly Endpoint endpoint;
    private readonly Lock gate = new();
    private volatile (Client Client, ISession Session)[] connections = [];
    private long dropped;
    private bool isFull;
    private bool isDisposed;

    public Server(Endpoint endpoint, PublishingContext context, Func<Client, ISession> greet)
    {
        (this.endpoint, this.context, this.greet) = (endpoint, context, greet);
        opening = ListeningSocket.OpenAsync(endpoint, context.Warn, closing.Token);
        _ = Task.Run(AcceptAsync);
    }

    public int Clients => connections.Count(connection => !connection.Client.IsClosed);

    public long Dropped => Interlocked.Read(ref dropped);

    public void Publish(Epoch epoch)
    {
        foreach ((_, ISession session) in connections) session.Publish(epoch);
    }

    public void Relay(byte[] sentence)
    {
        foreach ((_, ISession session) in connections) session.Relay(sentence);
    }

    public void Dispose()
    {
        lock (gate)
        {
            if (isDisposed) return;
            isDisposed = true;
        }

        closing.Cancel();
        closing.Dispose();
        if (opening.IsCompletedSuccessfully) opening.Result.Dispose();
        foreach ((Client client, _) in connections) client.Dispose();
    }

    private static async Task ConverseAsync(Client client, ISession session)
    {
        await client.ReceiveAsync(session.Hear);
        if (!session.IsStreaming) client.Dispose();
    }

    private async Task AcceptAsync()
    {
        using Socket listener = await opening;
        while (!Volatile.Read(ref isDisposed))
        {
            Socket? socket = null;
            try
            {
                socket = await listener.AcceptAsync();
                socket.SendBufferSize = SocketBufferBytes;
                if (socket.ProtocolType == ProtocolType.Tcp) socket.NoDelay = true;
                Admit(new(socket, context.Clock, () => Interlocked.Increment(ref dropped)));
            }
            catch (Exception failure) when (failure is SocketException or ObjectDisposedException)
            {
                socket?.Dispose();
                await Task.Delay(100); // The client has already gone, or the process is out of descriptors for now.
            }
        }
    }

    private void Admit(Client client)
    {
        lock (gate)
        {
            (Client Client, ISession Session)[] open = [.. connections.Where(connection => !connection.Client.IsClosed)];
            if (open.Length >= MostClients && !isFull)
                context.Warn($"{endpoint.Address} has its limit of {MostClients} clients, and refuses more.");
            isFull = open.Length >= MostClients;
            if (isFull || isDisposed)
            {
                client.Dispose();
                return;
            }

            ISession session = greet(client);
            connections = [.. open, (client, session)];
            _ = ConverseAsync(client, session);
        }
    }
}
