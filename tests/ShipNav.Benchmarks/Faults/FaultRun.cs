using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Integrity;
using ShipNav.Navigation.Records;

namespace ShipNav.Benchmarks.Faults;

/// <summary>One simulated voyage with a fault, through the real pipeline, scored against the simulator's truth.</summary>
internal sealed class FaultRun
{
    /// <summary>The ellipse and the error are scored from here on; a safe fix is held to its level from the first.</summary>
    private const int SettlingSeconds = 30;
    private const double ChiSquare95 = 5.991;

    private readonly Fault fault;

    public FaultRun(Fault fault, int seed)
    {
        this.fault = fault;
        Trip.Sail(fault.Scenario with { Seed = seed }, fault.Seconds, Score);
    }

    /// <summary>From the onset until all the guilty were excluded.</summary>
    public int? CaughtSeconds { get; private set; }

    public bool BlamedAnother { get; private set; }

    public double WorstMetres { get; private set; }

    public int Scored { get; private set; }

    public int InsideEllipse { get; private set; }

    /// <summary>Epochs that were called safe with an error past the protection level.</summary>
    public int Misleading { get; private set; }

    private void Score(TrueEpoch epoch)
    {
        (int second, FixRecord record, GeoPoint place, _) = epoch;
        string[] excluded = epoch.Excluded;
        BlamedAnother |= second < fault.OnsetSeconds ? excluded.Length > 0 : excluded.Except(fault.Guilty).Any();
        if (excluded.Length > 0 && fault.Guilty.Length > 0 && fault.Guilty.All(excluded.Contains))
            CaughtSeconds ??= second - fault.OnsetSeconds;

        bool isScored = second >= SettlingSeconds && (second < fault.Unscored.From || second >= fault.Unscored.Until);
        if (isScored) Scored++;
        if (record.Estimate is not { } estimate) return;
        NorthEast error = place.OffsetTo(estimate.Position);
        if (record.Integrity == IntegrityState.Safe && error.Length > record.ProtectionLevelMetres) Misleading++;
        if (!isScored) return;
        WorstMetres = Math.Max(WorstMetres, error.Length);
        if (estimate.Covariance.NormalisedSquare(error) <= ChiSquare95) InsideEllipse++;
    }
}
