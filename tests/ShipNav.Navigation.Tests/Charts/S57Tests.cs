using System.Globalization;
using System.Text.RegularExpressions;
using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Charts;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Tables;
using static System.FormattableString;
using static ShipNav.Navigation.Tests.Charts.CellWriter;

namespace ShipNav.Navigation.Tests.Charts;

public sealed partial class S57Tests : IDisposable
{
    private const short LateralBeacon = 7, LateralBuoy = 17, Coastline = 30, Landmark = 74, Light = 75, Pile = 90, Name = 116;

    private readonly ScratchFolder scratch = new();
    private readonly List<string> warnings = [];

    public void Dispose() => scratch.Dispose();

    [SkippableFact]
    public async Task CellWithUpdates_HoldsWhatGdalReadsFromIt()
    {
        short[] classes = [5, 6, LateralBeacon, 8, 9, 14, 16, LateralBuoy, 18, 19, Landmark, Light, 87, Pile];
        var random = new Random(57);
        var cell = new CellWriter();
        for (int i = 1; i <= 140; i++)
        {
            cell.Node(IsolatedNode, i, -33 - random.NextDouble(), -70 - random.NextDouble());
            cell.Feature(i, classes[i % classes.Length], IsolatedNode, i, (Name, Invariant($"Señal {i}")));
        }

        string path = WithCoast(cell).Save(scratch.Folder);
        new CellWriter(1).Splice(IsolatedNode, 2, 2, Modify, 1, -34.5, -71.5).Change(3, classes[3], 2, Delete)
            .Node(IsolatedNode, 200, -32.5, -69.5).Feature(200, LateralBuoy, IsolatedNode, 200, (Name, "Nueva")).Save(scratch.Folder);
        new CellWriter(2).Change(200, LateralBuoy, 2, Modify, (Name, "Renombrada")).Splice(Edge, 1, 2, Insert, 2, -33.25, -71.25)
            .Save(scratch.Folder);

        using var gdal = new OutsideProgram("ogrinfo", "-ro", "-al", "-q", path);
        await Wait.UntilAsync(() => gdal.Output.HasEnded, what: "the end of ogrinfo");
        string listing = string.Join('\n', gdal.Output);
        Chart chart = Chart.Merge(Chart.ReadSheets(path, warnings.Add), warnings.Add);

        string[] theirs = [.. GdalPoint().Matches(listing).Select(match =>
            $"{match.Groups[2]} {KindOfLayer(match.Groups[1].Value)} {Rounded(match.Groups[3].Value)}")];
        Assert.Equal(140, theirs.Length);
        Assert.Equal(theirs.Order(), chart.Points.Select(point => $"{point.Name} {point.Kind} {Written(point.Place)}").Order());
        Assert.Equal(GdalLine().Match(listing).Groups[1].Value.Split(',').Select(Rounded), Assert.Single(chart.Coast).Select(Written));
        Assert.Contains("Renombrada Buoy -69.5000000 -32.5000000", theirs); // GDAL did apply the updates.
        Assert.Empty(warnings);
    }

    [Fact]
    public void LightOnABeacon_IsOneMark_AndNamesAreReadableAndUnique()
    {
        string path =
            new CellWriter().Node(IsolatedNode, 1, 54.5, 14.25).Node(IsolatedNode, 2, 54.6, 14.25).Node(IsolatedNode, 3, -54.7, -4.1)
            .Feature(1, Light, IsolatedNode, 1).Feature(2, LateralBeacon, IsolatedNode, 1, (Name, "No. 1"))
            .Feature(3, LateralBuoy, IsolatedNode, 2, (Name, "No. 1")).Feature(4, Pile, IsolatedNode, 3).Save(scratch.Folder);

        Assert.Equal(
            [("No. 1", MarkKind.Beacon, 3), ("No. 1 (2)", MarkKind.Buoy, 30), ("Pile 54-42.00S 4-06.00W", MarkKind.Pile, 10)],
            MarkList.ReadFiles([path], warnings).All.Select(each => (each.Mark.Name, each.Kind, each.Mark.SigmaMetres)));
    }

