using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Integrity;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Alarms;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Pilotage;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Sources;
using ShipNav.Navigation.Timing;

namespace ShipNav.Navigation.Processing;

/// <summary>Takes each stage's record. Stages come at least once a second; only those that fall on an epoch are published.</summary>
internal delegate void StageHandler(FixRecord record, bool isEpoch);

/// <summary>Turns the stream into fix records.</summary>
/// <remarks>It is a pure function of the stream and its settings: it reads no clock and does no I/O.</remarks>
internal sealed class Pipeline : IStreamSink
{
    /// <summary>How long after an epoch its readings are waited for. Later ones go into the next.</summary>
    public const double CloseSeconds = 0.35;

    /// <summary>A longer silence of the whole stream, or a longer step back, starts a new leg.</summary>
    private const long LongestGapMilliseconds = 600_000;
    private const long LongestStepBackMilliseconds = 1500;

    private const double CalibrationEverySeconds = 60;

    private readonly NavigationSettings settings;
    private readonly PipelineOptions options;
    private readonly StageHandler onStage;
    private readonly Dictionary<string, Source> byName = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> withheld = new(StringComparer.OrdinalIgnoreCase);
    private readonly AlarmWatch alarms;
    private readonly Orders orders;
    private readonly Continuity continuity;
    private readonly int stagesPerEpoch;
    private Leg? leg;
    private long arrival;
    private long nextStage;
    private double calibratedSeconds;
    private double pcOffsetSeconds;

    public Pipeline(NavigationSettings settings, PipelineOptions options, StageHandler onStage, Handover? inherited = null)
    {
        (this.settings, this.options, this.onStage, Calibration) = (settings, options, onStage, options.Calibration);
        stagesPerEpoch = (settings.IntervalMilliseconds + 999) / 1000;
        Marks = new(settings.Marks, settings.AllMarks);
        (alarms, orders, continuity) = (new(Sources), new(Marks), new(inherited?.Track));
        orders.Take(inherited?.Orders ?? []);
        alarms.Board.Inherited = inherited?.Acknowledged ?? [];
        foreach (string input in options.Inputs) Find(input);
    }

    public List<Source> Sources { get; } = [];

    public MarkCatalogue Marks { get; }

    public GnssWatch Gnss { get; private set; } = new();

    /// <summary>The kind of vessel that dead reckoning takes her for; null before the first entry.</summary>
    public VesselKind? Vessel => leg?.Navigator.Vessel;

    public Installation? Installation => leg?.Navigator.Installation();

    /// <summary>The variation that a magnetic compass was last corrected by.</summary>
    public Variation? Variation => leg?.Variation.InUse;

    /// <summary>Lines dropped because there were already <see cref="SourceNaming.Most"/> sources.</summary>
    public long SurplusLines { get; private set; }

    /// <summary>The installation's errors as last learnt with a good position, to start a later leg or run from.</summary>
    public IReadOnlyList<LearntError> Calibration { get; private set; }

    public IReadOnlyList<LearntError> LearntErrors => leg?.Navigator.LearntErrors() ?? [];

    /// <summary>The names of the instruments heard in this leg. One source may hold several.</summary>
    public IEnumerable<string> Instruments => leg?.Devices.Select(device => device.Name) ?? [];

    /// <summary>The last position of each satellite receiver heard in this leg, as it gave it.</summary>
    public IEnumerable<(string Source, double Seconds, GeoPoint Place)> SatellitePositions =>
        from device in leg?.Devices ?? []
        let last = device.HeardReceiver?.LastSatellitePosition
        where last is not null
        select (device.Name, last.Value.Seconds, last.Value.Place);

    public IEnumerable<TrackView> RadarTracks => leg?.Devices.SelectMany(device => device.HeardRadar?.Views ?? []) ?? [];

    /// <summary>The instruments and marks that the operator has left out.</summary>
    public IReadOnlySet<string> LeftOut => orders.LeftOut;

    /// <summary>The operator's alert limit, or else the configured one.</summary>
    public double AlertLimitMetres => orders.AlertLimitMetres ?? settings.AlertLimitMetres;

    /// <summary>The arrival time at which the next stage closes; null before the first entry.</summary>
    public long? NextClose =>
        leg is null ? null : (long)Math.Ceiling(1000 * (StageSeconds(nextStage) + CloseSeconds - leg.Time.OffsetSeconds));

