using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Integrity;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Simulation;

namespace ShipNav.Navigation.Tests.Integrity;

public class GnssFaultTests
{
    private static readonly NorthEast Honest = new(0, 0);

    public static TheoryData<int> Seeds => [1, 2, 3];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Jump_IsExcludedAtOnce_AndReturnsWhenItAgrees(int seed)
    {
        Passage passage = Sail(Ranged(seed) with { GnssShift = (t, _) => t is >= 300 and < 450 ? new(-150, 90) : Honest }, 600);

        passage.Excludes(..300);
        passage.Excludes(305..455, "gps");
        passage.Excludes(470..);
        passage.TellsTheTruth(30.., 4);
        passage.Check(60.., each => each.IsSafe || each.Second is >= 300 and < 310);
        Alarm alarm = passage[400].Record.Alarms.Single();
        Assert.InRange(passage[400].Truth.OffsetTo(alarm.Place!.Value).Length, 175 - 20, 175 + 20); // The antenna is 12 m aft.
    }

    [Theory]
    [InlineData(1, 0.05, 240)]
    [InlineData(2, 0.2, 90)]
    [InlineData(3, 1, 25)]
    public void DragWithMatchingCourseAndSpeed_IsCaught(int seed, double metresPerSecond, int withinSeconds)
    {
        Passage passage = Sail(Ranged(seed) with { GnssShift = (t, _) => Drag(t, metresPerSecond) }, 900);

        passage.BlamesOnly("gps");
        passage.Excludes((300 + withinSeconds).., "gps");
        passage.TellsTheTruth(30.., 12); // At 1 m/s, that is 12 s of the drag.
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void AllReceiversSpoofedTogether_DoNotOutvoteTheRanges(int seed)
    {
        Passage passage = Sail(Ranged(seed) with { Receivers = 2, GnssShift = (t, _) => Drag(t, 0.3) }, 600);

        passage.BlamesOnly("gps", "gps2");
        passage.Excludes(380.., "gps", "gps2");
        passage.TellsTheTruth(30.., 12);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void OneOfTwoReceiversJumps_OnlyItIsExcluded(int seed)
    {
        Passage passage = Sail(new() { Seed = seed, Receivers = 2, GnssShift = (t, i) => i == 0 && t >= 300 ? new(60, 0) : Honest }, 500);

        passage.BlamesOnly("gps");
        passage.Excludes(306.., "gps");
        passage.TellsTheTruth(30.., 6);
    }

    [Theory]
    [InlineData(104)]
    [InlineData(106)]
    public void TwoReceiversFarApart_AgreeFromTheFirstFix_BeforeThereIsAHeading(int seed)
    {
        Passage passage = Sail(new() { Seed = seed, Receivers = 2 }, 120);

        passage.BlamesOnly();
        passage.TellsTheTruth(5.., 5);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 0)]
    [InlineData(3, 3)]
    public void FrozenReceiver_IsExcluded_AndTheShipSailsOn(int seed, int stations)
    {
        Dictionary<string, string[]> last = [];
        var passage = new Passage(new() { Seed = seed, RangeStations = stations })
        {
            Rewrite = (t, source, fields) =>
            {
                if (source != "gps") return;
                if (t < 200) last[fields[0]] = fields;
                else last[fields[0]][2..].CopyTo(fields, 2);
            },
        }.SailTo(400);

        passage.BlamesOnly("gps");
        passage.Excludes(210.., "gps");
        passage.TellsTheTruth(30.., stations > 0 ? 5 : 60);
    }

    [Theory]
    [InlineData(1, 60)]
    [InlineData(2, 500)]
    [InlineData(3, 40_000)]
    public void SpoofedFromStartUp_IsOverruledByTheRanges(int seed, double metres)
    {
        Passage passage = Sail(Ranged(seed) with { GnssShift = (_, _) => metres * new NorthEast(0.6, -0.8) }, 200);

        passage.BlamesOnly("gps");
        passage.Excludes(15.., "gps");
        passage.Check(..15, each => !each.IsSafe || each.ErrorMetres < each.Record.ProtectionLevelMetres);
        passage.TellsTheTruth(15.., 6);
    }

    [Theory]
    [InlineData(1, 3600)]
    [InlineData(2, -20)]
    [InlineData(3, 86400 * 400)]
    public void FalseTime_RaisesTheClockAlarm_AndMovesNoEpoch(int seed, double seconds)
    {
        Passage passage = Sail(Ranged(seed) with { GnssClockErrorSeconds = t => t >= 200 ? seconds : 0 }, 400);

        Assert.Contains(passage[200..220], each => each.Has(AlarmCode.Clock));
        passage.Check(..200, each => !each.Has(AlarmCode.Clock));
        passage.TellsTheTruth(30.., 4);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void JumpWithNothingElseAboard_FallsBackOnDeadReckoning(int seed)
    {
        Passage passage = Sail(new() { Seed = seed, GnssShift = (t, _) => t is >= 700 and < 880 ? new(900, 900) : Honest }, 1000);

        passage.BlamesOnly("gps");
        passage.Check(705..880, each => each.Excluded.Any() && each.Record.Status == FixStatus.DeadReckoning);
        passage.Check(900.., each => each.Record.Status == FixStatus.Fix && each.ErrorMetres < 8);
        passage.TellsTheTruth(30.., 60);
    }

    [Fact]
    public void SlowDragWithNothingElseAboard_IsFollowed_ButNeverCalledSafe()
    {
        Passage passage = Sail(new() { GnssShift = (t, _) => Drag(t, 0.1) }, 900);

        Assert.InRange(passage[900].ErrorMetres, 50, 70);
        passage.Check(30.., each => each.Record.Integrity == IntegrityState.Caution);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void SecondFault_WhileTheFirstStands_IsCaughtToo(int seed)
    {
        Passage passage = Sail(
            Ranged(seed) with
            {
                RangeStations = 5,
                GnssShift = (t, _) => Drag(t, 0.5),
                Tamper = (t, name, honest) => honest + (name == "R4" && t >= 500 ? 45 : 0),
            },
            700);

        passage.Excludes(360..500, "gps");
        passage.Excludes(510.., "gps", "R4");
        passage.TellsTheTruth(30.., 10);
    }

    private static Scenario Ranged(int seed) => new() { Seed = seed, RangeStations = 3 };

    private static NorthEast Drag(double seconds, double metresPerSecond) =>
        Math.Max(0, seconds - 300) * metresPerSecond * new NorthEast(0.8, 0.6);

    private static Passage Sail(Scenario scenario, int seconds) => new Passage(scenario).SailTo(seconds);
}
