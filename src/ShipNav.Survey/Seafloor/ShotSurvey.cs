using ShipNav.Filter.Acoustics;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Tables;
using ShipNav.Survey.Acoustics;
using static System.FormattableString;

namespace ShipNav.Survey.Seafloor;

/// <summary>The input of a calibration in metres and seconds, whichever kind of file it came from.</summary>
internal sealed record ShotSurvey
{
    public const int MostShots = 100_000;
    public const int MostTransponders = 40;

    private const double LongestTravelSeconds = 60;

    /// <summary>The shots. Where the ship's places are unknown, their north and east mean nothing.</summary>
    public required IReadOnlyList<Shot> Shots { get; init; }

    /// <summary>Where the ship's places are unknown, the shots grouped by ping; otherwise null.</summary>
    public IReadOnlyList<Shot[]>? Pings { get; init; }

    /// <summary>Where north and east are zero, if that is known.</summary>
    public GeoPoint? Origin { get; init; }

    /// <summary>When the shots' clock reads zero, if that is known.</summary>
    public DateTime? Epoch { get; init; }

    /// <inheritdoc cref="CalibrationOptions.IsEarthCurved"/>
    public bool IsEarthCurved { get; init; } = true;

    /// <inheritdoc cref="CalibrationOptions.ShipSigmaMetres"/>
    public double ShipSigmaMetres { get; init; }

    /// <inheritdoc cref="CalibrationOptions.LagSeconds"/>
    public double? LagSeconds { get; init; }

    /// <inheritdoc cref="CalibrationOptions.HasLooseTiming"/>
    public bool HasLooseTiming { get; init; }

    /// <summary>The accuracy of the datum shift that took the input's grid coordinates to WGS 84; null if it had none.</summary>
    public double? DatumShiftMetres { get; init; }

    /// <summary>A survey from one or more replies with latitudes and longitudes. The options' offset is not applied again.</summary>
    public static ShotSurvey FromReplies(IReadOnlyList<HeardReply> replies, ShotOptions options)
    {
        GeoPoint origin = options.Origin ?? Middle([.. replies.Select(reply => reply.Received.Place)]);
        DateTime epoch = replies.Min(reply => reply.Time);
        (double Time, LocalPoint Place)[] heard = [.. replies.Select(reply => ((reply.Time - epoch).TotalSeconds, Local(reply.Received)))];
        var track = new ShipTrack(heard);
        int alone =
            replies.Where((r, i) => r.Sent is null && track.Velocity(heard[i].Time, heard[i].Place, r.TravelSeconds) is null).Count();
        if (alone > replies.Count / 20)
            options.Warn($"For {alone} replies the track shows no speed, so the ship is taken to have lain still.");

        IEnumerable<Shot> shots = replies.Zip(heard, (reply, at) => new Shot(
            reply.Transponder,
            at.Time,
            reply.TravelSeconds - options.Turnarounds.SecondsOf(reply.Transponder),
            reply.Sent is { } sent
                ? Local(sent)
                : track.Before(at.Time, at.Place, Math.Clamp(reply.TravelSeconds, 0, LongestTravelSeconds)),
            at.Place));
        return new() { Shots = [.. shots], Origin = origin, Epoch = epoch, HasLooseTiming = replies.Any(reply => reply.Sent is null) };

        LocalPoint Local(TransducerPlace transducer)
        {
            (double north, double east) = origin.OffsetTo(transducer.Place);
            return new(north, east, transducer.HeightMetres);
        }
    }

    /// <summary>A round-numbered place amid others, which a few wild ones do not move.</summary>
    public static GeoPoint Middle(GeoPoint[] places) => GeoPoint.FromDegrees(
        Math.Round(places.Select(place => place.LatitudeDegrees).Order().ElementAt(places.Length / 2), 3),
        Math.Round(places.Select(place => place.LongitudeDegrees).Order().ElementAt(places.Length / 2), 3));

    /// <summary>Refuses a count of shots past the limit, or none.</summary>
    public static void CheckCount(string name, int shots)
    {
        if (shots == 0) throw CommandException.NoResult($"{name} has no travel times.");
        if (shots > MostShots)
            throw CommandException.NoResult($"{name} has {shots} shots, and the limit is {MostShots}. Split it by time.");
    }

    /// <summary>
    /// The survey without repeated rows, which would pass for independent ones, after the checks that any input must pass.
    /// </summary>
    public ShotSurvey Checked(string name, ShotOptions options)
    {
        string[] names = [.. Shots.Select(shot => shot.Transponder).Distinct()];
        if (names.Length > MostTransponders)
            throw CommandException.NoResult($"{name} names {names.Length} transponders, and the limit is {MostTransponders}.");
        if (names.GroupBy(n => n, StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1) is { } twins)
            throw CommandException.NoResult(
                $"{name} spells one transponder {string.Join(" and ", twins.Select(Spelling.Quote))}. Choose one.");
        if (options.Turnarounds.Names.Except(names, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
            throw CommandException.Usage($"--turnaround names {Spelling.Quote(unknown)}, which is not in {name}.");

        double usual = Shots.Select(shot => shot.TravelSeconds).Order().ElementAt(Shots.Count / 2);
        if (usual > LongestTravelSeconds)
            throw CommandException.NoResult(
                Invariant($"{name}: travel times of {usual:G4} s are too long. For milliseconds, write 'travel_time (ms)'."));
        if (usual <= 0) throw CommandException.NoResult($"{name}: most travel times are no longer than the turn-around.");
        if (Shots.Average(shot => shot.Received.Up) is > 2 and double height)
            options.Warn(Invariant($"The transducer comes out {height:F1} m above the sea surface. Check the heights and --offset."));

        Shot[] distinct = [.. Shots.DistinctBy(shot => (shot.Transponder, shot.TimeSeconds, shot.TravelSeconds))];
        if (distinct.Length < Shots.Count) options.Warn($"{name}: {Shots.Count - distinct.Length} rows repeat others, and were left out.");
        return this with { Shots = distinct };
    }

    public CalibrationResult Solve(SoundSpeedProfile? profile)
    {
        var options = new CalibrationOptions
        {
            Profile = profile,
            IsEarthCurved = IsEarthCurved,
            ShipSigmaMetres = ShipSigmaMetres,
            LagSeconds = LagSeconds,
            HasLooseTiming = HasLooseTiming,
        };
        return Pings is null
            ? Calibration.Solve(Shots, options)
            : LocalArray.Solve(Pings.Select(ping => ping.Select(Unplaced)), options);

        static Reply Unplaced(Shot shot) => new(shot.Transponder, shot.TimeSeconds, shot.TravelSeconds, shot.Received.Up);
    }
}
