using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;

namespace ShipNav.Navigation.Tests.Processing;

public class ReceiverTests
{
    [Theory]
    [InlineData("a")]
    [InlineData("b")]
    public void TwoReceivers_OneComesAndGoes_TheShipDoesNotJump(string fickle)
    {
        // The second antenna is 19 m from the first, and nobody has said so.
        var ship = new Passage();
        ship.SailTo(150, () =>
        {
            bool isAway = ship.Now is >= 80 and < 110;
            ship.SayGyroAndLog();
            if (!(isAway && fickle == "a")) ship.Say("a", ship.Rmc());
            if (!(isAway && fickle == "b") && ship.Now >= 30) ship.Say("b", ship.Rmc(ship.Aboard(-18, 6, 0)));
        });

        ship.AssertOnTrack(5, 1.5);
        (double North, double East)[] errors = [.. ship.From(5).Select(ship.ErrorOf)];
        Assert.All(errors.Zip(errors[1..], (a, b) => double.Hypot(a.North - b.North, a.East - b.East)), step => Assert.True(step < 0.5));
        Assert.Equal(["a", "b"], ship.Used("position", 120).Select(each => each.Source).Distinct().Order());
        Assert.Equal((1, 0, 0), (ship.Raisings(AlarmCode.Silent), ship.Raisings(AlarmCode.Jump), ship.Raisings(AlarmCode.Excluded)));
    }

    [Theory]
    [InlineData(0, 'V', 'N')]
    [InlineData(6, 'A', 'E')]
    [InlineData(7, 'A', 'M')]
    [InlineData(8, 'A', 'S')]
    public void FixLost_TheReceiverTalksOnWithPositionsNotMeasured_AlarmsWithinThreeSecondsAndReckons(int quality, char status, char mode)
    {
        var ship = new Passage();
        ship.SailTo(60, () =>
        {
            bool isLost = ship.Now > 40;
            ship.SayGyroAndLog();
            ship.Say("gps", isLost ? ship.Gga(ship.PlaceAt(40), quality: quality) : ship.Gga());
            ship.Say("gps", isLost ? ship.Rmc(ship.PlaceAt(40), status: status, mode: mode) : ship.Rmc());
        });

        Assert.Empty(ship.At(40).Alarms);
        Assert.Contains(ship.At(43).Alarms, alarm => alarm.Code == AlarmCode.NoFix && alarm.Source == "gps");
        Assert.Contains(ship.At(43).Alarms, alarm => alarm.Code == AlarmCode.DeadReckoning);
        Assert.DoesNotContain(ship.From(41).SelectMany(record => record.Observations), each => each.Source == "gps");
        Assert.Equal((9, 0), (ship.At(40).Satellites, ship.At(43).Satellites));
        ship.AssertOnTrack(43, 3, FixStatus.DeadReckoning);
    }

    [Theory]
    [InlineData(6)]
    [InlineData(8)]
    public void FixLost_OnlyGgaCanSaySo_TheOlderSentencesAreNotTakenForMeasurements(int quality)
    {
        var ship = new Passage();
        ship.SailTo(70, () =>
        {
            // Before NMEA 2.3, RMC and GLL have no mode, and call any position valid.
            ship.SayGyroAndLog();
            ship.Say("gps", ship.Gga(quality: ship.Now is > 40 and < 60 ? quality : 1));
            ship.Say("gps", $"GPRMC,{ship.Stamp},A,{ship.Place},{ship.Speed / Passage.Knot:0.00},{ship.Heading:0.0},010326,,");
            ship.Say("gps", $"GPGLL,{ship.Place},{ship.Stamp},A");
        });

        Assert.All(ship.From(43).Take(17), record => Assert.Equal(FixStatus.DeadReckoning, record.Status));
        Assert.DoesNotContain(ship.From(41).Take(19).SelectMany(record => record.Observations), each => each.Source == "gps");
        ship.AssertOnTrack(60, 1.5);
    }

    [Theory]
    [InlineData("")]
    [InlineData(",,A,A")]
    public void FixLost_AnInstrumentGoesOnRepeatingTheLastPosition_TheShipIsReckonedAndDoesNotStop(string status)
    {
        var ship = new Passage();
        ship.SailTo(120, () =>
        {
            ship.Say("mux", ship.Now > 40 ? ship.Rmc(status: 'V', mode: 'N') : ship.Rmc());
            ship.Say("mux", $"IIGLL,{ship.PlaceAt(Math.Min(ship.Now, 40))}{status}", delay: 0.3);
        });

        Assert.Contains(ship.At(119).Alarms, alarm => alarm.Code == AlarmCode.NoFix && alarm.Source == "mux");
        ship.AssertOnTrack(43, 10, FixStatus.DeadReckoning);
    }

    [Fact]
    public void Receiver_WithRmcAloneAndNoMode_IsUsedAsSoonAsItIsValidAgain()
    {
        var ship = new Passage();
        ship.SailTo(30, () => ship.Say("gps", $"GPRMC,{ship.Stamp},{(ship.Now % 3 == 2 ? 'V' : 'A')},{ship.Place},,,010326,,"));

        Assert.Equal(20, ship.Used("position").Count());
    }

