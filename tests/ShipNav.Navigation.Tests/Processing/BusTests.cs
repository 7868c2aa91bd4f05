using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Sources;
using static System.BitConverter;

namespace ShipNav.Navigation.Tests.Processing;

/// <summary>The devices on an NMEA 2000 bus, and an AIS set, as instruments.</summary>
public class BusTests
{
    private const ulong Name = 0xC078_9100_1234_5678;

    [Fact]
    public void Receiver_MovesToAnotherAddress_IsStillTheInstrumentOfItsName()
    {
        var ship = new Passage("""{ "Sources": { "bus/c078910012345678": { "Offset": { "Forward": -20 } } } }""");
        ship.SailTo(60, () =>
        {
            int address = ship.Now < 30 ? 3 : 41;
            if (ship.Now is 0 or 30) Send(ship, 60928, address, GetBytes(Name));
            Send(ship, 129025, address, Rapid(ship.Aboard(-20, 0, 0)));
            Send(ship, 127250, 9, [0, .. GetBytes((ushort)(1e4 * ship.Heading * Spot.Degree)), 0xFF, 0x7F, 0xFF, 0x7F, 0xFC]);
        });

        ship.AssertOnTrack(10, 1);
        ship.AssertNoAlarms();
        Assert.Equal(["bus/c078910012345678"], ship.Used("position").Select(each => each.Source).Distinct());
        Assert.Equal(["bus/9"], ship.Used("heading").Select(each => each.Source).Distinct());
    }

    [Fact]
    public void Devices_OneRepeatsAReceiverAndOneHasItsOwnAntenna_CountAsTwo()
    {
        var ship = new Passage();
        ship.SailTo(40, () =>
        {
            ship.SayGyro();
            Send(ship, 129025, 3, Rapid(ship.Place));
            Send(ship, 129025, 4, Rapid(ship.Place));
            Send(ship, 129025, 5, Rapid(ship.Aboard(2, 1, 0)));
        });

        Assert.Equal(["bus/3", "bus/5"], ship.Used("position").Select(each => each.Source).Distinct().Order());
        Assert.Contains(Fate.Repeat, ship.FatesOf("129025"));
    }

    [Fact]
    public void OwnShipByAis_IsTheOnlyPosition_IsAReceiver()
    {
        var ship = new Passage();
        ship.SailTo(40, () => ship.Send("ais", Vdo(ship), delay: 0.3));

        ship.AssertOnTrack(5, 0.5);
    }

    [Fact]
    public void OwnShipByAis_RepeatsOurReceiver_CountsOnceAndGoesWithIt()
    {
        var ship = new Passage();
        ship.SailTo(40, () =>
        {
            ship.SayGyroAndLog();
            if (ship.Now >= 30) return;
            ship.Say("gps", ship.Rmc());
            ship.Send("ais", Vdo(ship), delay: 0.3);
        });

        Assert.Equal(["gps"], ship.Used("position").Select(each => each.Source).Distinct());
        Assert.Equal([Fate.Repeat], ship.FatesOf("AIVDO"));
        Assert.Equal(FixStatus.DeadReckoning, ship.At(35).Status);
    }

    private static void Send(Passage ship, int pgn, int source, byte[] data) =>
        ship.Send("bus", $"A000000 {source:X2}FF2 {pgn:X5} {Convert.ToHexString(data)}", delay: 0);

    private static byte[] Rapid(Spot place) =>
        [.. GetBytes((int)Math.Round(place.Latitude * 1e7)), .. GetBytes((int)Math.Round(place.Longitude * 1e7))];

    /// <summary>Message 18, with no heading.</summary>
    private static string Vdo(Passage ship)
    {
        (double Value, int Width)[] fields =
        [
            (18, 6), (0, 2), (725_000_001, 30), (0, 8), (10 * ship.Speed / Passage.Knot, 10), (1, 1), (6e5 * ship.Place.Longitude, 28),
            (6e5 * ship.Place.Latitude, 27), (10 * ship.Heading, 12), (511, 9), (ship.Now % 60, 6), (0, 29),
        ];
        IEnumerable<char> payload = fields
            .SelectMany(each => Convert.ToString((long)Math.Round(each.Value), 2).PadLeft(64, '0')[^each.Width..])
            .Chunk(6).Select(six => Convert.ToInt32(new string(six), 2)).Select(value => (char)(value + (value < 40 ? 48 : 56)));
        return "!" + Passage.Sentence($"AIVDO,1,1,,,{string.Concat(payload)},0")[1..];
    }
}
