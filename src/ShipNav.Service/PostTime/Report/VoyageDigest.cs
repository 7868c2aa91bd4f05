using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Replaying;

namespace ShipNav.Service.PostTime.Report;

/// <summary>A point of the track. Those with the same stretch number are joined, and have the same status.</summary>
internal readonly record struct TrackPoint(DateTimeOffset Time, Estimate Estimate, FixStatus Status, long Stretch);

/// <summary>The worst accuracy and protection level of some epochs, from a time on, and whether the track broke there.</summary>
internal readonly record struct Uncertainty(
    DateTime Time, double SemiMajorMetres, double LevelMetres, double LimitMetres, bool IsAfterBreak);

/// <summary>Gathers what the report shows, in a space that does not grow with the voyage.</summary>
internal sealed class VoyageDigest(TimeWindow window) : IVoyageSink
{
    private const int MostSeries = 64;
    private const int MostMarks = 150;

    private readonly TrackBreaks breaks = new();
    private readonly Dictionary<(AlarmCode, string?, string?), Episode> standing = [];
    private FixRecord? last;
    private Episode? gap;
    private long stretch;

    public NavigationSettings Settings { get; private set; } = new();

    public Thinned<TrackPoint> Track { get; } = new(8000);

    public TrackPoint? End { get; private set; }

    public Thinned<Uncertainty> Uncertainties { get; } = new(2000, (a, b) => new(
        a.Time,
        Math.Max(a.SemiMajorMetres, b.SemiMajorMetres),
        Math.Max(a.LevelMetres, b.LevelMetres),
        a.LimitMetres,
        a.IsAfterBreak || b.IsAfterBreak));

    public Dictionary<(string Source, string Kind), Residuals> Residuals { get; } = [];

    public Dictionary<string, Mark> Marks { get; } = [];

    /// <summary>Where she was while an interference alarm stood.</summary>
    public Thinned<GeoPoint> Disturbed { get; } = new(200);

    public Episodes Gaps { get; } = new();

    public Episodes Alarms { get; } = new();

    public Incidents Incidents { get; } = new();

    /// <summary>The distance over the ground, from the speeds, since noise in the positions would lengthen it.</summary>
    public double SailedMetres { get; private set; }

    private double IntervalSeconds => Settings.IntervalMilliseconds / 1000.0;

    public void Configure(NavigationSettings settings) => Settings = settings;

    public void Stage(FixRecord record, bool isEpoch)
    {
        if (!window.Holds(record.Time)) return;
        for (int i = 0; i < record.Observations.Count; i++) Observe(record.Time.UtcDateTime, record.Observations[i]);
        double limit = record.AlertLimitMetres ?? Settings.AlertLimitMetres;
        Incidents.Stage(record, limit);
        if (!isEpoch) return;
        bool isJoined = breaks.Joins(record);
        if (breaks.IsAfterGap) Interrupt(record.Time);
        FollowGap(record);
        if (record.Alarms.Count + standing.Count > 0) FollowAlarms(record);
        if (record.Estimate is Estimate estimate)
        {
            if (!isJoined) stretch++;
            else SailedMetres += IntervalSeconds * (estimate.Velocity?.Length ?? 0);
            End = new(record.Time, estimate, record.Status, stretch);
            Track.Add(End.Value);
            if (record.Alarms.Any(alarm => alarm.Code == AlarmCode.Interference)) Disturbed.Add(estimate.Position);
            ErrorEllipse ellipse = estimate.Covariance.Ellipse95;
            Uncertainties.Add(new(record.Time.UtcDateTime, ellipse.SemiMajorMetres, record.ProtectionLevelMetres ?? 0, limit, !isJoined));
        }

        last = record;
    }

    /// <summary>Ends the gap and the alarms that still stand.</summary>
    public void Finish()
    {
        if (gap is not null) EndGap(gap);
        foreach (Episode alarm in standing.Values) EndAlarm(alarm);
        standing.Clear();
        gap = null;
    }

    private void Observe(DateTime time, in ObservationResult result)
    {
        if (!Residuals.TryGetValue((result.Source, result.Kind.Name), out Residuals? series) && Residuals.Count < MostSeries)
            Residuals[(result.Source, result.Kind.Name)] = series = new(result.Source, result.Kind);
        series?.Add(time, result);
        foreach (Mark? mark in (ReadOnlySpan<Mark?>)[result.Mark, result.SecondMark])
        {
            if (mark is not null && Marks.Count < MostMarks) Marks[mark.Name] = mark;
        }
    }

    private void Interrupt(DateTimeOffset time)
    {
        Finish();
        double seconds = (time - last!.Time).TotalSeconds;
        EndGap(new(last.Time, seconds > 0 ? Episode.NothingRecorded : "Time ran back", "") { Seconds = Math.Abs(seconds) });
    }

    private void FollowGap(FixRecord record)
    {
        string? kind = record.Status switch
        {
            FixStatus.None => Episode.NoPosition,
            FixStatus.DeadReckoning => Episode.DeadReckoning,
            _ => null,
        };
        if (gap is not null && gap.Kind != kind) EndGap(gap);
        if (gap?.Kind != kind) gap = kind is null ? null : new(record.Time, kind, "");
        if (gap is not null) Extend(gap, record);
    }

    private void FollowAlarms(FixRecord record)
    {
        foreach (Alarm alarm in record.Alarms)
        {
            (AlarmCode, string?, string?) key = (alarm.Code, alarm.Source, alarm.Mark);
            if (!standing.TryGetValue(key, out Episode? episode))
                episode = new(record.Time, $"{alarm.Code.Name} {alarm.Mark ?? alarm.Source}".TrimEnd(), alarm.Text);

            // The longer that a misplaced mark is watched, the better its alarm says where it is.
            if (alarm is { Mark: not null, Place: not null } && episode.Text != alarm.Text) episode = episode with { Text = alarm.Text };
            episode.Alarm = alarm;
            Extend(standing[key] = episode, record);
        }

        if (standing.Count == record.Alarms.Count) return;
        foreach (var key in standing.Keys.Except(record.Alarms.Select(alarm => (alarm.Code, alarm.Source, alarm.Mark))).ToList())
        {
            EndAlarm(standing[key]);
            standing.Remove(key);
        }
    }

    private void EndGap(Episode episode)
    {
        Gaps.Add(episode);
        Incidents.AddGap(episode);
    }

    private void EndAlarm(Episode episode)
    {
        Alarms.Add(episode);
        Incidents.AddAlarm(episode, episode.Alarm!);
    }

    private void Extend(Episode episode, FixRecord record)
    {
        episode.Seconds += IntervalSeconds;
        if (record.Estimate?.Covariance.Ellipse95.SemiMajorMetres is double metres && !(episode.WorstMetres >= metres))
            episode.WorstMetres = metres;
    }
}