    [Fact]
    public void Rtk_GgaStopsAndRmcSaysAutonomous_TheEllipseIsNoLongerCentimetres()
    {
        var ship = new Passage();
        ship.SailTo(120, () => ship.Say("gps", ship.Now < 30 ? ship.Gga(quality: 4) : ship.Rmc()));

        // No receiver holds half a metre without corrections.
        Assert.InRange(ship.At(29).Estimate!.Covariance.LargestSigmaMetres, 0, 0.1);
        Assert.InRange(ship.At(119).Estimate!.Covariance.LargestSigmaMetres, 0.5, 5);
    }

    [Theory]
    [InlineData(60.0, 30, 300)]
    [InlineData(99.9, 0.5, 5)] // This stands for "unknown".
    public void Hdop_LeapsUp_TheEllipseFollows(double hdop, double leastMetres, double mostMetres)
    {
        var ship = new Passage();
        ship.SailTo(300, () => ship.Say("gps", $"GPGGA,{ship.Stamp},{ship.Place},1,04,{(ship.Now < 30 ? 1 : hdop):0.0},12.0,M,20.0,M,,"));

        Assert.InRange(ship.At(299).Estimate!.Covariance.LargestSigmaMetres, leastMetres, mostMetres);
    }

    [Fact]
    public void Receiver_NeverHasAFix_IsNamedInAnAlarmUntilItHas()
    {
        var ship = new Passage();
        ship.SailTo(40, () => ship.Say("gps", ship.Now < 20 ? ship.Rmc(status: 'V', mode: 'N') : ship.Rmc()));

        Assert.Equal(FixStatus.None, ship.At(19).Status);
        Assert.Equal((AlarmCode.NoFix, "gps"), ship.At(10).Alarms.Select(alarm => (alarm.Code, alarm.Source)).Single());
        ship.AssertNoAlarms(30);
    }

    [Theory]
    [InlineData("GPGGA,100030.00,4117.83800,S,07353.93100,W,1,09,1.0,12.0,M,20.0,M,,")] // One digit: 185 m.
    [InlineData("GPGGA,100030.00,4117.93800,N,07353.93100,W,1,09,1.0,12.0,M,20.0,M,,")]
    [InlineData("GPGGA,100030.00,4177.93800,S,07353.93100,W,1,09,1.0,12.0,M,20.0,M,,")]
    [InlineData("GPGGA,170030.00,4117.93800,S,07353.93100,W,1,09,1.0,12.0,M,20.0,M,,")]
    [InlineData("GPGGA,100031.00,4117.93800,S,07353.93100,W,1,09,1.0,12.0,M,20.0,M,,")]
    [InlineData("GQGGA,100030.00,4117.83800,S,07353.93100,W,4,09,1.0,12.0,M,20.0,M,,")]
    [InlineData("GPRMC,100030.00,A,4117.93800,S,07353.93100,W,97.2,240.0,010346,,,A")]
    [InlineData("GPHDT,220.0,T")]
    [InlineData("GPVHW,,T,,M,79.1,N,,K")]
    public void CorruptLine_PassesItsChecksum_MovesNothingAndRaisesNothing(string body)
    {
        var ship = new Passage();
        ship.SailTo(60, () =>
        {
            if (ship.Now == 30) ship.Send("gps", Passage.Sentence(body));
            ship.SayGyroAndLog();
            ship.Say("gps", ship.Gga());
            ship.Say("gps", ship.Rmc());
        });

        ship.AssertOnTrack(5, 1.5);
        ship.AssertNoAlarms();
    }

    [Fact]
    public void SentencesOfOneInstant_CountOnce()
    {
        (Passage terse, Passage wordy) = (new(), new());
        terse.SailTo(30, () => Array.ForEach([terse.Gga(), terse.Rmc()], body => terse.Say("gps", body)));
        wordy.SailTo(30, () =>
        {
            wordy.Say("gps", wordy.Gga());
            wordy.Say("gps", wordy.Rmc());
            wordy.Say("gps", $"GPGLL,{wordy.Place},{wordy.Stamp},A,A", delay: 0.2);
            wordy.Say("gps", $"GNGNS,{wordy.Stamp},{wordy.Place},AA,09,1.0,12.0,20.0,,", delay: 0.3);
            wordy.Say("gps", $"GPVTG,{wordy.Heading:0.0},T,,M,{wordy.Speed / Passage.Knot:0.00},N,,K,A", delay: 0.4);
            wordy.Say("gps", $"IIGLL,{wordy.Place}", delay: 0.7);
        });

        Assert.Equal(30, wordy.Used("position").Count());
        Assert.Equal(terse.Records.Select(record => record.Estimate), wordy.Records.Select(record => record.Estimate));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0.05)]
    public void TwentyFixesASecond_AreFollowedWithoutShrinkingTheEllipse(double interval)
    {
        var slow = new Passage();
        var fast = new Passage(FormattableString.Invariant($$"""{ "Epoch": { "IntervalSeconds": {{interval}} } }"""));
        slow.SailTo(30, () => slow.Say("gps", slow.Rmc()));
        fast.SailTo(30, () => Array.ForEach([fast.Gga(), fast.Rmc()], body => fast.Say("gps", body)), step: 0.05);

        fast.AssertOnTrack(3, 0.5);
        fast.AssertNoAlarms();
        Assert.Equal(Math.Round(20 / interval), fast.Records.Count(record => fast.SecondsOf(record) is >= 5 and < 25));
        Assert.InRange(fast.At(29).Estimate!.Covariance.LargestSigmaMetres / slow.At(29).Estimate!.Covariance.LargestSigmaMetres, 0.8, 1.1);
    }
}
