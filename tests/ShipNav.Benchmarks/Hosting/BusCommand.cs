using System.Diagnostics;
using System.Net.Sockets;
using System.Text;
using ShipNav.Tests.Common;
using static System.BitConverter;

namespace ShipNav.Benchmarks.Hosting;

/// <summary>Measures the real process, with its journal on, beside a quiet NMEA 2000 bus and then a saturated one.</summary>
internal static class BusCommand
{
    /// <summary>Frames of eight bytes that 250 kbit/s can carry.</summary>
    public const int FullFramesPerSecond = 1800;

    private const int QuietFramesPerSecond = 30;

    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(20);

    /// <summary>
    /// Turn, attitude, speed, depth and wind, which are read; and rudder, engine, tank, battery and temperature, which are not.
    /// </summary>
    private static readonly (int Pgn, string Data)[] Filling =
    [
        (127251, "0000000000FFFFFF"), (127257, "00FF7F6400C800FF"), (128259, "00F401FFFF00FFFF"), (128267, "00D00700000000FF"),
        (130306, "00E8031027FAFFFF"), (127245, "00F8FF7F6400FFFF"), (127488, "00401FFFFF7FFFFF"), (127505, "00102788130000FF"),
        (127508, "00F6040A00FFFF00"), (130312, "000000A471FFFFFF"),
    ];

    public static async Task<int> RunAsync(string program, int seconds)
    {
        foreach (int rate in (int[])[QuietFramesPerSecond, FullFramesPerSecond])
        {
            using var folder = new ScratchFolder();
            (int port, int jsonPort) = (Loopback.FreePort(), Loopback.FreePort());
            string configuration = folder.Write("shipnav.json", $$"""
                { "Sources": { "bus": { "Input": "tcp://127.0.0.1:{{port}}" } },
                  "Outputs": { "Nmea": [], "Json": ["tcp://127.0.0.1:{{jsonPort}}"],
                    "Display": "http://127.0.0.1:{{Loopback.FreePort()}}" } }
                """);
            using TcpListener listener = Loopback.Listen(port);
            using var service = new Child(program, "run", "--config", configuration);
            using Socket gateway = await listener.AcceptSocketAsync().WaitAsync(WarmUp);
            Task talking = Task.Factory.StartNew(() => Talk(gateway, rate, WarmUp.TotalSeconds + seconds), TaskCreationOptions.LongRunning);
            await Task.Delay(WarmUp);
            Console.WriteLine($"{rate} frames a second: {await service.CostAsync(talking)}");
            using var fixes = new StreamReader(await Loopback.ConnectAsync(jsonPort));
            string last = await fixes.ReadLineAsync() ?? "";
            if (!last.Contains("\"latitude\":54.0", StringComparison.Ordinal))
                throw new InvalidDataException($"The bus gave no fix: {last}");
        }

        return 0;
    }

    /// <summary>
    /// A line of Yacht Devices RAW. Each tenth of a second starts with the position, course and heading of a boat going north.
    /// </summary>
    public static byte[] Frame(long index, int rate)
    {
        (long tenths, long within) = Math.DivRem(index, rate / 10);
        (int pgn, string data) = within switch
        {
            0 => (129025, Convert.ToHexString([.. GetBytes(540_000_000 + (int)(44.92 * tenths)), .. GetBytes(120_000_000)])),
            1 => (129026, "00FC0000F401FFFF"),
            2 => (127250, "000000FF7FFF7FFC"),
            _ => Filling[index % Filling.Length],
        };
        long source = within < 3 ? 1 : 2 + (index % Filling.Length);
        string bytes = string.Join(' ', data.Chunk(2).Select(pair => new string(pair)));
        return Encoding.ASCII.GetBytes($"00:00:00.000 R {(2 << 26) + (pgn << 8) + source:X8} {bytes}\r\n");
    }

    /// <summary>Each frame is a packet of its own, which is the costliest way for a gateway to send.</summary>
    private static void Talk(Socket gateway, int rate, double seconds)
    {
        gateway.NoDelay = true;
        long start = Stopwatch.GetTimestamp();
        for (long index = 0; index < rate * seconds; index++)
        {
            while (Stopwatch.GetElapsedTime(start).TotalSeconds * rate < index) Thread.Sleep(1);
            gateway.Send(Frame(index, rate));
        }
    }
}
