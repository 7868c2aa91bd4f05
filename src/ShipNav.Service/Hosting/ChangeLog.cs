using Microsoft.Extensions.Logging;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Alarms;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Sources;
using ShipNav.Navigation.Tables;
using ShipNav.Sensors.Feeds;

namespace ShipNav.Service.Hosting;

/// <summary>Writes each change of state to the service's log, once.</summary>
internal sealed class ChangeLog(ILogger logger, PipelineOptions options)
{
    private IReadOnlyList<Alarm> alarms = [];
    private bool hasPosition;
    private int unknownTold;

    public void Feed(string source, FeedStatus status)
    {
        if (status.Cause is null) logger.LogInformation("{Source} is open", source);
        else logger.LogWarning("{Source}: {Explanation}", source, status.Explanation);
    }

    public void Action(StreamEvent entry)
    {
        if (!entry.IsAction) return;
        string? place = entry.ToPlace() is GeoPoint point ? AlarmWords.Position(point) : null;
        string? length = entry.Metres is double metres ? AlarmWords.Length(metres)
            : entry.Kind == EventKind.AlertLimit ? "as configured" : null;
        string what = string.Join(' ', ((string?[])[entry.Text, entry.Source, entry.Mark, place, length]).OfType<string>());
        logger.LogInformation("Operator: {Action} {What}", entry.Kind, what.Length == 0 ? "all" : Spelling.Printable(what));
    }

    public void Stage(FixRecord record)
    {
        if (!hasPosition && record.Estimate is Estimate first)
            logger.LogInformation("Position found: {Position}", AlarmWords.Position(first.Position));
        hasPosition = record.Estimate is not null;
        foreach ((string source, string what) in options.Unknown.Skip(unknownTold))
            logger.LogWarning("{Source} names {What}, which is not in the configuration", source, Spelling.Printable(what));
        unknownTold = options.Unknown.Count;
        if (record.Alarms == alarms) return;
        foreach (Alarm raised in record.Alarms.ExceptBy(alarms.Select(Identity), Identity))
            logger.LogWarning("Alarm {Code}: {Text}", raised.Code.Name, Spelling.Printable(raised.Text));
        foreach (Alarm over in alarms.ExceptBy(record.Alarms.Select(Identity), Identity))
        {
            string subject = (over.Mark ?? over.Source) is string name ? $" for {Spelling.Printable(name)}" : "";
            logger.LogInformation("Alarm {Code} is over{Subject}", over.Code.Name, subject);
        }

        alarms = record.Alarms;
    }

    private static (AlarmCode, string?, string?) Identity(Alarm alarm) => (alarm.Code, alarm.Source, alarm.Mark);
}
