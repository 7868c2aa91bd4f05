using System.Buffers;
using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Journal;
using ShipNav.Navigation.Simulation;
using ShipNav.Navigation.Tables;
using ShipNav.Service.Hosting;
using ShipNav.Service.Terminals;

namespace ShipNav.Service.Commands;

internal static class DemoCommand
{
    private const int SavedMinutes = 20;

    public static Command Create(Terminal terminal)
    {
        var journal = new Option<string?>("--journal") { Description = "Keep a journal of it in this folder.", HelpName = "FOLDER" };
        var save = new Option<string?>("--save")
        {
            Description = $"Instead of sailing, write {SavedMinutes} minutes of the voyage to this folder as voyage.nmea, "
                + "with its configuration and chart.",
            HelpName = "FOLDER",
        };
        var command = new Command("demo", "Sail a simulated ship through the real service, until it is stopped.") { journal, save };
        command.SetAction(async (parsed, cancellation) => (parsed.GetValue(save), parsed.GetValue(journal)) switch
        {
            (null, var kept) => await SailAsync(kept, terminal, cancellation),
            ("", _) => throw CommandException.Usage("--save needs the name of a folder."),
            (string folder, null) => Save(folder, terminal),
            _ => throw CommandException.Usage("--journal cannot go with --save, which does not sail."),
        });
        return command;
    }

    private static async Task<int> SailAsync(string? journal, Terminal terminal, CancellationToken cancellation)
    {
        long now = TimeProvider.System.GetUtcNow().ToUnixTimeSeconds();
        Scenario scenario = DemoStory.Scenario with { Start = DateTimeOffset.FromUnixTimeSeconds(now + 2) };
        var chart = new Chart(scenario);
        JsonObject configuration = chart.Configuration();
        configuration["Journal"] = new JsonObject { ["Enabled"] = journal is not null, ["Directory"] = journal };
        configuration["Outputs"] = new JsonObject
        {
            ["Nmea"] = new JsonArray($"tcp://127.0.0.1:{FreePort(10110)}"),
            ["Json"] = new JsonArray($"tcp://127.0.0.1:{FreePort(10111)}"),
            ["Display"] = $"http://127.0.0.1:{FreePort(10112)}",
        };
        await terminal.Error.WriteLineAsync("This voyage is simulated: do not let a plotter that is in use listen to it. Ctrl+C stops it.");
        await using StreamWriter output = terminal.OpenText();
        output.AutoFlush = true;
        return await ServiceHost.RunAsync(
            Settings.Load(ConfigurationFiles.FromText(configuration.ToJsonString(), chart.Files())),
            TimeProvider.System,
            services => services.AddHostedService(
                made => new DemoWorker(made.GetRequiredService<Engine>(), scenario, TimeProvider.System, output)),
            cancellation,
            resumes: false); // Each demo is a new voyage.
    }

    private static int Save(string folder, Terminal terminal)
    {
        var simulator = new Simulator(DemoStory.Scenario);
        var log = new ArrayBufferWriter<byte>();
        while (simulator.Ship.Seconds <= 60 * SavedMinutes)
            simulator.Step((arrival, source, sentence) => JournalFormat.WriteLine(log, arrival, source, sentence));
        (string logPath, string configurationPath) = (Path.Combine(folder, "voyage.nmea"), Path.Combine(folder, "voyage.json"));
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw CommandException.Usage($"--save {folder}: {failure.Message}");
        }

        AtomicFile.Write(logPath, stream => stream.Write(log.WrittenSpan));
        AtomicFile.WriteText(configurationPath, simulator.Chart.ConfigurationText());
        foreach ((string name, string text) in simulator.Chart.Files()) AtomicFile.WriteText(Path.Combine(folder, name), text);
        terminal.Error.WriteLine($"Now try: shipnav reprocess {logPath} --config {configurationPath}");
        return 0;
    }

    /// <summary>The usual port, or if something else has it, any free one: the demo must start with no set-up.</summary>
    private static int FreePort(int usual)
    {
        using var probe = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            probe.Bind(new IPEndPoint(IPAddress.Loopback, usual));
            return ((IPEndPoint)probe.LocalEndPoint!).Port;
        }
        catch (SocketException) when (usual != 0)
        {
            return FreePort(0);
        }
    }
}