    /// <summary>UTC less the arrival clock.</summary>
    public double ClockOffsetSeconds => leg?.Time.OffsetSeconds ?? 0;

    /// <summary>All that a later run needs to carry on from the last stage.</summary>
    public Handover Save() => new(orders.Standing, continuity.Save(), alarms.Board.Acknowledgements());

    public void Line(long arrival, string source, ReadOnlySpan<byte> text)
    {
        Leg current = Reach(arrival);
        if (Find(source) is not Source from) SurplusLines++;
        else if (!from.IsDropped) from.Take(this.arrival, text, current);
    }

    public void Tick(long arrival) => Reach(arrival);

    /// <summary>The instrument behind a source, for a reading that comes as no line; null if the source is not taken on.</summary>
    public Device? DeviceAt(long arrival, string source)
    {
        Leg current = Reach(arrival);
        return Find(source) is { IsDropped: false } from ? current.DeviceNamed(from.Name) : null;
    }

    public void Event(StreamEvent entry)
    {
        Leg current = Reach(entry.Arrival);
        bool isAboutFeed = entry.Kind is EventKind.Echo or EventKind.Port or EventKind.Flood;
        Source? source = isAboutFeed && entry.Source is not null ? Find(entry.Source) : null;
        if (!entry.IsSound) return;
        string name = entry.Name;
        orders.Take(entry);
        if (entry.Kind is EventKind.Trust or EventKind.SetPosition or EventKind.Choose) alarms.OrderedSeconds = current.Time.NowSeconds;
        switch (entry.Kind)
        {
            case EventKind.LeaveOut: current.Navigator.LeaveOut(name); break;
            case EventKind.TakeBack: Withhold(name, withheld.Contains(name)); break;
            case EventKind.Trust: current.Navigator.Trust(name); Gnss.Trust(name); break;
            case EventKind.SetPosition: current.Navigator.SetPosition(entry.ToPlace()!.Value, entry.Metres!.Value); break;
            case EventKind.Choose: Choose(current, entry.ToPlace()!.Value); break;
            case EventKind.AlertLimit: current.Navigator.AlertLimitMetres = AlertLimitMetres; break;
            case EventKind.Acknowledge: alarms.Board.Acknowledge(entry.Text, entry.Source, entry.Mark); break;
            case EventKind.Echo: source?.EchoArrival = arrival; break;
            case EventKind.Port: source?.PortTrouble = entry.Text; break;
            case EventKind.Flood: source?.Flood = entry.Text; break;
            case EventKind.Journal: alarms.JournalTrouble = entry.Text; break;
            case EventKind.ClockStep: current.Time.PcOffsetSeconds = pcOffsetSeconds = (entry.Milliseconds ?? 0) / 1000.0; break;
        }
    }

    /// <summary>Leaves out a source or a mark that hindsight has found at fault, or ends that, apart from what the operator does.</summary>
    public void Withhold(string name, bool isWithheld)
    {
        _ = isWithheld ? withheld.Add(name) : withheld.Remove(name);
        if (isWithheld) leg?.Navigator.LeaveOut(name);
        else if (!LeftOut.Contains(name)) leg?.Navigator.TakeBack(name);
    }

    /// <summary>Closes the stages that a log's last lines belong to.</summary>
    public void Finish()
    {
        while (leg is not null && StageSeconds(nextStage - 1) + CloseSeconds < leg.Time.NowSeconds) CloseStage(leg);
        leg = null;
    }

    /// <summary>Takes whichever is nearest to a place: one of the rivals, or the track being published.</summary>
    private static void Choose(Leg current, GeoPoint place)
    {
        if (current.LastFix is not { Rivals.Count: > 0 } fix) return;
        Rival nearest = fix.Rivals.MinBy(rival => place.OffsetTo(rival.Position).Length)!;
        bool keepsTrack = fix.Estimate is not null
            && place.OffsetTo(fix.Estimate.Position).Length <= place.OffsetTo(nearest.Position).Length;
        current.Navigator.Choose(keepsTrack ? null : nearest.Id);
    }

    private double StageSeconds(long stage) => (double)stage * settings.IntervalMilliseconds / stagesPerEpoch / 1000;

