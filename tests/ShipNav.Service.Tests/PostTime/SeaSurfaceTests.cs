using System.Globalization;
using System.Text;
using static System.FormattableString;

namespace ShipNav.Service.Tests.PostTime;

/// <summary>A ship at rest on a rising tide, who heaves 0.8 m and rolls 15°, over a flat bottom 12 m above the ellipsoid.</summary>
public sealed class SeaSurfaceTests : IDisposable
{
    private const string Offsets = """{ "Sources": { "gps": { "Offset": { "Up": 20 } }, "sounder": { "Offset": { "Up": -3 } } } }""";

    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Theory]
    [InlineData("--smooth")]
    [InlineData("--ellipsoid")]
    public async Task Rtk_InASwell_GivesTheTideAndAFlatBottom(string option)
    {
        await RunAsync(Log(_ => "40.0"), Offsets, option, "--separation", "41");

        Dictionary<string, string>[] surface = Rows("sea.csv")[30..^30], soundings = Rows("soundings.csv")[5..^5];
        Assert.InRange(surface.Length, 238, 242);
        Assert.All(surface, row =>
        {
            double seconds = TimeSpan.Parse(row["time"][11..19], CultureInfo.InvariantCulture).TotalSeconds - 36_000;
            Assert.Equal(Tide(seconds), row.Number("height"), 0.02);
            Assert.Equal(Tide(seconds) - 41, row.Number("tide"), 0.02);
            Assert.Equal(0.8 / Math.Sqrt(2), row.Number("heave_rms"), 0.03);
            Assert.InRange(row.Number("sigma"), 0.06, 0.25);
        });
        Assert.InRange(soundings.Max(row => row.Number("depth")) - soundings.Min(row => row.Number("depth")), 1.5, 2);
        Assert.All(soundings, row => Assert.Equal(12, row.Number("bottom_height"), row.Number("height_sigma")));
        Assert.All(soundings, row => Assert.Equal(29, row.Number("chart_depth"), 0.1));
    }

    [Fact]
    public async Task WildHeights_DoNotMoveTheSurface()
    {
        await RunAsync(Log(second => second is 150 or 151 ? "70.0" : "40.0"), Offsets);

        Assert.All(Rows("sea.csv")[30..^30], row => Assert.InRange(row.Number("height"), Tide(0), Tide(300)));
    }

    [Theory]
    [InlineData("", Offsets, "gps states no geoid separation")]
    [InlineData("40.0", "{}", "gps has no Offset:Up")]
    public async Task HeightThatCannotBeReferred_IsLeftOutAndSaidSo(string separation, string configuration, string warning)
    {
        Assert.Contains(warning, await RunAsync(Log(_ => separation), configuration, "--ellipsoid"));
        Assert.Empty(Rows("sea.csv"));
        Assert.Equal([""], Rows("soundings.csv").Select(row => row["bottom_height"]).Distinct());
    }

    private static double Tide(double seconds) => 42 + (seconds / 3600);

    private static string Log(Func<int, string> separation)
    {
        static double Waterline(double t) => Tide(t) + (0.8 * Math.Sin(Math.Tau * t / 8.3));
        static double Roll(double t) => double.DegreesToRadians(15) * Math.Sin(Math.Tau * t / 11);
        var log = new StringBuilder();
        void Add(string source, double t, string body) =>
            log.Append(Invariant($"\\s:{source},c:{1_772_359_200_000 + (long)Math.Round(1000 * t)}\\"))
                .Append(Invariant($"${body}*{body.Aggregate(0, (sum, c) => sum ^ c):X2}\n"));
        for (int t = 0; t < 300; t++)
        {
            Add("mru", t, Invariant($"PSXN,23,{double.RadiansToDegrees(Roll(t)):F3},0,90,0"));
            double antenna = Waterline(t) + (20 * Math.Cos(Roll(t))), north = 30 - (20 * Math.Sin(Roll(t)) / 1855);
            Add("gps", t, Invariant(
                $"GPGGA,10{t / 60:00}{t % 60:00}.00,54{north:F7},N,01400.0000000,E,4,14,0.8,{antenna - 40:F3},M,{separation(t)},M,,"));
            double later = t + 0.4;
            Add("mru", later, Invariant($"PSXN,23,{double.RadiansToDegrees(Roll(later)):F3},0,90,0"));
            Add("sounder", later, Invariant($"SDDPT,{Waterline(later) - (3 * Math.Cos(Roll(later))) - 12:F2},"));
        }

        return log.ToString();
    }

    private Dictionary<string, string>[] Rows(string name) => Voyages.Rows(File.ReadAllText(shell.PathOf(name)));

    private async Task<string> RunAsync(string log, string configuration, params string[] options)
    {
        (int exitCode, _, string error) = await Shell.RunAsync(
        [
            "reprocess", shell.Write("a.log", log), "--config", shell.Write("c.json", configuration),
            "--sea-surface", shell.PathOf("sea.csv"),
            "--soundings", shell.PathOf("soundings.csv"), .. options,
        ]);
        Assert.True(exitCode == 0, error);
        return error;
    }
}
