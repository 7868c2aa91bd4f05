using ShipNav.Filter.Geodesy;
using ShipNav.Survey.Acoustics;

namespace ShipNav.Survey.Tests.Acoustics;

public class ShipTrackTests
{
    [Fact]
    public void Before_InATurn_FollowsTheArc()
    {
        static LocalPoint At(double t) => SimulatedSurvey.At(500 * NorthEast.Towards(t * 3 / 500), -4);
        var track = new ShipTrack(Enumerable.Range(0, 20).Select(i => (10.0 * i, At(10.0 * i))));

        // The chord from the fix before would miss by 0.19 m.
        Assert.InRange((track.Before(100, At(100), 3) - At(97)).Length, 0, 0.01);
    }

    [Fact]
    public void Before_AtTheStartOfALine_UsesThatLineAlone()
    {
        var track = new ShipTrack([(0, new(5000, 0, 0)), (1000, default), (1010, new(0, 30, 0))]);

        Assert.Equal(new(0, -6, 0), track.Before(1000, default, 2));
        Assert.Null(track.Velocity(0, new(5000, 0, 0), 2));
    }

    [Fact]
    public void Before_HeaveFasterThanTheFixes_TakesTheMeanHeight()
    {
        var track = new ShipTrack(Enumerable.Range(0, 40).Select(i => (10.0 * i, new LocalPoint(0, 0, i % 2 == 0 ? -3 : -5))));

        Assert.Equal(-4, track.Before(200, new(0, 0, -3), 4).Up, tolerance: 0.01);
    }
}
