using System.Net.Sockets;
using System.Text.Json.Nodes;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Simulation;
using ShipNav.Tests.Common;

namespace ShipNav.Benchmarks.Hosting;

/// <summary>Measures the real process in real time: with a chart and every source at 10 Hz, and then as the demo.</summary>
internal static class LiveCommand
{
    private const int Clients = 50;
    private const int EpochsPerSecond = 10;
    private const double MostMilliseconds = 5;
    private const double MostMegabytes = 200;

    private static readonly string[] Feeds = ["gps", "gps2", "gyro", "gyro2", "log", "ranger", "radar", "loran", "sonar", "sounder", "ais"];
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(15);

    public static async Task<int> RunAsync(string program, int seconds)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("shipnav-live-");
        try
        {
            bool hasPassed = await UnderLoadAsync(program, seconds, folder.FullName);
            using var demo = new Child(program, "demo");
            await Task.Delay(WarmUp);
            Console.WriteLine($"The demo at 1 Hz: {await demo.CostAsync(Task.Delay(TimeSpan.FromSeconds(seconds)))}");
            Console.WriteLine(hasPassed ? "Passed." : $"FAILED: 99% must come within {MostMilliseconds} ms, in {MostMegabytes} MB.");
            return hasPassed ? 0 : 1;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task<bool> UnderLoadAsync(string program, int seconds, string folder)
    {
        var scenario = new Scenario
        {
            Receivers = 2,
            Gyros = 2,
            RangeStations = 3,
            RadarMarks = 5,
            Transponders = 3,
            HasLoran = true,
            HasSounder = true,
            IsAtTenHertz = true,
        };
        string configurationPath = Path.Combine(folder, "shipnav.json");
        int[] ports = [.. Feeds.Select(_ => Loopback.FreePort())];
        int jsonPort = Loopback.FreePort();
        await File.WriteAllTextAsync(configurationPath, Configure(scenario, folder, ports, jsonPort).ToJsonString());
        Task<Socket[]> accepting = Task.WhenAll(ports.Select(AcceptAsync));
        using var service = new Child(program, "run", "--config", configurationPath);
        Socket[] feeds = await accepting.WaitAsync(TimeSpan.FromSeconds(30));
        NetworkStream[] clients = await Task.WhenAll(Enumerable.Range(0, Clients).Select(_ => Loopback.ConnectAsync(jsonPort)));

        scenario = scenario with { Start = DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds() + 1) };
        Task<List<double>> reading = Task.Factory.StartNew(
            () => Read(clients, scenario.Start + WarmUp, seconds * EpochsPerSecond), TaskCreationOptions.LongRunning);
        Task talking = Task.Factory.StartNew(() => Talk(scenario, feeds, reading), TaskCreationOptions.LongRunning);
        await Task.Delay(WarmUp);
        string cost = await service.CostAsync(Task.WhenAll(reading, talking));
        double[] delays = [.. (await reading).Order()];
        double Percentile(double share) => delays[(int)(share * (delays.Length - 1))];
        Console.WriteLine($"{Feeds.Length} feeds, {EpochsPerSecond} epochs a second, {Clients} clients, {delays.Length} records: {cost}");
        Console.WriteLine(
            $"From an epoch's close to a client, ms: median {Percentile(0.5):0.0}, 90% {Percentile(0.9):0.0}, " +
            $"99% {Percentile(0.99):0.0}, worst {Percentile(1):0.0}");
        foreach (IDisposable connection in (IDisposable[])[.. feeds, .. clients]) connection.Dispose();
        return Percentile(0.99) <= MostMilliseconds && service.PeakMegabytes < MostMegabytes;
    }

    private static JsonObject Configure(Scenario scenario, string folder, int[] ports, int jsonPort)
    {
        JsonObject configuration = new Surroundings(scenario).Configuration(folder);
        foreach ((string feed, int port) in Feeds.Zip(ports))
            (configuration["Sources"]![feed] ??= new JsonObject())["Input"] = $"tcp://127.0.0.1:{port}";
        configuration["Epoch"] = new JsonObject { ["IntervalSeconds"] = 1.0 / EpochsPerSecond };
        configuration["Outputs"] = new JsonObject
        {
            ["Nmea"] = new JsonArray($"tcp://127.0.0.1:{Loopback.FreePort()}"),
            ["Json"] = new JsonArray($"tcp://127.0.0.1:{jsonPort}"),
            ["Display"] = $"http://127.0.0.1:{Loopback.FreePort()}",
        };
        return configuration;
    }

    private static async Task<Socket> AcceptAsync(int port)
    {
        using TcpListener listener = Loopback.Listen(port);
        Socket socket = await listener.AcceptSocketAsync();
        socket.NoDelay = true;
        return socket;
    }

    private static void Talk(Scenario scenario, Socket[] feeds, Task until)
    {
        (var simulator, var around) = (new Simulator(scenario), new Surroundings(scenario));
        for (long step = 0; !until.IsCompleted; step++)
        {
            Thread.Sleep((int)Math.Max(0, simulator.NextArrival - DateTimeOffset.UtcNow.ToUnixTimeMilliseconds()));
            simulator.Step((_, source, sentence) => Send(source, source == "radar" ? Surroundings.Unnamed(sentence) : sentence));
            Send("ais", around.Vessel(step / EpochsPerSecond));
        }

        void Send(string source, ReadOnlySpan<byte> sentence) => feeds[Array.IndexOf(Feeds, source)].Send([.. sentence, .. "\r\n"u8]);
    }

    /// <summary>The delay of each record in milliseconds. One thread reads the clients in turn, so its own time is counted too.</summary>
    private static List<double> Read(NetworkStream[] clients, DateTimeOffset first, int epochs)
    {
        StreamReader[] readers = [.. clients.Select(client => new StreamReader(client, bufferSize: 1 << 14))];
        var delays = new List<double>(epochs * Clients);
        HashSet<string> unseen = [.. Feeds.Except(["sounder", "ais"]).Select(feed => $"{{\"source\":\"{feed}\",\"kind\"")];

        // Clients joined at different epochs, so each is first read up to the same one, well before the timing starts.
        foreach (StreamReader reader in readers) SkipTo(reader, first - (WarmUp / 2));
        for (int index = -(int)(WarmUp.TotalSeconds / 2 * EpochsPerSecond) + 1; index < epochs; index++)
        {
            DateTimeOffset epoch = first.AddMilliseconds(index * 1000L / EpochsPerSecond);
            string start = Stamp(epoch);
            string record = "";
            foreach (StreamReader reader in readers)
            {
                record = reader.ReadLine() ?? "";
                if (index >= 0) delays.Add((DateTimeOffset.UtcNow - epoch).TotalMilliseconds - (1000 * Pipeline.CloseSeconds));
                if (!record.Contains(start, StringComparison.Ordinal))
                    throw new InvalidDataException($"No fix came for {epoch:O}: {record}");
            }

            unseen.RemoveWhere(feed => record.Contains(feed, StringComparison.Ordinal));
        }

        return unseen.Count == 0 ? delays : throw new InvalidDataException($"No record held {string.Join(" or ", unseen)}.");
    }

    private static void SkipTo(StreamReader reader, DateTimeOffset epoch)
    {
        DateTimeOffset time;
        do time = (DateTimeOffset)JsonNode.Parse(reader.ReadLine() ?? throw new EndOfStreamException())!["time"]!;
        while (time < epoch);
    }

    private static string Stamp(DateTimeOffset epoch) => FormattableString.Invariant($"{epoch:HH:mm:ss.fff}Z\",\"status\":\"fix\"");
}
