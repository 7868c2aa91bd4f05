using ShipNav.Filter.Geodesy;
using ShipNav.Service.Display;

namespace ShipNav.Service.Tests.Display;

public sealed class TypedTextTests
{
    [Theory]
    [InlineData("310", "bearing", 310)]
    [InlineData("310°T", "true-bearing", 310)]
    [InlineData("310 º (T)", "true-bearing", 310)]
    [InlineData("310,5 true", "true-bearing", 310.5)]
    [InlineData("047m", "magnetic-bearing", 47)]
    [InlineData("47°30′M", "magnetic-bearing", 47.5)]
    [InlineData(" 310 Mag. ", "magnetic-bearing", 310)]
    [InlineData("310 deg T", "true-bearing", 310)]
    [InlineData("310 deg", "bearing", 310)]
    [InlineData("47d30m", "bearing", 47.5)]
    [InlineData("310G", "bearing", 310)]
    [InlineData("045R", "relative-bearing", 45)]
    [InlineData("Red 30", "relative-bearing", 330)]
    [InlineData("45° stbd", "relative-bearing", 45)]
    public void Bearing_AsOfficersWriteIt(string typed, string kind, double degrees) =>
        Assert.Equal((kind, degrees), TypedBearing.Read("bearing", typed));

    [Theory]
    [InlineData("bearing", "310C", "T, G, M or R")]
    [InlineData("true-bearing", "310M", "is not a true-bearing")]
    [InlineData("bearing", "Red 200", "from 0 to 180")]
    [InlineData("bearing", "T", "not an angle")]
    public void Bearing_ThatIsUnclear_IsRefused(string kind, string typed, string cause) =>
        Assert.Contains(cause, Assert.Throws<RefusedActionException>(() => TypedBearing.Read(kind, typed)).Message);

    [Fact]
    public void Variation_NeedsItsSide()
    {
        Assert.Equal(-12.5, TypedBearing.Variation("12°30'W", default, default));
        Assert.Equal(3.5, TypedBearing.Variation("3,5 e", default, default));
        Assert.Throws<RefusedActionException>(() => TypedBearing.Variation("3.5", default, default));
    }

    /// <summary>A rounding to a step is uniform, with a sigma of the step over √12. A minute of latitude is 1,852 m.</summary>
    [Theory]
    [InlineData("54°03.1'N", "004°20.5'W", 185.2)]
    [InlineData("N54 03,10", "W4 20,50", 18.52)]
    [InlineData("54°03'06\"N", "4°20'30\"W", 30.87)]
    [InlineData("54°03'.10N", "4°20'.50W", 18.52)]
    [InlineData("54.05167", "−4.34167", 1.11)]
    public void Place_FromAChart_KeepsItsRounding(string latitude, string longitude, double stepMetres)
    {
        TypedPlace typed = TypedPlace.Read(latitude, longitude);
        Assert.InRange(typed.Place.RoughDistanceTo(GeoPoint.FromDegrees(54 + (3.1 / 60), -4 - (20.5 / 60))), 0, 1);
        Assert.Equal(stepMetres, typed.RoundingMetres * Math.Sqrt(12), tolerance: 0.01);
    }
}
