using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Simulation;
using ShipNav.Navigation.Tests.Integrity;
using static ShipNav.Navigation.Tests.Pilotage.Seascapes;

namespace ShipNav.Navigation.Tests.Pilotage;

/// <summary>Pictures that fit the chart in the wrong place, or in many. None may give a sure, wrong fix.</summary>
public class FalsePatternTests
{
    private static readonly NorthEast[] Row = Grid(new(-2000, 900), 30, 1, 150);
    private static readonly NorthEast[] Farm = Grid(new(-4000, -3600), 12, 12, 800);

    private static readonly Dictionary<string, (Waters Waters, NorthEast Lure)> Scenes = new()
    {
        ["a row of piles"] = (Of(Row, Row[10..16]), new(300, 0)),
        ["a row with two new piles at its end"] = (Of(Row[..28], Row[22..]), new(-300, 0)),
        ["a wind farm"] = (Of(Farm, [Farm[40], Farm[41], Farm[53], Farm[64], Farm[66], Farm[77]]), new(800, 800)),
        ["a whole wind farm, of which a row is new"] = (Of(Farm[..132], Farm[60..]), new(-800, 0)),
        ["a fleet in berths like the farm's"] = (Of(Grid(new(2000, 2000), 8, 8, 800), Grid(new(-2500, -2500), 2, 3, 800)), new(4500, 4500)),
        ["no marks"] = (Of([new(900_000, 0)], Scattered(2, 8, 4000)), new(500, 0)),
    };

    public static TheoryData<string> Names => [.. Scenes.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void WithNoGnss_GivesNoPosition(string name)
    {
        Passage passage = new Passage(In(Scenes[name].Waters) with { GnssShift = Jammed }).SailTo(300);

        Assert.Empty(passage.Ranged(..));
        passage.Check(.., each => each.Record.Estimate is null);
    }

    /// <summary>The spoofer moves the ship by just the shift that makes the picture fit best.</summary>
    [Theory]
    [MemberData(nameof(Names))]
    public void WithGpsLuredToAPlaceThatFits_IsNeverSafe(string name)
    {
        Passage passage = new Passage(In(Scenes[name].Waters) with { GnssShift = (_, _) => Scenes[name].Lure }).SailTo(300);

        Assert.Empty(passage.Ranged(..));
        passage.Check(.., each => !each.IsSafe);
    }

    [Theory]
    [InlineData("a row of piles")]
    [InlineData("a wind farm")]
    [InlineData("no marks")]
    public void WithHonestGps_RaisesNoAlarm(string name)
    {
        Passage passage = new Passage(In(Scenes[name].Waters)).SailTo(300);

        passage.Check(20.., each => each.Record.Alarms.Count == 0);
        passage.TellsTheTruth(20.., 10);
    }

    [Theory]
    [InlineData(6, 200, 10_000)]
    [InlineData(25, 600, 10_000)]
    [InlineData(12, 600, 3000)]
    public void FleetsAtAnchor_AmongMarksThatAreNotTracked_AreNeverMatched(int ships, int marks, double halfSideMetres)
    {
        for (int seed = 1; seed <= 6; seed++)
        {
            Waters waters = Of(Scattered(seed, marks, halfSideMetres), Scattered(-seed - 100, ships, 0.4 * halfSideMetres));
            Assert.Empty(new Passage(In(waters, seed)).SailTo(100).Ranged(..));
        }
    }
}
