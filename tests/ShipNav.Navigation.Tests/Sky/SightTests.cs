using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Sky;
using ShipNav.Navigation.Tests.Processing;
using static System.Math;

namespace ShipNav.Navigation.Tests.Sky;

/// <summary>Star sights at morning twilight off Chile, from a height of 9 m.</summary>
public class SightTests
{
    private const double Degree = Spot.Degree, DipMinutes = 5.3;

    private readonly Passage ship =
        new("""{ "Sources": { "sextant": { "Offset": { "Up": 9 }, "Sigma": { "AltitudeDegrees": 0.005 } } } }""");

    [Fact]
    public void FourStars_BringBackAPositionThatIsTenMilesOut()
    {
        StartAt(ship.Place.Move(12_000, -14_000), sigmaMetres: 15_000);

        foreach (string star in (string[])["Antares", "Spica", "Peacock", "Acrux"]) Shoot(star, Altitude(star, ship.Now));

        Assert.Equal(4, ship.Used("altitude").Count());
        Assert.InRange(Error(), 0, 400);
        Assert.InRange(ship.Records[^1].Estimate!.Covariance.LargestSigmaMetres, 200, 2000);
    }

    [Fact]
    public void Sight_EnteredNearlyHalfAnHourLate_IsTakenWhereSheThenWas()
    {
        StartAt(ship.Place, sigmaMetres: 100);
        ship.SailTo(1800, ship.SayGyroAndLog);

        Shoot("Spica", Altitude("Spica", 60), seconds: 60);

        // She has since run 4.7 miles, and the star has sunk by degrees.
        Assert.InRange(Abs(Assert.Single(ship.Used("altitude")).Residual) / Degree * 60, 0, 0.2);
    }

    [Theory]
    [InlineData("Spica", "Spica", 1, 0, "was the degree misread?")]
    [InlineData("Spica", "Spica", 0, -60, "was the minute misread?")]
    [InlineData("Hadar", "Rigil Kentaurus", 0, 0, "It would fit Rigil Kentaurus")]
    [InlineData("Spika", "Spica", 0, 0, "Spica")]
    public void Slip_IsRefusedAndNamed(string named, string seen, double degrees, double seconds, string words)
    {
        StartAt(ship.Place, sigmaMetres: 1000);

        Shoot(named, Altitude(seen, ship.Now + seconds) + degrees);

        Assert.Empty(ship.Used("altitude"));
        Assert.Contains(words, Assert.Single(ship.Records[^1].Alarms, alarm => alarm.Code == AlarmCode.Sight).Text);
        Assert.InRange(Error(), 0, 20);
    }

    [Theory]
    [InlineData(-1900, "more than 30 minutes old")]
    [InlineData(3 * 3600, "Is it in UTC?")]
    public void Sight_AtAnImpossibleTime_IsRefused(double seconds, string words)
    {
        StartAt(ship.Place, sigmaMetres: 1000);

        Shoot("Spica", Altitude("Spica", seconds), seconds);

        Assert.Empty(ship.Used("altitude"));
        Assert.Contains(ship.Records[^1].Alarms, alarm => alarm.Text.Contains(words, StringComparison.Ordinal));
    }

    [Fact]
    public void ObserversConstantError_IsLearnt()
    {
        StartAt(ship.Place, sigmaMetres: 50);

        for (int i = 0; i < 3; i++)
        {
            foreach (string star in (string[])["Antares", "Spica", "Peacock"]) Shoot(star, Altitude(star, ship.Now) + (1.5 / 60));
        }

        Assert.Equal(1.5, ship.Pipeline.LearntErrors.Single(error => error.Name == "altitude error").Value / Degree * 60, tolerance: 0.15);
    }

    [Fact]
    public void CompassAndLog_ReadEveryTenSecondsThroughSharpTurns_AreFollowedForHours()
    {
        StartAt(ship.Place, sigmaMetres: 100);
        (double heading, double speed) = (40, 3);
        ship.SailTo(4 * 3600, () =>
        {
            if (ship.Now % 10 != 0) return;
            if (ship.Now % 120 == 0) (heading, speed) = (Spot.Compass(heading + ship.Noise(30)), 3 + ship.Noise(0.3));
            ship.Say("gyro", $"HEHDT,{heading:0.0},T");
            ship.Say("log", $"VWVHW,,T,,M,{speed / Passage.Knot:0.00},N,,K");
        });

        NorthEast velocity = ship.Records[^1].Estimate!.Velocity!.Value;
        Assert.Equal(0, ship.Raisings(AlarmCode.Excluded));
        Assert.Equal(speed, velocity.Length, tolerance: 0.06);
        Assert.Equal(0, IEEERemainder((velocity.AzimuthRadians / Degree) - heading, 360), tolerance: 1);
    }

    private void StartAt(Spot place, double sigmaMetres)
    {
        ship.SailTo(5, ship.SayGyroAndLog);
        Spot now = place.Move(ship.Origin.Towards(ship.Place).North, ship.Origin.Towards(ship.Place).East);
        ship.Pipeline.Event(new(EventKind.SetPosition)
        {
            Arrival = ship.Arrival,
            Latitude = now.Latitude,
            Longitude = now.Longitude,
            Metres = sigmaMetres,
        });
        ship.SailTo(30, ship.SayGyroAndLog);
    }

    private void Shoot(string body, double degrees, double? seconds = null)
    {
        ship.Say("sextant", $"PSNLP,{ship.StampAt(seconds ?? ship.Now)},ALT,{body},,{degrees:0.0000},");
        ship.SailTo(ship.Now + 20, ship.SayGyroAndLog);
    }

    /// <summary>By the navigational triangle, with Sæmundsson's refraction: neither is how the product does it.</summary>
    private double Altitude(string star, double seconds)
    {
        GeoPoint ground = Almanac.Find(star)!.At(new(ship.Start.ToUnixTimeSeconds() + seconds)).GroundPoint;
        Spot place = ship.PlaceAt(seconds);
        (double sin, double cos) = SinCos(place.Latitude * Degree);
        double hourAngle = (place.Longitude * Degree) - ground.LongitudeRadians;
        double degrees = Asin((sin * Sin(ground.LatitudeRadians)) + (cos * Cos(ground.LatitudeRadians) * Cos(hourAngle))) / Degree;
        return degrees + ((DipMinutes + (1.02 / Tan((degrees + (10.3 / (degrees + 5.11))) * Degree))) / 60);
    }

    private double Error() => double.Hypot(ship.ErrorOf(ship.Records[^1]).North, ship.ErrorOf(ship.Records[^1]).East);
}
