using ShipNav.Filter.Sequential;

namespace ShipNav.Navigation.Tests.Processing;

public class MotionTests
{
    [Theory]
    [InlineData("HDG")]
    [InlineData("HDG, variation from RMC")]
    [InlineData("HDM")]
    [InlineData("THS")]
    [InlineData("VHW")]
    public void Compass_InAnySentence_GivesTheTrueHeading(string form)
    {
        // At rest, so that nothing but the compass tells the heading. Variation is 14° W, as off Boston, and deviation 3° E.
        var ship = new Passage { Speed = 0, Origin = new(42.3, -70.8) };
        ship.SailTo(30, () =>
        {
            ship.Say("gps", $"GPRMC,{ship.Stamp},A,{ship.Place},0.0,,010326,{(form == "HDG" ? "," : "14.0,W")},A");
            ship.Send("compass", Passage.Sentence(form switch
            {
                "HDG" => "HCHDG,51.0,3.0,E,14.0,W",
                "HDM" => "HCHDM,54.0,M",
                "THS" => "HETHS,40.0,A",
                "VHW" => "VWVHW,,T,54.0,M,0.0,N,,K",
                _ => "HCHDG,51.0,3.0,E,,",
            }));
        });

        Assert.Equal(40, double.RadiansToDegrees(ship.At(29).Estimate!.HeadingRadians!.Value), 0.3);
    }

    /// <summary>NOAA's test value for the World Magnetic Model at 80° S, 120° W in mid-2027 is 68.49° E.</summary>
    [Theory]
    [InlineData(",", 68.49)]
    [InlineData("0.0,E", 68.49)]
    [InlineData("68.5,W", 68.49)]
    [InlineData("70.0,E", 70)]
    public void Variation_ThatNoSentenceGivesBelievably_ComesFromTheModel(string stated, double degrees)
    {
        var ship = new Passage { Speed = 0, Origin = new(-80, -120), Start = new(2027, 7, 2, 12, 0, 0, TimeSpan.Zero) };
        ship.SailTo(30, () =>
        {
            ship.Say("gps", ship.Gga());
            if (ship.Now > 3) ship.Say("compass", $"HCHDG,10.0,,,{stated}");
        });

        Assert.Equal(10 + degrees, double.RadiansToDegrees(ship.At(29).Estimate!.HeadingRadians!.Value), 0.02);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(-0.5)]
    public void RateOfTurn_InASteadyTurn_AgreesWithTheGyro(double rate)
    {
        var ship = new Passage { TurnDegreesPerSecond = rate, Speed = 0 };
        ship.SailTo(60, () =>
        {
            ship.Say("gps", ship.Gga());
            ship.Say("rate", $"TIROT,{60 * rate:+000.0;-000.0},A", delay: 0);
            ship.SayGyro();
        });

        Assert.Equal(30, ship.Used("turn-rate", 30).Count());
        Assert.All(ship.Used("turn-rate", 30), each => Assert.Equal(0, double.RadiansToDegrees(each.Residual), 0.1));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Vbw_ShipCrabbingWithTheFixLost_ReckonsAlongHerTrack(bool overBottom)
    {
        // Her bow points 8° to port of her track, so she makes way to starboard: 42 m in the minute without a fix.
        var ship = new Passage();
        (double starboard, double ahead) = Math.SinCos(8 * Spot.Degree);
        double knots = ship.Speed / Passage.Knot;
        string speeds = FormattableString.Invariant($"{ahead * knots:0.00},{starboard * knots:0.00},A");
        ship.SailTo(120, () =>
        {
            if (ship.Now < 60) ship.Say("gps", ship.Rmc());
            ship.Say("gyro", $"HEHDT,{ship.Heading - 8:0.0},T");
            ship.Say("log", $"VDVBW,{(overBottom ? ",,V," + speeds : speeds + ",,,V")}");
        });

        ship.AssertOnTrack(65, 5, FixStatus.DeadReckoning);
        Assert.Equal(2 * 55, ship.From(65).SelectMany(record => record.Observations).Count(each => each is { Source: "log", Used: true }));
        if (!overBottom) Assert.All(ship.Used("sideways-speed"), each => Assert.Equal(starboard * ship.Speed, each.Value!.Value, 0.01));
    }
}
