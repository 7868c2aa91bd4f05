using System.Text.Json.Nodes;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Tables;

namespace ShipNav.Service.Tests.Surveys;

public sealed class AdjustCommandTests : IDisposable
{
    // P is at (400, 300), 500 m from both A and B.
    private const string Points = "name,role,north,east,sigma\nA,fixed,0,0\nB,fixed,0,600\nP,unknown\n";
    private const string Header = "kind,at,to,to2,value,sigma\n";
    private const string Observations = Header + "distance,P,A,,500,0.01\ndistance,P,B,,500,0.01\nbearing,A,P,,36°52'11.63\",5\"\n";

    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Theory]
    [InlineData(Points, Observations)]
    [InlineData(
        "Harbour survey;;\n\nName;Easting (m);Northing (m)\nA;0,0;0,0\nB;600,0;0,0\nP;;\n",
        "sep=;\nType;From;To;Value;Sigma\nRange;p;a;0,5 km;10 mm\nDISTANCE;P;B;500;0,01\nBearing;A;P;40,96655 gon;15 cc\n")]
    public async Task Adjust_PlainOrSpreadsheetTables_PrintsThePoint(string points, string observations)
    {
        (int exitCode, string output, string error) = await AdjustAsync(points, observations);

        Assert.Equal((0, ""), (exitCode, error));
        Assert.Matches(@"\nP +unknown +400\.0+ +300\.0+ ", output);
    }

    [Theory]
    [InlineData(Points, Observations + "distance,P,Q,,1,1", "o.csv, line 5, column 'to': 'Q' is not a point in")]
    [InlineData(Points, Observations + "distance,P,A,,1,0", "o.csv, line 5, column 'sigma': '0' is not a usable sigma")]
    [InlineData(Points, Observations + "distance,P,A,,-1,1", "line 5, column 'value': '-1' is not a distance above zero")]
    [InlineData(Points, Observations + "angle,P,A,,1,1", "line 5, column 'to2': the cell is empty")]
    [InlineData(Points, Observations + "angle,P,A,A,1,1", "line 5: the same point is named twice")]
    [InlineData(Points, Observations + "height,P,A,,1,1", "line 5, column 'kind': 'height' is not one of: distance, bearing")]
    [InlineData(Points, Header, "o.csv has no rows")]
    [InlineData(Points, Header + "distance,P,A,,500,1", "p.csv, line 4: the observations do not fix 'P'")]
    [InlineData(Points, Header + "distance,P,A,,500,1\ndistance,P,B,,500,1", "p.csv, line 4: two places fit 'P'")]
    [InlineData(Points + "Q,unknown", Observations, "p.csv, line 5: the observations do not fix 'Q'")]
    [InlineData(Points + "A,fixed,1,1", Observations, "line 5, column 'name': 'A' is already on line 2")]
    [InlineData(Points + "Q,fixed", Observations, "line 5: 'Q' is fixed, so it needs north and east")]
    [InlineData(Points + "Q,observed,1,1", Observations, "line 5: 'Q' is observed, so it needs sigma_north")]
    [InlineData(Points + "Q,observed,1,1,0", Observations, "line 5, column 'sigma': '0' is not a usable sigma")]
    [InlineData(
        "name,role,north,east\nA,unknown,0,0\nB,unknown,0,600\nP,unknown,400,300", Observations + "distance,A,B,,600,1", "use --free")]
    [InlineData("name,north,east,lat,lon\nA,0,0\nB,,,53,14\nP", Observations, "line 3: this place is not of the same form as line 2's")]
    [InlineData(Points, Header + "bearing,A,P,,350,0.1\nbearing,B,P,,10,0.1", "the adjustment does not converge")]
    public async Task Adjust_BadInput_NamesTheLineAndWritesNoResult(string points, string observations, string expected)
    {
        (int exitCode, string output, string error) = await AdjustAsync(points, observations);

        Assert.Contains(expected, error);
        Assert.Equal((1, ""), (exitCode, output));
    }

    [Fact]
    public async Task Adjust_InclinedAngle_GivesTheSamePlaceByElevationOrByHeight()
    {
        // From P, A lies along (−400, −300, 0) and B along (−400, 300, 100).
        double angle = double.RadiansToDegrees(Math.Acos(70000 / (500 * Math.Sqrt(260000))));
        double elevation = double.RadiansToDegrees(Math.Atan2(100, 500));
        const string points = "name,north,east,height\nA,0,0,0\nB,0,600,100\nP\n";
        foreach (string column in new[] { FormattableString.Invariant($"{elevation}"), "" })
        {
            string rows = FormattableString.Invariant($"kind,at,to,to2,value,sigma,elevation\ninclined,P,B,A,{angle},1',{column}\n");
            JsonNode point =
                JsonNode.Parse((await AdjustAsync(points, rows + "bearing,A,P,,36.869898,0.01", "--json")).Output)!["points"]![2]!;

            // The heights' model also allows for the earth's curvature, which is worth a few millimetres here.
            Assert.Equal(400, (double)point["north"]!, 0.01);
        }
    }

    [Fact]
    public async Task Adjust_OnTheEllipsoid_WritesMarksThatReadBack()
    {
        GeoPoint tower = Ellipsoid.Wgs84.Direct(GeoPoint.FromDegrees(53.75, -14.5), Math.PI / 3, 20_000);

        (int exitCode, _, _) = await AdjustAsync(
            "name,kind,latitude,longitude,sigma\nS,ship,53°45'N,14°30'W,3\n=T,mark",
            Header + "distance,S,=T,,20000,4\nbearing,S,=T,,60,1\"",
            "--marks",
            shell.PathOf("marks.csv"));

        Column[] columns = [Column.Required("name"), Column.Required("latitude"), Column.Required("longitude"), Column.Required("sigma")];
        TableRow row = Assert.Single(Table.Read(shell.PathOf("marks.csv"), columns).Rows);
        Assert.Equal((0, "=T"), (exitCode, row.Text(columns[0])));
        Assert.InRange(
            tower.OffsetTo(GeoPoint.FromDegrees(row.LatitudeDegrees(columns[1]), row.LongitudeDegrees(columns[2]))).Length, 0, 0.001);
        Assert.Equal(5, row.Metres(columns[3]), 0.01);
    }

    [Fact]
    public async Task Adjust_AwkwardName_StaysTextInTheReportAndTheTerminal()
    {
        const string name = "<b>\e[2J";

        (_, string output, _) =
            await AdjustAsync(Points.Replace("P", name), Observations.Replace("P", name), "--report", shell.PathOf("r.html"));

        string page = File.ReadAllText(shell.PathOf("r.html"));
        Assert.Contains("<ellipse", page);
        Assert.Contains("&lt;b&gt;", page);
        Assert.DoesNotContain("<b>", page);
        Assert.DoesNotContain('\e', output);
    }

    [Fact]
    public async Task Adjust_EveryPointFixed_ChecksTheObservations()
    {
        (_, string output, _) = await AdjustAsync("name,north,east\nA,0,0\nB,0,600", Header + "distance,A,B,,600.5,0.1");

        Assert.Contains("Variance factor: 25.000", output);
        Assert.Contains("Likely blunder: line 2.", output);
    }

    [Theory]
    [InlineData("--report", "p.csv", "already reads or writes")]
    [InlineData("--marks", "m.csv", "needs points with latitude and longitude")]
    public async Task Adjust_UnsuitableOutput_IsRefusedAndTheInputKept(string option, string file, string expected)
    {
        (int exitCode, _, string error) = await AdjustAsync(Points, Observations, option, shell.PathOf(file));

        Assert.Contains(expected, error);
        Assert.Equal((2, Points), (exitCode, File.ReadAllText(shell.PathOf("p.csv"))));
    }

    private Task<(int ExitCode, string Output, string Error)> AdjustAsync(string points, string observations, params string[] options) =>
        Shell.RunAsync(["adjust", shell.Write("p.csv", points), shell.Write("o.csv", observations), .. options]);
}
