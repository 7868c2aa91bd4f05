using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;

namespace ShipNav.Service.Display;

/// <summary>The recent readings of one thing by one instrument, such as the radar's ranges to one mark.</summary>
internal sealed class Series
{
    private const int MostRatios = 30;
    private const int MostSeries = 256;

    /// <summary>A regular reading is current for this long. An occasional one, such as a sight, is while the history holds it.</summary>
    private const double CurrentSeconds = 10;
    private const double OccasionalSeconds = 5;

    private FixRecord stage = null!;
    private FixRecord? stageBefore;
    private DateTimeOffset? usedTime;
    private double gapSeconds = double.PositiveInfinity;

    public ObservationResult Last { get; private set; }

    /// <summary>The latest residuals, each over its sigma, oldest first.</summary>
    public Queue<double> Ratios { get; } = [];

    /// <summary>Whether it counts in the position. One refused reading among good ones does not change that.</summary>
    public bool IsUsed => (stage.Time - usedTime)?.TotalSeconds < 3;

    /// <summary>The step from the last reading's adjusted position back to the predicted one, from which its residual counts.</summary>
    public NorthEast ToPrediction => (stage.Estimate, stageBefore?.Estimate) is (Estimate after, Estimate before)
        ? after.Position.OffsetTo(before.Position.Move((stage.Time - stageBefore!.Time).TotalSeconds * (before.Velocity ?? default)))
        : default;

    /// <summary>The series in some stages, in a steady order. Past a limit, those heard longest ago are left out.</summary>
    public static List<Series> Of(IEnumerable<FixRecord> history)
    {
        Dictionary<(string Source, string? Mark, string? Second, string Kind), Series> all = [];
        FixRecord? before = null;
        foreach (FixRecord record in history)
        {
            foreach (ObservationResult reading in record.Observations)
            {
                var key = (reading.Source, reading.Mark?.Name, reading.SecondMark?.Name, reading.Kind.Name);
                if (!all.TryGetValue(key, out Series? series)) all[key] = series = new();
                series.Add(reading, record, before);
            }

            before = record;
        }

        var latest = all.OrderByDescending(each => each.Value.stage.Time).Take(MostSeries);
        return [.. latest.OrderBy(each => each.Key).Select(each => each.Value)];
    }

    public double AgeSeconds(DateTimeOffset now) => Math.Max(0, (now - stage.Time).TotalSeconds + Last.AgeSeconds);

    public bool IsCurrent(DateTimeOffset now) => gapSeconds > OccasionalSeconds || (now - stage.Time).TotalSeconds < CurrentSeconds;

    private void Add(in ObservationResult reading, FixRecord record, FixRecord? before)
    {
        if (Ratios.Count > 0 && record.Time > stage.Time) gapSeconds = (record.Time - stage.Time).TotalSeconds;
        (Last, stage, stageBefore) = (reading, record, before);
        if (reading.Used) usedTime = record.Time;
        if (Ratios.Count == MostRatios) Ratios.Dequeue();
        Ratios.Enqueue(reading.Residual / reading.Sigma);
    }
}
