using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Replaying;
using ShipNav.Navigation.Sources;
using ShipNav.Sensors.Decoders;
using ShipNav.Survey.Networks;
using ShipNav.Survey.Networks.Voyages;

namespace ShipNav.Survey.Surveys;

/// <summary>Gathers a voyage's bearings, angles and ranges, each with the instrument's place at its own time.</summary>
internal sealed class SightingCollector(TimeWindow window) : Placer(window)
{
    /// <summary>A radar names new targets all day. Past this many series, only those of listed marks are begun.</summary>
    public const int MostSeries = 1000;

    private const int MostInSeries = 1000;

    /// <summary>A compass further off than this is magnetic, and its reading is no gyro's.</summary>
    private const double LargestGyroErrorRadians = 3 * Math.PI / 180;

    private readonly Dictionary<(string Source, LineKind Kind, string Mark, string? Second), Thinned<PlacedSighting>> series = [];
    private long surplus;

    public List<PlacedSighting> Sightings => [.. series.Values.SelectMany(each => each.Items)];

    public IEnumerable<string> Notes
    {
        get
        {
            if (Unplaced > 0) yield return $"{Words.Count(Unplaced, "sighting")} came with no position or no heading, and went unused";
            if (surplus > 0)
                yield return $"{Words.Count(surplus, "sighting")} fell past the limit of {MostSeries} series; use --from and --to";
        }
    }

    protected override void Place(SurveyReading reading, TrackPoint pose)
    {
        if (reading.Line is not { } line) return;
        if (LineDescriptor.Of(line.Kind) is not { Figure: LineFigure figure, HasSecondMark: bool needsSecond }) return;
        if (needsSecond && line.SecondMark is null) return;
        double? value = figure != LineFigure.BearingFromBow ? line.Value
            : pose.Estimate.HeadingRadians is double heading ? Angles.Compass(line.Value + heading + GyroError(pose))
            : null;
        if (value is null || pose.IsAmbiguous)
        {
            Unplaced++;
            return;
        }

        (SightedMark mark, SightedMark? second) = (Sighted(line.Mark), needsSecond ? Sighted(line.SecondMark!) : null);
        var key = (line.Source, line.Kind, mark.Name, second?.Name);
        if (!series.ContainsKey(key) && (series.Count < MostSeries || (second ?? mark).Listed is not null)) series[key] = new(MostInSeries);
        if (!series.TryGetValue(key, out Thinned<PlacedSighting>? own))
        {
            surplus++;
            return;
        }

        SourceSettings source = SettingsOf(line.Source);
        (GeoPoint antenna, double height, PositionCovariance covariance) = pose.Locate(source.Offset ?? default, reading.Tilt);
        double sigma = line.Sigma ?? LineDescriptor.SigmaOf(line, source.Sigma);
        own.Add(new(reading.Time, antenna, covariance, KindOf(figure), mark, value.Value, sigma)
        {
            SecondMark = second,
            Source = line.Source,
            HeightMetres = height,
            IsFromMark = figure == LineFigure.BearingFromMark,
        });
    }

    private static SurveyKind KindOf(LineFigure figure) => figure switch
    {
        LineFigure.Distance => SurveyKind.Distance,
        LineFigure.SlantDistance => SurveyKind.Slant,
        LineFigure.DistanceDifference => SurveyKind.Difference,
        LineFigure.Bearing or LineFigure.BearingFromBow or LineFigure.BearingFromMark => SurveyKind.Bearing,
        LineFigure.Angle => SurveyKind.Angle,
        LineFigure.InclinedAngle => SurveyKind.Inclined,
        _ => throw new ArgumentOutOfRangeException(nameof(figure)),
    };

    private SightedMark Sighted(string name) => new(name.Length == 0 ? "unnamed" : name, Settings.Marks.GetValueOrDefault(name));

    /// <summary>The adjustment gives all bearings one gyro error, so a bearing from the bow must carry it as the others do.</summary>
    private double GyroError(TrackPoint pose)
    {
        ObservationResult gyro = pose.Stage.Observations.FirstOrDefault(each => each is { Used: true, Kind.Name: "heading" });
        double seconds = (pose.Stage.Time.ToUnixTimeMilliseconds() / 1000.0) - gyro.AgeSeconds;
        double error = gyro.Value - PoseAt(seconds)?.Estimate.HeadingRadians is double difference ? Angles.Wrap(difference) : 0;
        return Math.Abs(error) < LargestGyroErrorRadians ? error : 0;
    }
}
