using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Simulation;

namespace ShipNav.Benchmarks.Faults;

/// <summary>A fix record beside the simulator's truth, and the error of the first receiver alone if it had a fix.</summary>
internal readonly record struct TrueEpoch(int Second, FixRecord Record, GeoPoint Truth, double? ReceiverErrorMetres)
{
    public double? ErrorMetres => Record.Estimate is { } estimate ? Truth.OffsetTo(estimate.Position).Length : null;

    public string[] Excluded => Record.Alarms.Count == 0
        ? []
        : [.. Record.Alarms.Where(alarm => alarm.Code == AlarmCode.Excluded).Select(alarm => alarm.Mark ?? alarm.Source!)];
}

/// <summary>Sails a simulated ship through the real pipeline.</summary>
internal static class Trip
{
    public static void Sail(Scenario scenario, int seconds, Action<TrueEpoch> onEpoch, SentenceHandler? overhear = null)
    {
        var simulator = new Simulator(scenario);
        NavigationSettings settings = Settings.Load(ConfigurationFiles.FromText(simulator.Chart.ConfigurationText())).Navigation;
        (GeoPoint truth, int closed) = (default, 0);

        // An epoch closes within the second that it begins, so the truth and the receiver's error are still its own.
        var pipeline = new Pipeline(settings, new(), (record, _) => onEpoch(new(closed++, record, truth, simulator.ReceiverErrorMetres)));
        SentenceHandler hear = pipeline.Line + overhear;
        for (int step = 0; closed < seconds; step++)
        {
            if (step % 10 == 0) truth = simulator.Ship.Place;
            pipeline.Tick(simulator.NextArrival);
            simulator.Step(hear);
        }
    }
}
