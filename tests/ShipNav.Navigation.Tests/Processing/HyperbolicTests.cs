using System.Text.Json.Nodes;
using static System.FormattableString;

namespace ShipNav.Navigation.Tests.Processing;

public class HyperbolicTests
{
    private static readonly double[] EmissionDelays = [13000, 27000, 42000];

    [Fact]
    public void Glc_Alone_FindsTheShip()
    {
        (Passage ship, Func<int, double> difference) = LoranChain();
        ship.SailTo(60, () =>
        {
            ship.SayGyroAndLog();
            ship.Say("loran", $"LCGLC,7980,0,A,{difference(0):0.00},A,{difference(1):0.00},A,{difference(2):0.00},A,,,,");
        });

        ship.AssertOnTrack(20, 10);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 2)]
    [InlineData(2, 1)]
    public void Rma_AnyTwoSecondaries_FindTheShipAndItsPositionIsNotCountedToo(int a, int b)
    {
        (Passage ship, Func<int, double> difference) = LoranChain();
        ship.Configuration["Start"] = new JsonObject { ["Latitude"] = -41.2, ["Longitude"] = -74, ["SigmaMetres"] = 20000 };
        ship.SailTo(60, () =>
        {
            ship.SayGyroAndLog();
            ship.Say("loran", $"LCRMA,A,{ship.Place.Move(150, 0)},{difference(a):0.00},{difference(b):0.00},9.7,40,,,A");
        });

        ship.AssertOnTrack(20, 10);
        Assert.Empty(ship.Used("position"));
    }

    [Fact]
    public void Rma_BesideGpsOnOneWire_CountsOnce()
    {
        (Passage ship, Func<int, double> difference) = LoranChain();
        ship.SailTo(30, () =>
        {
            ship.Say("mux", ship.Rmc());
            ship.Say("mux", $"LCRMA,A,{ship.Place.Move(150, 0)},{difference(0):0.00},{difference(1):0.00},9.7,40,,,A");
        });

        Assert.Equal((20, 40), (ship.Used("position", 10).Count(), ship.Used("time-difference", 10).Count()));
    }

    [Fact]
    public void Rma_WithNoChainConfigured_GivesItsPositionWithAWideEllipse()
    {
        var ship = new Passage();
        ship.SailTo(60, () => ship.Say("loran", $"LCRMA,A,{ship.Place.Move(150, 0)},13500.1,27100.2,9.7,40,,,A"));

        ship.AssertOnTrack(20, 160);
    }

    [Theory]
    [InlineData("trisponder", 2)]
    [InlineData("hyperfix", 4)]
    [InlineData("decca", 15)]
    [InlineData("laser", 2)]
    public void ExampleConfiguration_EachInstrumentAlone_FindsTheShip(string source, double metres)
    {
        var ship = new Passage(File.ReadAllText(Path.Combine(Checkout.Root, "config", "telegrams.json"))) { Origin = new(53.093, 1.613) };
        Spot Mark(string name) => ship.Configuration["Marks"]![name] is JsonNode mark
            ? new((double)mark["Latitude"]!, (double)mark["Longitude"]!, (double?)mark["HeightMetres"] ?? 0)
            : throw new KeyNotFoundException(name);
        double Lanes(string slave, double width) =>
            (Mark("H1").RangeTo(Mark(slave)) + ship.Place.RangeTo(Mark("H1")) - ship.Place.RangeTo(Mark(slave))) / (2 * width);
        string Decca(string slave, double width, int perZone, int first) =>
            Invariant($"{"ABCDEFGHIJ"[(int)(Lanes(slave, width) / perZone) % 10]},{first + (Lanes(slave, width) % perZone):0.00},A");
        double Slant(string name) => ship.Place.SlantTo(Mark(name));

        ship.SailTo(60, () =>
        {
            ship.SayGyroAndLog();
            (double first, double second) = (100 * Lanes("H2", 78.87), 100 * (Lanes("H3", 78.87) + 0.25));
            double bearing = Spot.Compass(ship.Place.AzimuthTo(Mark("Platform")) - ship.Heading);
            ship.Send(source, source switch
            {
                "trisponder" => Invariant($"{ship.Now:000} 72 {Slant("72"),7:0.0}  74 {Slant("74"),7:0.0}  00     0.0  00     0.0"),
                "hyperfix" => Invariant($"12 {first:000000} 011111 13 {second:000000} 021110 00 000000 000000 ")
                    + "0000 0000 0000 0000 0000 0000 OO@",
                "decca" => Passage.Sentence($"DEDCN,05,{Decca("H2", 440.07, 24, 0)},{Decca("H3", 586.76, 18, 30)},,,V,A,A,V,0.1,N,1"),
                _ => Invariant($"{10 * Slant("Platform"):000000} {1000 * bearing:000000} 1"),
            }, delay: 0);
        });

        ship.AssertOnTrack(30, metres);
    }

    /// <summary>Stations over 161 km off, where the published fit for sea water has one form.</summary>
    private static (Passage Ship, Func<int, double> Difference) LoranChain()
    {
        var ship = new Passage();
        Spot master = ship.AddMark("M", 250e3, 40e3);
        Spot[] secondaries = [ship.AddMark("S0", -60e3, 300e3), ship.AddMark("S1", 30e3, -280e3), ship.AddMark("S2", -260e3, -150e3)];
        JsonArray listed = [.. EmissionDelays.Select((delay, i) =>
            new JsonObject { ["Mark"] = $"S{i}", ["EmissionDelayMicroseconds"] = delay })];
        ship.Configuration["Chains"] = new JsonObject { ["7980"] = new JsonObject { ["Master"] = "M", ["Secondaries"] = listed } };
        return (ship, i => EmissionDelays[i] + Microseconds(secondaries[i]) - Microseconds(master) + ship.Noise(0.02));

        double Microseconds(Spot station)
        {
            double air = ship.Place.RangeTo(station) * 1.000338 / 299.792458;
            return air + (129.04 / air) - 0.4076 + (0.000645764 * air);
        }
    }
}
