using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Timing;

namespace ShipNav.Navigation.Tests.Processing;

public class ContinuityTests
{
    private const double Saved = 1_800_000_000;

    [Theory]
    [InlineData(12, 12)]
    [InlineData(-1, 0)]
    [InlineData(-1e9, 86_400)]
    public void Gap_AtARestart_IsMeasuredByThePc_UnlessItRanBackwards(double pcSeconds, double gapSeconds)
    {
        var time = new TimeKeeper(0);
        time.Pass(Saved + pcSeconds);

        Assert.Equal(gapSeconds, new Continuity(new(Saved, Saved, new())).AfterGap(time, Saved + pcSeconds)!.GapSeconds);
    }

    [Fact]
    public void Gap_WhenGnssShowsThatThePcSleptWithNoBattery_IsTheLongerOne()
    {
        var continuity = new Continuity(new(Saved, Saved, new()));
        (var before, var after) = (new TimeKeeper(0), new TimeKeeper(7200) { PcOffsetSeconds = 0 });
        before.Pass(Saved + 20);
        after.Pass(Saved + 25);

        continuity.AfterGap(before, Saved + 20);

        Assert.Equal(7225, continuity.AfterMove(after, Saved + 7225)!.GapSeconds);
    }

    [Fact]
    public void PositionSetByTheOperator_WithNoOtherSource_IsReckonedOn()
    {
        var ship = new Passage();
        ship.SailTo(10, ship.SayGyroAndLog);
        ship.Pipeline.Event(new(EventKind.SetPosition)
        {
            Arrival = ship.Arrival,
            Latitude = ship.Place.Latitude,
            Longitude = ship.Place.Longitude,
            Metres = 50,
        });
        ship.SailTo(70, ship.SayGyroAndLog);

        Assert.Null(ship.At(9).Estimate);
        Assert.Equal(40, double.RadiansToDegrees(ship.At(9).HeadingRadians!.Value), tolerance: 0.5);
        ship.AssertOnTrack(12, 15, status: null);
    }
}
