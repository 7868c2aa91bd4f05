using System.Net;
using System.Net.Sockets;
using Microsoft.Win32.SafeHandles;
using ShipNav.Sensors.Feeds;
using ShipNav.Sensors.Nmea2000;
using ShipNav.Sensors.Tests.Decoders;
using ShipNav.Sensors.Tests.Nmea2000;

namespace ShipNav.Sensors.Tests.Feeds;

public sealed class GatewayFeedTests
{
    private const string OffTheBus = "$PDGY,000000,,,,,,,";
    private const string Message = "!PDGY,129025,2,16,255,481.706,wHPjH2Cfgfc=";

    [Fact]
    public async Task IKonvert_OffTheBus_IsToldToJoinIt()
    {
        int port = Loopback.FreePort();
        using TcpListener server = Loopback.Listen(port);
        await using var feed = new WatchedFeed($"tcp://127.0.0.1:{port}");
        using var gateway = new LineCollector(new NetworkStream(await server.AcceptSocketAsync(), ownsSocket: true));

        gateway.Stream.Write(Wire.Bytes($"{OffTheBus}\r\n"));

        Assert.Equal("$PDGY,N2NET_INIT,ALL", await gateway.FirstAsync("PDGY"));
    }

    [Fact]
    public void IKonvert_AlreadyOnTheBusWhenWeAreToSend_IsTakenOffGivenOurListAndPutBack()
    {
        var start = new GatewayStart(transmits: true);
        string[] heard = [Message, Message, OffTheBus, "$PDGY,ACK,TX_LIST", OffTheBus, Message, "$PDGY,000000,4,,5,482,1,0"];

        Assert.Equal(
            "$PDGY,N2NET_OFFLINE\r\n$PDGY,TX_LIST,127250,129025,129026,129029\r\n$PDGY,N2NET_INIT,ALL\r\n",
            string.Concat(heard.Select(line => Wire.Text(start.Answer(Wire.Bytes(line))))));
    }

    [Fact]
    public void Ngt_FirstHeard_IsToldOnceToPassEverything()
    {
        (var start, byte[] frame) = (new GatewayStart(transmits: false), Wire.Bytes(Bus.Actisense(Bus.NgtBody(129025, 1, Bus.Place))));

        Assert.Equal((Bus.Actisense(0xA1, 3, 0x11, 2, 0), ""), (Wire.Text(start.Answer(frame)), Wire.Text(start.Answer(frame))));
    }

    /// <summary>A pair of datagram sockets stands in for the kernel's, as a machine that runs tests has no CAN interface.</summary>
    [SkippableFact]
    public void CanLink_KernelFrames_PassInAndOutAsLines()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "SocketCAN is Linux's.");
        using Socket kernel = Datagrams(), ours = Datagrams();
        kernel.Connect(ours.LocalEndPoint!);
        ours.Connect(kernel.LocalEndPoint!);
        using ILink link = new CanLink(new SafeFileHandle(ours.Handle, ownsHandle: false));
        (byte[] frame, byte[] buffer) = ([0x10, 0x01, 0xF8, 0x89, 8, 0, 0, 0, .. Bus.Place], new byte[1000]);

        kernel.Send([0x23, 0x01, 0, 0, 8, 0, 0, 0, .. Bus.Place]); // An 11-bit identifier, which is not NMEA 2000.
        kernel.Send(frame);
        Assert.Equal("09F80110#C073E31F609F81F7\n", Wire.Text(buffer.AsSpan(0, link.Read(buffer, Wait.Patience))));

        link.Write("09F80110#C073E31F609F81F7\r\n"u8, Wait.Patience);
        Assert.Equal(frame, buffer[..kernel.Receive(buffer)]);
    }

    [Fact]
    public async Task Can_NoSuchInterface_SaysWhatToDo()
    {
        await using var feed = new WatchedFeed("can:nosuchcan9");

        Assert.Matches("no CAN interface nosuchcan9|no SocketCAN", (await feed.UntilAsync(FeedState.Closed)).Explanation);
    }

    [Fact]
    public async Task Udp_AnotherProgramHasThePort_SaysSoAndAnswersTheSender()
    {
        int port = Loopback.FreePort();
        using Socket plotter = Datagrams(port), gateway = Datagrams();
        await using var feed = new WatchedFeed($"udp://127.0.0.1:{port}");

        Assert.Contains("Another program also listens", (await feed.UntilAsync(FeedState.Open)).Explanation, StringComparison.Ordinal);

        plotter.Dispose();
        gateway.SendTo(Wire.Bytes(Message), new IPEndPoint(IPAddress.Loopback, port));
        await feed.UntilAsync(Message);
        Assert.Null(feed.Feed.Send("reply"u8));
        Assert.Equal(5, gateway.Receive(new byte[100]));
    }

    [Fact]
    public async Task Udp_ABusyBusWithAFrameInEachDatagram_LosesNone()
    {
        int port = Loopback.FreePort();
        using Socket gateway = Datagrams();
        await using var feed = new WatchedFeed($"udp://127.0.0.1:{port}");
        await feed.UntilAsync(FeedState.Open);

        // Each burst is sent once the last is in, so that a slow machine overruns no buffer.
        for (int sent = 50; sent <= 6000; sent += 50)
        {
            for (int i = 0; i < 50; i++) gateway.SendTo(Wire.Bytes(Message), new IPEndPoint(IPAddress.Loopback, port));
            await Wait.UntilAsync(() => feed.Feed.Lines == sent);
        }

        Assert.Equal((6000, 0), (feed.Feed.Lines, feed.Feed.DroppedLines));
    }

    private static Socket Datagrams(int port = 0)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp) { ReceiveTimeout = 30_000 };
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, port != 0);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
        return socket;
    }
}
