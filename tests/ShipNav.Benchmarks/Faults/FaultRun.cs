using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Integrity;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Simulation;
using ShipNav.Navigation.Sources;

namespace ShipNav.Benchmarks.Faults;

/// <summary>One simulated voyage with a fault, through the real pipeline, scored against the simulator's truth.</summary>
internal sealed class FaultRun
{
    /// <summary>The ellipse and the error are scored from here on; a safe fix is held to its level from the first.</summary>
    private const int SettlingSeconds = 30;
    private const double ChiSquare95 = 5.991;

    private readonly Fault fault;
    private readonly Queue<GeoPoint> truth = new();
    private int second;

    public FaultRun(Fault fault, int seed)
    {
        this.fault = fault;
        var simulator = new Simulator(fault.Scenario with { Seed = seed });
        NavigationSettings settings = Settings.Load(ConfigurationFiles.FromText(simulator.Chart.ConfigurationText())).Navigation;
        var pipeline = new Pipeline(settings, new(), (record, _) => Score(record));
        for (int step = 0; second < fault.Seconds; step++)
        {
            if (step % 10 == 0) truth.Enqueue(simulator.Ship.Place);
            pipeline.Tick(simulator.NextArrival);
            simulator.Step(pipeline.Line);
        }
    }

    /// <summary>From the onset until all the guilty were excluded.</summary>
    public int? CaughtSeconds { get; private set; }

    public bool BlamedAnother { get; private set; }

    public double WorstMetres { get; private set; }

    public int Scored { get; private set; }

    public int InsideEllipse { get; private set; }

    /// <summary>Epochs that were called safe with an error past the protection level.</summary>
    public int Misleading { get; private set; }

    private void Score(FixRecord record)
    {
        string[] excluded =
            [.. record.Alarms.Where(alarm => alarm.Code == AlarmCode.Excluded).Select(alarm => alarm.Mark ?? alarm.Source!)];
        BlamedAnother |= second < fault.OnsetSeconds ? excluded.Length > 0 : excluded.Except(fault.Guilty).Any();
        if (excluded.Length > 0 && fault.Guilty.Length > 0 && fault.Guilty.All(excluded.Contains))
            CaughtSeconds ??= second - fault.OnsetSeconds;

        GeoPoint place = truth.Dequeue();
        bool isScored = second++ >= SettlingSeconds;
        if (isScored) Scored++;
        if (record.Estimate is not { } estimate) return;
        NorthEast error = place.OffsetTo(estimate.Position);
        if (record.Integrity == IntegrityState.Safe && error.Length > record.ProtectionLevelMetres) Misleading++;
        if (!isScored) return;
        WorstMetres = Math.Max(WorstMetres, error.Length);
        if (estimate.Covariance.NormalisedSquare(error) <= ChiSquare95) InsideEllipse++;
    }
}
