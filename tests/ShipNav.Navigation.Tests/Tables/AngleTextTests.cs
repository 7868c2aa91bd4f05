using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Tests.Tables;

public class AngleTextTests
{
    [Theory]
    [InlineData("31.55", 31.55)]
    [InlineData("31,55°", 31.55)]
    [InlineData("31°33'", 31.55)]
    [InlineData("31º 33′ 36″", 31.56)]
    [InlineData("31°33’36''", 31.56)]
    [InlineData("31°33'.6", 31.56)]
    [InlineData("31°33", 31.55)]
    [InlineData("31d33m36s", 31.56)]
    [InlineData("31 33 36", 31.56)]
    [InlineData("31:33.6", 31.56)]
    [InlineData("−0-33-36", -0.56)]
    [InlineData("90'", 1.5)]
    [InlineData("36\"", 0.01)]
    public void Parse_Spelling_GivesDegrees(string text, double degrees) => Assert.Equal(degrees, AngleText.Parse(text)!.Value, 1e-12);

    [Theory]
    [InlineData("")]
    [InlineData("-")]
    [InlineData("NaN")]
    [InlineData("31°60'")]
    [InlineData("31.5°30'")]
    [InlineData("5 m")]
    [InlineData("31.33.36")]
    public void Parse_NotAnAngle_GivesNull(string text) => Assert.Null(AngleText.Parse(text));

    [Theory]
    [InlineData("53°45'N", 53.75)]
    [InlineData("S 53 45.0", -53.75)]
    [InlineData("53.75s", -53.75)]
    [InlineData("53d45m00s", 53.75)]
    [InlineData("53d45m00sS", -53.75)]
    [InlineData("-53.75 S", null)]
    [InlineData("53.75E", null)]
    [InlineData("90.1", null)]
    public void ParseLatitude_Hemisphere_GivesTheSign(string text, double? degrees) => Assert.Equal(degrees, AngleText.ParseLatitude(text));

    [Theory]
    [InlineData("014°30'W", -14.5)]
    [InlineData("E14.5", 14.5)]
    [InlineData("345.5", -14.5)]
    [InlineData("190W", null)]
    public void ParseLongitude_Hemisphere_GivesTheSign(string text, double? degrees) =>
        Assert.Equal(degrees, AngleText.ParseLongitude(text));
}
