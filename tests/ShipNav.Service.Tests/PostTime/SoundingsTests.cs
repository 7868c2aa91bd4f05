using System.Text;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Replaying;
using ShipNav.Navigation.Simulation;
using ShipNav.Service.PostTime.Export;
using static ShipNav.Service.Tests.Publishing.Records;

namespace ShipNav.Service.Tests.PostTime;

public sealed class SoundingsTests
{
    private static readonly GeoPoint Origin = GeoPoint.FromDegrees(54, 14);

    [Fact]
    public void Depth_BetweenTwoStages_IsPutAtTheTiltedTransducer()
    {
        // Heading east at 4 m/s and rolled 30° to starboard, a transducer 10 m forward and 4 m down swings 4 sin 30° = 2 m to port.
        Dictionary<string, string> row = Sound(new(10, 0, -4), sigmaMetres: 0.3, roll: Math.PI / 6);

        NorthEast place = Origin.OffsetTo(row.Place());
        Assert.Equal(2, place.North, tolerance: 0.001);
        Assert.Equal((0.25 * 4) + 10, place.East, tolerance: 0.001);
        Assert.Equal(100 + (4 * Math.Cos(Math.PI / 6)), row.Number("depth"), tolerance: 0.005);
        Assert.Equal(("2026-03-01T10:00:00.250Z", "waterline"), (row["time"], row["depth_below"]));

        // Along the track: 0.3 m of position, and 0.1 s at 4 m/s. The heading's 1° adds under a centimetre that way.
        Assert.Equal(2.4477 * 0.5, row.Number("thu_95"), tolerance: 0.02);
        Assert.Equal("special", row["s44_order"]);
    }

    [Theory]
    [InlineData(0.05, "exclusive")]
    [InlineData(4.0, "1")] // 5 m + 5% of 100 m is 10 m, or 4.085 m of sigma.
    [InlineData(4.1, "2")]
    [InlineData(12.2, "2")] // 20 m + 10% is 30 m, or 12.256 m.
    [InlineData(12.3, "none")]
    public void Order_FollowsTheTableOfS44(double sigmaMetres, string order) => Assert.Equal(order, Sound(null, sigmaMetres)["s44_order"]);

    [Theory]
    [InlineData(3.0, 103, "waterline")]
    [InlineData(-1.0, 100, "transducer")]
    [InlineData(null, 100, "transducer")]
    public void Depth_WithNoOffsetConfigured_SaysWhatItIsMeasuredFrom(double? dptOffset, double depth, string below)
    {
        Dictionary<string, string> row = Sound(null, 1, dptOffset: dptOffset);
        Assert.Equal((depth, below), (row.Number("depth"), row["depth_below"]));
    }

    [Fact]
    public async Task Soundings_OfASmoothedVoyage_LieWhereTheTransducerWas()
    {
        using var shell = new Shell();
        Dictionary<int, GeoPoint> truth = [];
        SavedVoyage voyage = shell.Save(new() { RangeStations = 3, HasSounder = true }, 60, simulator =>
        {
            // Each depth arrives 0.34 s before a whole second.
            truth[(int)Math.Round(simulator.Ship.Seconds) - 1] = simulator.Ship.PlaceOf(Chart.Offsets["sounder"], 0.34);
            return [];
        });
        await voyage.ReprocessAsync("--smooth", "--soundings", shell.PathOf("s.csv"), "--from", "10:00:10", "--to", "10:00:50");

        Dictionary<string, string>[] rows = Voyages.Rows(File.ReadAllText(shell.PathOf("s.csv")));
        Assert.Equal(40, rows.Length);

        // The transducer is 22 m from the reference point, and the ship moves 5 m between stages.
        Assert.All(rows, (row, i) => Assert.InRange(truth[10 + i].OffsetTo(row.Place()).Length, 0, 1.5 * row.Number("thu_95")));
        Assert.All(rows, row => Assert.InRange(row.Number("thu_95"), 1, 3));
    }

    private static Dictionary<string, string> Sound(ShipOffset? offset, double sigmaMetres, double roll = 0, double? dptOffset = null)
    {
        using var output = new MemoryStream();
        var soundings = new Soundings(new(output, "test"), new(null, null), null);
        soundings.Configure(new() { Sources = new Dictionary<string, SourceSettings> { ["sounder"] = new() { Offset = offset } } });
        var estimate = new Estimate(Origin, PositionCovariance.FromSigma(sigmaMetres), new(0, 4), Math.PI / 2, null);
        soundings.Stage(Fix() with { Estimate = estimate }, isEpoch: true);
        soundings.Take(new SurveyReading(Start.ToUnixTimeSeconds() + 0.25, "sounder", new(0, roll)) { Depth = new(100, dptOffset, true) });
        soundings.Stage(Fix(1) with { Estimate = estimate with { Position = Origin.Move(new(0, 4)) } }, isEpoch: false);
        soundings.Finish();
        return Assert.Single(Voyages.Rows(Encoding.UTF8.GetString(output.ToArray())));
    }
}
