using System.Collections.Concurrent;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Simulation;

namespace ShipNav.EndToEnd.Tests.Hosting;

/// <summary>A simulated ship's instruments, each on a serial cable of its own. They speak in real time while a test waits.</summary>
internal sealed class Instruments : IDisposable
{
    private readonly Dictionary<string, PseudoTerminal> cables;
    private readonly ConcurrentDictionary<DateTimeOffset, GeoPoint> truth = new();
    private readonly CancellationTokenSource stopping = new();
    private readonly Thread talker;

    /// <summary>Lays the cables, which are all unplugged at first.</summary>
    public Instruments(Scenario scenario, Bridge bridge, params string[] sources)
    {
        cables = sources.ToDictionary(source => source, _ => new PseudoTerminal(plugged: false));
        foreach ((string source, PseudoTerminal cable) in cables) bridge.Connect(source, cable.Address(38400));
        DateTimeOffset start = DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds() + 1);
        (talker = new(() => Talk(scenario with { Start = start })) { IsBackground = true }).Start();
    }

    public GeoPoint TruthAt(DateTimeOffset second) => truth[second];

    public void Plug(params string[] sources)
    {
        lock (cables) Array.ForEach(sources, source => cables[source].Plug());
    }

    public void Unplug(params string[] sources)
    {
        lock (cables) Array.ForEach(sources, source => cables[source].Unplug());
    }

    public void Dispose()
    {
        stopping.Cancel();
        talker.Join();
        stopping.Dispose();
        foreach (PseudoTerminal cable in cables.Values) cable.Dispose();
    }

    private void Talk(Scenario scenario)
    {
        var simulator = new Simulator(scenario);
        long Early() => simulator.NextArrival - DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
        for (int step = 0; !stopping.Token.WaitHandle.WaitOne((int)Math.Max(0, Early())); step++)
        {
            if (step % 10 == 0) truth[scenario.Start.AddSeconds(step / 10)] = simulator.Ship.Place;
            lock (cables) simulator.Step(Send);
        }
    }

    private void Send(long arrival, string source, ReadOnlySpan<byte> sentence)
    {
        if (cables.TryGetValue(source, out PseudoTerminal? cable) && File.Exists(cable.Path)) cable.Send([.. sentence, .. "\r\n"u8]);
    }
}
