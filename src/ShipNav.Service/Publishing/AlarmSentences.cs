using System.Buffers;
using ShipNav.Navigation.Records;
using ShipNav.Sensors.Nmea;

namespace ShipNav.Service.Publishing;

/// <summary>Decides when an ALR sentence is due: when an alarm comes, changes or goes, and now and then while it stands.</summary>
/// <remarks>
/// A plotter knows an alarm by its number alone, so all alarms of one code are one ALR, which ends when the last of them does.
/// </remarks>
internal sealed class AlarmSentences(string talker)
{
    private const int LongestText = 52; // What 80 characters leave.

    private static readonly TimeSpan Repeat = TimeSpan.FromSeconds(30);

    private readonly Dictionary<int, Told> told = [];
    private readonly ArrayBufferWriter<byte> due = new();

    /// <summary>The sentences that are due, valid until the next call. The first always fits; those past the budget stay due.</summary>
    public ReadOnlySpan<byte> TakeDue(FixRecord record, int budgetBytes)
    {
        due.ResetWrittenCount();
        if (record.Alarms.Count == 0 && told.Count == 0) return [];

        foreach (IGrouping<int, Alarm> alarms in record.Alarms.GroupBy(alarm => alarm.Code.Number))
        {
            // The newest that sounds speaks for all. Its figures change each epoch, which is not a change of alarm.
            Alarm newest = alarms.MaxBy(alarm => (Sounds(alarm), alarm.Since))!;
            int count = alarms.Count();
            Told? last = told.GetValueOrDefault(alarms.Key);
            bool same = last?.Count == count && Identity(last.Alarm) == Identity(newest);
            if (same && (record.Time - last!.Sent).Duration() < Repeat) continue;

            var next = new Told(newest, count, same ? last!.Changed : record.Time, record.Time);
            if (TryWrite(next, isActive: true, budgetBytes)) told[alarms.Key] = next;
        }

        foreach ((int number, Told ended) in told.Where(pair => record.Alarms.All(alarm => alarm.Code.Number != pair.Key)).ToArray())
        {
            if (TryWrite(ended with { Count = 1, Changed = record.Time }, isActive: false, budgetBytes)) told.Remove(number);
        }

        return due.WrittenSpan;
    }

    /// <summary>ALR has no priority, so a caution goes as acknowledged, which a plotter shows in silence.</summary>
    private static bool Sounds(Alarm alarm) => alarm is { Priority: > AlarmPriority.Caution, Acknowledged: false };

    private static (string?, string?, bool) Identity(Alarm alarm) => (alarm.Source, alarm.Mark, Sounds(alarm));

    private bool TryWrite(Told state, bool isActive, int budgetBytes)
    {
        var sentence = new SentenceWriter(due.GetSpan(SentenceWriter.BufferLength), talker, "ALR");
        sentence.Time(state.Changed);
        sentence.Count(state.Alarm.Code.Number, digits: 3);
        sentence.Letter(isActive ? 'A' : 'V');
        sentence.Letter(Sounds(state.Alarm) ? 'V' : 'A');
        string text = state.Count > 1 ? $"(1 of {state.Count}) {state.Alarm.Text}" : state.Alarm.Text;
        sentence.Text(AlarmText.Fit(text, LongestText), LongestText);
        int length = sentence.Finish().Length;
        if (due.WrittenCount > 0 && due.WrittenCount + length > budgetBytes) return false;

        due.Advance(length);
        return true;
    }

    private sealed record Told(Alarm Alarm, int Count, DateTimeOffset Changed, DateTimeOffset Sent);
}
