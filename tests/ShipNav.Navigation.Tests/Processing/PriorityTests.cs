using ShipNav.Navigation.Alarms;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Records;

namespace ShipNav.Navigation.Tests.Processing;

public class PriorityTests
{
    [Fact]
    public void Gap_OfAFewSeconds_IsShownAndSilent()
    {
        Passage ship = Sail(90, seconds => seconds is < 40 or > 50);

        Assert.Contains(ship.At(48).Alarms, alarm => alarm.Code == AlarmCode.DeadReckoning);
        Assert.Empty(Sounded(ship));
    }

    [Fact]
    public void Jamming_ThatLasts_SoundsOnce_AndTheReceiverIsNotCalledSilent()
    {
        Passage ship = Sail(400, seconds => seconds < 40, talksOn: true);

        Assert.Equal(["dead-reckoning", "limit-exceeded", "no-fix"], ship.At(399).Alarms.Select(alarm => alarm.Code.Name).Order());
        Assert.Equal(["no-fix"], Sounded(ship));
        Assert.Equal(AlarmPriority.Warning, ship.At(60).Alarms.Max(alarm => alarm.Priority));
    }

    [Fact]
    public void Receiver_ThatKeepsDroppingOut_SoundsAgainOnlyForALongLoss()
    {
        static bool IsHeard(double seconds) => seconds < 300 && seconds % 60 < 35;

        Assert.Equal(["silent"], Sounded(Sail(299, IsHeard)));
        Assert.Equal(["silent", "silent"], Sounded(Sail(400, seconds => IsHeard(seconds) || seconds is >= 300 and < 320)));
    }

    [Fact]
    public void Caution_AcknowledgedAndThenLasting_StillSounds()
    {
        Passage ship = Sail(46, seconds => seconds < 40);
        ship.Pipeline.Event(new(EventKind.Acknowledge) { Arrival = ship.Arrival });
        ship.SailTo(70, ship.SayGyroAndLog);

        Assert.All(ship.At(47).Alarms, alarm => Assert.True(alarm.Acknowledged));
        Assert.False(ship.At(69).Alarms.Single(alarm => alarm.Priority > AlarmPriority.Caution).Acknowledged);
    }

    [Fact]
    public void NewTrouble_LongAfterOneThatStands_SoundsByItself() => Assert.Equal(
        [AlarmPriority.Warning, AlarmPriority.Warning], Board(300, (AlarmCode.Excluded, 0, 300), (AlarmCode.DeadReckoning, 200, 300)));

    [Fact]
    public void Consequence_ThatOutlastsItsCause_TakesOverTheSound() => Assert.Equal(
        [AlarmPriority.Warning], Board(100, (AlarmCode.Silent, 0, 40), (AlarmCode.DeadReckoning, 0, 100)));

    [Fact]
    public void Jump_WithItsCause_SoundsThroughTheCause() => Assert.Equal(
        [AlarmPriority.Alarm, AlarmPriority.Caution], Board(10, (AlarmCode.Excluded, 5, 10), (AlarmCode.Jump, 10, 10)));

    private static Passage Sail(double until, Func<double, bool> hasFix, bool talksOn = false)
    {
        var ship = new Passage();
        return ship.SailTo(until, () =>
        {
            ship.SayGyroAndLog();
            if (hasFix(ship.Now)) ship.Say("gps", ship.Rmc());
            else if (talksOn) ship.Say("gps", ship.Rmc(status: 'V', mode: 'N'));
        });
    }

    private static string[] Sounded(Passage ship) => [.. ship.Records.SelectMany(record => record.Alarms)
        .Where(alarm => alarm.Priority > AlarmPriority.Caution)
        .DistinctBy(alarm => (alarm.Code, alarm.Source, alarm.Since))
        .Select(alarm => alarm.Code.Name)];

    /// <summary>The priorities that stand at the last second, when each cause is present between two seconds.</summary>
    private static AlarmPriority[] Board(int last, params (AlarmCode Code, int From, int To)[] causes)
    {
        (var board, IReadOnlyList<Alarm> standing) = (new AlarmBoard(), []);
        for (int second = 0; second <= last; second++)
        {
            board.Begin(DateTimeOffset.UnixEpoch.AddSeconds(second));
            foreach ((AlarmCode code, _, _) in causes.Where(each => each.From <= second && second <= each.To))
                board.Raise(code, null, "", 0);
            standing = board.End();
        }

        return [.. standing.Select(alarm => alarm.Priority)];
    }
}
