using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Sources;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Navigation.Replaying;

/// <summary>The readings that a piece of post-time work needs beside the stages.</summary>
internal enum Wanted
{
    Nothing,
    Depths,
    Sightings,
    TravelTimes,
}

/// <summary>Passes a replay's stages and wanted readings to a sink, each reading with the ship's attitude at its time.</summary>
internal sealed class Relay(Replay replay, IVoyageSink sink, Wanted wanted) : IVoyageObserver
{
    /// <summary>The longest acoustic travel time, at a motion sensor's 100 readings a second.</summary>
    private const int KeptAttitudes = 6000;

    /// <summary>A ship rolls in some seconds, so an attitude further off in time than this is worse than none.</summary>
    private const double StaleSeconds = 1.5;

    private readonly List<(double Seconds, Tilt Tilt)> attitudes = [];
    private NavigationSettings? settings;

    public void Stage(FixRecord record, bool isEpoch) => Configured().Stage(record, isEpoch);

    public void OnDepth(double seconds, string source, DepthReading depth)
    {
        if (wanted == Wanted.Depths) Configured().Take(new(seconds, source, TiltAt(seconds)) { Depth = depth });
    }

    public void OnSighting(Sighting sighting)
    {
        bool isTravelTime = sighting.Kind == LineKind.TwoWayTime;
        if (wanted != (isTravelTime ? Wanted.TravelTimes : Wanted.Sightings)) return;
        Tilt atPing = isTravelTime ? TiltAt(sighting.Seconds - sighting.Value) : default;
        Configured().Take(new(sighting.Seconds, sighting.Source, TiltAt(sighting.Seconds)) { Line = sighting, TiltAtPing = atPing });
    }

    public void OnAttitude(double seconds, double pitchRadians, double rollRadians)
    {
        if (attitudes.Count > 0 && seconds < attitudes[^1].Seconds - StaleSeconds) attitudes.Clear();
        if (attitudes.Count == 2 * KeptAttitudes) attitudes.RemoveRange(0, KeptAttitudes);
        attitudes.Add((seconds, new(pitchRadians, rollRadians)));
    }

    private IVoyageSink Configured()
    {
        if (!ReferenceEquals(settings, replay.Navigation)) sink.Configure(settings = replay.Navigation);
        return sink;
    }

    private Tilt TiltAt(double seconds)
    {
        int index = attitudes.FindLastIndex(each => each.Seconds <= seconds);
        if (index < 0 || seconds - attitudes[index].Seconds > StaleSeconds) return default;
        (double then, Tilt before) = attitudes[index];
        if (index + 1 == attitudes.Count) return before;
        (double later, Tilt after) = attitudes[index + 1];
        double part = (seconds - then) / (later - then);
        return new(double.Lerp(before.PitchRadians, after.PitchRadians, part), double.Lerp(before.RollRadians, after.RollRadians, part));
    }
}
