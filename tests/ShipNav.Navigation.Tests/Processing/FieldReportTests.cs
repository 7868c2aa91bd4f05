using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Sources;

namespace ShipNav.Navigation.Tests.Processing;

/// <summary>Things that real instruments and plotters are reported to do.</summary>
public class FieldReportTests
{
    [Fact]
    public void Rmc_ItsTimeInWholeMinutes_IsTimedByItsArrival()
    {
        var ship = new Passage { Start = new(2026, 3, 1, 10, 0, 20, TimeSpan.Zero), TurnDegreesPerSecond = 0.5 };
        ship.SailTo(200, () =>
        {
            DateTimeOffset now = ship.Start.AddSeconds(ship.Now);
            ship.Say("bus", $"IIRMC,{now:HHmm}00,A,{ship.Place},{ship.Speed / Passage.Knot:0.0},{ship.Heading:0},010326,,,A");
        });

        ship.AssertOnTrack(10, 2);
        Assert.InRange(ship.Used("position", 10).Count(), 188, 191);
    }

    [Theory]
    [InlineData(2 * 3600)]
    [InlineData(-3.5 * 3600)]
    public void Gll_InLocalTimeAndHeardFirst_IsOutvoted(double zone)
    {
        var ship = new Passage();
        ship.SailTo(60, () =>
        {
            ship.Say("gps", $"GPGLL,{ship.Place},{ship.StampAt(ship.Now + zone)},A,A");
            if (ship.Now > 0) ship.Say("gps", ship.Rmc(), delay: 0.1);
        });

        Assert.Equal(Enumerable.Range(0, 60).Select(second => (double)second), ship.Records.Select(ship.SecondsOf));
        ship.AssertOnTrack(3, 1);
        Assert.Contains(Fate.WrongTime, ship.FatesOf("GPGLL"));
    }

    [Theory]
    [InlineData("PASHR,100000.000,040.00,T,-01.10,+00.70,+00.00,0.02,0.02,0.05,2,1")]
    [InlineData("PSXN,23,-1.10,0.70,40.00,0.02")]
    [InlineData("PFEC,GPatt,040.0,+00.7,-01.1")]
    [InlineData("PSAT,HPR,100000.00,40.00,0.7,-1.1,N")]
    [InlineData("GNHPR,100000.00,040.00,000.70,000.00,4,22,0.00,0000")]
    [InlineData("PRDID,0.70,-1.10,040.00")]
    public void Heading_OnlyInAMakersSentence_IsUsed(string body)
    {
        var ship = new Passage { Speed = 0 };
        ship.SailTo(20, () =>
        {
            ship.Say("gps", ship.Gga());
            ship.Say("motion", $"{body}");
        });

        Assert.Equal(40, double.RadiansToDegrees(ship.At(19).HeadingRadians!.Value), 0.1);
    }

    [Theory]
    [InlineData("EC", "gps")]
    [InlineData("EC", "plotter")]
    [InlineData("II", "gps")]
    [InlineData("GP", "plotter")]
    public void Plotter_WritesOurPositionAgainAsItsOwn_DoesNotHideTheLossOfTheReceiver(string talker, string source)
    {
        var ship = new Passage();
        ship.SailTo(120, () =>
        {
            ship.SayGyroAndLog();
            if (ship.Now < 60) ship.Say("gps", ship.Rmc(ship.Place.Move(ship.Noise(0.3), ship.Noise(0.3))));
            if (ship.Records is [.., { Estimate.Position: var ours }])
                ship.Say(source, ship.Rmc(new(ours.LatitudeDegrees, ours.LongitudeDegrees), talker), delay: 0.2);
        });

        ship.AssertOnTrack(64, 10, FixStatus.DeadReckoning);
    }

    [Theory]
    [InlineData("{}", FixStatus.DeadReckoning)]
    [InlineData("""{ "Sources": { "mux/EC": {} } }""", FixStatus.Fix)]
    public void ChartSystem_WithPlacesOfItsOwn_StandsInOnlyIfConfigured(string configuration, FixStatus status)
    {
        var ship = new Passage(configuration);
        ship.SailTo(60, () =>
        {
            ship.SayGyroAndLog();
            if (ship.Now < 30) ship.Say("mux", ship.Rmc());
            ship.Say("mux", ship.Rmc(ship.Place.Move(ship.Noise(0.5), ship.Noise(0.5)), "EC"), delay: 0.2);
        });

        ship.AssertOnTrack(35, 5, status);
    }

