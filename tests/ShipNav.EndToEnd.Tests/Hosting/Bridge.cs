using System.Text.Json.Nodes;
using ShipNav.Navigation.Simulation;

namespace ShipNav.EndToEnd.Tests.Hosting;

/// <summary>An installation in a scratch folder, with ports of its own.</summary>
internal sealed class Bridge : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("shipnav-bridge-");

    public Bridge(Scenario? scenario = null)
    {
        Configuration = scenario is null ? [] : new Chart(scenario).Configuration();
        Configuration["Outputs"] = new JsonObject
        {
            ["Nmea"] = new JsonArray($"tcp://127.0.0.1:{NmeaPort}"),
            ["Json"] = new JsonArray($"tcp://127.0.0.1:{JsonPort}"),
            ["Display"] = false,
        };
    }

    public int NmeaPort { get; } = Loopback.FreePort();

    public int JsonPort { get; } = Loopback.FreePort();

    public JsonObject Configuration { get; }

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    public void Connect(string source, string address)
    {
        JsonNode sources = Configuration["Sources"] ??= new JsonObject();
        (sources[source] ??= new JsonObject())["Input"] = address;
    }

    /// <summary>Writes the configuration and starts <c>shipnav run</c> on it.</summary>
    public RealProcess Run(params (string Name, string Value)[] environment)
    {
        File.WriteAllText(PathOf("shipnav.json"), Configuration.ToString());
        return new(["run", "--config", PathOf("shipnav.json")], environment: environment);
    }

    public async Task<LineCollector> ListenAsync() => new(await Loopback.ConnectAsync(JsonPort));

    public void Dispose() => folder.Delete(recursive: true);
}
