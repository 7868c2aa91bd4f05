using System.Text;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Pilotage;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Navigation.Sources;

/// <summary>A radar's targets: follows each as a track, and gives the navigator the range and bearing of those that are marks.</summary>
internal sealed class RadarReader(Device device) : IStageFollower
{
    /// <summary>A radar repeats a target's last plot until its next sweep.</summary>
    private const double SweepSeconds = 2.4;

    private const double DroppedAfterSeconds = 100;
    private const int LongestName = 64, MostModels = 512;

    private readonly Leg leg = device.Leg;
    private readonly LineTiming timing = new(device);
    private readonly LineSlot stamps = new();
    private readonly Dictionary<string, Target> targets = [];
    private readonly List<Track> tracks = [];
    private readonly Dictionary<(Mark, LineKind), LineOfPosition> models = [];
    private readonly Pilot pilot =
        new(device.Leg.Marks, device.Leg.Settings.Start is { } start ? new(start.Place, start.SigmaMetres) : null);
    private readonly double rangeSigma = device.Settings.Sigma.RangeMetres ?? PilotageParameters.RangeNoiseMetres;
    private readonly double bearingSigma = device.Settings.Sigma[SigmaKey.Bearing] ?? PilotageParameters.BearingNoiseRadians;
    private (double Seconds, double Radians, double PerSecond)? heading;
    private RadarErrors? errors;
    private Pulse? pulse;

    /// <summary>Whether it has ever given the navigator a line.</summary>
    public bool HasObserved => errors is not null;

    public IEnumerable<TrackView> Views => tracks.Select(track => TrackView.Of(device.Name, track, Now)).OfType<TrackView>();

    private double Now => leg.Time.NowSeconds;

    public void Take(in RadarTrackReading reading)
    {
        if (Find(reading.Number, reading.Name) is not Target target) return;
        bool isRepeat = (reading.RangeMetres, reading.BearingRadians) == target.Last && Now - target.HeardSeconds < SweepSeconds;
        if (isRepeat && reading.TimeOfDay is null) return;
        (target.Last, target.HeardSeconds) = ((reading.RangeMetres, reading.BearingRadians), Now);
        if (timing.Resolve(reading.TimeOfDay, stamps) is not double seconds || !target.Thinner.Admits(seconds, leg.SpacingSeconds)) return;

        if (target.MarksVersion != leg.Marks.Version) LookUp(target);
        bool isOnTrack = Plot(target, reading, seconds);
        (double rangeSeconds, double metres, double rounding) = target.Rounding.Take(seconds, reading.RangeMetres, reading.RangeStepMetres);
        Track track = target.Track;
        Tell(track, seconds, LineKind.Range, reading.RangeMetres);
        Tell(track, seconds, reading.BearingKind, reading.BearingRadians);

        // A named target's stray plots are left to the navigator's tests, which can say what is wrong with it.
        if ((track.Named ?? (track.IsUsed && isOnTrack ? track.Matched : null)) is not Mark mark || leg.Options.Drops(mark.Name)) return;
        errors ??= new(
            device.Instrument,
            isOriginKnown: device.Settings.Offset is null && leg.OffsetOfNewReceiver() is not null,
            reading.RangeStepMetres);
        pulse ??= device.Add(new("line of position", patienceSeconds: 5, isRegular: false));
        device.Observe(new(ModelOf(mark, LineKind.Range), rangeSeconds, metres, rounding), pulse);
        if (reading.BearingRadians is double bearing)
            device.Observe(new(ModelOf(mark, reading.BearingKind), seconds, bearing, Math.Pow(reading.BearingStepRadians, 2) / 12), pulse);
    }

    public void Lose(ReadOnlySpan<byte> number, ReadOnlySpan<byte> name)
    {
        // A sentence that reports a loss often leaves the name out.
        (string lostNumber, string lostName) = (MarkNames.Text(number), MarkNames.Text(name));
        Drop(target => target.Track.Number == lostNumber && (lostName.Length == 0 || target.Track.Name == lostName));
    }

    public void LookAhead(Fix fix, double seconds)
    {
        double rate = heading is var (then, before, _) && fix.HeadingRadians is double now
            ? Angles.Wrap(now - before) / (seconds - then)
            : 0;
        heading = fix.HeadingRadians is double radians ? (seconds, radians, rate) : null;
        Drop(target => Now - target.HeardSeconds > DroppedAfterSeconds);
        if (pilot.Follow(tracks, fix.Estimate, leg.Navigator.Reckoning, seconds) is DoubtfulMatch match && IsBelieved())
            leg.Navigator.Propose(device.Name, match.Place, match.Covariance, match.LogOdds);

        bool IsBelieved() => !device.IsDropped && !fix.Exclusions.Any(each => each.Source == device.Name && each.Mark is null);
    }

