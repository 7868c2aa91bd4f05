using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Time.Testing;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Simulation;
using ShipNav.Service.Commands;
using ShipNav.Service.Hosting;
using static ShipNav.Tests.Common.Loopback;

namespace ShipNav.Benchmarks.Hosting;

/// <summary>What the process holds at the end of a period. The heap is measured after a full collection.</summary>
internal sealed record Holdings(DateTimeOffset Time, double HeapMegabytes, double ResidentMegabytes, int Handles, double JournalMegabytes);

/// <summary>A simulated voyage through the real host, on a fake clock that runs as fast as the engine can follow.</summary>
/// <remarks>
/// A year ends in the middle of it. Faults come round every half hour, radar is matched to a chart, and AIS traffic and clients come and
/// go throughout.
/// </remarks>
internal sealed class Endurance(int periods, int periodSeconds)
{
    private const int CycleSeconds = 1800;
    private const int BatchSeconds = 10;
    private const int AidSeconds = 60;

    /// <summary>The service is stopped while GPS is jammed, and is away for as long as a restart takes on a small computer.</summary>
    private const int StopSecond = 450;
    private const int DownSeconds = 10;

    private readonly EnduranceResult result = new();
    private readonly int jsonPort = FreePort();
    private readonly int nmeaPort = FreePort();

    private Scenario Scenario { get; } = new()
    {
        Start = new DateTimeOffset(2027, 1, 1, 0, 0, 0, TimeSpan.Zero).AddSeconds(-(long)periods * periodSeconds / 2),
        RangeStations = 3,
        RadarMarks = 5,

        // GPS is dragged away, and then jammed.
        GnssShift = (seconds, _) => (seconds % CycleSeconds) switch
        {
            >= 300 and < 420 and double now => (now - 300) * new NorthEast(0.6, 0.8),
            >= 420 and < 480 => null,
            _ => default(NorthEast),
        },

        // The gyro falls silent, a range reads long, and then all ranges are lost.
        Tamper = (seconds, name, honest) => (name, seconds % CycleSeconds) switch
        {
            ("gyro", >= 870 and < 930) or (['R', _], >= 1500 and < 1560) => null,
            ("R1", >= 1200 and < 1260) => honest + 80,
            _ => honest,
        },
    };

