using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Simulation;

namespace ShipNav.Navigation.Tests.Integrity;

public class MarkFaultTests
{
    public static TheoryData<int> Seeds => [1, 2, 3];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void RangeWithALastingOffset_IsNamed_AndReturns(int seed)
    {
        Passage passage = Sail(Ranged(seed, 4, (t, name) => name == "R3" && t is >= 200 and < 400 ? -60 : 0), 500);

        passage.BlamesOnly("R3");
        passage.Excludes(210..400, "R3");
        passage.Excludes(425..);
        passage.TellsTheTruth(30.., 6);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void OneOfTwoRangesThatJumpsForGood_IsNotTakenBackAsTheEllipseWidens(int seed)
    {
        Scenario scenario = Ranged(seed, 2, (t, name) => name == "R2" && t >= 400 ? 60 : 0);
        Passage passage = Sail(scenario with { Receivers = 1, GnssShift = (t, _) => t < 300 ? default(NorthEast) : null }, 2000);

        passage.Excludes(410.., "R2");
        passage.Check(30.., each => each.ErrorMetres < each.Record.ProtectionLevelMetres);
    }

    [Fact]
    public void OneWildRange_IsRefused_AndRaisesNoAlarm()
    {
        Passage passage = Sail(Ranged(1, 3, (t, name) => name == "R1" && (int)t == 100 ? 300 : 0), 150);

        Assert.Single(passage[30..].SelectMany(each => each.Record.Observations), each => !each.Used);
        passage.Check(30.., each => each.Record.Alarms.Count == 0);
        passage.TellsTheTruth(30.., 5);
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(2, 4)]
    [InlineData(3, 4)]
    [InlineData(4, 5)]
    public void RangeThatCreeps_NeverGetsAnHonestMarkBlamed(int seed, int stations)
    {
        Passage passage = Sail(Ranged(seed, stations, (t, name) => name == "R3" ? 0.1 * Math.Max(0, t - 300) : 0), 1000);

        passage.BlamesOnly("R3");
        passage.TellsTheTruth(30.., 100);
        Assert.True(passage[1000].Excluded.Any() || passage[1000].Has(AlarmCode.Ambiguous));
    }

    [Fact]
    public void ThreeRangesThatDisagreeFromTheStart_GiveAWidePosition_NotASureOne()
    {
        Passage passage = Sail(Ranged(1, 3, (_, name) => name == "R2" ? 80 : 0), 400);

        passage.BlamesOnly("R2");
        passage.Check(30.., each => !each.IsSafe);
        passage.TellsTheTruth(30.., 150);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(3, 0)]
    public void LoranCycleSlip_NamesTheSecondary(int seed, int receivers)
    {
        var scenario = new Scenario { Seed = seed, Receivers = receivers, HasLoran = true };
        Passage passage = Sail(scenario with { Tamper = (t, name, honest) => honest + (name == "L3" && t >= 300 ? 10 : 0) }, 500);

        passage.BlamesOnly("L3");
        passage.Excludes(315.., "L3");
        passage.TellsTheTruth(30.., receivers > 0 ? 6 : 300);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 0)]
    [InlineData(3, 0)]
    public void MisplacedMark_IsNamed_WithItsTruePlace(int seed, int receivers)
    {
        var misplaced = new Dictionary<string, NorthEast> { ["B2"] = new(-120, 160) };
        Passage passage = Sail(new() { Seed = seed, Receivers = receivers, RadarMarks = 4, Misplaced = misplaced }, 900);

        passage.BlamesOnly("B2");
        passage.Excludes(60.., "B2");
        passage.TellsTheTruth(60.., 20);
        Chart chart = passage.Simulator.Chart;
        Alarm alarm = passage[900].Record.Alarms.Single(each => each.Mark == "B2");
        Assert.InRange(chart.TruePlaceOf(chart.RadarMarks[1]).OffsetTo(alarm.Place!.Value).Length, 0, 15);
        Assert.Contains("from its listed place", alarm.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void TransponderWithALateReply_IsNamed()
    {
        var scenario = new Scenario { Transponders = 4, SpeedMetresPerSecond = 2 };
        Passage passage = Sail(scenario with { Tamper = (t, name, honest) => honest + (name == "T1" && t >= 300 ? 0.03 : 0) }, 500);

        passage.BlamesOnly("T1");
        passage.Excludes(325.., "T1");
        passage.TellsTheTruth(30.., 4);
    }

    private static Scenario Ranged(int seed, int stations, Func<double, string, double> offset) =>
        new() { Seed = seed, Receivers = 0, RangeStations = stations, Tamper = (t, name, honest) => honest + offset(t, name) };

    private static Passage Sail(Scenario scenario, int seconds) => new Passage(scenario).SailTo(seconds);
}
