using System.Text.Json.Nodes;
using ShipNav.Filter.Geodesy;
using static System.FormattableString;

namespace ShipNav.Service.Tests.Surveys;

/// <summary>Surveys as an office holds them: on a grid, in feet, as a field book, or as a GNU Gama file.</summary>
public sealed class SurveyOfficeTests : IDisposable
{
    // P is at north 400, east 300: 500 m from both A and B, and 36°52'11.63" east of north from A.
    private const string Control = "name,north,east\nA,0,0\nB,0,600\n";
    private const string Bearing = "kind,at,to,value,sigma\nbearing,A,P,36.8698976,0.001\n";
    private const string Polar = Bearing + "distance,A,P,500 m,3 mm\n";

    private const string Gama = """
        <gama-local xmlns="http://www.gnu.org/software/gama/gama-local"><network>
        <points-observations direction-stdev="10" distance-stdev="2 2">
        <obs from="A"><direction to="B" val="0"/><direction to="P" val="340.966553"/><distance to="P" val="500"/></obs>
        <point id="A" x="0" y="0" fix="xy"/><point id="B" x="0" y="600" fix="xy"/><point id="P" adj="xy"/>
        </points-observations></network></gama-local>
        """;

    // On UTM zone 33N, 1,200 m up, where the grid is turned by 1.9° and is 90 ppm short. The latitudes and longitudes are PROJ's.
    private static readonly (string Name, NorthEast Grid, GeoPoint Place)[] Utm =
    [
        ("A", new(5_956_000, 342_000), GeoPoint.FromDegrees(53.72869588671, 12.60494524195)),
        ("B", new(5_956_200, 343_400), GeoPoint.FromDegrees(53.73091409778, 12.62604587505)),
        ("C", new(5_957_100, 342_300), GeoPoint.FromDegrees(53.73866518721, 12.60892761006)),
        ("D", new(5_957_300, 343_200), GeoPoint.FromDegrees(53.74073265554, 12.62245915987)),
    ];

    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Theory]
    [InlineData("Station,E,N\nA,0,0\nB,600,0\nP", Polar, "")]
    [InlineData("Point ID,X,Y\nA,0,0\nB,0,600\nP", Polar, "--axes ne")]
    [InlineData("name,X (east),Y (north)\nA,0,0\nB,600,0\nP", Polar, "")]
    [InlineData(Control + "P", "Type,From,To,Value,Std dev\nbearing,A,P,40.966553g,1 mgon\ndistance,A,P,546.80665 yd,3 mm", "")]
    [InlineData(Control + "P", "kind,at,to,value,unit\nbearing,A,P,36.521163,dms\ndistance,A,P,0.5,km",
        "--sigma-angle 2arcsec --sigma-distance 2mm")]
    [InlineData(Control, "Station,Target,Hz,HD\nA,B,10.0000,0.000\n,P,316.521163,500", "--angles dms")]
    [InlineData(Control, "Station,Target,Hz (gon),V,SD\nA,B,0,100,\nA,P,340.966553,100,\nA,P,140.966553,300.0021,500", "")]
    [InlineData(Control, "Station,Target,Hz,HD\nA,B,0,\nA,P,306.869898,\nB,A,0,\nB,P,53.130102,\nA,B,90,\nA,P,36.869898,", "")]
    [InlineData(Control, "Station,Target,Hz,HD\nA,B,0,\nB,A,0,\nA,P,306.869898,500\nB,P,53.130102,\nA,P,126.869898,", "")]
    public async Task Adjust_TablesAsKept_PlaceThePoint(string points, string observations, string options)
    {
        JsonNode result = await JsonAsync(points, observations, options.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.InRange((PlaceOf(result, "P") - new NorthEast(400, 300)).Length, 0, 0.001);
        Assert.InRange((double?)result["varianceFactor"] ?? 0, 0, 0.01);
    }

    [Theory]
    [InlineData("name,X,Y\nA,0,0\nP", Polar, "", "line 2: X and Y do not say which is north. Give --axes")]
    [InlineData("name,north (links),east (links)\nA,0,0\nP", Polar, "", "unit 'links' is not known")]
    [InlineData("name,north,east\nA,461000,5956000\nP", Polar, "--grid 32633", "north and east seem to be swapped")]
    [InlineData(Control + "P", "kind,at,to,value\ndistance,A,P,1", "", "there is no sigma")]
    [InlineData(Control, "Station,Target,Hz (DDD.MMSS)\nA,B,10.7", "", "'10.7' is not packed")]
    [InlineData(Control, "Station,Target,SD\nA,B,600", "", "needs its zenith angle")]
    [InlineData(Control, "Station,Target,V,SD\nA,B,2,600", "", "not an elevation")]
    [InlineData(Control + "P", Polar, "--sigma-distance 2+2ppm", "a length with its unit")]
    [InlineData(Control + "P", Polar, "--geoid 30", "--geoid needs --grid")]
    public async Task Adjust_AmbiguousInput_IsRefused(string points, string observations, string options, string expected)
    {
        (int exitCode, string output, string error) =
            await RunAsync(points, observations, options.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.Contains(expected, error);
        Assert.Equal((true, ""), (exitCode > 0, output));
    }

    [Fact]
    public async Task Adjust_InUsFeet_AnswersInThemAndWarnsOfABareSigma()
    {
        const string observations = Bearing + "distance,A,P,1640.41667 ftUS,0.01\n";

        (_, string output, string error) =
            await RunAsync("name,Northing (US ft),Easting (US ft)\nA,0,0\nP", observations, "--csv", shell.PathOf("out.csv"));

        Assert.Matches(@"\nP +unknown +1312\.33\d* +984\.250* ", output);
        Assert.Contains("line 3: 'sigma' has no unit, so it is in metres, although its value is in US ft", error);
        JsonNode again = await JsonAsync(File.ReadAllText(shell.PathOf("out.csv")), observations);
        Assert.InRange((PlaceOf(again, "P") - new NorthEast(400, 300)).Length, 0, 1e-4);
        Assert.Equal(0, (double)again["points"]![1]!["shiftNorth"]!, 1e-4);
    }

    [Fact]
    public async Task Adjust_GroundObservationsOnAGrid_GiveProjsCoordinates()
    {
        JsonNode result = await JsonAsync(
            UtmControl(), Ground(withBearings: true), "--grid", "EPSG:32633", "--geoid", "45", "--marks", shell.PathOf("m.csv"));

        Assert.All(Utm, point => Assert.InRange((PlaceOf(result, point.Name) - point.Grid).Length, 0, 0.001));
        Assert.InRange((double)result["varianceFactor"]!, 0, 0.05);
        Assert.Contains(Invariant($"D,{Utm[3].Place.LatitudeDegrees:F9}")[..11], File.ReadAllText(shell.PathOf("m.csv")));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    public async Task Adjust_GroundDistancesWithNoGrid_NamesTheScaleAndOnlyTrueBlunders(double blunderMetres)
    {
        JsonNode result = await JsonAsync(UtmControl(), Ground(withBearings: false, blunderMetres));

        double factor = (Utm[1].Grid - Utm[0].Grid).Length / GroundMetres(Utm[0].Place, Utm[1].Place);
        Assert.Equal(factor, (double)result["scaleError"]!["factor"]!, 3e-6);
        Assert.Contains("give --grid", (string)result["warnings"]![0]!);
        Assert.Equal(blunderMetres > 0 ? 1 : 0, result["observations"]!.AsArray().Count(each => (bool)each!["blunder"]!));
        JsonNode scaled = await JsonAsync(UtmControl(), Ground(withBearings: false, blunderMetres), "--scale", "estimate", "--reject");
        Assert.InRange((PlaceOf(scaled, "C") - Utm[2].Grid).Length, 0, 0.01);
    }

    [Fact]
    public async Task Adjust_OneBlunderOnAGrid_IsNoScaleError()
    {
        JsonNode result = await JsonAsync(UtmControl(), Ground(withBearings: true, 0.2), "--grid", "EPSG:32633", "--geoid", "45");

        Assert.Null(result["scaleError"]);
        Assert.Single(result["observations"]!.AsArray(), each => (bool)each!["blunder"]!);
    }

    [Fact]
    public async Task Adjust_StraightTraverse_CannotTellAScaleErrorFromABlunder()
    {
        const string book = "Station,Target,Hz,HD\nA,B,0,\nA,1,0,200.08\n1,A,0,\n1,2,180,200.08\n2,1,0,\n2,B,180,200.08";

        JsonNode result = await JsonAsync(Control, book);

        Assert.Null(result["scaleError"]);
        Assert.Contains("about as well if all the distances were 400 ±", (string)result["warnings"]![0]!);
        Assert.StartsWith("Likely blunder", (string)result["warnings"]![1]!);
    }

    [Fact]
    public async Task Adjust_Report_StatesItsInputsAndDefaults()
    {
        await RunAsync(Control, "Station,Target,Hz,HD\nA,B,0,\nA,P,10,500", "--angles", "gon", "--report", shell.PathOf("r.html"));

        string page = File.ReadAllText(shell.PathOf("r.html"));
        Assert.Contains("--angles gon", page);
        Assert.Contains("3 mm + 2 ppm", page);
        Assert.Contains("d68aa68b657d19b5db5f91f1cca52c9ac764de42cf4d76bc5edd2ac811377a73", page); // By sha256sum.
    }

    [Theory]
    [InlineData("", "", 400, 300)]
    [InlineData("<network>", "<network axes-xy='sw'>", -400, -300)]
    [InlineData("<network>", "<network angles='right-handed'>", -400, 300)]
    [InlineData("val=\"340.966553\"", "val='306-52-11.63' stdev='3'", 400, 300)]
    [InlineData("y=\"600\" fix=\"xy\"/>", "y='600' adj='XY'/><obs><distance from='A' to='B' val='600.5'/></obs>", 400, 300)]
    [InlineData(
        "<point id=\"P\" adj=\"xy\"/>",
        "<coordinates><point id='P' x='400' y='300.1' adj='xy'/><cov-mat dim='2' band='0'>1e-4 1e-4</cov-mat></coordinates>", 400, 300.1)]
    public async Task Adjust_GamaFile_PlacesThePoint(string old, string replacement, double north, double east)
    {
        string file = shell.Write("a.gkf", old.Length == 0 ? Gama : Gama.Replace(old, replacement));

        (_, string output, string error) = await Shell.RunAsync("adjust", file, "--json", "--keep-listed");

        Assert.Equal("", error);
        Assert.InRange((PlaceOf(JsonNode.Parse(output)!, "P") - new NorthEast(north, east)).Length, 0, 0.001);
    }

    [Theory]
    [InlineData("<distance ", "<s-distance ", "line 3: '<s-distance>' is not read")]
    [InlineData("</obs>", "<cov-mat dim='3' band='1'>1 0.5 1 0 1</cov-mat></obs>", "line 3: these observations are correlated")]
    [InlineData(" distance-stdev=\"2 2\"", "", "line 3: <distance> has no 'stdev'")]
    [InlineData("val=\"500\"", "val='5OO'", "'5OO' in <distance> is not a number")]
    [InlineData("</network>", "", "is not valid XML")]
    public async Task Adjust_GamaFileThatCannotBeMatched_IsRefused(string old, string replacement, string expected) =>
        Assert.Contains(expected, (await Shell.RunAsync("adjust", shell.Write("a.gkf", Gama.Replace(old, replacement)))).Error);

    private static NorthEast PlaceOf(JsonNode result, string name) =>
        result["points"]!.AsArray().Where(point => (string)point!["name"]! == name)
            .Select(point => new NorthEast((double)point!["north"]!, (double)point["east"]!)).Single();

    private static string UtmControl() =>
        "name,north,east,height\n" + string.Concat(Utm[..2].Select(p => Invariant($"{p.Name},{p.Grid.North},{p.Grid.East},1155\n")))
            + "C\nD\n";

    private static double GroundMetres(GeoPoint a, GeoPoint b) => Ellipsoid.Wgs84.Inverse(a, b).DistanceMetres * (1 + (1200 / 6_384_000.0));

    private static string Ground(bool withBearings, double blunderMetres = 0) => "kind,at,to,value,sigma\n" + string.Concat(
        from a in Utm
        from b in Utm
        where a != b
        let azimuth = double.RadiansToDegrees(Angles.Compass(Ellipsoid.Wgs84.Inverse(a.Place, b.Place).StartDirection.AzimuthRadians))
        let metres = GroundMetres(a.Place, b.Place) + (a.Name + b.Name == "AC" ? blunderMetres : 0)
        select Invariant($"{(withBearings ? "bearing" : "direction")},{a.Name},{b.Name},{azimuth},1\"\n")
            + Invariant($"distance,{a.Name},{b.Name},{metres},0.003\n"));

    private async Task<JsonNode> JsonAsync(string points, string observations, params string[] options)
    {
        (int exitCode, string output, string error) = await RunAsync(points, observations, ["--json", .. options]);
        Assert.True(exitCode == 0, error);
        return JsonNode.Parse(output)!;
    }

    private Task<(int ExitCode, string Output, string Error)> RunAsync(string points, string observations, params string[] options) =>
        Shell.RunAsync(["adjust", shell.Write("p.csv", points), shell.Write("o.csv", observations), .. options]);
}
