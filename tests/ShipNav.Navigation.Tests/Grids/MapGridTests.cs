using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Grids;

namespace ShipNav.Navigation.Tests.Grids;

public sealed class MapGridTests
{
    private const string Utm33 = """
        PROJCS["UTM 33N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],
        UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],
        PARAMETER["Central_Meridian",15.0],PARAMETER["Scale_Factor",0.9996],UNIT["Meter",1.0]]
        """;

    [SkippableTheory]
    [InlineData(32633, 4326)] // UTM.
    [InlineData(32760, 4326)] // UTM in the south, out across the date line.
    [InlineData(27700, 4277)] // An origin off the equator, on Airy's ellipsoid.
    [InlineData(31467, 4314)] // Gauss–Krüger, with the northing first.
    [InlineData(22185, 4694)] // An origin at the pole.
    [InlineData(2236, 4269)] // Transverse Mercator in US feet.
    [InlineData(2263, 4269)] // Lambert in US feet.
    [InlineData(2154, 4171)] // Lambert with two parallels.
    [InlineData(3448, 4758)] // Lambert with one.
    [InlineData(3112, 4283)] // Lambert in the south.
    [InlineData(31370, 4313)] // Lambert with its origin at the apex.
    public void Projection_OverItsAreaAndBeyond_AgreesWithProjWithinAMillimetre(int code, int geographic)
    {
        MapGrid grid = MapGrid.FromEpsg(code);
        (double south, double north, double west, double east) = grid.Area;
        GeoPoint[] places =
        [
            .. from i in Enumerable.Range(0, 5)
               from j in Enumerable.Range(0, 5)
               select GeoPoint.FromDegrees(double.Lerp(south, north, i / 4.0), double.Lerp(west - 3, east + 3, j / 4.0)),
        ];

        // The ends of a 200 m line along each meridian give PROJ's scale and convergence by a central difference.
        IEnumerable<GeoPoint> all =
            places.SelectMany(place => new[] { 0, -100, 100 }.Select(metres => grid.Projection.Ellipsoid.Direct(place, 0, metres)));
        NorthEast[] expected = Array.ConvertAll(
            Proj.Transform($"EPSG:{geographic}", $"EPSG:{code}", all.Select(place => (place.LongitudeDegrees, place.LatitudeDegrees))),
            pair => grid.MetresPerUnit * new NorthEast(pair.Y, pair.X));
        foreach ((int i, GeoPoint place) in places.Index())
        {
            Assert.InRange((grid.Projection.Forward(place) - expected[3 * i]).Length, 0, 0.001);
            Assert.InRange(grid.Projection.Inverse(expected[3 * i]).OffsetTo(place).Length, 0, 0.001);
            NorthEast line = expected[(3 * i) + 2] - expected[(3 * i) + 1];
            Distortion distortion = grid.Projection.DistortionAt(place);
            Assert.Equal(line.Length / 200, distortion.Scale, 1e-8);
            Assert.Equal(-Angles.Wrap(line.AzimuthRadians), distortion.ConvergenceRadians, 1e-8);
        }
    }

    [SkippableTheory]
    [InlineData(27700, 50.8, -1.1)]
    [InlineData(2263, 40.7, -74.0)]
    [InlineData(27572, 47.2, -2.3)] // Grads, from the meridian of Paris.
    public void Wkt_InEachDialect_GivesTheGridOfItsCode(int code, double latitude, double longitude)
    {
        (MapGrid expected, GeoPoint place) = (MapGrid.FromEpsg(code), GeoPoint.FromDegrees(latitude, longitude));
        foreach (string format in (string[])["wkt1", "wkt_esri", "wkt2"])
        {
            MapGrid grid = MapGrid.FromWkt(Proj.Describe(code, format));
            Assert.InRange((grid.Projection.Forward(place) - expected.Projection.Forward(place)).Length, 0, 0.001);
            Assert.Equal(expected.MetresPerUnit, grid.MetresPerUnit, 1e-12);
            Assert.Equal(expected.Shifts.Count, grid.Shifts.Count);
        }
    }

    [SkippableTheory]
    [InlineData(27700, 463_000, 100_000)] // Seven parameters, as a position vector.
    [InlineData(31370, 50_000, 215_000)] // Seven, as a coordinate frame.
    [InlineData(26910, 540_000, 5_270_000)] // None.
    public void ToWgs84_OnAnotherDatum_AgreesWithProj(int code, double east, double north)
    {
        MapGrid grid = MapGrid.FromEpsg(code);
        (double longitude, double latitude) = Proj.Transform($"EPSG:{code}", "EPSG:4326", [(east, north)])[0];

        (GeoPoint place, double accuracy) = grid.ToWgs84(new(north, east))!.Value;

        Assert.InRange(place.OffsetTo(GeoPoint.FromDegrees(latitude, longitude)).Length, 0, 0.001);
        Assert.InRange(accuracy, 1, 4);
        Assert.InRange((grid.FromWgs84(place)!.Value - new NorthEast(north, east)).Length, 0, 0.001);
    }

    [Fact]
    public void ToWgs84_OnAnUnknownDatum_GivesNothingUnlessTheShiftIsStated()
    {
        string local = Utm33.Replace("D_WGS_1984", "Harbour", StringComparison.Ordinal);
        var onEquator = new NorthEast(0, 500_000);

        Assert.Null(MapGrid.FromWkt(local).ToWgs84(onEquator));
        MapGrid stated = MapGrid.FromWkt(local.Replace("563]]", "563],TOWGS84[0,0,100]]", StringComparison.Ordinal));
        Assert.Equal(100, GeoPoint.FromDegrees(0, 15).OffsetTo(stated.ToWgs84(onEquator)!.Value.Place).North, 0.001);
    }

    [Theory]
    [InlineData("EPSG:32633")]
    [InlineData(" epsg 32633")]
    [InlineData("32633")]
    [InlineData(Utm33)]
    public void Covers_SwappedAxes_IsFalse(string text)
    {
        Assert.True(MapGrid.Parse(text).Covers(new(5_956_000, 461_000)));
        Assert.False(MapGrid.Parse(text).Covers(new(461_000, 5_956_000)));
    }

    [Theory]
    [InlineData("EPSG:4326", "latitude and longitude")]
    [InlineData("EPSG:3857", "give its .prj file")]
    [InlineData("missing.prj", "nor a .prj file that exists")]
    [InlineData("PROJCS[\"a\",GEOGCS[", "before its brackets close")]
    [InlineData("A[A[A[A[A[A[A[A[A[A[A[A[A[A[A[A[A[A[A[A[A[A[", "nest more than")]
    public void Parse_NoGrid_SaysWhy(string text, string reason) =>
        Assert.Contains(reason, Assert.Throws<FormatException>(() => MapGrid.Parse(text)).Message);

    [Theory]
    [InlineData("Transverse_Mercator", "Albers", "its projection is 'Albers'")]
    [InlineData("False_Easting", "Rotation", "'Rotation' is not understood")]
    [InlineData("0.9996", "9996", "impossible")]
    [InlineData(",UNIT[\"Meter\",1.0]", "", "no UNIT")]
    public void Wkt_NotUnderstood_IsRefused(string old, string replacement, string reason) => Assert.Contains(
        reason, Assert.Throws<FormatException>(() => MapGrid.FromWkt(Utm33.Replace(old, replacement, StringComparison.Ordinal))).Message);
}
