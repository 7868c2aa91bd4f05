using ShipNav.Filter.Integrity;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Tests.Processing;

namespace ShipNav.Navigation.Tests.Signals;

public class SignalTests
{
    [Theory]
    [InlineData("a bridge")]
    [InlineData("a quay wall")]
    [InlineData("rolling")]
    [InlineData("leaving a shed")]
    public void HonestSky_ThatIsShaded_RaisesNothing(string cause)
    {
        var ship = new Passage();
        double? Level(int n) => (cause, ship.Now) switch
        {
            ("a bridge", >= 100 and < 130) => n < 3 ? Sky.Open(n) - 3 : n % 2 == 0 ? null : 22,
            ("a quay wall", >= 100) => 131 * n % 360 < 200 ? Sky.Open(n) - 20 : Sky.Open(n),
            ("rolling", _) => Sky.Open(n) + (5 * Math.Sin(ship.Now + n)),
            ("leaving a shed", < 100) => Sky.Open(n) - 12,
            _ => Sky.Open(n),
        };

        Sail(ship, 300, Level).AssertQuiet(0, 300);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Jamming_ThatSparesTheFix_IsToldAndCostsNoPosition(int receivers)
    {
        var ship = new Passage();
        ship.SailTo(300, () =>
        {
            ship.SayGyroAndLog();
            foreach (string source in ((string[])["gps", "b", "c", "d"])[..receivers])
            {
                bool isJammed = ship.Now is >= 100 and < 200;
                ship.SayFix(source);
                ship.SaySky(n => Sky.Open(n) - (isJammed ? 16 : 0), source);
                ship.SaySky(n => isJammed ? null : Sky.Open(n), source, "GA");
            }
        });

        ship.AssertQuiet(0, 100);
        ship.AssertSays("dB weaker than usual", 112, 200);
        ship.AssertSays("just come through jamming", 205, 255);
        ship.AssertQuiet(275, 300);
        ship.AssertOnTrack(10, 3);
        ship.AssertState(IntegrityState.Caution, 10, 300);
    }

    [Fact]
    public void Jamming_ThatGrowsSlowly_IsToldAndThenForgotten()
    {
        var ship = new Passage();
        Sail(ship, 600, n => Sky.Open(n) - (ship.Now is >= 200 and < 500 ? (ship.Now - 200) / 15 : 0));

        ship.AssertSays("looks jammed", 420, 500);
        ship.AssertQuiet(575, 600);
    }

    /// <summary>After Jammertest 2024: 41 dB-Hz, then 18, and then a spoofer's 34 with a spread of 6, from 2.7 km away.</summary>
    [Fact]
    public void Capture_AfterJamming_AtOrdinaryLevels_StaysSuspectAndIsNotFollowed()
    {
        var ship = new Passage();
        ship.SailTo(1200, () =>
        {
            ship.SayGyroAndLog();
            if (ship.Now is < 330 or >= 400) ship.SayFix(place: ship.Now < 400 ? ship.Place : ship.Place.Move(2700, 0));
            ship.SaySky(n => ship.Now < 300 ? Sky.Open(n) : ship.Now < 400 ? 18 : Forged(n));
        });

        ship.AssertSays("may be a spoofer's", 410, 1200);
        Assert.All(ship.From(410), record => Assert.InRange(ship.ErrorOf(record).North, -300, 300));
    }

    [Fact]
    public void Capture_WithNoBreakInTheFix_IsSuspectUntilTheOldLevelsReturn()
    {
        var ship = new Passage();
        Sail(ship, 600, n => ship.Now is < 100 or >= 500 ? Sky.Open(n) : ship.Now < 150 ? Sky.Open(n) - 20 : Forged(n) + 4);

        ship.AssertSays("with other signals", 220, 500);
        ship.AssertQuiet(575, 600);
        ship.AssertOnTrack(10, 3);
    }

    [Fact]
    public void ShadedAntenna_ThatTurnsWhileJammed_IsTrustedAgain()
    {
        var ship = new Passage();
        Sail(ship, 300, n => 35 + ((ship.Now < 150 ? 3 : -3) * Math.Cos(Math.PI * n)) - (ship.Now is >= 100 and < 200 ? 15 : 0));

        ship.AssertSays("looks jammed", 115, 200);
        ship.AssertQuiet(275, 300);
    }

    [Theory]
    [InlineData(false, 810)]
    [InlineData(true, 260)]
    public void Receiver_ThatLostItsFixToJamming_IsSuspectForTenMinutes_UnlessTheOperatorTrustsIt(bool isTrusted, int clearSeconds)
    {
        var ship = new Passage();
        ship.SailTo(clearSeconds + 10, () =>
        {
            if (isTrusted && ship.Now == 250) ship.Pipeline.Event(new(EventKind.Trust) { Arrival = ship.Arrival, Source = "gps" });
            ship.SayGyroAndLog();
            if (ship.Now is < 130 or >= 200) ship.SayFix();
            ship.SaySky(n => Sky.Open(n) - (ship.Now is >= 100 and < 200 ? 22 : 0));
        });

        ship.AssertSays("lost its fix to jamming", 205, clearSeconds - 15);
        ship.AssertQuiet(clearSeconds, clearSeconds + 10);
        ship.AssertOnTrack(clearSeconds, 3);
    }

    [Theory]
    [InlineData(5, 0, false, 0)]
    [InlineData(5, 300, false, 0)]
    [InlineData(5, 300, true, 0)]
    [InlineData(5, 300, true, 90)]
    [InlineData(0, 300, false, 0)]
    [InlineData(0, 300, true, 0)]
    [InlineData(0, 300, true, 90)]
    public void LoneReceiver_ThatIsPlainlyFalse_KeepsThePositionButIsUnsafe(double speed, int fromSeconds, bool reckons, int skyJump)
    {
        var ship = new Passage { Speed = speed };
        ship.SailTo(fromSeconds + 200, () =>
        {
            if (reckons) ship.SayGyroAndLog();
            ship.Say("gps", ship.Rmc());
            ship.SaySky(n => ship.Now < fromSeconds ? Sky.Open(n) : 46, turnedDegrees: ship.Now < fromSeconds ? 0 : skyJump);
        });

        ship.AssertSays("is being spoofed", fromSeconds + 30, ship.Now);
        ship.AssertState(IntegrityState.Unsafe, fromSeconds + 30, ship.Now);
        ship.AssertOnTrack(fromSeconds + 30, 5);
        Assert.Equal(0, ship.Raisings(AlarmCode.Excluded));
    }

    [Fact]
    public void FalseReceiver_BesideASoundOne_IsExcluded()
    {
        var ship = new Passage();
        ship.SailTo(300, () =>
        {
            ship.SayGyroAndLog();
            ship.SayFix("gps");
            ship.SayFix("spare");
            ship.SaySky(n => ship.Now < 100 ? Sky.Open(n) : 50, "gps");
            ship.SaySky(n => Sky.Open(n), "spare");
        });

        Assert.All(ship.From(135), record => Assert.Equal("gps", record.Alarms.Single(alarm => alarm.Code == AlarmCode.Excluded).Source));
        ship.AssertOnTrack(10, 5);
    }

    [Theory]
    [InlineData("has lost Galileo")]
    [InlineData("jump across the sky")]
    [InlineData("rise together")]
    [InlineData("stepped 300 m in height")]
    [InlineData("stepped 120 s in time")]
    public void EachSign_IsNamedInTheAlarm(string words)
    {
        var ship = new Passage();
        ship.SailTo(200, () =>
        {
            bool Shows(string part) => ship.Now >= 120 && words.Contains(part, StringComparison.Ordinal);
            string stamp = ship.StampAt(ship.Now + (Shows("time") ? 120 : 0));
            ship.Say("gps", $"GPGGA,{stamp},{ship.Place},1,09,1.0,{(Shows("height") ? 312 : 12)},M,20.0,M,,");
            ship.SaySky(n => Sky.Open(n) + (Shows("rise") ? 9 : 0), turnedDegrees: Shows("jump") ? 60 : 0);
            ship.SaySky(n => Shows("Galileo") ? null : Sky.Open(n) + (Shows("rise") ? 9 : 0), talker: "GA");
        });

        Assert.Equal("", ship.At(119).Interference());
        Assert.Contains(words, ship.Records[^1].Interference());
    }

    /// <summary>From 25 to 43 dB-Hz, in no order.</summary>
    private static double Forged(int satellite) => 25 + (7 * satellite % 12 * 18.0 / 11);

    private static Passage Sail(Passage ship, double seconds, Func<int, double?> level) => ship.SailTo(seconds, () =>
    {
        ship.SayGyroAndLog();
        ship.SayFix();
        ship.SaySky(level);
    });
}
