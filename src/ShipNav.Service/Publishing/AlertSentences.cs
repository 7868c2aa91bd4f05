using System.Buffers;
using ShipNav.Navigation.Alarms;
using ShipNav.Navigation.Records;
using ShipNav.Sensors.Nmea;

namespace ShipNav.Service.Publishing;

/// <summary>Tells one stream of alerts: an ALF when one comes, changes, goes or is asked for, and the list in ALC now and then.</summary>
internal sealed class AlertSentences(string talker, bool sendsAlf, bool sendsAlc)
{
    /// <summary>What 80 characters leave in the second sentence of an ALF, with the longest instance and revision.</summary>
    private const int LongestText = 36;
    private const int EntriesInSentence = 3;
    private const int MostListed = 99 * EntriesInSentence;

    /// <summary>The list must come at least every 30 s, and may have to wait for a slow wire.</summary>
    private static readonly TimeSpan Cycle = TimeSpan.FromSeconds(25);

    private readonly Dictionary<int, Alert> told = [];
    private readonly ArrayBufferWriter<byte> due = new();
    private readonly ArrayBufferWriter<byte> message = new();
    private DateTimeOffset listed;
    private int alfCount;
    private int alcCount;

    /// <summary>The sentences that are due, valid until the next call. The first always fits; those past the budget stay due.</summary>
    public ReadOnlySpan<byte> TakeDue(DateTimeOffset time, IReadOnlyList<Alert> alerts, int budgetBytes)
    {
        due.ResetWrittenCount();
        if (sendsAlf && alerts.Count + told.Count > 0) TellChanges(time, alerts, budgetBytes);
        if (sendsAlc && (time - listed).Duration() >= Cycle && TryWriteList(alerts, budgetBytes)) listed = time;
        return due.WrittenSpan;
    }

    private static void Identify(ref SentenceWriter sentence, Alert alert)
    {
        sentence.Text(Alert.Maker);
        sentence.Count(alert.Identifier);
        sentence.Count(alert.Instance);
        sentence.Count(alert.Revision);
    }

    private void TellChanges(DateTimeOffset time, IReadOnlyList<Alert> alerts, int budgetBytes)
    {
        foreach (Alert alert in alerts.OrderByDescending(each => each.Alarm.Priority))
        {
            bool isKnown = told.TryGetValue(alert.Instance, out Alert? last)
                && (last.Revision, last.Requests) == (alert.Revision, alert.Requests);
            if (!isKnown && TryWrite(alert, budgetBytes)) told[alert.Instance] = alert;
        }

        foreach (Alert ended in told.Values.ExceptBy(alerts.Select(each => each.Instance), each => each.Instance).ToArray())
        {
            if (TryWrite(ended.Become('N', time), budgetBytes)) told.Remove(ended.Instance);
        }
    }

    /// <summary>The first sentence has the state and a title, and the second the alarm's own words.</summary>
    private bool TryWrite(Alert alert, int budgetBytes)
    {
        for (int part = 1; part <= 2; part++)
        {
            var sentence = new SentenceWriter(message.GetSpan(SentenceWriter.BufferLength), talker, "ALF");
            sentence.Count(2);
            sentence.Count(part);
            sentence.Count(alfCount % 10);
            if (part == 1)
            {
                sentence.Time(alert.Changed);
                sentence.Letter('B'); // It may be acknowledged away from the display.
                sentence.Letter(alert.Alarm.Priority switch { AlarmPriority.Alarm => 'A', AlarmPriority.Warning => 'W', _ => 'C' });
                sentence.Letter(alert.State);
            }
            else
            {
                sentence.Empty(4);
            }

            Identify(ref sentence, alert);
            sentence.Count(0); // A warning that is not acknowledged is never escalated.
            sentence.Text(part == 1 ? AlarmRule.Of(alert.Alarm.Code).Title : AlarmText.Fit(alert.Alarm.Text, LongestText), LongestText);
            message.Advance(sentence.Finish().Length);
        }

        return TryKeep(budgetBytes, ref alfCount);
    }

    private bool TryWriteList(IReadOnlyList<Alert> alerts, int budgetBytes)
    {
        Alert[][] parts = alerts.Count == 0 ? [[]] : [.. alerts.Take(MostListed).Chunk(EntriesInSentence)];
        for (int i = 0; i < parts.Length; i++)
        {
            var sentence = new SentenceWriter(message.GetSpan(SentenceWriter.BufferLength), talker, "ALC");
            sentence.Count(parts.Length, digits: 2);
            sentence.Count(i + 1, digits: 2);
            sentence.Count(alcCount, digits: 2);
            sentence.Count(parts[i].Length);
            foreach (Alert alert in parts[i]) Identify(ref sentence, alert);
            message.Advance(sentence.Finish().Length);
        }

        return TryKeep(budgetBytes, ref alcCount);
    }

    private bool TryKeep(int budgetBytes, ref int count)
    {
        bool fits = due.WrittenCount == 0 || due.WrittenCount + message.WrittenCount <= budgetBytes;
        if (fits) due.Write(message.WrittenSpan);
        if (fits) count = (count + 1) % 100;
        message.ResetWrittenCount();
        return fits;
    }
}
