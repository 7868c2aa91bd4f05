using ShipNav.Filter.Geodesy;

namespace ShipNav.Filter.Tests.Geodesy;

public class WorldMagneticModelTests
{
    /// <summary>NOAA's published test values for WMM2025 at sea level, which are rounded to 0.1 nT and 0.01°.</summary>
    [Theory]
    [InlineData(2025.0, 80, 0, 6521.6, 145.9, 1.28)]
    [InlineData(2025.0, 0, 120, 39677.8, -109.6, -0.16)]
    [InlineData(2025.0, -80, 240, 6117.5, 15751.9, 68.78)]
    [InlineData(2027.5, 80, 0, 6500.8, 294.5, 2.59)]
    [InlineData(2027.5, 0, 120, 39701.6, -167.4, -0.24)]
    [InlineData(2027.5, -80, 240, 6200.7, 15730.3, 68.49)]
    public void Field_AtNoaasTestPoints_IsAsPublished(
        double year, double latitude, double longitude, double north, double east, double variation)
    {
        var place = GeoPoint.FromDegrees(latitude, longitude);
        NorthEast field = WorldMagneticModel.HorizontalField(place, year);

        Assert.Equal(north, field.North, 0.051);
        Assert.Equal(east, field.East, 0.051);
        Assert.Equal(variation, double.RadiansToDegrees(WorldMagneticModel.Variation(place, year).Radians), 0.0051);
    }

    [Fact]
    public void Sigma_NearAMagneticPoleOrAfterExpiry_IsLarger()
    {
        Assert.InRange(SigmaDegrees(50, 0, 2027), 0.3, 0.45);
        Assert.InRange(SigmaDegrees(50, 0, 2050), 1, 2);
        Assert.InRange(SigmaDegrees(90, 0, 2027), 2, 5);

        static double SigmaDegrees(double latitude, double longitude, double year) =>
            double.RadiansToDegrees(WorldMagneticModel.Variation(GeoPoint.FromDegrees(latitude, longitude), year).SigmaRadians);
    }
}
