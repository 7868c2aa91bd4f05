using ShipNav.Filter.Acoustics;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Replaying;
using ShipNav.Navigation.Tables;

namespace ShipNav.Survey.Seafloor;

/// <summary>Gathers a voyage's two-way travel times, each with the transducer's place at the ping and at the reply.</summary>
/// <param name="window">Which of them.</param>
/// <param name="offset">From the reference point to the transducer; null takes that of each reply's source.</param>
internal sealed class ReplyCollector(TimeWindow window, ShipOffset? offset) : Placer(window)
{
    /// <summary>The calibration weights all places alike, so one this many times vaguer than the median is left out.</summary>
    private const double VaguestRatio = 3;

    private readonly List<(HeardReply Reply, double SigmaMetres)> heard = [];
    private readonly Dictionary<string, double> turnarounds = [];
    private readonly SortedSet<string> withoutOffset = new(StringComparer.Ordinal);
    private int count;

    /// <summary>The configuration's profile when the last reply came.</summary>
    public SoundSpeedProfile? Profile { get; private set; }

    /// <exception cref="CommandException">There are no replies, or too many.</exception>
    public ShotSurvey ToSurvey(string name, ShotOptions options)
    {
        if (count == 0 && Unplaced > 0)
            throw CommandException.NoResult($"{name}: the ship had no position while the transponders replied.");
        ShotSurvey.CheckCount(name, count);
        double median = heard.Select(each => each.SigmaMetres).Order().ElementAt(heard.Count / 2);
        List<(HeardReply Reply, double SigmaMetres)> kept = heard.FindAll(each => each.SigmaMetres <= VaguestRatio * median);
        if (Unplaced + heard.Count - kept.Count is > 0 and long lost)
            options.Warn($"{Words.Count(lost, "travel time")} came while the ship's position was unknown or poor, and went unused.");
        foreach (string source in withoutOffset)
            options.Warn($"{source} has no Offset, so its transducer is put at the reference point. Give --offset or --config.");
        foreach (string listed in kept.Select(each => each.Reply.Transponder).Distinct().Where(turnarounds.ContainsKey))
            options.Turnarounds.Suggest(listed, turnarounds[listed]);
        return ShotSurvey.FromReplies([.. kept.Select(each => each.Reply)], options) with
        {
            ShipSigmaMetres = Math.Sqrt(kept.Average(each => each.SigmaMetres * each.SigmaMetres)),
        };
    }

    protected override void Place(SurveyReading reading, TrackPoint pose)
    {
        if (reading.Line is not { } line) return;
        if (pose.IsAmbiguous || PoseAt(line.Seconds - line.Value) is not TrackPoint atPing)
        {
            Unplaced++;
            return;
        }

        if (++count > ShotSurvey.MostShots) return;
        ShipOffset? arm = offset ?? SettingsOf(line.Source).Offset;
        if (arm is null) withoutOffset.Add(line.Source);
        if (Settings.Marks.GetValueOrDefault(line.Mark) is Mark listed) turnarounds[line.Mark] = listed.TurnaroundSeconds;
        Profile = Settings.SoundSpeedProfile;
        (GeoPoint received, double height, PositionCovariance covariance) = pose.Locate(arm ?? default, reading.Tilt);
        (GeoPoint sent, double heightAtPing, _) = atPing.Locate(arm ?? default, reading.TiltAtPing);
        var reply = new HeardReply(line.Mark, reading.Time.UtcDateTime, line.Value, new(received, height), new(sent, heightAtPing));
        heard.Add((reply, Math.Sqrt((covariance.NorthNorth + covariance.EastEast) / 2)));
    }
}
