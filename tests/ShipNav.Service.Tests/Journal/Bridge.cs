using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Journal;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Simulation;
using ShipNav.Service.Hosting;

namespace ShipNav.Service.Tests.Journal;

/// <summary>The live engine with a journal, fed by a simulated ship on a clock that the test turns.</summary>
internal sealed class Bridge : IDisposable
{
    private readonly SteppingClock clock;
    private Engine? engine;

    public Bridge(string folder, Scenario scenario)
    {
        (Folder, Simulator, clock) = (folder, new(scenario), new(scenario.Start));
        Configuration = Simulator.Chart.Configuration();
        Configuration["Outputs"] = new JsonObject { ["Nmea"] = new JsonArray(), ["Json"] = new JsonArray() };
        Configuration["Journal"] = new JsonObject { ["Directory"] = folder };
    }

    public string Folder { get; }

    public Simulator Simulator { get; }

    public JsonObject Configuration { get; }

    public Engine Engine => engine!;

    /// <summary>Every record that has been published, with its line end.</summary>
    public StringBuilder Published { get; } = new();

    public FixRecord? Latest { get; private set; }

    public Settings Settings => Settings.Load(ConfigurationFiles.FromText(Configuration.ToJsonString(), Simulator.Chart.Files()));

    public Bridge Start(JournalFolder? folder = null)
    {
        engine = new(Settings, clock, NullLogger.Instance, folder);
        engine.Published += (record, json) => (Latest, _) = (record, Published.Append(Encoding.UTF8.GetString(json.Span)));
        return this;
    }

    /// <summary>Sails on. The service, if it is running, hears the instruments unless they are silent.</summary>
    public Bridge Sail(double seconds, bool isSilent = false)
    {
        for (int step = 0; step < 10 * seconds; step++)
        {
            clock.SetUtcNow(DateTimeOffset.FromUnixTimeMilliseconds(Simulator.NextArrival));
            Simulator.Step((_, source, line) => (isSilent ? null : engine)?.Post(source, line));
            if (step % 2 == 1) engine?.Pass();
        }

        return this;
    }

    public void StepPcClock(TimeSpan step) => clock.Lead += step;

    public Bridge Stop()
    {
        engine?.Dispose();
        engine = null;

        // The writer is given only a moment to finish, which a loaded machine may overrun; its lock shows when it has.
        Assert.True(SpinWait.SpinUntil(IsUnlocked, Wait.Patience));
        return this;
    }

    public void Dispose() => Stop();

    private bool IsUnlocked()
    {
        string path = Path.Combine(Folder, "lock");
        try
        {
            if (File.Exists(path)) File.Open(path, FileMode.Open, FileAccess.Write, FileShare.None).Dispose();
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    /// <summary>A clock whose date can be set while its monotonic count goes on.</summary>
    private sealed class SteppingClock(DateTimeOffset start) : FakeTimeProvider(start)
    {
        public TimeSpan Lead { get; set; }

        public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + Lead;

        public override long GetTimestamp() => base.GetUtcNow().Ticks;
    }
}