    [Fact]
    public void Time_OfAnExcludedReceiverMovesAndTheRadarsClockFollows_TheEpochsAndTheExclusionStand()
    {
        var ship = new Passage();
        Spot mark = ship.AddMark("Rock", 2500, -1200);
        ship.SailTo(300, () =>
        {
            double lead = ship.Now < 200 ? 0 : -45;
            (double miles, double bearing) = (ship.Place.RangeTo(mark) / 1852, ship.Place.AzimuthTo(mark));
            ship.SayGyroAndLog();
            ship.Say("gps", ship.Rmc(ship.Place.Move(0, ship.Now < 120 ? 0 : 700), clockLead: lead));
            if (ship.Now % 2 == 0)
                ship.Say("radar", $"RATTM,07,{miles:0.000},{bearing:0.0},T,0.0,0.0,T,,,N,Rock,T,,{ship.StampAt(ship.Now + lead)},M");
        });

        Assert.Equal(Enumerable.Range(0, 300).Select(second => (double)second), ship.Records.Select(ship.SecondsOf));
        ship.AssertOnTrack(130, 30, status: null);
        Assert.All(
            ship.From(150), record => Assert.Contains(record.Alarms, each => (each.Code, each.Source) == (AlarmCode.Excluded, "gps")));
    }

    [Fact]
    public void Datum_NoLongerStated_LapsesAfterAMinuteUnderAnAlarm()
    {
        var ship = new Passage();
        ship.SailTo(100, () =>
        {
            if (ship.Now <= 10) ship.Say("gps", $"GPDTM,,,,,,,,W84");
            ship.Say("gps", ship.Rmc());
        });

        Assert.Equal(FixStatus.None, ship.At(69).Status);
        ship.AssertOnTrack(72, 1);
        Assert.Contains(
            ship.At(80).Alarms, alarm => alarm.Code == AlarmCode.Datum && alarm.Text.Contains("no longer", StringComparison.Ordinal));
    }

    [Fact]
    public void PaddleWheel_StuckAtZeroFromTheStart_IsNotLearntAsACurrent()
    {
        var ship = new Passage { Speed = 3, TurnDegreesPerSecond = 0.4 };
        ship.SailTo(560, () =>
        {
            ship.SayGyro();
            ship.Say("log", $"VWVHW,,T,,M,0.00,N,,K");
            if (ship.Now < 500) ship.Say("gps", ship.Rmc(ship.Place.Move(ship.Noise(0.5), ship.Noise(0.5))));
        });

        Assert.Contains(ship.At(499).Alarms, alarm => (alarm.Code, alarm.Source) == (AlarmCode.Excluded, "log"));
        Assert.InRange(ship.At(499).Estimate!.Current?.Length ?? 0, 0, 0.5);
        ship.AssertOnTrack(505, 30, FixStatus.DeadReckoning);
    }

    [Fact]
    public void Receiver_HoldsItsPlaceAtLowSpeed_TheShipIsSeenToDrag()
    {
        var ship = new Passage { Speed = 0.3 };
        Spot held = ship.Place;
        ship.SailTo(500, () =>
        {
            if (held.RangeTo(ship.Place) > 12) held = ship.Place;
            ship.Say("gps", $"GPRMC,{ship.Stamp},A,{held},0.00,0.0,010326,,,A");
            ship.Say("compass", $"HCHDG,{210 + (15 * Math.Sin(ship.Now / 25)):0.0},,,8.0,E");
            ship.Say("log", $"VWVHW,,T,,M,0.00,N,,K");
        });

        Assert.All(ship.From(1).Select(ship.ErrorOf), error => Assert.InRange(double.Hypot(error.North, error.East), 0, 25));
        Assert.DoesNotContain(
            ship.Records.SelectMany(each => each.Alarms), each => (each.Code, each.Source) == (AlarmCode.Excluded, "gps"));
    }
}
