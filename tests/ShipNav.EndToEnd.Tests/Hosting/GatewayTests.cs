using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;

namespace ShipNav.EndToEnd.Tests.Hosting;

/// <summary>The real program, and a stand-in for an NMEA 2000 gateway that gives back all that is sent to it.</summary>
public sealed class GatewayTests
{
    /// <summary>An NGT-1's frame of PGN 129025 for 53.5° N, 14.25° W, from address 10, which is a line feed.</summary>
    private static readonly byte[] Binary = Convert.FromHexString("1002" + "93130201F801FF0A0000000008C073E31F609F81F7" + "A1" + "1003");

    [Fact]
    public async Task Fixes_SentToTheBusAndGivenBack_DoNotHideTheLossOfTheReceiver()
    {
        int port = Loopback.FreePort();
        using var bridge = new Bridge();
        using TcpListener listener = Loopback.Listen(port);
        bridge.Connect("bus", $"tcp://127.0.0.1:{port}");
        bridge.Configuration["Outputs"]!["Nmea2000"] = new JsonArray("bus");
        using RealProcess service = bridge.Run();
        using var gateway = new LineCollector(new NetworkStream(await listener.AcceptSocketAsync().WaitAsync(Wait.Patience), true));
        using LineCollector fixes = await bridge.ListenAsync();
        int echoed = 0;

        await Wait.UntilAsync(
            () => gateway.Count(line => line.StartsWith("09F80164 C0 73 E3 1F 60 9F 81 F7", StringComparison.Ordinal)) >= 2,
            () => Say("09F80110 C0 73 E3 1F 60 9F 81 F7"));
        await Wait.UntilAsync(() => fixes.Any(line => line.Contains("\"dead-reckoning\"", StringComparison.Ordinal)), Echo);

        Assert.InRange(echoed, 20, 1000);
        Assert.DoesNotContain(fixes, line => line.Contains("bus/100", StringComparison.Ordinal));

        void Say(string frame) => gateway.Stream.Write(Encoding.ASCII.GetBytes($"10:00:00.000 R {frame}\r\n"));

        void Echo()
        {
            for (; echoed < gateway.Count(); echoed++) Say(gateway.ElementAt(echoed));
        }
    }

    [Fact]
    public async Task BinaryFrames_Journalled_GiveTheSameFixesAgain()
    {
        int port = Loopback.FreePort();
        using var bridge = new Bridge();
        using TcpListener listener = Loopback.Listen(port);
        bridge.Connect("bus", $"tcp://127.0.0.1:{port}");
        bridge.Configuration["Journal"] = new JsonObject { ["Directory"] = bridge.PathOf("journal") };
        using RealProcess service = bridge.Run();
        using Socket gateway = await listener.AcceptSocketAsync().WaitAsync(Wait.Patience);
        using LineCollector fixes = await bridge.ListenAsync();

        await Wait.UntilAsync(() => fixes.Any(IsPlaced), () => gateway.Send(Binary));
        Assert.Equal(0, await service.TerminateAsync());

        using var replay = new RealProcess(["reprocess", bridge.PathOf("journal")]);
        Assert.Equal(0, await replay.ExitAsync());
        Assert.Contains(fixes.First(IsPlaced), replay.Output);

        static bool IsPlaced(string line) =>
            line.Contains("\"latitude\":53.500000000,\"longitude\":-14.250000000", StringComparison.Ordinal);
    }
}
