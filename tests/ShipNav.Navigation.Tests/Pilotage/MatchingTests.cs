using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Marks;
using ShipNav.Navigation.Simulation;
using ShipNav.Navigation.Tests.Integrity;
using static ShipNav.Navigation.Tests.Pilotage.Seascapes;

namespace ShipNav.Navigation.Tests.Pilotage;

/// <summary>Unnamed tracks that are marks are found, whatever GNSS says and whatever else is on the screen.</summary>
public class MatchingTests
{
    private static readonly string[] AllFive = ["Beacon 1", "Beacon 2", "Beacon 3", "Beacon 4", "Beacon 5"];
    private static readonly Waters Plain = Of([.. Beacons, .. Scattered(3, 150, 15_000)], Beacons);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void NoGnssAndNoStart_FindsTheShipOnTheChart(bool isRelative)
    {
        Passage passage = new Passage(In(Plain with { GivesRelativeBearings = isRelative }) with { GnssShift = Jammed }).SailTo(400);

        passage.TellsTheTruth(90.., 20);
        Assert.Equal(AllFive, passage.Ranged(..));
    }

    [Theory]
    [InlineData(900)]
    [InlineData(40_000)]
    public void GpsFalseFromTheStart_IsExcluded(double metres)
    {
        Passage passage = new Passage(In(Plain) with { GnssShift = (_, _) => new NorthEast(0.6 * metres, -0.8 * metres) }).SailTo(240);

        passage.Excludes(150.., "gps");
        passage.TellsTheTruth(150.., 20);
        passage.Check(.., each => !each.IsSafe || each.ErrorMetres < each.Record.ProtectionLevelMetres);
    }

    [Fact]
    public void SpooferMakesEveryMarkSeemToMove_TheyAreStillFound()
    {
        var passage = new Passage(In(Plain) with { GnssShift = Jammed })
        {
            Rewrite = (_, source, fields) =>
            {
                if (source == "radar") (fields[5], fields[6]) = ("14.0", "250.0");
            },
        };

        passage.SailTo(150).TellsTheTruth(90.., 20);
    }

    [Fact]
    public void AmongNinetyShipsAndBuoysOffStation_OnlyMarksAreUsed()
    {
        NorthEast[] buoys = [new(1200, 1500), new(-1500, 900)];
        (NorthEast[] starts, NorthEast[] velocities) = (Scattered(5, 80, 9000), Scattered(6, 80, 7));
        RadarTarget?[] still =
            Still([.. Beacons, buoys[0] + new NorthEast(300, -150), buoys[1] + new NorthEast(20, 15), .. Scattered(4, 10, 7000)]);
        Waters waters = Plain with
        {
            Marks = [.. Plain.Marks, ("Adrift", MarkKind.Buoy, buoys[0]), ("Swinging", MarkKind.Buoy, buoys[1])],
            Targets = seconds =>
                [.. starts.Zip(velocities, (start, velocity) => new RadarTarget(start + (seconds * velocity), velocity)), .. still],
        };

        Passage passage = new Passage(In(waters) with { GnssShift = Jammed }).SailTo(300);

        passage.TellsTheTruth(150.., 20);
        Assert.Equal([.. AllFive, "Swinging"], passage.Ranged(..));
    }

    [Fact]
    public void ShipAtAnchorWithAChartedMarksName_IsNotTakenForIt()
    {
        Waters waters = Plain with { Targets = _ => Still([new(1500, -1200), .. Beacons]) };

        Passage passage = new Passage(In(waters) with { GnssShift = Jammed }) { Rewrite = NameFirstTarget("Beacon 40") }.SailTo(200);

        Assert.Equal(AllFive, passage.Ranged(..));
        passage.BlamesOnly();
        passage.TellsTheTruth(90.., 20);
    }

    [Fact]
    public void OneTargetNamedForAChartedMark_IsUsedWhereThePositionBearsItOut()
    {
        Waters waters = Plain with { Targets = _ => Still(Beacons[..1]) };

        Assert.Equal(["Beacon 1"], new Passage(In(waters)) { Rewrite = NameFirstTarget("Beacon 1") }.SailTo(60).Ranged(..));
    }

    [Fact]
    public void NumbersSwappedAndReused_AreFollowed()
    {
        RadarTarget?[] later = Still([Beacons[1], Beacons[0], new NorthEast(-1900, -300), Beacons[3], Beacons[4], Beacons[2]]);
        Waters waters = Plain with { Targets = seconds => seconds < 120 ? Plain.Targets(seconds) : later };

        Passage passage = new Passage(In(waters) with { GnssShift = Jammed }).SailTo(220);

        passage.TellsTheTruth(90.., 20);
        passage.BlamesOnly();
        Assert.Equal(AllFive, passage.Ranged(180..));
    }

    [Fact]
    public void TrackerSlidesOntoAPassingShip_ThePairIsBroken()
    {
        var velocity = new NorthEast(2, 3);
        Waters waters = Plain with
        {
            Targets = seconds => seconds < 120
                ? Plain.Targets(seconds)
                : [new(Beacons[0] + ((seconds - 120) * velocity), velocity), .. Still(Beacons[1..])],
        };

        Passage passage = new Passage(In(waters) with { GnssShift = Jammed }).SailTo(220);

        passage.TellsTheTruth(90.., 20);
        passage.BlamesOnly();
        Assert.Equal(AllFive[1..], passage.Ranged(130..));
    }

    [Fact]
    public void RadarSilentForTwoMinutes_TheReckoningFindsThreeTurbinesOfAGrid()
    {
        NorthEast[] farm = Grid(new(-3000, 3200), 10, 10, 800);
        RadarTarget?[] turbines = Still([farm[21], farm[43], farm[60], farm[52]]);
        Waters waters =
            Of([.. Beacons, .. farm], []) with { Targets = seconds => seconds < 100 ? Still(Beacons) : seconds < 220 ? [] : turbines };

        Passage passage = new Passage(In(waters) with { GnssShift = Jammed }).SailTo(330);

        Assert.Equal(["Beacon 27", "Beacon 49", "Beacon 58", "Beacon 66"], passage.Ranged(220..));
        passage.TellsTheTruth(300.., 30);
    }

    [Theory]
    [InlineData(-17, 179.999)]
    [InlineData(79, 11)]
    public void AtTheDateLineAndFarNorth_FindsTheShip(double latitude, double longitude) =>
        new Passage(In(Plain) with { GnssShift = Jammed, Centre = GeoPoint.FromDegrees(latitude, longitude) }).SailTo(150)
            .TellsTheTruth(90.., 20);

    private static Action<double, string, string[]> NameFirstTarget(string name) => (_, source, fields) =>
    {
        if (source == "radar" && fields[1] == "01") fields[11] = name;
    };
}
