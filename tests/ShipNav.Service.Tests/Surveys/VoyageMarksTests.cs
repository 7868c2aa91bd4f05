using System.Text.Json.Nodes;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Tables;
using ShipNav.Survey.Networks;
using ShipNav.Survey.Networks.Voyages;
using ShipNav.Survey.Surveys;

namespace ShipNav.Service.Tests.Surveys;

public class VoyageMarksTests
{
    private static readonly GeoPoint Start = GeoPoint.FromDegrees(53.7, 14.3);
    private static readonly GeoPoint Tower = Start.Move(new(2000, 3000));
    private static readonly GeoPoint Beacon = Start.Move(new(-1500, 2000));

    [Fact]
    public void Adjust_UnlistedAndMisplacedMarks_ReachEveryOutputWithoutTheTrack()
    {
        SightedMark listed = new("beacon", new("beacon", Beacon.Move(new(0, 150))));

        SurveyResult result = VoyageMarks.Adjust("journal", [.. Bearings(new("tower"), Tower, 60), .. Bearings(listed, Beacon, 60)]);

        List<Mark> marks = CorrectedMarks.Of(result);
        Assert.InRange(Tower.OffsetTo(marks[0].Place).Length, 0, 0.01);
        Assert.InRange(Beacon.OffsetTo(marks[1].Place).Length, 0, 0.01);

        using var json = new MemoryStream();
        SurveyJson.Write(result, json);
        JsonNode parsed = JsonNode.Parse(json.ToArray())!;
        Assert.Equal(["tower", "beacon"], parsed["points"]!.AsArray().Select(point => (string)point!["name"]!));
        Assert.Equal(-150, (double)parsed["suspects"]![0]!["shiftEast"]!, 0.01);

        using var text = new StringWriter();
        SurveyText.Write(result, new([], []), text);
        Assert.Matches(@"\ntower +bearing +60 +0 ", text.ToString());
        Assert.Contains("beacon is misplaced", SurveyReport.Build(result, new([], [])).ToString());
    }

    [Fact]
    public void Adjust_OneBearing_SaysWhyNoMarkIsPlaced() => Assert.Contains(
        "'tower' is not placed, as the lines of position do not cross",
        Assert.Throws<CommandException>(() => VoyageMarks.Adjust("journal", [.. Bearings(new("tower"), Tower, 1)])).Message);

    /// <summary>Exact bearings from a ship that steams east at 5 m/s.</summary>
    private static IEnumerable<PlacedSighting> Bearings(SightedMark mark, GeoPoint place, int count) =>
        from step in Enumerable.Range(0, count)
        let ship = Start.Move(new(0, 100 * step))
        let bearing = Ellipsoid.Wgs84.Inverse(ship, place).StartDirection.AzimuthRadians
        let time = DateTimeOffset.UnixEpoch.AddSeconds(20 * step)
        select new PlacedSighting(time, ship, PositionCovariance.FromSigma(2), SurveyKind.Bearing, mark, bearing, 0.005);
}
