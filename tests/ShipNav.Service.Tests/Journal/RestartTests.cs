using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Records;

namespace ShipNav.Service.Tests.Journal;

public sealed class RestartTests : IDisposable
{
    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Fact]
    public async Task Orders_AfterARestart_StillHold_AndTheReplayStaysExact()
    {
        using var bridge = new Bridge(shell.Folder, new());
        bridge.Start().Sail(5);
        StreamEvent[] orders =
        [
            new(EventKind.LeaveOut) { Source = "log" },
            new(EventKind.AlertLimit) { Metres = 100 },
            new(EventKind.AddMark) { Mark = "Tower", Latitude = 54.1, Longitude = 14.3, Metres = 20 },
            new(EventKind.AddMark) { Mark = "Gone", Latitude = 54.2, Longitude = 14.3 },
            new(EventKind.RemoveMark) { Mark = "gone" },
            new(EventKind.AddMark) { Mark = "Nowhere", Latitude = 95, Longitude = 0 },
        ];
        Array.ForEach(orders, bridge.Engine.Post);

        bridge.Sail(3).Stop().Sail(3).Start().Sail(5);

        Assert.Equal(100, bridge.Latest!.AlertLimitMetres);
        Assert.Contains(bridge.Latest.Alarms, alarm => alarm is { Source: "log", ByOperator: true, Priority: AlarmPriority.Caution });
        Assert.Equal(new("Tower", GeoPoint.FromDegrees(54.1, 14.3)) { SigmaMetres = 20 }, bridge.Engine.Pipeline.Marks.Added.Single());
        await AssertExactAsync(bridge.Stop());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Track_AfterARestartUnderAttack_IsCarriedOn(bool isSpoofed)
    {
        NorthEast? attack = isSpoofed ? new NorthEast(3000, -4000) : null;

        // In the first few minutes a jump would be taken for the receiver correcting its first fix.
        using var bridge = new Bridge(shell.Folder, new() { GnssShift = (seconds, _) => seconds < 450 ? default(NorthEast) : attack });

        bridge.Start().Sail(470).Stop().Sail(5).Start().Sail(20).Stop();

        // She makes 5 m/s, and the record is under a second old.
        Assert.InRange(bridge.Simulator.Ship.Place.OffsetTo(bridge.Latest!.Estimate!.Position).Length, 0, 25);
        Assert.Equal(isSpoofed, bridge.Latest.Alarms.Any(alarm => alarm.Code == AlarmCode.Excluded));
        await AssertExactAsync(bridge);
    }

    [Theory]
    [InlineData(5, true)]
    [InlineData(400, false)]
    public async Task Acknowledgement_HoldsAcrossAShortStopOnly(int downSeconds, bool holds)
    {
        using var bridge = new Bridge(shell.Folder, new() { GnssShift = (_, _) => null });
        bridge.Start().Sail(30).Engine.Post(new StreamEvent(EventKind.Acknowledge));

        bridge.Sail(1).Stop().Sail(downSeconds).Start().Sail(30).Stop();

        Assert.Equal(holds, bridge.Latest!.Alarms.Single(alarm => alarm.Priority > AlarmPriority.Caution).Acknowledged);
        await AssertExactAsync(bridge);
    }

    [Fact]
    public void Track_AfterAnHourAway_GivesWayToTheReceiver()
    {
        using var bridge = new Bridge(shell.Folder, new());

        bridge.Start().Sail(60).Stop().Sail(3600).Start().Sail(20);

        Assert.InRange(bridge.Simulator.Ship.Place.OffsetTo(bridge.Latest!.Estimate!.Position).Length, 0, 15);
        Assert.DoesNotContain(bridge.Latest.Alarms, alarm => alarm.Priority > AlarmPriority.Caution);
    }

    [Fact]
    public async Task Replay_WithoutTheReceiver_DoesNotInheritItsPositionAtARestart()
    {
        using var bridge = new Bridge(shell.Folder, new());
        bridge.Start().Sail(30).Stop().Start().Sail(10).Stop();

        string output = (await Shell.RunAsync("reprocess", shell.Folder, "--without", "gps")).Output;

        Assert.Contains("\"heading\":", output);
        Assert.DoesNotContain("latitude", output);
    }

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    [InlineData("""{"orders":[null]}""")]
    [InlineData("""{"orders":[],"track":{"utcSeconds":1,"pcSeconds":1,"checkpoint":{"place":[9,0]}}}""")]
    public async Task State_ThatIsSpoilt_IsPassedOver(string text)
    {
        shell.Write("state.json", text);
        using var bridge = new Bridge(shell.Folder, new());

        Assert.NotNull(bridge.Start().Sail(5).Stop().Latest!.Estimate);
        await AssertExactAsync(bridge);
    }

    private async Task AssertExactAsync(Bridge bridge) =>
        Assert.Equal(bridge.Published.ToString(), (await Shell.RunAsync("reprocess", shell.Folder)).Output);
}