    [Fact]
    public void FolderOfCells_GivesEachMarkOnce_AndSaysWhatIsOutOfDateOrWithdrawn()
    {
        foreach ((string name, double latitude) in (ReadOnlySpan<(string, double)>)[("XX4AAAAA", 54.5), ("XX4BBBBB", 54.5001),
            ("XX4CCCCC", 55)])
            OneBeacon(latitude).Save(Directory.CreateDirectory(scratch.PathOf(name)).FullName, name);
        new CellWriter(2).Change(1, LateralBeacon, 2, Delete).Save(scratch.PathOf("XX4AAAAA"), "XX4AAAAA");
        new CellWriter(1, edition: 0).Save(scratch.PathOf("XX4CCCCC"), "XX4CCCCC");

        Assert.Equal(54.5, Assert.Single(MarkList.ReadFiles([scratch.Folder], warnings).All).Mark.Place.LatitudeDegrees, tolerance: 1e-9);
        Assert.Collection(warnings, text => Assert.Contains("update 001 is missing", text), text => Assert.Contains("withdraws", text));
    }

    [Theory]
    [InlineData("encrypted", "is encrypted")]
    [InlineData("cut within a record", "is damaged")]
    [InlineData("cut between records", "cut short")]
    [InlineData("zipped", "Unpack it")]
    [InlineData("empty", "is damaged")]
    public void UnreadableCell_IsNamedWithTheCause(string fault, string cause)
    {
        string path = OneBeacon(54.5).Save(scratch.Folder);
        byte[] bytes = File.ReadAllBytes(path);
        byte[] cipher = new byte[4096];
        new Random(63).NextBytes(cipher);
        File.WriteAllBytes(path, fault switch
        {
            "encrypted" => cipher,
            "cut within a record" => bytes[..^9],
            "cut between records" => bytes[..(bytes.AsSpan().LastIndexOf(" D  "u8) - 5)],
            "zipped" => [(byte)'P', (byte)'K', 3, 4, .. cipher],
            _ => [],
        });

        string message = Assert.Throws<CommandException>(() => MarkList.ReadFiles([path], warnings)).Message;
        Assert.StartsWith(path, message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void CellWithAnyBytesChanged_IsReadOrRefused_AndNeverCrashes()
    {
        string path = WithCoast(OneBeacon(54.5)).Save(scratch.Folder);
        byte[] sound = File.ReadAllBytes(path);
        var random = new Random(8211);
        int refused = 0;
        for (int round = 0; round < 3000; round++)
        {
            byte[] bytes = [.. sound];
            for (int left = random.Next(1, 4); left > 0; left--)
                bytes[random.Next(bytes.Length)] = (byte)(random.Next(2) == 0 ? random.Next(256) : '0' + random.Next(10));
            File.WriteAllBytes(path, bytes);
            Exception? failure = Record.Exception(() => MarkList.ReadFiles([path], warnings));
            Assert.True(failure is null or CommandException, $"Round {round}: {failure}");
            refused += failure is null ? 0 : 1;
        }

        Assert.InRange(refused, 500, 2900);
    }

    private static CellWriter OneBeacon(double latitude) =>
        new CellWriter().Node(IsolatedNode, 1, latitude, 14.25).Feature(1, LateralBeacon, IsolatedNode, 1, (Name, "Spit"));

    private static CellWriter WithCoast(CellWriter cell) => cell.Node(ConnectedNode, 1, -33, -71).Node(ConnectedNode, 2, -34, -71)
        .Line(1, 1, 2, (-33.2, -71.1), (-33.6, -71.3)).Feature(500, Coastline, Edge, 1);

    private static MarkKind KindOfLayer(string layer) => layer[..3] switch
    {
        "BCN" => MarkKind.Beacon,
        "BOY" => MarkKind.Buoy,
        "LND" => MarkKind.Landmark,
        "LIG" => MarkKind.Light,
        "OFS" => MarkKind.Platform,
        _ => MarkKind.Pile,
    };

    private static string Written(GeoPoint place) => Invariant($"{place.LongitudeDegrees:F7} {place.LatitudeDegrees:F7}");

    private static string Rounded(string pair) =>
        string.Join(' ', pair.Split(' ').Select(number => Invariant($"{double.Parse(number, CultureInfo.InvariantCulture):F7}")));

    [GeneratedRegex(@"OGRFeature\((\w+)\)[^\n]*\n(?:  [^\n]*\n)*?  OBJNAM \(String\) = ([^\n]*)\n(?:  [^\n]*\n)*?  POINT \(([^)]*)\)")]
    private static partial Regex GdalPoint();

    [GeneratedRegex(@"LINESTRING \(([^)]*)\)")]
    private static partial Regex GdalLine();
}