    private Source? Find(string name)
    {
        if (byName.TryGetValue(name, out Source? source)) return source;
        string? configured = settings.Sources.Keys.FirstOrDefault(key => key.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (Sources.Count >= SourceNaming.Most && configured is null && name != SourceNaming.Operator) return null;
        source = new(configured ?? name, settings.Sources.GetValueOrDefault(name, SourceSettings.Default))
        {
            IsInput = options.Inputs.Contains(name),
            IsDropped = options.Drops(name),
        };
        Sources.Add(byName[name] = source);
        return source;
    }

    /// <summary>Lets time pass up to an entry, closing every stage that is due before it.</summary>
    private Leg Reach(long time)
    {
        if (leg is not null && time - arrival is > LongestGapMilliseconds or < -LongestStepBackMilliseconds)
        {
            Finish();
            continuity.Break(runsBackwards: time < arrival);
        }

        arrival = leg is null ? time : Math.Max(arrival, time);
        TimeKeeper keeper = leg?.Time ?? new(pcOffsetSeconds);
        keeper.Pass(arrival / 1000.0);
        continuity.NoteEntry(keeper.ArrivalSeconds);
        leg ??= Begin(keeper, hasMoved: false);
        while (arrival >= NextClose)
        {
            if (keeper.Review(StageSeconds(1))) leg = Begin(keeper, hasMoved: true);
            else CloseStage(leg);
        }

        return leg;
    }

    private Leg Begin(TimeKeeper keeper, bool hasMoved)
    {
        nextStage = (long)Math.Floor((keeper.NowSeconds - CloseSeconds) / StageSeconds(1)) + 1;
        double first = StageSeconds(nextStage);
        Checkpoint? resume = hasMoved ? continuity.AfterMove(keeper, first) : continuity.AfterGap(keeper, first);

        // The orders say what is left out, and they may have changed since the checkpoint was taken.
        var next = new Leg(settings, options, keeper, Marks, Calibration, resume is null ? null : resume with { LeftOut = [] })
        {
            Gnss = hasMoved ? Gnss : Gnss = new(),
        };
        next.Navigator.AlertLimitMetres = AlertLimitMetres;
        foreach (string name in LeftOut.Concat(withheld)) next.Navigator.LeaveOut(name);
        calibratedSeconds = keeper.NowSeconds;
        return next;
    }

    private void CloseStage(Leg current)
    {
        double seconds = StageSeconds(nextStage);
        bool isEpoch = nextStage++ % stagesPerEpoch == 0;
        Fix fix = current.Advance(seconds);
        continuity.NoteStage(current, seconds);
        DateTimeOffset time = DateTimeOffset.FromUnixTimeMilliseconds((long)Math.Round(seconds * 1000));
        bool isSound = fix is { Status: FixStatus.Fix, Exclusions.Count: 0, IsAmbiguous: false } && !Gnss.IsAnySuspect;
        if (isSound && seconds - calibratedSeconds >= CalibrationEverySeconds) KeepCalibration(seconds);
        onStage(
            new FixRecord
            {
                Time = time,
                Status = fix.Status,
                Estimate = fix.Estimate,
                HeadingRadians = fix.HeadingRadians,
                Rivals = fix.Rivals,
                Objections = fix.Objections,
                AlertLimitMetres = orders.AlertLimitMetres,
                VarianceFactor = fix.VarianceFactor,
                Integrity = fix.Integrity,
                ProtectionLevelMetres = fix.ProtectionLevelMetres,
                Satellites = CountSatellites(current, fix, seconds),
                Observations = fix.Observations,
                Alarms = alarms.Review(fix, current, time, AlertLimitMetres),
            },
            isEpoch);
        current.LookAhead(fix, seconds);
    }

    private void KeepCalibration(double seconds)
    {
        calibratedSeconds = seconds;
        Calibration = SavedCalibration.Merge(Calibration, LearntErrors);
    }

    /// <summary>Notes which receivers are in use, and gives the most satellites that any of them is using.</summary>
    private static int CountSatellites(Leg leg, Fix fix, double seconds)
    {
        int most = 0;
        foreach (Device device in leg.Devices)
        {
            if (device.HeardReceiver is not Receiver receiver) continue;
            for (int i = 0; i < fix.Observations.Count; i++)
            {
                if (fix.Observations[i] is { Kind.Name: "position" } position && position.Source == device.Name)
                    receiver.UsedSeconds = position.Used ? seconds : double.NegativeInfinity;
            }

            if (seconds - receiver.UsedSeconds < 2.5) most = Math.Max(most, receiver.Satellites);
        }

        return most;
    }
}