    /// <summary>
    /// Adds a reading to its track. False if it strays from it; after two such the number is taken to be another target's.
    /// </summary>
    private bool Plot(Target target, in RadarTrackReading reading, double seconds)
    {
        double? bearing = reading.BearingKind == LineKind.GyroBearing
            ? reading.BearingRadians
            : reading.BearingRadians + heading?.Radians + (heading?.PerSecond * (seconds - heading?.Seconds));
        if (bearing is null) return false;

        Track track = target.Track;
        (double, double) steps = (Math.Min(reading.RangeStepMetres, target.Rounding.StepMetres), reading.BearingStepRadians);
        if (track.Add(seconds, reading.RangeMetres, bearing.Value, steps))
        {
            NorthEast? velocity =
                reading.SpeedMetresPerSecond * (reading.CourseRadians is double to ? NorthEast.Towards(to) : (NorthEast?)null);
            track.Report(reading.SpeedMetresPerSecond == 0 ? default(NorthEast) : velocity, reading.IsMotionRelative);
            track.IsChosen = reading.IsChosen;
            return true;
        }

        if (!track.HasJumped) return false;
        tracks[tracks.IndexOf(track)] = target.Track = new(track.Number, track.Name, rangeSigma, bearingSigma);
        LookUp(target);
        return false;
    }

    private void LookUp(Target target)
    {
        Track track = target.Track;
        bool isNameANumber = MarkCatalogue.IsNumber(track.Name);
        Mark? namesake = isNameANumber ? leg.Marks.FindNumbered(track.Name) : leg.Marks.Find(track.Name);

        // Among a chart's thousands of names, and whatever AIS sends, one may well be that of a ship.
        track.Named = !isNameANumber && leg.Marks.IsOwn(track.Name) ? namesake : null;
        track.Hinted = namesake ?? leg.Marks.FindNumbered(track.Number);
        target.MarksVersion = leg.Marks.Version;
    }

    /// <summary>A survey of the voyage is told of every target, under the name that the operator gave it.</summary>
    private void Tell(Track track, double seconds, LineKind kind, double? value)
    {
        if (value is null || leg.Options.Observer is not { } observer) return;
        string name = (track.Named ?? track.Hinted)?.Name ?? (track.Name.Length > 0 ? track.Name : track.Number);
        observer.OnSighting(new(seconds, device.Name, kind, name, null, value.Value, null, IsRadarTarget: true));
    }

    private LineOfPosition ModelOf(Mark mark, LineKind kind)
    {
        if (models.TryGetValue((mark, kind), out LineOfPosition? model)) return model;
        if (models.Count >= MostModels)
        {
            foreach ((Mark, LineKind) astern in models.Where(each => each.Value.Channel is null).Select(each => each.Key).ToList())
                models.Remove(astern);
        }

        return models[(mark, kind)] = kind == LineKind.Range
            ? new RangeModel(device.Instrument, mark, slant: false, rangeSigma) { Radar = errors }
            : new BearingModel(device.Instrument, mark, kind == LineKind.RelativeBearing, bearingSigma) { Radar = errors };
    }

    private void Drop(Func<Target, bool> isGone)
    {
        foreach ((string key, Target target) in targets)
        {
            if (isGone(target) && targets.Remove(key)) tracks.Remove(target.Track);
        }
    }

    /// <summary>The target of a number and a name, found without allocating; null if it is new and there is no room.</summary>
    private Target? Find(ReadOnlySpan<byte> number, ReadOnlySpan<byte> name)
    {
        number = number[..Math.Min(number.Length, LongestName)];
        name = name[..Math.Min(name.Length, LongestName)];
        Span<char> key = stackalloc char[number.Length + 1 + name.Length];
        key[Encoding.Latin1.GetChars(number, key)] = ',';
        Encoding.Latin1.GetChars(name, key[(number.Length + 1)..]);
        if (targets.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out Target? target)) return target;
        if (targets.Count >= PilotageParameters.MostTracks)
        {
            leg.Options.NoteUnknown(device.Name, $"more than {PilotageParameters.MostTracks} radar targets at once");
            return null;
        }

        tracks.Add(new(MarkNames.Text(number), MarkNames.Text(name), rangeSigma, bearingSigma));
        return targets[key.ToString()] = new(tracks[^1], new(rangeSigma));
    }

    /// <summary>What the radar sends under one number and name.</summary>
    private sealed class Target(Track track, RangeRounding rounding)
    {
        public Thinner Thinner = new();

        public Track Track { get; set; } = track;

        public RangeRounding Rounding => rounding;

        public (double, double?) Last { get; set; }

        public double HeardSeconds { get; set; } = double.NegativeInfinity;

        public int? MarksVersion { get; set; }
    }
}
