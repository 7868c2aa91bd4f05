using ShipNav.Filter.Motion;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Sources;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Navigation.Replaying;

/// <summary>The readings that a piece of post-time work needs beside the stages.</summary>
[Flags]
internal enum Wanted
{
    Nothing = 0,
    Depths = 1,
    Sightings = 2,
    TravelTimes = 4,
    Heights = 8,
}

/// <summary>Passes a replay's stages and wanted readings to a sink, each reading with the ship's attitude at its time.</summary>
internal sealed class Relay(Replay replay, IVoyageSink sink, Wanted wanted) : IVoyageObserver
{
    /// <summary>The longest acoustic travel time, at a motion sensor's 100 readings a second.</summary>
    private const int KeptAttitudes = 6000;

    private readonly AttitudeHistory attitudes = new(KeptAttitudes);
    private NavigationSettings? settings;

    public bool WantsHeights => wanted.HasFlag(Wanted.Heights);

    public void Stage(FixRecord record, bool isEpoch) => Configured().Stage(record, isEpoch);

    public void OnDepth(double seconds, string source, DepthReading depth)
    {
        if (wanted.HasFlag(Wanted.Depths)) Configured().Take(new(seconds, source, TiltAt(seconds)) { Depth = depth });
    }

    public void OnHeight(double seconds, string source, AntennaHeight height) =>
        Configured().Take(new(seconds, source, TiltAt(seconds)) { Height = height, HasTilt = attitudes.At(seconds) is not null });

    public void OnSighting(Sighting sighting)
    {
        bool isTravelTime = sighting.Kind == LineKind.TwoWayTime;
        if (wanted != (isTravelTime ? Wanted.TravelTimes : Wanted.Sightings)) return;
        Attitude atPing = isTravelTime ? TiltAt(sighting.Seconds - sighting.Value) : default;
        Configured().Take(new(sighting.Seconds, sighting.Source, TiltAt(sighting.Seconds)) { Line = sighting, TiltAtPing = atPing });
    }

    public void OnAttitude(double seconds, double pitchRadians, double rollRadians)
    {
        if (seconds < attitudes.LatestSeconds - AttitudeHistory.StaleSeconds) attitudes.Clear(); // A new leg, earlier in time.
        attitudes.Add(seconds, new(pitchRadians, rollRadians));
    }

    private IVoyageSink Configured()
    {
        if (!ReferenceEquals(settings, replay.Navigation)) sink.Configure(settings = replay.Navigation);
        return sink;
    }

    private Attitude TiltAt(double seconds) => attitudes.At(seconds) ?? default;
}
