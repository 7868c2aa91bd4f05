using System.Security.Cryptography;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Tables;
using ShipNav.Navigation.Tests.Charts;
using ShipNav.Navigation.Tests.Grids;
using ShipNav.Navigation.Tests.Processing;

namespace ShipNav.Navigation.Tests.Seabed;

public sealed class BathymetryTests : IDisposable
{
    /// <summary>Three cells by two, of 100 m, in UTM zone 31.</summary>
    private const string Header = "ncols 3\nnrows 2\nxllcorner 517000\nyllcorner 4654000\ncellsize 100\nNODATA_value -99\n";

    private static readonly Spot Origin = new(42.04, 3.22);
    private static readonly Bottom Banks = new(Origin, Bottom.Banks);
    private static readonly Lazy<string> BanksGrid = new(Banks.Grid);

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [SkippableTheory]
    [InlineData(Header + "-10 -20 -99\n-30 -40 -50\n")]
    [InlineData(Header + "10 20 -99\n30 40 50")]
    [InlineData("\uFEFFNCOLS\t3\r\nNROWS\t2\r\nXLLCENTER 517050\r\nYLLCENTER 4654050\r\nCELLSIZE 100\r\n"
        + " 1e1 20.0 -9999 30\r\n40 50\r\n\r\n")]
    public void AsciiGrid_OfHeightsOrDepths_LiesWhereProjPutsIt(string text)
    {
        scratch.Write("bay.asc", text);
        (double X, double Y)[] places =
            Proj.Transform("EPSG:32631", "EPSG:4326", [(517075, 4654125), (517200, 4654100), (516000, 4654100)]);

        ConfigurationFiles files = Read("bay.asc", """, "Grid": "EPSG:32631" """);

        // A quarter of the way east, at 10 m a cell, and south, at 20.
        Assert.Equal(17.5, DepthAt(files, new(places[0].Y, places[0].X))!.Value, tolerance: 0.01);
        Assert.Null(DepthAt(files, new(places[1].Y, places[1].X)));
        Assert.Null(DepthAt(files, new(places[2].Y, places[2].X)));
    }

    [SkippableTheory]
    [InlineData("-t_srs EPSG:4326 -ot Float32")]
    [InlineData("-t_srs EPSG:32631 -ot Float32 -co TILED=YES -co COMPRESS=DEFLATE -co PREDICTOR=3")]
    [InlineData("-t_srs EPSG:32631 -ot Float64 -co COMPRESS=LZW -co BIGTIFF=YES")]
    [InlineData("-t_srs EPSG:25831 -ot Int16 -co ENDIANNESS=BIG -co COMPRESS=LZW -co PREDICTOR=2")]
    public void GeoTiff_AsGdalWritesIt_GivesTheBottom(string options)
    {
        Warp(options);

        // Whole metres round by half of one.
        AssertBanks(Read("bay.tif"), tolerance: options.Contains("Int16", StringComparison.Ordinal) ? 0.6 : 0.25);
    }

    [SkippableFact]
    public void GeoTiff_ThatIsCutShort_IsRefused()
    {
        Warp("-t_srs EPSG:4326 -ot Float32");
        File.WriteAllBytes(scratch.PathOf("bay.tif"), File.ReadAllBytes(scratch.PathOf("bay.tif"))[..100_000]);

        Assert.Contains("damaged", Assert.Throws<CommandException>(() => Read("bay.tif")).Message);
    }

