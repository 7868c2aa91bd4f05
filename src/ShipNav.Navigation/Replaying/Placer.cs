using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Motion;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Records;

namespace ShipNav.Navigation.Replaying;

/// <summary>The ship at a moment between two stages.</summary>
/// <param name="Estimate">Her place and heading, interpolated, with the larger covariance of the two stages.</param>
/// <param name="Stage">The stage with that covariance.</param>
internal sealed record TrackPoint(Estimate Estimate, FixRecord Stage)
{
    /// <summary>One sigma that is allowed for the heading, which carries a place from the reference point to an instrument.</summary>
    public const double HeadingSigmaRadians = Math.PI / 180;

    public bool IsAmbiguous => Stage.Alarms.Any(alarm => alarm.Code == AlarmCode.Ambiguous);

    /// <summary>Where an instrument is. With no heading it is put at the reference point, and doubted by its whole offset.</summary>
    public (GeoPoint Place, double HeightMetres, PositionCovariance Covariance) Locate(ShipOffset offset, Attitude tilt)
    {
        ShipOffset tilted = offset.Tilted(tilt.PitchRadians, tilt.RollRadians);
        if (Estimate.HeadingRadians is not double heading)
        {
            double sigma = double.Hypot(tilted.ForwardMetres, tilted.StarboardMetres) / Math.Sqrt(2);
            return (Estimate.Position, tilted.UpMetres, Estimate.Covariance + PositionCovariance.FromSigma(sigma));
        }

        NorthEast arm = tilted.Along(NorthEast.Towards(heading));
        return (Estimate.Position.Move(arm), tilted.UpMetres, Estimate.Covariance + Along(HeadingSigmaRadians * arm.Right));
    }

    /// <summary>The covariance of an error that lies along one vector, which is its sigma.</summary>
    public static PositionCovariance Along(NorthEast sigma) =>
        new(sigma.North * sigma.North, sigma.North * sigma.East, sigma.East * sigma.East);
}

/// <summary>Holds each selected reading until the stages on both sides of it have come, and the last few minutes of the track.</summary>
internal abstract class Placer(TimeWindow window) : IVoyageSink
{
    private const double KeptSeconds = Navigator.OldestReadingSeconds + 60;

    private readonly List<(double Seconds, FixRecord Record)> track = [];
    private readonly List<SurveyReading> waiting = [];

    /// <summary>Readings at whose time there was no position.</summary>
    public long Unplaced { get; protected set; }

    protected NavigationSettings Settings { get; private set; } = new();

    public void Configure(NavigationSettings settings) => Settings = settings;

    public void Take(SurveyReading reading)
    {
        if (window.Holds(reading.Time)) waiting.Add(reading);
    }

    public void Stage(FixRecord record, bool isEpoch)
    {
        double now = record.Time.ToUnixTimeMilliseconds() / 1000.0;
        if (track.Count > 0 && now - track[^1].Seconds is <= 0 or > Navigator.LongestStepSeconds) track.Clear();
        if (track.Count > 0 && now - track[0].Seconds > 2 * KeptSeconds) track.RemoveRange(0, track.Count / 2);
        track.Add((now, record));
        int kept = 0;
        for (int i = 0; i < waiting.Count; i++)
        {
            SurveyReading reading = waiting[i];
            if (reading.Seconds - now is > 0 and < KeptSeconds) waiting[kept++] = reading;
            else if (PoseAt(reading.Seconds) is TrackPoint pose) Place(reading, pose);
            else Unplaced++;
        }

        waiting.RemoveRange(kept, waiting.Count - kept);
    }

    protected abstract void Place(SurveyReading reading, TrackPoint pose);

    protected SourceSettings SettingsOf(string source) => Settings.Sources.GetValueOrDefault(source, SourceSettings.Default);

    /// <summary>Null unless there is a position on both sides. Stages are a second apart at most, so a straight line serves.</summary>
    protected TrackPoint? PoseAt(double seconds)
    {
        int index = track.FindLastIndex(stage => stage.Seconds < seconds);
        if (index < 0 || index + 1 == track.Count) return null;
        ((double start, FixRecord before), (double end, FixRecord after)) = (track[index], track[index + 1]);
        if (before.Estimate is not Estimate from || after.Estimate is not Estimate to) return null;
        double part = (seconds - start) / (end - start);
        FixRecord vaguer = from.Covariance.LargestSigmaMetres > to.Covariance.LargestSigmaMetres ? before : after;
        Estimate between = vaguer.Estimate! with
        {
            Position = from.Position.Move(part * from.Position.OffsetTo(to.Position)),
            HeadingRadians = (from.HeadingRadians, to.HeadingRadians) is (double a, double b) ? a + (part * Angles.Wrap(b - a)) : null,
        };
        return new(between, vaguer);
    }
}
