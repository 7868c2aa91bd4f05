using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Alarms;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Replaying;
using ShipNav.Navigation.Sources;
using static System.FormattableString;

namespace ShipNav.Service.PostTime.Report;

/// <summary>Something that happened on a voyage, as a sentence. One that lasted a while has its seconds.</summary>
internal sealed record Incident(DateTimeOffset Time, string Text, double? Seconds = null);

/// <summary>The story of a voyage. If it is too long, the sights and the shortest troubles go first, and jumps and orders last.</summary>
internal sealed class Incidents
{
    public const int MostKept = 200;

    /// <summary>A trouble that never sounded is told only if it lasted this long. The tables of gaps and alarms have the rest.</summary>
    private const double ShortestSeconds = 15;

    /// <summary>How fast a ship may leave the course and speed that she had when the record broke off.</summary>
    private const double StrayMetresPerSecond = 10;

    private const double SightWeight = 60, JumpWeight = 1e9, LogbookWeight = 1e8;

    private readonly PriorityQueue<(Incident Incident, long Order), double> kept = new();
    private FixRecord? placed;
    private string? jumpText;

    public long Count { get; private set; }

    /// <summary>In order of time. At one moment, what the operator did comes before what followed from it.</summary>
    public IEnumerable<Incident> Kept => kept.UnorderedItems
        .OrderBy(item => item.Element.Incident.Time).ThenBy(item => item.Element.Order).Select(item => item.Element.Incident);

    public void Stage(FixRecord record, double alertLimitMetres)
    {
        for (int i = 0; i < record.Observations.Count; i++)
        {
            if (record.Observations[i] is { Source: SourceNaming.Operator, Mark: not null } sight) Add(Sight(record, sight), SightWeight);
        }

        // The track shows a jump across a restart, which raises no alarm. The alarm shows one that smoothing has taken out of the track.
        string? alarm = record.Alarms.FirstOrDefault(each => each.Code == AlarmCode.Jump)?.Text;
        if (Jump(record, alertLimitMetres) is NorthEast jump)
        {
            double degrees = Math.Round(double.RadiansToDegrees(jump.AzimuthRadians) + 360) % 360;
            Add(new(record.Time, Invariant($"The position jumped by {Words.Metres(jump.Length)} towards {degrees:000}°.")), JumpWeight);
        }
        else if (alarm is not null && alarm != jumpText)
        {
            Add(new(record.Time, $"{alarm}."), JumpWeight);
        }

        jumpText = alarm;
        if (record.Estimate is not null) placed = record;
    }

    public void AddGap(Episode gap)
    {
        string text = gap.Kind switch
        {
            Episode.DeadReckoning => $"Dead reckoning. The 95% ellipse reached {Words.Metres(gap.WorstMetres ?? 0)}.",
            Episode.NoPosition => "There was no position.",
            Episode.NothingRecorded => "Nothing was recorded.",
            _ => "The time ran back.",
        };
        if (gap.Seconds >= ShortestSeconds) Add(new(gap.Start, text, gap.Seconds), gap.Seconds);
    }

    public void AddAlarm(Episode episode, Alarm last)
    {
        bool isToldOtherwise = last.Code == AlarmCode.Jump || last.Code == AlarmCode.DeadReckoning || last.ByOperator;
        if (isToldOtherwise || (last.Priority == AlarmPriority.Caution && episode.Seconds < ShortestSeconds)) return;
        Add(new(episode.Start, $"{episode.Text.TrimEnd('.')}.", episode.Seconds), episode.Seconds * (1 + (10 * (int)last.Priority)));
    }

    public void Add(Logbook logbook)
    {
        long order = -logbook.Entries.Count;
        foreach ((DateTimeOffset time, string text) in logbook.Entries) Add(new(time, text), LogbookWeight, order++);
    }

    private static Incident Sight(FixRecord record, in ObservationResult sight)
    {
        string marks = sight.SecondMark is Mark second ? $"{sight.Mark!.Name} and {second.Name}" : sight.Mark!.Name;
        string fate = sight.Used ? "It was used" : "It was not used";
        string residual = double.IsFinite(sight.Residual) ? $"; its residual was {AlarmWords.Size(sight.Residual, sight.Kind.Unit)}" : "";
        return new(record.Time, $"The operator entered the {sight.Kind.Name.Replace('-', ' ')} of {marks}. {fate}{residual}.");
    }

    /// <summary>How far the position is from where the last was heading, if that is past the alert limit and the ellipse.</summary>
    private NorthEast? Jump(FixRecord record, double alertLimitMetres)
    {
        if (record.Estimate is not Estimate now || placed?.Estimate is not Estimate before) return null;
        double seconds = (record.Time - placed.Time).TotalSeconds;
        NorthEast step = before.Position.OffsetTo(now.Position) - (seconds * (before.Velocity ?? default));
        if (seconds <= 0 || step.Length <= alertLimitMetres + (StrayMetresPerSecond * (seconds - 1))) return null;
        return step.Length > before.Covariance.Ellipse95.SemiMajorMetres ? step : null;
    }

    private void Add(Incident incident, double weight, long? order = null)
    {
        (Incident, long) item = (incident, order ?? Count);
        if (Count++ < MostKept) kept.Enqueue(item, weight);
        else kept.EnqueueDequeue(item, weight);
    }
}
