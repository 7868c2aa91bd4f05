using ShipNav.Navigation.Records;
using ShipNav.Navigation.Tests.Processing;

namespace ShipNav.Navigation.Tests.Reckoning;

public class BottomTrackTests
{
    /// <summary>
    /// She heads 040° at 5 m/s. In the minute from 300 s, a stream of 1 m/s gets up on her beam, which sets her 170 m by the end. The log
    /// is damped, rounds to a tenth of a knot, reads 1% high and is 1° askew.
    /// </summary>
    [Theory]
    [InlineData(0.1, 200)]
    [InlineData(10, 100)]
    [InlineData(10, 290)]
    [InlineData(10, 330)]
    [InlineData(20, 200)]
    [InlineData(20, 330)]
    public void TidalFront_WheneverGnssIsCut_IsFollowedInsideTheEllipse(double dampingSeconds, int cutSeconds)
    {
        var ship = new Passage();
        (double east, double north) = Math.SinCos(130 * Spot.Degree);
        double Set(double t) => Math.Clamp((t - 300) / 60, 0, 1);
        double Drift(double t) => (30 * Set(t) * Set(t)) + Math.Max(0, t - 360);
        double damped = 0;
        ship.SailTo(500, () =>
        {
            Spot place = ship.Place.Move((Drift(ship.Now) * north) + ship.Noise(0.3), (Drift(ship.Now) * east) + ship.Noise(0.3));
            if (ship.Now < cutSeconds) ship.Say("gps", ship.Gga(place));
            ship.SayGyro();
            damped += (Set(ship.Now) - damped) * (1 - Math.Exp(-1 / dampingSeconds));
            (double ahead, double abeam) = (5.05 + ship.Noise(0.02), damped + (5 * Spot.Degree) + ship.Noise(0.02));
            ship.Say("log", $"VDVBW,{5 / Passage.Knot:0.0},0.0,A,{ahead / Passage.Knot:0.0},{abeam / Passage.Knot:0.0},A");
        });

        Assert.Equal(0, ship.Raisings(AlarmCode.Excluded));
        Assert.All(ship.From(cutSeconds), record =>
        {
            ((double n, double e), double drift) = (ship.ErrorOf(record), Drift(ship.SecondsOf(record)));
            Filter.Geodesy.NorthEast error = new(n - (drift * north), e - (drift * east));
            Assert.InRange(error.Length, 0, 25);
            Assert.InRange(record.Estimate!.Covariance.NormalisedSquare(error), 0, 13.8);
        });
    }
}