    [Fact]
    public void Soundings_AreInterpolated_ButNotFarBeyondTheLast()
    {
        scratch.Write("soundings.csv", Banks.Soundings());

        ConfigurationFiles files = Read("soundings.csv");

        AssertBanks(files, tolerance: 0.5);
        Assert.Null(DepthAt(files, Origin.Move(-1500, 0)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void RawSoundings_OfPassagesOnDifferentTides_AreLevelledWhereTheyCross(bool hasGrid)
    {
        // One day she runs ten lines north and south on a rising tide, and another ten east and west near low water, over a gentle slope.
        var slope = new Bottom(Origin, (north, east) => 30 + ((north + east) / 500));
        IEnumerable<string> Passage(int day, Func<int, double> tide) => Enumerable.Range(0, 4000).Select(second =>
        {
            (double across, double along) = ((second / 400 * 100) - 3000, (2.5 * Math.Abs(((second + 400) % 800) - 400)) - 3000);
            Spot place = day == 1 ? Origin.Move(along, across) : Origin.Move(across, along);
            DateTime time = new DateTime(2026, 3, day).AddSeconds(second);
            return FormattableString.Invariant(
                $"{time:s}Z,{place.Latitude},{place.Longitude},{slope.At(place) + tide(second):0.00}");
        });
        string[] rows = ["time,latitude,longitude,depth", .. Passage(1, second => 2 + (second / 4000.0)), .. Passage(8, _ => 0.5)];
        scratch.Write("own.csv", string.Join('\n', rows));
        Spot corner = Origin.Move(-3000, -3000);
        string cells = string.Join(' ', ((int[])[2, 3, 0, 1]).Select(i => FormattableString.Invariant(
            $"{slope.At(new(corner.Latitude + (i / 2 * 0.002), corner.Longitude + (i % 2 * 0.002)))}")));
        scratch.Write("corner.asc", FormattableString.Invariant(
            $"ncols 2 nrows 2 xllcenter {corner.Longitude} yllcenter {corner.Latitude} cellsize 0.002 {cells}"));

        ConfigurationFiles files = Read(hasGrid ? "own.csv\", \"corner.asc" : "own.csv");

        double[] errors = [.. Enumerable.Range(0, 64).Select(i => Origin.Move(-2900 + (i / 8 * 107), -2900 + (i % 8 * 107)))
            .Select(place => DepthAt(files, place)!.Value - slope.At(place))];
        Assert.All(errors, error => Assert.Equal(hasGrid ? 0 : 1.5, error, tolerance: 0.15));
    }

    [Theory]
    [InlineData("time", "2026-03-13 10:00")]
    [InlineData("time", "13.03.2026 10:00:00")]
    [InlineData("time", "3/13/2026 10:00:00 AM")]
    [InlineData("time", "1773396000")]
    [InlineData("date,time", "2026-03-13,10:00:00")]
    public void RawSoundings_WithTimesAsLoggersWriteThem_AreLevelledOnAGrid(string columns, string time)
    {
        scratch.Write("flat.asc", "ncols 2 nrows 2 xllcenter 3.219 yllcenter 42.039 cellsize 0.002 20 20 20 20");
        IEnumerable<string> rows = Enumerable.Range(0, 100).Select(i => Origin.Move((i / 10 * 50) - 100, (i % 10 * 50) - 100))
            .Select(place => FormattableString.Invariant($"{time},{place.Latitude},{place.Longitude},23"));
        scratch.Write("own.csv", $"{columns},latitude,longitude,depth\n{string.Join('\n', rows)}");

        // Off the grid, the soundings alone answer, less the 3 m of tide.
        Assert.Equal(20, DepthAt(Read("own.csv\", \"flat.asc"), Origin.Move(250, 250))!.Value, tolerance: 0.3);
    }

    [Theory]
    [InlineData(-20, 35, "", 20)]
    [InlineData(-5, 35, """, "Values": "heights" """, 5)]
    [InlineData(20, 35, """, "Values": "heights" """, 20)]
    public void Soundings_ThatAreMostlyLand_AreNotTakenForDepths(int west, int east, string more, double expected)
    {
        IEnumerable<string> rows = Enumerable.Range(0, 400).Select(i => (Place: Origin.Move(i / 20 * 50, i % 20 * 50), IsWest: i % 20 < 8))
            .Select(each => FormattableString.Invariant($"{each.Place.Latitude},{each.Place.Longitude},{(each.IsWest ? west : east)}"));
        scratch.Write("coast.csv", $"latitude,longitude,elevation\n{string.Join('\n', rows)}");

        Assert.Equal(expected, DepthAt(Read("coast.csv", more), Origin.Move(500, 100))!.Value, tolerance: 0.5);
    }

    [Fact]
    public void AsciiGrid_NamedInCapitals_TakesThePrjBesideIt()
    {
        scratch.Write("BAY.ASC", BanksGrid.Value);
        scratch.Write("BAY.PRJ", """GEOGCS["GCS_Tokyo",DATUM["D_Tokyo",SPHEROID["Bessel_1841",6377397.155,299.1528128]]]""");

        // Taken for WGS 84, its degrees would be hundreds of metres out.
        Assert.Contains("coordinate system is not read", Assert.Throws<CommandException>(() => Read("BAY.ASC")).Message);
    }

    [Fact]
    public void Cell_GivesItsSoundings()
    {
        const short SoundingClass = 129;
        Spot[] places = [.. Enumerable.Range(0, 25).Select(i => Origin.Move(i / 5 * 200, i % 5 * 200))];
        string path = new CellWriter()
            .Depths(1, [.. places.Select((place, i) => (place.Latitude, place.Longitude, 10.0 + (i % 5)))])
            .Feature(1, SoundingClass, CellWriter.IsolatedNode, 1)
            .Save(scratch.Folder);

        Assert.Equal(11.5, DepthAt(Read(Path.GetFileName(path)), Origin.Move(400, 300))!.Value, tolerance: 0.1);
    }

    [Theory]
    [InlineData("bay.asc", Header + "1 2 3\n4 five 6", "line 8: ")]
    [InlineData("bay.asc", Header + "1 2 3\n4 5", "cut short in row 2")]
    [InlineData("bay.asc", Header + "1 2 3\n4 5 6 7", "more cells")]
    [InlineData("bay.asc", Header + "1 2 3\n4 5 6", "Bathymetry:Grid")]
    [InlineData("bay.asc", "ncols 900000\nnrows 900000\n1", "from 2 to 200000")]
    [InlineData("bay.nc", "CDF\u0001", "gdal_translate")]
    [InlineData("bay.csv", "time,latitude,longitude,depth\n01/02/2026 10:00,42,3,5", "is not a time like")]
    [InlineData("bay.csv", "latitude,longitude\n42,3", "depth")]
    [InlineData("bay.csv", "latitude,longitude,depth\n42,3,5\n42,3,50000", "line 3")]
    public void BadFile_IsRefusedWithItsNameAndTheCause(string name, string text, string words)
    {
        scratch.Write(name, text);

        string message = Assert.Throws<CommandException>(() => Read(name)).Message;

        Assert.Contains(name, message);
        Assert.Contains(words, message);
    }

    [Fact]
    public void Journal_NamesAndHashesAGrid_AndRefusesOneThatHasChanged()
    {
        string path = scratch.Write("bay.asc", BanksGrid.Value);
        string json = Read("bay.asc").ToJson();
        string journal = Directory.CreateDirectory(scratch.PathOf("journal")).FullName;

        Assert.Contains(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path))), json);
        Assert.InRange(json.Length, 0, 1000);
        AssertBanks(ConfigurationFiles.FromJson(json, journal), tolerance: 0.15);

        File.AppendAllText(path, "\n");
        Assert.Contains(
            "missing or has changed", Assert.Throws<CommandException>(() => ConfigurationFiles.FromJson(json, journal)).Message);

        File.WriteAllText(Path.Combine(journal, "bay.asc"), BanksGrid.Value);
        AssertBanks(ConfigurationFiles.FromJson(json, journal), tolerance: 0.15);
    }

