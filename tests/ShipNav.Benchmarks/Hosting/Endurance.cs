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
/// <remarks>A year ends in the middle of it. Faults come round every half hour, and clients come and go throughout.</remarks>
internal sealed class Endurance(int periods, int periodSeconds)
{
    private const int CycleSeconds = 1800;
    private const int BatchSeconds = 10;

    private readonly EnduranceResult result = new();
    private readonly int jsonPort = FreePort();
    private readonly int nmeaPort = FreePort();

    private Scenario Scenario { get; } = new()
    {
        Start = new DateTimeOffset(2027, 1, 1, 0, 0, 0, TimeSpan.Zero).AddSeconds(-(long)periods * periodSeconds / 2),
        RangeStations = 3,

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
        var clock = new FakeTimeProvider(Scenario.Start);
        var started = new TaskCompletionSource<Engine>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var stopping = new CancellationTokenSource();
        Task<int> service = ServiceHost.RunAsync(
            Configure(folder), clock, services => services.AddHostedService(made => new Tap(made, started)), stopping.Token);
        try
        {
            if (await Task.WhenAny(service, started.Task) == service) throw new InvalidOperationException($"Exit {await service}.");
            Engine engine = await started.Task;
            engine.Published += (record, _) => result.Take(record);
            Task[] clients = [.. new[] { jsonPort, nmeaPort }.Select(port => Apart(() => ComeAndGo(port, stopping.Token)))];
            await Apart(() => Sail(engine, clock, () => onPeriod(Measure(clock.GetUtcNow(), folder))));
            await stopping.CancelAsync();
            await Task.WhenAll(clients);
            return result;
        }
        finally
        {
            await stopping.CancelAsync();
            await service;
            folder.Delete(recursive: true);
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

    private static Holdings Measure(DateTimeOffset time, DirectoryInfo folder)
    {
        double heap = GC.GetTotalMemory(forceFullCollection: true) / 1e6;
        using var process = Process.GetCurrentProcess();
        long journal = folder.EnumerateFiles("*.journal").Sum(file => file.Exists ? file.Length : 0);
        return new(time, heap, process.WorkingSet64 / 1e6, process.HandleCount, journal / 1e6);
    }

    private Settings Configure(DirectoryInfo folder)
    {
        JsonObject configuration = new Chart(Scenario).Configuration();
        configuration["Sources"]!["radar"]!["Input"] = $"unix:{Path.Combine(folder.FullName, "absent")}"; // Tried again for ever.
        configuration["Journal"] = new JsonObject { ["Directory"] = folder.FullName, ["MostMegabytes"] = EnduranceResult.JournalMegabytes };
        configuration["Logging"] = new JsonObject { ["Level"] = "Error" };
        configuration["Outputs"] = new JsonObject
        {
            ["Nmea"] = new JsonArray($"tcp://127.0.0.1:{nmeaPort}"),
            ["Json"] = new JsonArray($"tcp://127.0.0.1:{jsonPort}"),
            ["Display"] = $"http://127.0.0.1:{FreePort()}",
        };
        return Settings.Load(ConfigurationFiles.FromText(configuration.ToJsonString()));
    }

    private void Sail(Engine engine, FakeTimeProvider clock, Action endPeriod)
    {
        var simulator = new Simulator(Scenario);
        SentenceHandler post = (_, source, sentence) => engine.Post(source, sentence);
        for (long second = 1; second <= (long)periods * periodSeconds; second++)
        {
            for (int step = 0; step < 10; step++)
            {
                clock.SetUtcNow(DateTimeOffset.FromUnixTimeMilliseconds(simulator.NextArrival));
                simulator.Step(post);
            }

            // The simulator keeps a few batches ahead, so that it and the engine each have a core and neither waits for the other.
            if (second % BatchSeconds == 0) result.WaitFor(Scenario.Start.AddSeconds(second - (12 * BatchSeconds)));
            if (second % periodSeconds != 0) continue;
            result.WaitFor(Scenario.Start.AddSeconds(second - 1));
            endPeriod();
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
