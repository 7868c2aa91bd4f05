using System.Text;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Records;
using ShipNav.Sensors.Nmea;

namespace ShipNav.Service.Publishing;

/// <summary>An alarm as a bridge's alert system knows it (IEC 62923).</summary>
/// <param name="Alarm">The alarm when it last changed.</param>
/// <param name="Instance">Tells it from the others of its code.</param>
internal sealed record Alert(Alarm Alarm, int Instance)
{
    /// <summary>Identifiers from 10000 are a maker's own, and go with its mnemonic.</summary>
    public const string Maker = "SNV";

    public int Identifier => 10_000 + Alarm.Code.Number;

    /// <summary>V unacknowledged, S silenced, A acknowledged or a caution, N over.</summary>
    public char State { get; init; }

    /// <summary>Counts its changes, from 1 to 99 and round again.</summary>
    public int Revision { get; init; }

    public DateTimeOffset Changed { get; init; }

    /// <summary>How often the bridge has asked for it again.</summary>
    public int Requests { get; init; }

    public DateTimeOffset SilentUntil { get; init; }

    public Alert Become(char state, DateTimeOffset time) => this with { State = state, Revision = (Revision % 99) + 1, Changed = time };
}

/// <summary>Numbers the standing alarms, so that every output names them alike, and carries out a bridge's commands (ACN).</summary>
/// <remarks>Any thread may call it. A list that it has given out never changes.</remarks>
internal sealed class AlertList(string talker)
{
    private const int MostInstances = 999_999;
    private const double SilenceSeconds = 30;

    private readonly Lock gate = new();
    private Alert[] alerts = [];
    private DateTimeOffset now;
    private int lastInstance;

    public IReadOnlyList<Alert> Update(FixRecord record)
    {
        lock (gate)
        {
            now = record.Time;
            return alerts = record.Alarms.Count == 0 ? [] : [.. record.Alarms.Select(Follow)];
        }
    }

    /// <summary>Carries out an ACN that is about our alerts. Any other sentence is passed over.</summary>
    /// <param name="sentence">A sentence from an input.</param>
    /// <param name="acknowledge">Takes an acknowledgement, which must go through the stream since it changes the records.</param>
    /// <returns>An ARC, if the command is refused.</returns>
    public byte[]? Obey(SentenceText sentence, Action<StreamEvent> acknowledge)
    {
        if (sentence.Address is not [_, _, (byte)'A', (byte)'C', (byte)'N'] || !sentence.IsVerified) return null;
        if (Encoding.ASCII.GetString(sentence.Body).Split(',') is not [_, _, var maker, var first, var second, [char command], "C"])
            return null;
        if (!int.TryParse(first, out int identifier) || !int.TryParse(second == "" ? "0" : second, out int instance)) return null;
        if (maker != Alert.Maker && (maker, identifier) != ("", 0)) return null;

        lock (gate)
        {
            // Zero stands for all, but each alert must be acknowledged by itself.
            bool IsMeant(Alert alert) =>
                (identifier == 0 || identifier == alert.Identifier) && (instance == 0 || instance == alert.Instance);
            Alert[] meant = Array.FindAll(alerts, IsMeant);
            if (command == 'A' && identifier != 0 && meant is [{ Alarm: var alarm }])
                acknowledge(new(EventKind.Acknowledge) { Text = alarm.Code.Name, Source = alarm.Source, Mark = alarm.Mark });
            else if (command == 'Q')
                Change(alert => alert with { Requests = alert.Requests + 1 });
            else if (command == 'S')
                Change(alert => alert with { SilentUntil = now.AddSeconds(SilenceSeconds) });
            else
                return Refusal(maker, identifier, instance, command);
            return null;

            void Change(Func<Alert, Alert> change) => alerts = Array.ConvertAll(alerts, alert => IsMeant(alert) ? change(alert) : alert);
        }
    }

    private Alert Follow(Alarm alarm)
    {
        Alert alert = Array.Find(alerts, old => Identity(old.Alarm) == Identity(alarm))
            ?? new(alarm, lastInstance = (lastInstance % MostInstances) + 1);
        if (alarm.Priority != alert.Alarm.Priority) alert = alert with { SilentUntil = default };
        char state = alarm.Priority == AlarmPriority.Caution || alarm.Acknowledged ? 'A' : now < alert.SilentUntil ? 'S' : 'V';

        // The figures in its text change each epoch, which is not a change of alert.
        return state == alert.State && alarm.Priority == alert.Alarm.Priority ? alert : alert.Become(state, now) with { Alarm = alarm };

        static (AlarmCode, string?, string?, DateTimeOffset) Identity(Alarm alarm) => (alarm.Code, alarm.Source, alarm.Mark, alarm.Since);
    }

    private byte[] Refusal(string maker, int identifier, int instance, char command)
    {
        var sentence = new SentenceWriter(stackalloc byte[SentenceWriter.BufferLength], talker, "ARC");
        sentence.Time(now);
        sentence.Text(maker);
        sentence.Count(identifier);
        sentence.Count(instance);
        sentence.Letter(command);
        return sentence.Finish().ToArray();
    }
}
