using ShipNav.Navigation.Records;

namespace ShipNav.Navigation.Replaying;

/// <summary>Withholds, stage by stage, what the first pass found at fault, and has the alarms say so.</summary>
internal sealed class SecondPass
{
    private readonly Replay replay;
    private readonly Queue<Withholding> coming;
    private readonly List<Withholding> active = [];
    private long stage;

    public SecondPass(Replay replay, IEnumerable<Withholding> plan)
    {
        (this.replay, coming) = (replay, new(plan));
        Prepare();
    }

    /// <summary>Takes a stage's record, returns it with truthful alarms, and gets ready for the next stage.</summary>
    public FixRecord Pass(FixRecord record)
    {
        if (active.Count > 0) record = record with { Alarms = [.. record.Alarms.Select(Reword)] };
        stage++;
        Prepare();
        return record;
    }

    private void Prepare()
    {
        while (coming.TryPeek(out Withholding? next) && next.FirstStage <= stage)
        {
            active.Add(coming.Dequeue());
            replay.Withhold(next.Name, true);
        }

        for (int i = active.Count - 1; i >= 0; i--)
        {
            if (active[i].EndStage > stage) continue;
            string name = active[i].Name;
            active.RemoveAt(i);
            if (Find(name) is null) replay.Withhold(name, false);
        }
    }

    private Withholding? Find(string? name) => active.Find(each => each.Name == name);

    private Alarm Reword(Alarm alarm) => alarm.Code == AlarmCode.Excluded && Find(alarm.Mark ?? alarm.Source) is { } why
        ? alarm with { Text = $"{why.Name} is withheld with hindsight. From {Words.Time(why.Cause.Since)[11..]}: {why.Cause.Text}" }
        : alarm;
}
