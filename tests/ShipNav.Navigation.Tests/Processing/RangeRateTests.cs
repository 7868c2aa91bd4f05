using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;
using static System.Math;

namespace ShipNav.Navigation.Tests.Processing;

/// <summary>Doppler from sea-floor beacons. Each reading is the change of the slant range over a tenth of a second.</summary>
public class RangeRateTests
{
    private const double GpsEndsSeconds = 60;

    private readonly Passage ship = new("""
        { "Sources": { "gps": { "Offset": { "Forward": 0 } }, "sonar": { "Offset": { "Forward": 12, "Starboard": 5, "Up": -9 } } } }
        """)
    {
        Speed = 2,
        TurnDegreesPerSecond = 0.3,
    };

    private readonly Spot[] beacons;

    public RangeRateTests() => beacons =
    [
        ship.AddMark("B0", 1100, 300, -700), ship.AddMark("B1", -100, 1300, -740), ship.AddMark("B2", -750, -50, -670),
        ship.AddMark("B3", 350, -700, -720),
    ];

    [Theory]
    [InlineData(0)]
    [InlineData(0.8)]
    public void ThreeBeacons_WithGpsGoneAndNoLog_CarryThePosition_ButGiveNoFix(double heaveMetres)
    {
        Sail(3, heaveMetres);

        ship.AssertOnTrack(GpsEndsSeconds + 10, 10, FixStatus.DeadReckoning);

        // Frequency errors of 0.03 m/s, over nine minutes, make a 95% ellipse of about 2.45 × 16 m.
        Assert.InRange(ship.Records[^1].Estimate!.Covariance.Ellipse95.SemiMajorMetres, 10, 50);
        Assert.Equal(["B0", "B1", "B2"], ship.Used("range-rate").Select(each => each.Mark!.Name).Distinct().Order());
        Assert.Equal(0, ship.Raisings(AlarmCode.Excluded));
    }

    [Fact]
    public void OneBeacon_InASeaway_KeepsTheEllipseHonest()
    {
        Sail(1, heaveMetres: 0.8);

        ship.AssertOnTrack(GpsEndsSeconds + 10, 150, FixStatus.DeadReckoning);
        Assert.Equal(0, ship.Raisings(AlarmCode.Excluded));
    }

    [Fact]
    public void BeaconOffItsFrequency_IsExcludedAlone()
    {
        Sail(4, heaveMetres: 0.3, gpsEndsSeconds: 600, fault: (beacon, seconds) => beacon == 1 && seconds > 200 ? 1.5 : 0);

        ship.AssertOnTrack(20, 3);
        Assert.DoesNotContain(ship.Used("range-rate", 230), each => each.Mark!.Name == "B1");
        Assert.Equal(["B1"], ship.Records[^1].Alarms.Where(each => each.Code == AlarmCode.Excluded).Select(each => each.Mark));
    }

    private void Sail(int count, double heaveMetres, double gpsEndsSeconds = GpsEndsSeconds, Func<int, double, double>? fault = null)
    {
        ship.SailTo(600, () =>
        {
            ship.SayGyro();
            if (ship.Now < gpsEndsSeconds) ship.Say("gps", ship.Rmc());
            for (int i = 0; i < count; i++)
            {
                // The instrument takes sound to be 1% too fast, and no crystal is quite on its frequency.
                double rate = (Hydrophone(ship.Now + 0.05).SlantTo(beacons[i]) - Hydrophone(ship.Now - 0.05).SlantTo(beacons[i])) / 0.1;
                double error = (0.02 * (i - 1)) + ship.Noise(0.02) + (fault?.Invoke(i, ship.Now) ?? 0);
                ship.Say("sonar", $"PSNLP,{ship.Stamp},DOP,B{i},,{(1.01 * rate) + error:0.000},");
            }
        });

        Spot Hydrophone(double seconds) => ship.Aboard(12, 5, -9 + (heaveMetres * Sin(0.8 * seconds)), seconds);
    }
}