    [Fact]
    public void Journal_KeepsSoundings_SoThatTheirFileMayGrow()
    {
        string path = scratch.Write("soundings.csv", Banks.Soundings());
        ConfigurationFiles files = Read("soundings.csv");
        Assert.Single(files.Attachments).SaveIn(scratch.Folder);
        File.Delete(path);

        Spot place = Origin.Move(700, 900);
        Assert.Equal(DepthAt(files, place)!.Value, DepthAt(ConfigurationFiles.FromJson(files.ToJson(), scratch.Folder), place));
    }

    [Fact]
    public void Grid_ThatChangesWhileInUse_CountsAsUnmapped()
    {
        string path = scratch.Write("bay.asc", BanksGrid.Value);
        ConfigurationFiles files = Read("bay.asc");

        File.WriteAllText(path, "gone");

        Assert.Null(DepthAt(files, Origin));
        Assert.Equal("bay.asc cannot be read: it has changed since the start", files.Bathymetry!.Map.Trouble);
    }

    private static double? DepthAt(ConfigurationFiles files, Spot place) =>
        files.Bathymetry!.Map.Around(GeoPoint.FromDegrees(place.Latitude, place.Longitude), 100)?.Invoke(default, 0)?.Metres;

    private static void AssertBanks(ConfigurationFiles files, double tolerance)
    {
        for (int i = 0; i < 20; i++)
        {
            Spot place = Origin.Move(170 * i, 3500 - (180 * i));
            Assert.Equal(Banks.At(place), DepthAt(files, place)!.Value, tolerance);
        }
    }

    private void Warp(string options) => Proj.Run(
        "gdalwarp",
        "",
        ["-q", "-r", "cubic", "-s_srs", "EPSG:4326", .. options.Split(' '), scratch.Write("bay.asc", BanksGrid.Value),
            scratch.PathOf("bay.tif")]);

    private ConfigurationFiles Read(string name, string more = "") =>
        ConfigurationFiles.Read(scratch.Write("shipnav.json", $$"""{ "Bathymetry": { "Files": ["{{name}}"]{{more}} } }"""));
}