    public async Task<EnduranceResult> RunAsync(Action<Holdings> onPeriod)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("shipnav-endurance-");
        (var clock, var simulator) = (new FakeTimeProvider(Scenario.Start), new Simulator(Scenario));
        try
        {
            // Restarts come in the first third only, since each would hide a leak that the long run after them can show.
            IEnumerable<long> stops = Enumerable.Range(0, Math.Max(1, periods / 3))
                .Select(period => ((long)period * periodSeconds) + StopSecond);
            foreach (long until in stops.Append((long)periods * periodSeconds))
            {
                await ServeAsync(folder, clock, engine => Sail(simulator, engine, clock, until, () => onPeriod(Measure(clock, folder))));
                Sail(simulator, null, clock, until + DownSeconds, () => { });
            }

            return result;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Runs the service, with its clients, for as long as the voyage takes.</summary>
    private async Task ServeAsync(DirectoryInfo folder, FakeTimeProvider clock, Action<Engine> sail)
    {
        var started = new TaskCompletionSource<Engine>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var stopping = new CancellationTokenSource();
        Task<int> service = ServiceHost.RunAsync(
            Configure(folder), clock, services => services.AddHostedService(made => new Tap(made, started)), stopping.Token);
        Task[] clients = [];
        try
        {
            if (await Task.WhenAny(service, started.Task) == service) throw new InvalidOperationException($"Exit {await service}.");
            Engine engine = await started.Task;
            result.BeginRun();
            engine.Published += (record, _) => result.Take(record);
            clients = [.. new[] { jsonPort, nmeaPort }.Select(port => Apart(() => ComeAndGo(port, stopping.Token)))];
            await Apart(() => sail(engine));
            result.KnownMarks = engine.Pipeline.Marks.All.Count();
        }
        finally
        {
            await stopping.CancelAsync();
            await Task.WhenAll([service, .. clients]);
        }

        // The journal's writer is given only a moment to finish, which a busy disk may overrun.
        SpinWait.SpinUntil(() => IsUnlocked(Path.Combine(folder.FullName, "lock")), TimeSpan.FromSeconds(30));
    }

    private static bool IsUnlocked(string path)
    {
        try
        {
            File.Open(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None).Dispose();
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    private static Task Apart(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>A client that reads for a moment, stalls, and then drops its connection with data unread.</summary>
    private static void ComeAndGo(int port, CancellationToken stopping)
    {
        byte[] buffer = new byte[1 << 16];
        while (!stopping.IsCancellationRequested)
        {
            using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            try
            {
                socket.Connect(IPAddress.Loopback, port);
                for (int i = 0; i < 20 && socket.Poll(100_000, SelectMode.SelectRead); i++) socket.Receive(buffer);
            }
            catch (SocketException failure)
                when (stopping.IsCancellationRequested || failure.SocketErrorCode == SocketError.ConnectionReset)
            {
                continue; // The service has stopped, or has cut off a client that fell behind.
            }

            stopping.WaitHandle.WaitOne(100);
        }
    }

    private static Holdings Measure(TimeProvider clock, DirectoryInfo folder)
    {
        double heap = GC.GetTotalMemory(forceFullCollection: true) / 1e6;
        using var process = Process.GetCurrentProcess();
        long journal = folder.EnumerateFiles("*.journal").Sum(file => file.Exists ? file.Length : 0);
        return new(clock.GetUtcNow(), heap, process.WorkingSet64 / 1e6, process.HandleCount, journal / 1e6);
    }

    private Settings Configure(DirectoryInfo folder)
    {
        JsonObject configuration = new Surroundings(Scenario).Configuration(folder.FullName);
        configuration["Sources"]!["sonar"]!["Input"] = $"unix:{Path.Combine(folder.FullName, "absent")}"; // Tried again for ever.
        configuration["Journal"] = new JsonObject { ["Directory"] = folder.FullName, ["MostMegabytes"] = EnduranceResult.JournalMegabytes };
        configuration["Logging"] = new JsonObject { ["Level"] = "Error" };
        configuration["Outputs"] = new JsonObject
        {
            ["Nmea"] = new JsonArray($"tcp://127.0.0.1:{nmeaPort}"),
            ["Json"] = new JsonArray($"tcp://127.0.0.1:{jsonPort}"),
            ["Display"] = $"http://127.0.0.1:{FreePort()}",
        };
        string path = Path.Combine(folder.FullName, "shipnav.json");
        File.WriteAllText(path, configuration.ToJsonString());
        return Settings.Load(ConfigurationFiles.Read(path));
    }

    /// <summary>Sails on to a second of the voyage. With no engine, the service is down.</summary>
    private void Sail(Simulator simulator, Engine? engine, FakeTimeProvider clock, long until, Action endPeriod)
    {
        var around = new Surroundings(Scenario);
        SentenceHandler post = (_, source, sentence) => engine?.Post(source, source == "radar" ? Surroundings.Unnamed(sentence) : sentence);
        for (long second = (long)Math.Round(simulator.Ship.Seconds) + 1; second <= until; second++)
        {
            for (int step = 0; step < 10; step++)
            {
                clock.SetUtcNow(DateTimeOffset.FromUnixTimeMilliseconds(simulator.NextArrival));
                simulator.Step(post);
            }

            if (engine is null) continue;
            engine.Post("ais", around.Vessel(second));
            if (second % AidSeconds == 0) engine.Post("ais", around.Aid(second / AidSeconds));

            // The simulator keeps a few batches ahead, so that it and the engine each have a core and neither waits for the other.
            if (second % BatchSeconds == 0) result.WaitFor(Scenario.Start.AddSeconds(second - (12 * BatchSeconds)));
            if (second % periodSeconds == 0 || second == until) result.WaitFor(Scenario.Start.AddSeconds(second - 1));
            if (second % periodSeconds == 0) endPeriod();
        }
    }

    /// <summary>Hands over the engine once the host has started.</summary>
    private sealed class Tap(IServiceProvider services, TaskCompletionSource<Engine> started) : IHostedService
    {
        public Task StartAsync(CancellationToken cancellationToken)
        {
            var engine = services.GetRequiredService<Engine>();
            services.GetRequiredService<IHostApplicationLifetime>().ApplicationStarted.Register(() => started.SetResult(engine));
            return Task.CompletedTask;
        }

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
