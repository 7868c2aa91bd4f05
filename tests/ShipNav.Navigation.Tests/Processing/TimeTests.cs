using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Records;

namespace ShipNav.Navigation.Tests.Processing;

public class TimeTests
{
    private const double Day = 86400;
    private const double Rollover = 1024 * 7 * Day;

    [Theory]
    [InlineData(0)]
    [InlineData(-2)]
    [InlineData(2)]
    public void YearsEnd_TheDateChangesOnTimeOrNot_TheEpochsRunOn(int dateLead)
    {
        var ship = new Passage { Start = new(2027, 12, 31, 23, 59, 40, TimeSpan.Zero) };
        ship.SailTo(40, () =>
        {
            // Late enough for 23:59:59 to arrive in the new year.
            ship.Say("gps", ship.Gga(), delay: 1.2);
            ship.Say("gps", $"GPZDA,{ship.Stamp},{ship.Start.AddSeconds(ship.Now + dateLead):dd,MM,yyyy},00,00", delay: 1.2);
        });

        AssertEverySecond(ship, 1, 39);
        ship.AssertOnTrack(8, 1);
        ship.AssertNoAlarms(8);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-300)]
    public void Date_1024WeeksOld_IsCorrectedAndReportedOnce(double pcLead)
    {
        var ship = new Passage { PcLeadSeconds = pcLead };
        ship.SailTo(150, () => ship.Say("gps", ship.Rmc(clockLead: -Rollover)));

        AssertEverySecond(ship, 5, 149);
        ship.AssertOnTrack(5, 1);
        Alarm alarm = Assert.Single(ship.Records.SelectMany(record => record.Alarms).Where(each => each.Source == "gps").Distinct());
        Assert.Contains("1024 weeks behind", alarm.Text, StringComparison.Ordinal);
        Assert.DoesNotContain(alarm, ship.At(149).Alarms);
    }

    [Theory]
    [InlineData(-20, 1)]
    [InlineData(3600, 1)]
    [InlineData(-3 * Day - 5000, 1)]
    [InlineData(-5903 * Day - 36000, 1)] // A flat battery: 1 January 2010.
    [InlineData(-20513 * Day - 36000, 1)] // No battery: 1970.
    [InlineData(-20513 * Day - 36000, 10)]
    public void PcClock_WrongFromTheStart_TheFixesKeepUtcUnderAnAlarm(double pcLead, int dateEvery)
    {
        var ship = new Passage { PcLeadSeconds = pcLead };
        ship.SailTo(60, () =>
        {
            ship.Say("gps", ship.Gga());
            if (ship.Now % dateEvery == 0) ship.Say("gps", $"GPZDA,{ship.Stamp},01,03,2026,00,00");
        });

        ship.Records.RemoveRange(0, ship.Records.Count - 35);
        AssertEverySecond(ship, 25, 59);
        ship.AssertOnTrack(25, 1);
        Assert.Equal((AlarmCode.Clock, null), ship.At(59).Alarms.Select(alarm => (alarm.Code, alarm.Source)).Single());
    }

    [Fact]
    public void Date_1024WeeksOldWithThePcIn1970_IsCorrectedByAnotherReceiver()
    {
        var ship = new Passage { PcLeadSeconds = (-20513 * Day) - 36000 };
        ship.SailTo(40, () =>
        {
            ship.Say("old", ship.Rmc(clockLead: -Rollover));
            if (ship.Now > 8) ship.Say("new", ship.Rmc());
        });

        AssertEverySecond(ship, 15, 39);
        Assert.Equal([null, "old"], ship.At(39).Alarms.Select(alarm => alarm.Source).Order());
    }

    [Theory]
    [InlineData(3600)]
    [InlineData(-30)]
    [InlineData(Day)]
    public void PcClock_StepsUnderWay_MovesNothingAndIsReportedUntilPutBack(double step)
    {
        var ship = new Passage();
        foreach ((double until, double lead) in ((double, double)[])[(20, step), (40, 0), (60, 0)])
        {
            ship.SailTo(until, () => ship.Say("gps", ship.Rmc()));
            ship.Pipeline.Event(new(EventKind.ClockStep) { Arrival = ship.Arrival, Milliseconds = (long)(1000 * lead) });
        }

        AssertEverySecond(ship, 0, 59);
        ship.AssertOnTrack(0, 1);
        Assert.Equal(AlarmCode.Clock, Assert.Single(ship.At(39).Alarms).Code);
        ship.AssertNoAlarms(50);
    }

    [Fact]
    public void PcClock_StartsIn1970AndIsThenSet_GivesTheDateThatTheReceiverDoesNot()
    {
        var ship = new Passage { PcLeadSeconds = (-20513 * Day) - 36000 };
        ship.SailTo(20, () => ship.Say("gps", ship.Gga()));
        ship.Pipeline.Event(new(EventKind.ClockStep) { Arrival = ship.Arrival, Milliseconds = (long)(-1000 * ship.PcLeadSeconds) });
        ship.SailTo(60, () => ship.Say("gps", ship.Gga()));
        AssertEverySecond(ship, 25, 59);

        // The new leg after a long sleep must still know that the clock was set.
        ship.Sleep(940);
        ship.SailTo(1020, () => ship.Say("gps", ship.Gga()));
        AssertEverySecond(ship, 1000, 1019);
        ship.AssertNoAlarms(40);
    }

    [Theory]
    [InlineData(600, 0)]
    [InlineData(-45, 0)]
    [InlineData(400 * Day + 77, 0)]
    [InlineData(0, 0.02)]
    [InlineData(0, -0.02)]
    public void GnssTime_JumpsOrIsDragged_DoesNotMoveTheEpochsAndRaisesTheClockAlarm(double jump, double rate)
    {
        var ship = new Passage();
        ship.SailTo(900, () =>
        {
            ship.SayGyroAndLog();
            ship.Say("gps", ship.Rmc(clockLead: ship.Now < 30 ? 0 : jump + (rate * (ship.Now - 30))));
        });

        AssertEverySecond(ship, 0, 899);
        Assert.InRange(ship.Pipeline.ClockOffsetSeconds, -0.09, 0.09);
        Assert.Contains(ship.At(899).Alarms, alarm => alarm.Code == AlarmCode.Clock && alarm.Source == "gps");
        Assert.Equal(1, ship.Raisings(AlarmCode.Clock));

        // A drag passes for lateness until the alarm, and meanwhile shifts the ship along her track. In the end that must heal.
        ship.AssertOnTrack(rate == 0 ? 35 : 850, 3);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void LeapSecond_UnderWay_ExcludesNothingAndTheFixesKeepUtc(int quality)
    {
        // IERS Bulletin C 52: 2016 ended with 23:59:60. From then on the ship is a second farther along than UTC has run.
        var ship = new Passage { Start = new(2016, 12, 31, 23, 58, 0, TimeSpan.Zero) };
        Spot[] marks = [ship.AddMark("A", 4000, 3000), ship.AddMark("B", -3000, 4000)];
        ship.SailTo(300, () =>
        {
            string stamp = ship.Now == 120 ? "235960.00" : ship.StampAt(ship.Now > 120 ? ship.Now - 1 : ship.Now);
            ship.SayGyroAndLog();
            ship.Say("gps", $"GPGGA,{stamp},{ship.Place},{quality},09,1.0,12.0,M,20.0,M,,");
            ship.Say("ranger", $"PSNLP,,RNG,A,,{ship.Place.RangeTo(marks[0]):0.0},0.5", delay: 0);
            ship.Say("ranger", $"PSNLP,,RNG,B,,{ship.Place.RangeTo(marks[1]):0.0},0.5", delay: 0);
        });

        Assert.Equal((0, 1), (ship.Raisings(AlarmCode.Excluded), ship.Raisings(AlarmCode.Clock)));
        ship.AssertNoAlarms(200);
        AssertEverySecond(ship, 125, 298);
        Assert.All(ship.From(125), record =>
        {
            var fix = new Spot(record.Estimate!.Position.LatitudeDegrees, record.Estimate.Position.LongitudeDegrees);
            Assert.InRange(fix.RangeTo(ship.PlaceAt(ship.SecondsOf(record) + 1)), 0, 1);
        });
    }

    [Theory]
    [InlineData(3, 1)] // February has never ended with one.
    [InlineData(7, 0)] // The stamps after it do not bear it out.
    public void LeapSecond_FalselyStated_DoesNotMoveTheEpochs(int month, int lag)
    {
        var ship = new Passage { Start = new DateTimeOffset(2026, month, 1, 0, 0, 0, TimeSpan.Zero).AddSeconds(-20) };
        ship.SailTo(40, () =>
        {
            string stamp = ship.Now == 20 ? "235960.00" : ship.StampAt(ship.Now > 20 ? ship.Now - lag : ship.Now);
            ship.Say("gps", $"GPGGA,{stamp},{ship.Place},1,09,1.0,12.0,M,20.0,M,,");
        });

        AssertEverySecond(ship, 0, 39);
        Assert.Equal(0, ship.Raisings(AlarmCode.Clock));
    }

    [Fact]
    public void Readings_ThreeSecondsLate_AreUsedAtTheirOwnTime()
    {
        var ship = new Passage { TurnDegreesPerSecond = 0.3 };
        Spot mark = ship.AddMark("R1", 4000, 3000);
        ship.SailTo(60, () =>
        {
            ship.SayGyroAndLog();
            ship.Say("gps", ship.Rmc(), delay: 3);
            ship.Say("ranger", $"PSNLP,{ship.Stamp},RNG,R1,,{ship.Place.RangeTo(mark):0.0},1", delay: 3);
        });

        // Timed by their arrival, both would be 15 m out.
        ship.AssertOnTrack(20, 1.5);
        Assert.Equal(80, ship.Used("position", 20).Concat(ship.Used("range", 20)).Count(each => each.AgeSeconds == 3));
        ship.AssertNoAlarms(20);
    }

    [Theory]
    [InlineData(-60, 1)]
    [InlineData(7200, 1)]
    [InlineData(7200, 18)]
    public void RangeAndBearing_FromAnInstrumentWithAWrongClock_AreTimedByArrivalUnderOneAlarm(double lead, int every)
    {
        var ship = new Passage();
        Spot mark = ship.AddMark("150", 900, -300);
        ship.SailTo(120, () =>
        {
            ship.SayGyroAndLog();
            ship.Say("gps", ship.Rmc());
            (double range, double bearing) = (ship.Place.SlantTo(mark), Spot.Compass(ship.Place.AzimuthTo(mark) - ship.Heading));
            if (ship.Now % every == 0)
                ship.Say("radius", $"PSXRAD,1,{ship.StampAt(ship.Now + lead)},1,0,150,{range:0.00},0.5,{bearing:0.00},0.2,0,1,0,30,9");
        });

        ship.AssertOnTrack(5, 1.5);
        Assert.All(ship.From(30).SelectMany(record => record.Observations), each => Assert.True(each is { Used: true, AgeSeconds: < 1.1 }));
        Assert.Contains(ship.From(100).SelectMany(record => record.Observations), each => each.Source == "radius");
        Assert.Equal((1, 0), (ship.Raisings(AlarmCode.Clock), ship.Raisings(AlarmCode.Excluded)));
    }

    [Fact]
    public void Azimuths_EverySecondByAClockAMinuteSlow_AreNotTakenForLateSights()
    {
        var ship = new Passage();
        Spot mark = ship.AddMark("Pier", 900, -300);
        ship.SailTo(120, () =>
        {
            ship.Say("gps", ship.Rmc());
            if (ship.Now > 70) ship.Say("shore", $"PSNLP,{ship.StampAt(ship.Now - 60)},AZI,Pier,,{mark.AzimuthTo(ship.Place):0.00},0.05");
        });

        Assert.Equal(40, ship.Used("azimuth", 80).Count());
        Assert.Equal((AlarmCode.Clock, "shore"), ship.At(119).Alarms.Select(alarm => (alarm.Code, alarm.Source)).Single());
    }

    [Fact]
    public void Sights_TypedInAMinuteLate_AreUsedAtTheirOwnTime()
    {
        var ship = new Passage();
        Spot mark = ship.AddMark("Light", 900, -300);
        ship.SailTo(150, () =>
        {
            ship.SayGyroAndLog();
            ship.Say("gps", ship.Rmc());
            if (ship.Now is 20 or 50 or 80) ship.Say("wing", $"PSNLP,{ship.Stamp},BRG,Light,,{ship.Place.AzimuthTo(mark):0.0},0.5", 60);
        });

        Assert.Equal([60, 60, 60], ship.Used("bearing").Select(each => each.AgeSeconds));
        ship.AssertNoAlarms();
    }

    private static void AssertEverySecond(Passage ship, int first, int last) =>
        Assert.Equal(Enumerable.Range(first, last - first + 1).Select(second => (double)second), ship.From(first).Select(ship.SecondsOf));
}
