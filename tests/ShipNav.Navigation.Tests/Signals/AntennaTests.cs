using ShipNav.Filter.Integrity;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Tests.Processing;

namespace ShipNav.Navigation.Tests.Signals;

public class AntennaTests
{
    private const string Stated = """{ "Sources": { "fore": { "Offset": { "Forward": 0 } }, "aft": { "Offset": { "Forward": -30 } } } }""";

    [Theory]
    [InlineData(Stated, 60)]
    [InlineData("{}", 340)]
    public void Spacing_WhileItHolds_IsACheck_AndWhenItCollapses_ExcludesBoth(string configuration, int safeSeconds)
    {
        // From 500 s one spoofer gives both the same place, and drags it by only 5 cm a second.
        var ship = new Passage(configuration) { TurnDegreesPerSecond = 0.1 };
        Sail(ship, 700, 30, () => ship.Now is < 500 or >= 600 ? null : ship.Place.Move(0.05 * (ship.Now - 500), 0));

        ship.AssertState(IntegrityState.Safe, safeSeconds, 500);
        Assert.DoesNotContain(ship.Between(502, 600), record => record.Integrity == IntegrityState.Safe);
        ship.AssertSays("gives the same place as", 510, 600);
        Assert.All(ship.Between(520, 600), record => Assert.Equal(["aft", "fore"], Excluded(record)));
        ship.AssertState(IntegrityState.Safe, 680, 700);
        ship.AssertOnTrack(60, 15, status: null);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(6)]
    public void Antennas_TooCloseToTellFromNoise_AreNoCheck_AndRaiseNothing(double metres)
    {
        var ship = new Passage();
        Sail(ship, 500, metres, () => null);

        ship.AssertState(IntegrityState.Caution, 10, 500);
        ship.AssertQuiet(0, 500);
    }

    [Fact]
    public void OneReceiver_ThatIsDraggedAbeam_IsNeverSafeBeyondItsLevel()
    {
        // Across the line of the antennas, a drag barely changes their spacing.
        var ship = new Passage();
        ship.SailTo(1200, () =>
        {
            ship.SayGyroAndLog();
            ship.SayFix("fore", ship.Aboard(0, 0.08 * Math.Max(0, ship.Now - 500), 0));
            ship.SayFix("aft", ship.Aboard(-30, 0, 0));
        });

        ship.AssertState(IntegrityState.Safe, 400, 500);
        Assert.DoesNotContain(ship.Records, record => record.Integrity == IntegrityState.Safe
            && double.Hypot(ship.ErrorOf(record).North, ship.ErrorOf(record).East) > record.ProtectionLevelMetres);
    }

    [Fact]
    public void Check_EndsWhenOneReceiverFallsSilent()
    {
        var ship = new Passage(Stated);
        Sail(ship, 100, 30, () => null).SailTo(130, () =>
        {
            ship.SayGyroAndLog();
            ship.SayFix("fore");
        });

        ship.AssertState(IntegrityState.Safe, 60, 100);
        ship.AssertState(IntegrityState.Caution, 105, 130);
    }

    private static IEnumerable<string?> Excluded(FixRecord record) =>
        record.Alarms.Where(alarm => alarm.Code == AlarmCode.Excluded).Select(alarm => alarm.Source).Order();

    private static Passage Sail(Passage ship, double seconds, double spacingMetres, Func<Spot?> forged) => ship.SailTo(seconds, () =>
    {
        ship.SayGyroAndLog();
        ship.SayFix("fore", forged());
        ship.SayFix("aft", forged() ?? ship.Aboard(-spacingMetres, 0, 0));
    });
}
