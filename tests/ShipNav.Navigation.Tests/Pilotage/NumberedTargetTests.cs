using ShipNav.Navigation.Tests.Processing;

namespace ShipNav.Navigation.Tests.Pilotage;

/// <summary>A target whose number is a waypoint's name.</summary>
public class NumberedTargetTests
{
    private readonly Passage ship = new();

    [Theory]
    [InlineData(0, 0, true)]
    [InlineData(1200, 0, false)] // A ship at anchor elsewhere.
    [InlineData(0, 6, false)] // A ship that passes close to the waypoint.
    public void OneTarget_IsTheMarkOnlyIfItLiesStillAtItsPlace(double offMetres, double knots, bool isMark)
    {
        ship.AddMark("001", 2500, 300);
        ship.SailTo(90, () =>
        {
            ship.SayGyroAndLog();
            ship.Say("gps", ship.Rmc());
            SayTarget(ship.Origin.Move(2500 + offMetres, 300 + (knots * Passage.Knot * (ship.Now - 12))), knots, 'A');
        });

        Assert.Equal(isMark, ship.Used("range").Any());
        ship.AssertOnTrack(20, 5);
        ship.AssertNoAlarms(20);
    }

    [Theory]
    [InlineData('M', true)]
    [InlineData('A', false)]
    public void OneTargetAndNoPosition_IsBelievedOnlyIfTheOperatorChoseIt(char acquisition, bool isMark)
    {
        Spot mark = ship.AddMark("1", 900, 300);
        ship.SailTo(60, () =>
        {
            ship.SayGyroAndLog();
            SayTarget(mark, 0, acquisition);
        });

        Assert.Equal(isMark, ship.Records[^1].Estimate is not null);
    }

    [Fact]
    public void TargetsPastTheLimit_AreIgnored_AndALostOneMakesRoom()
    {
        ship.SailTo(1, () =>
        {
            for (int i = 0; i < 300; i++) ship.Say("radar", $"RATTM,{i},2.5,{i},T,,,,,,N,,T,,,A");
        });
        Assert.Equal(256, ship.Pipeline.RadarTracks.Count());

        ship.SailTo(2, () => ship.Say("radar", $"RATTM,7,,,,,,,,,N,,L,,,A"));
        Assert.Equal(255, ship.Pipeline.RadarTracks.Count());
    }

    private void SayTarget(Spot target, double knots, char acquisition)
    {
        (double miles, double bearing) = (ship.Place.RangeTo(target) / 1852, ship.Place.AzimuthTo(target));
        if (ship.Now % 3 == 0) ship.Say("radar", $"RATTM,01,{miles:0.000},{bearing:0.0},T,{knots:0.0},90,T,,,N,,T,,,{acquisition}");
    }
}
