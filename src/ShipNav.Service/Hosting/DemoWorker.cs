using System.Collections.Concurrent;
using Microsoft.Extensions.Hosting;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Alarms;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Simulation;
using static System.FormattableString;

namespace ShipNav.Service.Hosting;

/// <summary>Feeds the live service from the simulator in real time, and prints each fix beside the truth.</summary>
internal sealed class DemoWorker(Engine engine, Scenario scenario, TimeProvider clock, TextWriter output) : BackgroundService
{
    private const string Heading = "UTC       Position                    Course  Speed    95% within  True error  State    Alarms";

    private readonly ConcurrentDictionary<long, GeoPoint> truth = new();

    /// <summary>A terminal that is not being read must not hold up the engine.</summary>
    private readonly BlockingCollection<string> lines = new(100);

    public override void Dispose()
    {
        engine.Published -= Show;
        lines.CompleteAdding();
        base.Dispose();
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken)
    {
        engine.Published += Show;
        new Thread(Print) { IsBackground = true }.Start();
        return Task.Factory.StartNew(
            () => Sail(stoppingToken), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    private void Sail(CancellationToken stopping)
    {
        var simulator = new Simulator(scenario);
        using var sleeper = new Sleeper(clock, stopping);
        for (long step = 0; !stopping.IsCancellationRequested; step++)
        {
            while (simulator.NextArrival - engine.Arrival is > 0 and long wait && !stopping.IsCancellationRequested)
                sleeper.Sleep(TimeSpan.FromMilliseconds(wait));
            if (step % 10 == 0) truth[step / 10] = simulator.Ship.Place;

            // What fell due before the service was up would arrive out of its time, so it is not sent.
            bool isLate = engine.Arrival - simulator.NextArrival > 500;
            simulator.Step((_, source, sentence) =>
            {
                if (!isLate) engine.Post(source, sentence);
            });
        }
    }

    private void Print()
    {
        foreach (string line in lines.GetConsumingEnumerable()) output.WriteLine(line);
    }

    private void Show(FixRecord record, ReadOnlyMemory<byte> json)
    {
        long second = (long)(record.Time - scenario.Start).TotalSeconds;
        if (DemoStory.Narration(second) is string story) lines.TryAdd($"{Environment.NewLine}{story}{Environment.NewLine}{Heading}");
        if (!truth.TryRemove(second, out GeoPoint place) || second < 1) return;
        if (record.Estimate is not { Velocity: NorthEast velocity } estimate) return;
        string alarms = string.Join(", ", record.Alarms.Select(alarm => $"{alarm.Mark ?? alarm.Source} {alarm.Code.Name}".Trim()));
        string motion = Invariant($"{AlarmWords.Degrees(velocity.AzimuthRadians),-6}  {velocity.Length / AlarmWords.Knot,4:0.0} kn");
        double error = place.OffsetTo(estimate.Position).Length;
        string accuracy = Invariant($"{estimate.Covariance.Ellipse95.SemiMajorMetres,8:0.0} m  {error,8:0.0} m");
        string state = record.Integrity.ToString().ToLowerInvariant();
        string position = AlarmWords.Position(estimate.Position);
        lines.TryAdd(Invariant($"{record.Time:HH:mm:ss}  {position,-26}  {motion}  {accuracy}  {state,-7}  {alarms}").TrimEnd());
    }
}
