using ShipNav.Benchmarks.Faults;
using ShipNav.Filter.Integrity;
using ShipNav.Navigation.Records;

namespace ShipNav.Benchmarks.Sweep;

/// <summary>Counts the three things that must not happen on a voyage.</summary>
internal sealed class VoyageScore(RandomVoyage voyage)
{
    /// <summary>A spell is this long with no position, or with an error this much past that of the honest receiver.</summary>
    public const int SpellSeconds = 60;
    public const double SpellMetres = 25;

    /// <summary>A source that has mended counts as sound after this long.</summary>
    public const int ReadmissionSeconds = 300;

    private const double ChiSquare95 = 5.991;

    private readonly HashSet<(AlarmCode, string?, string?, DateTimeOffset)> sounded = [];
    private int worseSeconds;

    public RandomVoyage Voyage => voyage;

    /// <summary>Epochs that were called safe with an error past the protection level.</summary>
    public int SafeAndWrong { get; private set; }

    public int Spells { get; private set; }

    /// <summary>Each sound source or mark that was excluded, and for how many seconds.</summary>
    public SortedDictionary<string, int> Wronged { get; } = new(StringComparer.Ordinal);

    public int Positions { get; private set; }

    public int InsideEllipse { get; private set; }

    public int Soundings => sounded.Count;

    public static VoyageScore Sail(int seed)
    {
        var score = new VoyageScore(new(seed));
        Trip.Sail(score.Voyage.Scenario, RandomVoyage.Seconds, score.Take);
        return score;
    }

    public void Take(TrueEpoch epoch)
    {
        (FixRecord record, double? error) = (epoch.Record, epoch.ErrorMetres);
        if (record.Integrity == IntegrityState.Safe && error > record.ProtectionLevelMetres) SafeAndWrong++;
        if (record.Estimate is { } estimate)
        {
            Positions++;
            if (estimate.Covariance.NormalisedSquare(epoch.Truth.OffsetTo(estimate.Position)) <= ChiSquare95) InsideEllipse++;
        }

        bool isWorse = !voyage.IsAtFault("gps", epoch.Second) && epoch.ReceiverErrorMetres is double raw && !(error <= raw + SpellMetres);
        worseSeconds = isWorse ? worseSeconds + 1 : 0;
        if (worseSeconds == SpellSeconds) Spells++;

        foreach (string name in epoch.Excluded)
        {
            bool isGuilty = Enumerable.Range(0, ReadmissionSeconds).Any(ago => voyage.IsAtFault(name, epoch.Second - ago));
            if (!isGuilty) Wronged[name] = Wronged.GetValueOrDefault(name) + 1;
        }

        foreach (Alarm alarm in record.Alarms)
        {
            if (alarm.Priority > AlarmPriority.Caution) sounded.Add((alarm.Code, alarm.Source, alarm.Mark, alarm.Since));
        }
    }

    /// <summary>What went wrong, in words; empty if nothing did.</summary>
    public override string ToString() => string.Join(", ", (IEnumerable<string>)[
        .. SafeAndWrong > 0 ? [$"{SafeAndWrong} epochs safe and wrong"] : (string[])[],
        .. Spells > 0 ? [$"{Spells} spells worse than the receiver"] : (string[])[],
        .. Wronged.Select(each => $"{each.Key} excluded for {each.Value} s")]);
}
