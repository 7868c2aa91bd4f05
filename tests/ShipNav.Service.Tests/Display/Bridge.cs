using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Simulation;
using ShipNav.Service.Display;
using ShipNav.Service.Hosting;

namespace ShipNav.Service.Tests.Display;

/// <summary>A simulated ship, the real engine on a fake clock, and its display on a free loopback port.</summary>
internal sealed class Bridge : IAsyncDisposable
{
    private readonly Lock gate = new();
    private readonly Timer pump;
    private DisplayWorker? display;
    private bool isUnderWay;

    public Bridge(Scenario? scenario = null, Action<JsonObject>? configure = null)
    {
        Simulator = new(scenario ?? Calm);
        Clock = new((scenario ?? Calm).Start);
        Http = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new($"http://127.0.0.1:{Loopback.FreePort()}") };
        JsonObject configuration = Simulator.Chart.Configuration();
        configuration["Journal"] = new JsonObject { ["Enabled"] = false };
        configuration["Outputs"] = JsonNode.Parse($$"""{ "Nmea": [], "Json": [], "Display": "{{Http.BaseAddress}}" }""");
        configure?.Invoke(configuration);
        Engine = new(
            Settings.Load(ConfigurationFiles.FromText(configuration.ToJsonString(), Simulator.Chart.Files())), Clock, NullLogger.Instance);
        Engine.Published += (_, json) => Published.Add(Encoding.UTF8.GetString(json.Span));
        pump = new(_ => Pump(), null, 200, 200);
    }

    public static Scenario Calm { get; } = new() { RangeStations = 3, RadarMarks = 2 };

    public Simulator Simulator { get; }

    public FakeTimeProvider Clock { get; }

    public Engine Engine { get; }

    public HttpClient Http { get; }

    public List<string> Published { get; } = [];

    /// <summary>The serial ports that its computer seems to have.</summary>
    public List<string> Ports { get; } = [];

    /// <summary>Whether the engine hears the ship's instruments.</summary>
    public bool IsWired { get; set; } = true;

    /// <summary>Whether she sails on by herself, at twice the real pace, as a browser needs. Otherwise the engine stands still.</summary>
    public bool IsUnderWay
    {
        set
        {
            lock (gate) isUnderWay = value;
        }
    }

    public static async Task<Bridge> StartAsync(Scenario? scenario = null, Action<JsonObject>? configure = null, double seconds = 15)
    {
        var bridge = new Bridge(scenario, configure);
        await bridge.ServeAsync(bridge.Clock);
        bridge.Sail(seconds);
        return bridge;
    }

    /// <summary>One that a browser can watch.</summary>
    public static async Task<Bridge> UnderWayAsync(Scenario? scenario = null, Action<JsonObject>? configure = null, Guard? guard = null)
    {
        var bridge = new Bridge(scenario, configure);
        await bridge.ServeAsync(TimeProvider.System, guard);
        bridge.Sail(15);
        bridge.IsUnderWay = true;
        return bridge;
    }

    public Task ServeAsync(TimeProvider clock, Guard? guard = null)
    {
        display = new(Engine, guard ?? new(Engine.Settings.Outputs), clock, NullLogger.Instance)
        {
            FindPorts = Ports.Count > 0 ? () => Ports : null,
        };
        return display.StartAsync(default);
    }

    public async Task StopServingAsync()
    {
        using DisplayWorker? stopping = Interlocked.Exchange(ref display, null);
        if (stopping is not null) await stopping.StopAsync(default).WaitAsync(Wait.Patience);
    }

    public void Sail(double seconds)
    {
        lock (gate)
        {
            for (int step = 0; step < 10 * seconds; step++)
            {
                Clock.SetUtcNow(DateTimeOffset.FromUnixTimeMilliseconds(Simulator.NextArrival));
                Simulator.Step((_, source, sentence) => (IsWired ? Engine : null)?.Post(source, sentence));
                Engine.Pass();
            }
        }
    }

    public async Task<JsonNode> GetAsync(string path) => JsonNode.Parse(await Http.GetStringAsync(path))!;

    public async Task<HttpStatusCode> StatusAsync(string path)
    {
        using HttpResponseMessage response = await Http.GetAsync(path, HttpCompletionOption.ResponseHeadersRead);
        return response.StatusCode;
    }

    /// <summary>A source's or a mark's entry in /api/sources.</summary>
    public async Task<JsonNode> PartyAsync(string name, string list = "sources") =>
        (await GetAsync("/api/sources"))[list]!.AsArray().Single(party => (string?)party!["name"] == name)!;

    /// <summary>Posts an action, in which apostrophes stand for quotes.</summary>
    public async Task<(int Status, string Body)> ActAsync(string json)
    {
        using var body = new StringContent(json.Replace('\'', '"'), Encoding.UTF8, "application/json");
        using HttpResponseMessage response = await Http.PostAsync("/api/actions", body);
        return ((int)response.StatusCode, await response.Content.ReadAsStringAsync());
    }

    public async ValueTask DisposeAsync()
    {
        await pump.DisposeAsync();
        await StopServingAsync();
        Http.Dispose();
        Engine.Dispose();
    }

    private void Pump()
    {
        lock (gate)
        {
            if (isUnderWay) Sail(0.4);
        }
    }
}
