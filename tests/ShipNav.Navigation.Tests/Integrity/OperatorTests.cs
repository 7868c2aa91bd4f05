using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Simulation;

namespace ShipNav.Navigation.Tests.Integrity;

public class OperatorTests
{
    private static readonly Scenario Shifted =
        new() { RangeStations = 3, GnssShift = (t, _) => t >= 100 ? new NorthEast(300, 400) : default };

    [Fact]
    public void LeaveOut_HoldsFromTheNextFix_UntilItIsTakenBack()
    {
        Passage passage = new Passage(new()).SailTo(100).Order(EventKind.LeaveOut, "gps").SailTo(160)
            .Order(EventKind.TakeBack, "gps").SailTo(200);

        passage.Excludes(101..161, "gps");
        passage.Check(101..161, each => each.Record is { Status: FixStatus.DeadReckoning, Satellites: 0 });
        passage.Check(162.., each => each.Record.Status == FixStatus.Fix && !each.Excluded.Any());
        passage.TellsTheTruth(30.., 20);
    }

    [Fact]
    public void TakeBack_DoesNotOverruleTheTests()
    {
        Passage passage = new Passage(Shifted).SailTo(150).Order(EventKind.TakeBack, "gps").SailTo(200);

        passage.Excludes(105.., "gps");
        passage.TellsTheTruth(30.., 5);
    }

    [Fact]
    public void Trust_RestartsFromTheSource_AndWhatContradictsItIsExcluded()
    {
        Passage passage = new Passage(Shifted).SailTo(150).Order(EventKind.Trust, "gps").SailTo(400);

        passage.Excludes(153.., "ranger");
        passage.Check(153.., each => each.ErrorMetres is > 485 and < 515 && !each.IsSafe);
    }

    [Fact]
    public void Acknowledge_MarksTheAlarm_AndLeavesItStanding()
    {
        Passage passage = new Passage(Shifted).SailTo(150).Order(EventKind.Acknowledge, "gps", "excluded").SailTo(170);

        Assert.False(passage[150].Record.Alarms.Single().Acknowledged);
        passage.Check(151.., each => each.Record.Alarms.Single() is { Acknowledged: true, Source: "gps" });
    }
}
