using System.Text.Json.Nodes;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;

namespace ShipNav.Navigation.Tests.Processing;

/// <summary>Each kind of line to marks ashore, with no GNSS and no first guess. The antenna is 17 m from the reference point.</summary>
public class LineTests
{
    private readonly Passage ship = new("""
        { "Sources": { "aid": { "Offset": { "Forward": 15, "Starboard": -8, "Up": 20 } } }, "Integrity": { "AlertLimitMetres": 500 } }
        """)
    {
        TurnDegreesPerSecond = 0.2,
    };

    private Spot Antenna => ship.Aboard(15, -8, 20);

    [Theory]
    [InlineData("RNG", 1, 1.5)]
    [InlineData("SLR", 1, 1.5)]
    [InlineData("RDF", 1, 1.5)]
    [InlineData("BRG", 0.05, 3)]
    [InlineData("REL", 0.05, 3)]
    [InlineData("AZI", 0.02, 1.5)]
    [InlineData("ANG", 0.02, 1.5)]
    [InlineData("SXT", 0.02, 1.5)]
    public void Psnlp_OneKindAlone_FindsTheShip(string kind, double sigma, double metres)
    {
        // High enough for slant and level to differ by tens of metres.
        Spot[] marks =
        [
            ship.AddMark("M0", 2500, 300, 400), ship.AddMark("M1", 200, 2200, 30),
            ship.AddMark("M2", -1900, 100, 350), ship.AddMark("M3", 300, -2400, 90),
        ];
        ship.SailTo(60, () =>
        {
            ship.SayGyroAndLog();
            for (int i = 0; i < 3; i++)
            {
                (Spot mark, Spot next) = (marks[i], marks[i + 1]);
                double value = ship.Noise(sigma) + kind switch
                {
                    "RNG" => Antenna.RangeTo(mark),
                    "SLR" => Antenna.SlantTo(mark),
                    "RDF" => Antenna.RangeTo(next) - Antenna.RangeTo(mark),
                    "BRG" => Antenna.AzimuthTo(mark),
                    "REL" => FromBow(mark),
                    "AZI" => mark.AzimuthTo(Antenna),
                    "ANG" => Spot.Compass(Antenna.AzimuthTo(next) - Antenna.AzimuthTo(mark)),
                    _ => Antenna.AngleBetween(mark, next),
                };
                string second = kind is "RDF" or "ANG" or "SXT" ? $"M{i + 1}" : "";
                ship.Say("aid", $"PSNLP,{ship.Stamp},{kind},M{i},{second},{value:0.000},{sigma}");
            }
        });

        ship.AssertOnTrack(30, metres);
        ship.AssertNoAlarms(30);
    }

    [Theory]
    [InlineData('T', 'N', 1852, "Racon")]
    [InlineData('R', 'K', 1000, "")]
    [InlineData('T', 'S', 1609.344, "not a mark")]
    public void Ttm_TwoMarksAmongShips_FindsTheShip(char reference, char unit, double unitMetres, string name)
    {
        Spot[] targets = [ship.AddMark(name == "Racon" ? name : "1", 2500, 300), ship.AddMark("2", 200, 2200), ship.Origin.Move(-900, 0)];
        ship.SailTo(90, () =>
        {
            ship.SayGyroAndLog();
            for (int i = 0; i < 3 && ship.Now % 3 == 0; i++)
            {
                double range = (Antenna.RangeTo(targets[i]) + ship.Noise(3)) / unitMetres;
                double bearing = reference == 'T' ? Antenna.AzimuthTo(targets[i]) : FromBow(targets[i]);
                ship.Say("aid", $"RATTM,{i + 1:00},{range:0.000},{bearing:0.0},{reference},0,0,T,,,{unit},{(i == 0 ? name : "")},T,,,M");
            }
        });

        ship.AssertOnTrack(45, 5);
        Assert.Equal(2, ship.Used("range").Select(each => each.Mark).Distinct().Count());
    }

