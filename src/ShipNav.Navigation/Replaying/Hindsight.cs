using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;

namespace ShipNav.Navigation.Replaying;

/// <summary>A source or a mark to leave out of a second pass, between two stages that are counted from the start of the input.</summary>
/// <param name="Name">The source or the mark.</param>
/// <param name="FirstStage">The first stage without it.</param>
/// <param name="EndStage">The first stage at which it may be used again.</param>
/// <param name="Cause">The alarm that the first pass raised.</param>
internal sealed record Withholding(string Name, long FirstStage, long EndStage, Alarm Cause);

/// <summary>Watches a first pass for faults that crept in, and says from when each should have been left out.</summary>
/// <remarks>
/// A slow drag is used for a while before it is caught. How long is judged from how fast its residual goes on growing afterwards.
/// A jump was refused from its first reading, so what came before it is sound and is kept.
/// </remarks>
internal sealed class Hindsight : IVoyageSink
{
    private const double LeastMarginSeconds = 120;
    private const double LongestMarginSeconds = 1800;
    private const double WatchSeconds = 300;

    /// <summary>A residual that grows by this many sigmas from one reading to the next has jumped.</summary>
    private const double JumpSigmas = 5;

    /// <summary>The only source of position is kept for this long after the first fix, or there would be no track at all.</summary>
    private const double StartSeconds = 20;

    private const int MostWithholdings = 10_000;

    private readonly Dictionary<(string Source, string Kind, string? Mark, string? Second), Series> series = [];
    private readonly Dictionary<string, Fault> open = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Withholding> found = [];
    private DateTimeOffset last;
    private double stageSeconds = 1;
    private long stage;
    private long legStage;
    private long? placedStage;

    /// <summary>Once the pass is over: what to withhold, earliest first.</summary>
    public IReadOnlyList<Withholding> Finish()
    {
        Close(_ => true);
        return [.. found.OrderBy(each => each.FirstStage)];
    }

    public void Stage(FixRecord record, bool isEpoch)
    {
        if ((record.Time - last).TotalSeconds is > 0 and <= Navigator.LongestStepSeconds and double step)
        {
            stageSeconds = step;
        }
        else
        {
            Close(_ => true);
            series.Clear();
            (legStage, placedStage) = (stage, null);
        }

        last = record.Time;
        if (record.Estimate is not null) placedStage ??= stage;
        for (int i = 0; i < record.Observations.Count; i++) Follow(record.Observations[i]);
        for (int i = 0; i < record.Alarms.Count; i++)
        {
            Alarm alarm = record.Alarms[i];
            if (alarm.Code == AlarmCode.Excluded && !alarm.ByOperator) Note(alarm, record);
        }

        if (open.Count > 0) Close(fault => fault.LastStage < stage);
        stage++;
    }

    private void Follow(in ObservationResult reading)
    {
        var key = (reading.Source, reading.Kind.Name, reading.Mark?.Name, reading.SecondMark?.Name);
        if (!series.TryGetValue(key, out Series? own)) series[key] = own = new();
        double sigmas = Math.Abs(reading.Residual) / reading.Sigma;
        if (reading.Used) (own.UsedStage, own.HasJumped) = (stage, false);
        else if (own.WasUsed) own.HasJumped = sigmas - own.Sigmas > JumpSigmas;
        (own.WasUsed, own.Sigmas, own.HeardStage) = (reading.Used, sigmas, stage);
        (own.Size, own.Sigma) = (Math.Abs(reading.Residual), reading.Sigma);
    }

    private void Note(Alarm alarm, FixRecord record)
    {
        if ((alarm.Mark ?? alarm.Source) is not string name) return;
        if (!open.TryGetValue(name, out Fault? fault))
        {
            Series[] own = [.. series
                .Where(each => alarm.Mark is null ? each.Key.Source == name : each.Key.Mark == name || each.Key.Second == name)
                .Select(each => each.Value)];
            Series[] used = Array.FindAll(own, each => (stage - each.UsedStage) * stageSeconds < LongestMarginSeconds);
            open[name] = fault = new(alarm, stage, own) { HasCrept = used.Length > 0 && !Array.Exists(used, each => each.HasJumped) };
        }

        fault.LastStage = stage;
        if (!fault.HasCrept || stage == fault.Stage || (stage - fault.Stage) * stageSeconds > WatchSeconds) return;
        fault.IsAlone = record.Status != FixStatus.Fix;
        if (alarm.Mark is not null && alarm.Place is not null) fault.Alarm = alarm;
        foreach (Series each in fault.Series.Where(each => each.HeardStage == stage))
        {
            // The name also covers something sound, such as the compass on a receiver's wire, which must not be lost.
            if (each.WasUsed && alarm.Mark is null) fault.SoundReadings++;
            fault.Growth.TryAdd(each, (stage, each.Size, 0));
            (long then, double size, _) = fault.Growth[each];
            double grown = each.Size - size;
            if (grown > 3 * each.Sigma) fault.Growth[each] = (then, size, size / grown * (stage - then) * stageSeconds);
        }
    }

    private void Close(Func<Fault, bool> isOver)
    {
        foreach ((string name, Fault fault) in open.Where(each => isOver(each.Value)).ToList())
        {
            open.Remove(name);
            if (!fault.HasCrept || fault.SoundReadings > 3 || found.Count == MostWithholdings) continue;
            double age = fault.Growth.Values.Select(each => each.AgeSeconds).DefaultIfEmpty().Max();
            long first = fault.Stage - (long)(Math.Min(LeastMarginSeconds + (1.5 * age), LongestMarginSeconds) / stageSeconds);
            long earliest = fault.IsAlone ? (placedStage ?? legStage) + (long)(StartSeconds / stageSeconds) : legStage;
            if (earliest < fault.Stage) found.Add(new(name, Math.Max(first, earliest), fault.LastStage + 1, fault.Alarm));
        }
    }

    /// <summary>The latest of one kind of reading from one source.</summary>
    private sealed class Series
    {
        public long HeardStage { get; set; }

        public long? UsedStage { get; set; }

        public bool WasUsed { get; set; }

        public bool HasJumped { get; set; }

        public double Size { get; set; }

        public double Sigma { get; set; }

        public double Sigmas { get; set; }
    }

    private sealed class Fault(Alarm alarm, long stage, Series[] series)
    {
        public Alarm Alarm { get; set; } = alarm;

        public long Stage => stage;

        public Series[] Series => series;

        public long LastStage { get; set; }

        public bool HasCrept { get; init; }

        /// <summary>Whether nothing else fixes the position.</summary>
        public bool IsAlone { get; set; }

        public int SoundReadings { get; set; }

        /// <summary>Each series' first residual after the exclusion, and how long that would have taken to grow from nothing.</summary>
        public Dictionary<Series, (long Stage, double Size, double AgeSeconds)> Growth { get; } = [];
    }
}
