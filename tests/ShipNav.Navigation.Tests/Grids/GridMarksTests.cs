using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Tests.Grids;

public sealed class GridMarksTests
{
    private const string Plain = """{ "MarkFiles": ["m.csv"] }""";

    // The expected places are PROJ's.
    [Theory]
    [InlineData("""{ "MarkFiles": ["m.csv"], "MarkGrid": "EPSG:32633" }""", "Station,E,N\nA,461000,5956000", 53.751173315, 14.408548500, 0)]
    [InlineData(Plain, "name,easting,northing,grid\nA,463000,100000,EPSG:27700", 50.796148472, -1.107472537, 2)]
    [InlineData(Plain, "name,Easting (ft),Northing (ft),EPSG\nA,1770000,9900000,32664", 27.280131366, -98.600913137, 0)]
    public void MarkFiles_OnAGrid_GivePlacesOnWgs84(string configuration, string table, double latitude, double longitude, double sigma)
    {
        Mark mark = Load(ConfigurationFiles.FromText(configuration, ("m.csv", table)));

        Assert.InRange(mark.Place.OffsetTo(GeoPoint.FromDegrees(latitude, longitude)).Length, 0, 0.002);
        Assert.Equal(sigma, mark.SigmaMetres);
    }

    [Theory]
    [InlineData("name,east,north\nA,461000,5956000", "need their grid")]
    [InlineData("name,x,y,grid\nA,461000,5956000,32633", "Call the columns")]
    [InlineData("name,east,north,grid\nA,461000,5956000,m.prj", "is not a code")]
    public void MarkFiles_WithoutTheirGrid_AreRefused(string table, string cause) =>
        Assert.Contains(cause, Assert.Throws<CommandException>(() => Load(ConfigurationFiles.FromText(Plain, ("m.csv", table)))).Message);

    [Fact]
    public void MarkFiles_WithAnUnknownUnit_AreRefusedExceptInAJournal()
    {
        ConfigurationFiles files = ConfigurationFiles.FromText(Plain, ("m.csv", "name,lat,lon,height (lantern)\nA,50,4,12"));

        Assert.Contains("'lantern' is not known", Assert.Throws<CommandException>(() => Load(files)).Message);
        Assert.Equal(12, Load(ConfigurationFiles.FromJson(files.ToJson())).HeightMetres);
    }

    private static Mark Load(ConfigurationFiles files) => Settings.Load(files).Navigation.Marks["A"];
}