    [Theory]
    [InlineData("PSXRAD")]
    [InlineData("MDL")]
    [InlineData("MDL multi-target")]
    [InlineData("Ascii17")]
    [InlineData("Artemis")]
    [InlineData("ArtemisRelative")]
    [InlineData("Nautronix")]
    public void RangeAndBearing_ToOneReflector_FindsTheShip(string format)
    {
        Spot mark = ship.AddMark("3", 350, -150, 75);
        if (format[0] is 'A' or 'N')
        {
            ship.Configuration["Sources"]!["aid"]!["Telegrams"] = JsonNode.Parse(
                format == "Ascii17" ? """[{ "Preset": "Ascii17", "Mark": "3" }]""" : $$"""[{ "Preset": "{{format}}" }]""");
        }

        ship.SailTo(40, () =>
        {
            ship.SayGyroAndLog();
            (double range, double bearing) = (Antenna.SlantTo(mark), format == "Artemis" ? mark.AzimuthTo(Antenna) : FromBow(mark));
            string line = FormattableString.Invariant(format switch
            {
                "PSXRAD" => (FormattableString)$"PSXRAD,1,{ship.Stamp},1,0,3,{range:0.00},0.5,{bearing:0.00},0.2,8,1,0,30,9",
                ['M', ..] => $"03 {range:0000.00} {bearing:000.00}",
                "Nautronix" => $"03{100 * bearing:00000}{10 * range:00000}",
                _ => $"{10 * range:000000} {1000 * bearing:000000} {(format == "Ascii17" ? 1 : 3)}",
            });
            if (format == "MDL multi-target") line = $"{line} {Passage.Sentence(line + " ")[^2..]}";
            ship.Send("aid", format == "PSXRAD" ? Passage.Sentence(line) : line, delay: 0);
        });

        ship.AssertOnTrack(15, 1.5);
        ship.AssertNoAlarms(15);
    }

    [Theory]
    [InlineData("Kap Süd", "KAP S^FCD")]
    [InlineData("Kap Süd", "Kap S^C3^BCd")]
    [InlineData("Tower, west", "Tower^2C west")]
    [InlineData("Kap\u00A0Su\u0308d", "Kap S^FCd")] // A no-break space, and the accent as macOS stores it.
    [InlineData("7", "007")]
    public void Mark_SpeltAsInstrumentsSpellIt_IsFound(string listed, string sent)
    {
        Spot mark = ship.AddMark(listed, 2500, 300);
        ship.SailTo(5, () =>
        {
            ship.Say("gps", ship.Rmc());
            ship.Say("ranger", $"PSNLP,,RNG,{sent},,{ship.Place.RangeTo(mark):0.0},2");
        });

        Assert.Equal([listed], ship.Used("range").Select(each => each.Mark!.Name).Distinct());
    }

    [Fact]
    public void TwoRanges_WithNothingToChooseBetweenTheirCrossings_GiveNoPositionAndSayWhy()
    {
        var moored = new Passage { Speed = 0 };
        Spot[] marks = [moored.AddMark("M0", 3000, 2000), moored.AddMark("M1", 3000, -2500), moored.AddMark("M2", -2000, 0)];
        moored.SailTo(90, () =>
        {
            for (int i = 0; i < (moored.Now < 60 ? 2 : 3); i++)
                moored.Say("aid", $"PSNLP,,RNG,M{i},,{moored.Place.RangeTo(marks[i]) + moored.Noise(1):0.0},1");
        });

        Assert.Equal((FixStatus.None, AlarmCode.Ambiguous), (moored.At(59).Status, moored.At(59).Alarms.Single().Code));
        Assert.Equal(1, moored.Raisings(AlarmCode.Ambiguous));
        moored.AssertOnTrack(70, 3);
    }

    private double FromBow(Spot mark) => Spot.Compass(Antenna.AzimuthTo(mark) - ship.Heading);
}
