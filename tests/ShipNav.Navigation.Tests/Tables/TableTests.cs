using System.Text;
using ShipNav.Navigation.Tables;

namespace ShipNav.Navigation.Tests.Tables;

public class TableTests
{
    private static readonly Column Name = Column.Required("name", "mark");
    private static readonly Column Depth = Column.Required("depth");
    private static readonly Column Angle = Column.Optional("angle");

    [Theory]
    [InlineData("name,depth\nA,1234.5\n", 2)]
    [InlineData("depth;name\r\n1234,5;A", 2)]
    [InlineData("name\tdepth\rA\t1 234,5\r", 2)]
    [InlineData("sep=;\nname;depth\nA;1.234,5\n;;\n", 3)]
    [InlineData("Survey of 3 May, 12\" buoy\n\n,MARK , Depth (m),,note\n# a \"comment\n, A , \"1,234.5\",,x\n", 5)]
    [InlineData("name,depth_km\nA,1.2345\n", 2)]
    [InlineData("name,DepthMetres\nA,1234.5\n", 2)]
    [InlineData("name,depth\n,[cm]\nA,123450\n", 3)]
    [InlineData("name,depth\n-,-\nA,1234.5\n", 3)]
    [InlineData("name,depth (ft)\nA,1234.5 m\n", 2)]
    [InlineData("```csv\n\"name\",\"depth\"\n\"A\",\"１２３４.５\"\n```\n", 3)]
    [InlineData("# name, depth\nname,depth\nA,1.2345e3\n", 3)]
    public void Parse_AsPeopleSaveIt_ReadsTheSameRow(string text, int line)
    {
        TableRow row = Assert.Single(Parse(text).Rows);

        Assert.Equal(("A", line), (row.Text(Name), row.Line));
        Assert.Equal(1234.5, row.Metres(Depth), 1e-9);
    }

    [Theory]
    [InlineData("name;depth\nA;1,234\nB;0,5", 1.234)]
    [InlineData("name;depth\nA;1.234\nB;2.000,5", 1234)]
    [InlineData("name;depth\nA;1.234\nB;0.5", 1.234)]
    [InlineData("name,depth\nA,1.234", 1.234)]
    [InlineData("name,depth\nA,\"1,234\"\nB,\"1,000,000\"", 1234)]
    public void Metres_DoubtfulMark_IsSettledByTheOtherNumbers(string text, double expected) =>
        Assert.Equal(expected, Parse(text).Rows[0].Metres(Depth));

    [Theory]
    [InlineData("name;depth\nA;1,234", "t.csv, line 2, column 'depth': '1,234' is ambiguous")]
    [InlineData("name;depth\nA;1.234\nB;0,5", "'1.234' is ambiguous")]
    [InlineData("name,depth\nA,12,5", "line 2: the row has more cells")]
    [InlineData("name,depth\nA,NaN", "'NaN' is not a length")]
    [InlineData("name,depth\nA,1e999", "'1e999' is not a length")]
    [InlineData("name,depth\nA,12 34", "'12 34' is not a length")]
    [InlineData("name,depth\nA,\e[2J", "'?[2J' is not a length")]
    [InlineData("name,depth\n\nA,", "line 3, column 'depth': the cell is empty")]
    [InlineData("name,depth (s)\nA,1", "unit 's' does not suit a length")]
    [InlineData("name,depth (cables)\nA,1", "line 1, column 'depth': the heading's unit 'cables' is not known")]
    [InlineData("name,depth (0.1 m)\nA,1", "unit '0.1 m' is not known")]
    [InlineData("name,mark,depth\nA,B,1", "'name' and 'mark' each name")]
    [InlineData("name,height\nA,1", "line 1: the header has no column 'depth'")]
    [InlineData("A,1", "has no header row")]
    [InlineData(" \n", "is empty")]
    public void Parse_BadTable_NamesTheCause(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<CommandException>(() => Parse(text).Rows[0].Metres(Depth)).Message);

    [Fact]
    public void Parse_SecondsMarksAndLineBreaks_KeepRowsAndLinesApart()
    {
        Table table = Parse("name,depth,angle\nA,1,1°30'36\"\n\"B\nb\",2,\"36\"\"\"\nC,3,100 gon\n");

        Assert.Equal([2, 3, 5], table.Rows.Select(row => row.Line));
        Assert.Equal([1.51, 0.01, 90], table.Rows.Select(row => Math.Round(row.Degrees(Angle), 12)));
    }

    [Fact]
    public void Parse_FirstRowNamedLikeAUnit_IsData() => Assert.Equal("M", Assert.Single(Parse("name,depth\nM,").Rows).Text(Name));

    [Fact]
    public void Parse_UnknownColumn_IsReported() => Assert.Equal(["angel"], Parse("name,depth,angel\nA,1,2").UnknownHeadings);

    [Theory]
    [InlineData("depth (US ft)", "3937", 1200)]
    [InlineData("Depth_ftUS", "3937", 1200)]
    [InlineData("depth U.S. survey feet", "3937", 1200)]
    [InlineData("depth [yd]", "100", 91.44)]
    [InlineData("depth (in)", "100", 2.54)]
    [InlineData("depth (in feet, below chart datum)", "100", 30.48)]
    [InlineData("depth (positive down)", "100", 100)]
    [InlineData("depth (ft)", "3937 usft", 1200)]
    public void Metres_StatedUnit_IsConverted(string heading, string cell, double metres) =>
        Assert.Equal(metres, Parse($"name;{heading}\nA;{cell}").Rows[0].Metres(Depth), 1e-9);

    [Theory]
    [InlineData("angle", "83.5967g", 75.23703)]
    [InlineData("angle (DDD.MMSS)", "31.3336", 31.56)]
    [InlineData("angle (dms)", "-0.3", -0.5)]
    [InlineData("angle (dms)", "31.329999999999998", 31.55)]
    [InlineData("angle (dms)", "31 33 36", 31.56)]
    [InlineData("angle (sec)", "36", 0.01)]
    public void Degrees_StatedUnit_IsConverted(string heading, string cell, double degrees) =>
        Assert.Equal(degrees, Parse($"name,depth,{heading}\nA,1,{cell}").Rows[0].Degrees(Angle), 1e-9);

    [Fact]
    public void Cell_AnyThreeAwkwardCharacters_IsNoFormulaAndReadsBackUnchanged()
    {
        const string awkward = "a ,;\t\"'=-@#\r\né";
        foreach (string text in from a in awkward from b in awkward from c in awkward select $"{a}{b}{c}")
        {
            string cell = CsvText.Cell(text);
            Assert.DoesNotMatch("^\"?[-=+@]", cell);
            Assert.Equal(text, Assert.Single(Parse($"name,depth\n{cell},1\n").Rows).Text(Name));
        }
    }

    private static Table Parse(string text) => Table.Parse("t.csv", Encoding.UTF8.GetBytes(text), Name, Depth, Angle);
}
