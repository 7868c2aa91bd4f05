using ShipNav.Navigation.Simulation;

namespace ShipNav.Navigation.Tests.Integrity;

public class QuietDayTests
{
    [Fact]
    public void ADayWithoutAFault_HasNoExclusion_AndAnHonestEllipse()
    {
        Passage passage = new Passage(new() { Seed = 7, RangeStations = 3, RadarMarks = 2, HasLoran = true }).SailTo(86_400);

        passage.Check(30.., each => each.Record.Alarms.Count == 0);
        passage.TellsTheTruth(30.., 3);
        Assert.InRange(passage[30..].Average(each => each.IsInsideEllipse ? 1 : 0), 0.92, 0.995);
        Assert.InRange(passage[30..].Average(each => each.IsSafe ? 1 : 0), 0.999, 1);
    }

    [Fact]
    public void TheDemo_TellsItsStoryInFourMinutes()
    {
        Passage passage = new Passage(DemoStory.Scenario).SailTo(240);

        passage.Check(35..50, each => each.IsSafe && each.Record.Alarms.Count == 0);
        passage.Excludes(100..155, "gps");
        passage.Check(195.., each => each.IsSafe && each.Record.Alarms.Count == 0);
        passage.TellsTheTruth(15.., DemoStory.Scenario.AlertLimitMetres!.Value);
    }
}
