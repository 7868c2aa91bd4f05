using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Time.Testing;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Tables;
using ShipNav.Sensors.Feeds;
using ShipNav.Service.Publishing;

namespace ShipNav.Service.Tests.Publishing;

public sealed class ListenerTests : IDisposable
{
    private readonly int port = Loopback.FreePort();
    private readonly FakeTimeProvider clock = new();
    private readonly List<IDisposable> owned = [];

    private string JsonOnTcp => $"'Json': ['tcp://127.0.0.1:{port}']";

    public void Dispose() => owned.ForEach(thing => thing.Dispose());

    [Fact]
    public async Task Publish_AHundredStalledClients_HoldUpNobodyAndAreCutOff()
    {
        using Publishers publishers = Records.Open(JsonOnTcp, clock: clock);
        for (int i = 0; i < 100; i++) await ConnectStalledAsync();
        using var reader = new LineCollector(await Loopback.ConnectAsync(port));
        await publishers.UntilClientsAsync(101);

        for (int second = 0; second < 40; second++)
        {
            publishers.Publish(Bulky(second));
            await reader.FirstAsync($"T10:00:{second:00}");
        }

        Assert.True(publishers.Counts[0].Dropped >= 100);
        clock.Advance(Client.LongestStall + TimeSpan.FromSeconds(1));
        publishers.Publish(Bulky(40));
        await publishers.UntilClientsAsync(1);
        await reader.FirstAsync("T10:00:40");
        Assert.Equal(41, reader.Count());
    }

    [Fact]
    public async Task Publish_ClientThatWakes_GetsWholeLinesInOrderEndingWithTheNewest()
    {
        using Publishers publishers = Records.Open(JsonOnTcp, clock: clock);
        Socket sleeper = await ConnectStalledAsync();
        await publishers.UntilClientsAsync(1);
        for (int second = 0; second < 60; second++) publishers.Publish(Bulky(second));

        using var reader = new LineCollector(new NetworkStream(sleeper));
        await reader.FirstAsync("T10:00:59");

        string?[] times = [.. reader.Select(line => (string?)JsonNode.Parse(line)!["time"])];
        Assert.Equal(times.Order(StringComparer.Ordinal), times);
        Assert.InRange(times.Length, 2, 59);
        Assert.Equal(60, times.Length + publishers.Counts[0].Dropped);
    }

    [Fact]
    public async Task Publish_ClientThatSendsProbesAndThenHalfCloses_IsStillServed()
    {
        using Publishers publishers = Records.Open($"'Nmea': ['tcp://127.0.0.1:{port}']");
        NetworkStream stream = await Loopback.ConnectAsync(port);
        using var reader = new LineCollector(stream);
        await stream.WriteAsync(new byte[20_000]);
        stream.Socket.Shutdown(SocketShutdown.Send);
        await publishers.UntilClientsAsync(1);

        await Wait.UntilAsync(() => reader.Count() >= 70, () => publishers.Publish(Records.Fix()));

        Assert.Equal(Records.Fix().Nmea(), reader.Where(Records.IsOfEpoch).Take(7));
    }

    [Fact]
    public async Task Listener_AtItsLimit_RefusesAndWarnsOnceUntilAClientLeaves()
    {
        ConcurrentQueue<string> warnings = [];
        using Publishers publishers = Records.Open(JsonOnTcp, warnings.Enqueue);
        for (int i = 0; i < Server.MostClients; i++) await ConnectStalledAsync();
        await publishers.UntilClientsAsync(Server.MostClients);

        using LineCollector one = new(await Loopback.ConnectAsync(port)), another = new(await Loopback.ConnectAsync(port));
        await Wait.UntilAsync(() => one.HasEnded && another.HasEnded);
        Assert.Contains("limit of 128", Assert.Single(warnings), StringComparison.Ordinal);

        owned[0].Dispose();
        await Wait.UntilAsync(() => publishers.Counts[0].Clients < Server.MostClients, () => publishers.Publish(Records.Fix()));
        await ConnectStalledAsync();
        await publishers.UntilClientsAsync(Server.MostClients);
    }

    [Fact]
    public void Open_PortInUse_NamesTheKeyAndFreesTheOtherPorts()
    {
        int other = Loopback.FreePort();
        using Publishers first = Records.Open(JsonOnTcp);

        var failure = Assert.Throws<CommandException>(() => Records.Open($"'Nmea': ['tcp://127.0.0.1:{other}'], {JsonOnTcp}"));

        Assert.Equal(2, failure.ExitCode);
        Assert.Contains($"Outputs:Json:0: tcp://127.0.0.1:{port} is in use", failure.Message, StringComparison.Ordinal);
        Records.Open($"'Nmea': ['tcp://127.0.0.1:{other}']").Dispose();
    }

    [Fact]
    public async Task Open_AddressNotYetUp_IsToldOnceAndTriedUntilItIs()
    {
        (int tries, List<string> warnings) = (0, []);
        var endpoint = new Endpoint(new TcpAddress("127.0.0.1", port), "Outputs:Nmea:0");

        using Socket listener = await ListeningSocket.OpenAsync(
            endpoint, warnings.Add, CancellationToken.None, each => ++tries < 3 ? null : ListeningSocket.Open(each));

        Assert.Equal(port, ((IPEndPoint)listener.LocalEndPoint!).Port);
        Assert.Matches("^Outputs:Nmea:0: .* tried again each second", Assert.Single(warnings));
    }

    [Fact]
    public async Task Open_JustAfterAStopWithClients_GetsThePortBack()
    {
        Publishers first = Records.Open(JsonOnTcp);
        using var client = new LineCollector(await Loopback.ConnectAsync(port));
        await first.UntilClientsAsync(1);
        first.Dispose();
        await Wait.UntilAsync(() => client.HasEnded);
        first.Publish(Records.Fix());

        using Publishers second = Records.Open(JsonOnTcp);

        Assert.Equal(0, second.Counts[0].Clients);
    }

    [SkippableFact]
    public async Task Open_UnixPath_ReplacesOnlyADeadSocket()
    {
        Skip.If(OperatingSystem.IsWindows(), "Needs a socket file that can be renamed.");
        using var shell = new Shell();
        string path = shell.PathOf("fixes"), keys = $"'Json': ['unix:{path}']";

        shell.Write("fixes", "");
        Assert.Contains("is not a socket", Assert.Throws<CommandException>(() => Records.Open(keys)).Message, StringComparison.Ordinal);
        Assert.True(File.Exists(path));

        // Renamed while it is bound, the file outlives its socket as it would a killed service.
        using (Records.Open($"'Json': ['unix:{path}.old']")) File.Move($"{path}.old", path, overwrite: true);
        using (Publishers publishers = Records.Open(keys))
        {
            Assert.Contains("in use", Assert.Throws<CommandException>(() => Records.Open(keys)).Message, StringComparison.Ordinal);
            using var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
            await socket.ConnectAsync(new UnixDomainSocketEndPoint(path));
            using var reader = new LineCollector(new NetworkStream(socket));
            await Wait.UntilAsync(reader.Any, () => publishers.Publish(Records.Fix()));
        }

        Assert.False(File.Exists(path));
    }

    private static FixRecord Bulky(int second) => Records.Fix(second) with { Alarms = [Records.Silent(new string('x', 5000))] };

    private async Task<Socket> ConnectStalledAsync()
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { ReceiveBufferSize = 4096 };
        owned.Add(socket);
        await socket.ConnectAsync(IPAddress.Loopback, port);
        return socket;
    }
}
