using System.Buffers;
using System.Globalization;
using System.Text.Json.Nodes;
using Json.Schema;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Integrity;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;

namespace ShipNav.Service.Tests.Publishing;

public sealed class FixJsonTests
{
    private const double Degree = Math.PI / 180;

    private static readonly string SchemaPath = Path.Combine(Shell.Root, "config", "fix-record.schema.json");

    private static readonly FixRecord Full = Records.Fix() with
    {
        VarianceFactor = 0.93,
        Observations =
        [
            new("ranger", new("range", ObservationUnit.Metres), new("R1", default), null, 100, -1.2, 2.3, true),
            new("bridge", new("angle", ObservationUnit.Radians), new("A", default), new("B", default), 1, Degree / 2, Degree / 10, false),
        ],
        Alarms =
            [new(AlarmCode.Excluded, "gps", "R1", "far off") { Since = Records.Start.AddSeconds(-1.5), Place = new(-Degree, 2 * Degree) }],
    };

    [Fact]
    public void Write_FullRecord_GivesTheDocumentedLineUnderACommaCulture()
    {
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NegativeSign) = (",", "−");
        CultureInfo.CurrentCulture = commas;

        // The ellipse is the sigmas times √(−2 ln 0.05) = 2.4477.
        Assert.Equal(
            """
            {"version":1,"time":"2026-03-01T10:00:00.000Z","status":"fix","latitude":53.750000000,"longitude":-14.400000000,
            "covariance":{"northNorth":4.0000,"northEast":0.0000,"eastEast":1.0000},
            "ellipse95":{"semiMajor":4.895,"semiMinor":2.448,"orientation":0.00},
            "course":36.87,"speed":5.000,"heading":45.00,"current":{"set":270.00,"drift":0.500},"varianceFactor":0.930,"satellites":9,
            "integrity":{"state":"safe","protectionLevel":12.500},
            "observations":[{"source":"ranger","kind":"range","mark":"R1","residual":-1.200,"sigma":2.300,"used":true},
            {"source":"bridge","kind":"angle","mark":"A","secondMark":"B","residual":0.5000,"sigma":0.1000,"used":false}],
            "alarms":[{"code":"excluded","source":"gps","mark":"R1","text":"far off","priority":"caution",
            "since":"2026-03-01T09:59:58.500Z","latitude":-1.000000000,"longitude":2.000000000,"acknowledged":false}]}
            """.ReplaceLineEndings("") + "\n",
            Full.Json());
    }

    [Fact]
    public void Write_PositionThatIsNoNumber_IsNoPosition()
    {
        FixRecord broken = Records.Fix() with { Estimate = Records.Estimate with { Covariance = new(double.NaN, 0, 1) }, Satellites = 0 };

        Assert.Equal(Records.None().Json(), broken.Json());
        Assert.DoesNotContain("latitude", broken.Json(), StringComparison.Ordinal);
        Assert.Equal(Records.None().Nmea(), broken.Nmea());
    }

    [Fact]
    public void Write_OtherFiguresThatAreNoNumbers_LeavesThemOut()
    {
        JsonObject line = Parse(Full with
        {
            Estimate = Records.Estimate with { HeadingRadians = double.NaN, Current = new(double.NaN, 0) },
            ProtectionLevelMetres = double.PositiveInfinity,
            Observations = [Full.Observations[0] with { Residual = double.NaN }],
        });

        Assert.All(
            [line["heading"], line["current"], line["integrity"]!["protectionLevel"], line["observations"]![0]!["residual"]], Assert.Null);
    }

    [Fact]
    public void Write_HeadingJustUnderATurn_IsZero() =>
        Assert.Equal(0, (double)Parse(Full with { Estimate = Records.Estimate with { HeadingRadians = Math.Tau - 1e-6 } })["heading"]!);

    [Fact]
    public void Write_AwkwardText_ReadsBackAndStaysOneAsciiLine()
    {
        const string Text = "\"}\\ </script>\r\n\0 Køge 🚢";
        FixRecord record = Full with { Alarms = [Records.Silent("x") with { Text = Text + new string('y', 5000) + '\uD83D' }] };

        Assert.Equal(Text + new string('y', 5000) + '\uFFFD', (string?)Parse(record)["alarms"]![0]!["text"]);
        Assert.All(record.Json()[..^1], letter => Assert.True(letter is >= ' ' and <= '~' and not '<'));
    }

    [Fact]
    public void Write_TinyHugeAndThinEllipses_KeepTheirLeastVarianceToAPercent()
    {
        var random = new Random(2);
        for (int i = 0; i < 2000; i++)
        {
            double minor = Math.Pow(10, (8 * random.NextDouble()) - 4), major = minor * Math.Pow(10, 5 * random.NextDouble());
            (double sin, double cos) = Math.SinCos(Math.PI * random.NextDouble());
            (double a, double b) = (major * major, minor * minor);
            var covariance =
                new PositionCovariance((a * cos * cos) + (b * sin * sin), (a - b) * sin * cos, (a * sin * sin) + (b * cos * cos));

            JsonNode read = Parse(Records.Fix() with { Estimate = Records.Estimate with { Covariance = covariance } })["covariance"]!;

            (double nn, double ne, double ee) = ((double)read["northNorth"]!, (double)read["northEast"]!, (double)read["eastEast"]!);
            Assert.Equal(1, (((nn + ee) / 2) - double.Hypot((nn - ee) / 2, ne)) / b, tolerance: 0.01);
        }
    }

    [Fact]
    public void Write_IntoAWarmBuffer_AllocatesNothing()
    {
        var output = new ArrayBufferWriter<byte>(1 << 16);
        FixJson.Write(Full, output);
        long before = GC.GetAllocatedBytesForCurrentThread();

        FixJson.Write(Full, output);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Schema_AcceptsEachStatusAndRefusesAFixWithNoPlace()
    {
        JsonSchema schema = JsonSchema.FromFile(SchemaPath);
        JsonObject placeless = Parse(Full);
        placeless.Remove("latitude");

        Assert.All(
            [Full, Full with { Status = FixStatus.DeadReckoning }, Records.None()],
            record => Assert.True(schema.Evaluate(Parse(record)).IsValid));
        Assert.False(schema.Evaluate(placeless).IsValid);
    }

    [Fact]
    public void Schema_NamesExactlyTheMembersThatAreWritten()
    {
        Objection[] objections = [new(ObjectionKind.Fault, "gps", 9)];
        FixRecord record = Full with
        {
            AlertLimitMetres = 100,
            Objections = objections,
            Rivals = [new(RivalKind.Receiver, "gps", default, new(1, 0, 1), -2) { Objections = objections }],
        };

        Assert.Equal(Written(Parse(record), "").Distinct().Order(), Described(JsonNode.Parse(File.ReadAllText(SchemaPath))!, "").Order());
    }

    private static JsonObject Parse(FixRecord record) => JsonNode.Parse(record.Json())!.AsObject();

    private static IEnumerable<string> Written(JsonNode? node, string path) => node switch
    {
        JsonObject members => members.SelectMany(member => Written(member.Value, $"{path}.{member.Key}")),
        JsonArray items => items.SelectMany(item => Written(item, path)),
        _ => [path],
    };

    private static IEnumerable<string> Described(JsonNode schema, string path) => (string?)schema["$ref"] is string target
        ? Described(schema.Root["properties"]![target.Split('/')[^1]]!, path)
        : (schema["items"] ?? schema)["properties"]?.AsObject()
            .SelectMany(member => Described(member.Value!, $"{path}.{member.Key}")) ?? [path];
}
