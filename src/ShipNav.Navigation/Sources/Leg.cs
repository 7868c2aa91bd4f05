using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Timing;

namespace ShipNav.Navigation.Sources;

/// <summary>An unbroken stretch of time, with its navigator and what the sources share.</summary>
/// <remarks>A long gap or a move of the clock starts another.</remarks>
internal sealed class Leg(
    NavigationSettings settings, PipelineOptions options, TimeKeeper time, MarkCatalogue marks, IReadOnlyList<LearntError> calibration,
    Checkpoint? resume)
{
    private readonly Dictionary<string, Device> devices = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<IStageFollower> followers = [];
    private Copies? copies;
    private bool needsReference = settings.Sources.Values.All(source => source.Offset is null);

    public NavigationSettings Settings => settings;

    public PipelineOptions Options => options;

    public TimeKeeper Time => time;

    public MarkCatalogue Marks => marks;

    public double StartSeconds { get; } = time.NowSeconds;

    public Navigator Navigator { get; } = new(new NavigatorOptions
    {
        AlertLimitMetres = settings.AlertLimitMetres,
        Start = settings.Start is StartSettings start ? new(start.Place, start.SigmaMetres) : null,
        Vessel = settings.Vessel,
        Calibration = calibration,
        Resume = resume,
        Smoother = options.Smoother,
    });

    /// <summary>The instruments heard, in the order of their first readings.</summary>
    public List<Device> Devices { get; } = [];

    /// <summary>Readings of one thing that come faster than this are thinned: their errors are not independent anyway.</summary>
    public double SpacingSeconds { get; } = Math.Min(0.18, 0.0009 * settings.IntervalMilliseconds);

    public MagneticVariation Variation { get; } = new();

    public required GnssWatch Gnss { get; init; }

    /// <summary>When a compass, rather than a log repeating one, last gave a heading.</summary>
    public double CompassSeconds { get; set; } = double.NegativeInfinity;

    /// <summary>The source whose attitude, and that whose wind, is followed until it falls silent.</summary>
    public Favourite Attitude { get; } = new();

    public Favourite Wind { get; } = new();

    /// <summary>The result of the last stage; null before the first.</summary>
    public Fix? LastFix { get; private set; }

    /// <summary>What the readers have had to say since the alarms were last reviewed.</summary>
    public List<Notice> Notices { get; } = [];

    public Copies Copies => copies ??= new(this);

    /// <summary>What has become of the message in hand.</summary>
    public Fate Fate { get; set; }

    public void Note(Fate fate) => Fate = fate > Fate ? fate : Fate;

    /// <summary>What matches depths to the bathymetry; null if there is none.</summary>
    public Sounder? Sounder => field ??= settings.Bathymetry is { } map ? Add(new Sounder(this, map)) : null;

    public T Add<T>(T follower)
        where T : IStageFollower
    {
        followers.Add(follower);
        return follower;
    }

    /// <summary>Runs a stage, and shows its fix to those that follow each one.</summary>
    public Fix Advance(double seconds)
    {
        Fix fix = Navigator.Advance(seconds);
        foreach (IStageFollower follower in followers) fix = follower.Follow(fix, seconds);
        Copies.NotePublished(fix);
        time.NoteExclusions(fix.Exclusions);
        Gnss.Follow(this, fix, seconds);
        return LastFix = fix;
    }

    /// <inheritdoc cref="IStageFollower.LookAhead"/>
    public void LookAhead(Fix fix, double seconds)
    {
        foreach (IStageFollower follower in followers) follower.LookAhead(fix, seconds);
    }

    /// <summary>The instrument of a name. A new one with no entry in the configuration has the settings given, or the defaults.</summary>
    public Device DeviceNamed(string name, SourceSettings? inherited = null)
    {
        if (devices.TryGetValue(name, out Device? device)) return device;
        Devices.Add(
            devices[name] = device = new(name, settings.Sources.GetValueOrDefault(name, inherited ?? SourceSettings.Default), this));
        return device;
    }

    /// <summary>Where no offset is stated at all, the first receiver's antenna is the reference point.</summary>
    public ShipOffset? OffsetOfNewReceiver()
    {
        if (!needsReference) return null;
        needsReference = false;
        return default(ShipOffset);
    }

    internal sealed class Favourite
    {
        private (object? Who, double Seconds) last;

        public bool Admits(object who, double nowSeconds)
        {
            if (last.Who != who && last.Who is not null && nowSeconds - last.Seconds < 5) return false;
            last = (who, nowSeconds);
            return true;
        }
    }
}
