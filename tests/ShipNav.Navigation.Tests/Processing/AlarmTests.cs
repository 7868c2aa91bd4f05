using System.Globalization;
using System.Text.RegularExpressions;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Records;

namespace ShipNav.Navigation.Tests.Processing;

public class AlarmTests
{
    [Fact]
    public void Receiver_ComesAndGoesEveryFewSeconds_RaisesEachAlarmOnce()
    {
        var ship = new Passage();
        ship.SailTo(150, () =>
        {
            ship.SayGyroAndLog();
            if (ship.Now is < 30 or > 120 || ship.Now % 7 < 2) ship.Say("gps", ship.Rmc());
        });

        Assert.Equal((1, 1), (ship.Raisings(AlarmCode.Silent), ship.Raisings(AlarmCode.DeadReckoning)));
        ship.AssertNoAlarms(130);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(10)]
    public void Receiver_SlowButRegular_IsNotCalledSilent(int every)
    {
        var ship = new Passage();
        ship.SailTo(120, () =>
        {
            ship.SayGyroAndLog();
            if (ship.Now % every == 0) ship.Say("gps", ship.Rmc());
        });

        Assert.Equal(0, ship.Raisings(AlarmCode.Silent));
        ship.AssertNoAlarms(50);
    }

    [Fact]
    public void Acknowledgement_LastsAsLongAsItsAlarmAndNoLonger()
    {
        var ship = new Passage();
        void Speak()
        {
            ship.Say("gps", ship.Rmc());
            if (ship.Now % 50 < 20) ship.SayGyro();
        }

        ship.SailTo(40, Speak);
        ship.Pipeline.Event(new(EventKind.Acknowledge) { Arrival = ship.Arrival, Text = "silent", Source = "gyro" });
        ship.SailTo(80, Speak);

        Assert.Equal([false, true, false], ((int[])[39, 49, 79]).Select(second => ship.At(second).Alarms.Single().Acknowledged));
    }

    [Theory]
    [InlineData("Port", "silent")]
    [InlineData("Flood", "flood")]
    [InlineData("Journal", "journal")]
    public void Trouble_ToldByTheHost_StandsUntilItEnds(string kind, string code)
    {
        var ship = new Passage();
        foreach ((double until, string? text) in ((double, string?)[])[(10, "the cause"), (30, null), (50, null)])
        {
            ship.SailTo(until, () => ship.Say("gps", ship.Rmc()));
            ship.Pipeline.Event(new(Enum.Parse<EventKind>(kind)) { Arrival = ship.Arrival, Source = "radar", Text = text });
        }

        Alarm alarm = Assert.Single(ship.At(29).Alarms);
        Assert.Equal((code, ship.Start.AddSeconds(10)), (alarm.Code.Name, alarm.Since));
        Assert.EndsWith("the cause", alarm.Text, StringComparison.Ordinal);
        ship.AssertNoAlarms(40);
    }

    [Fact]
    public void Alarm_StandingWhenALogsTimeRunsBackwards_DoesNotOutliveItsCause()
    {
        var ship = new Passage();
        ship.SailTo(20, () => ship.Say("gps", ship.Rmc())).SailTo(30, () => { });
        Assert.NotEmpty(ship.At(29).Alarms);

        ship.Sleep(-100);
        ship.SailTo(-10, () => ship.Say("gps", ship.Rmc()));

        Assert.Equal(FixStatus.Fix, ship.At(-11).Status);
        Assert.Empty(ship.At(-11).Alarms);
    }

    [Fact]
    public void Codes_AreThoseOfTheManual()
    {
        string manual = File.ReadAllText(Path.Combine(Checkout.Root, "docs", "fix-record.md"));
        IEnumerable<AlarmCode> listed = Regex.Matches(manual, @"^\| `([a-z-]+)` \| (\d{3}) \|", RegexOptions.Multiline)
            .Select(row => new AlarmCode(int.Parse(row.Groups[2].Value, CultureInfo.InvariantCulture), row.Groups[1].Value));

        Assert.Equal(AlarmCode.All, listed);
    }
}
