using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Sources;

namespace ShipNav.Navigation.Tests.Processing;

public class MultiplexerTests
{
    [Theory]
    [InlineData("GN", null, null, "mux/GN")]
    [InlineData("GP", "GP0001", "GP0002", "mux/GP0002")]
    public void TwoReceivers_OnOneWire_AreToldApart(string talker, string? firstTag, string? secondTag, string name)
    {
        var ship = new Passage();
        ship.SailTo(60, () =>
        {
            ship.SayGyro();
            if (ship.Now < 40) ship.Say("mux", ship.Rmc(), tag: firstTag);
            ship.Say("mux", ship.Rmc(ship.Aboard(-12, 4, 0), talker), tag: secondTag);
        });

        Assert.Equal(["mux", name], ship.At(20).Observations.Where(each => each.Kind.Name == "position").Select(each => each.Source));
        Assert.Equal("mux", Assert.Single(ship.At(50).Alarms).Source);
        ship.AssertOnTrack(5, 1.5);
    }

    [Fact]
    public void Talkers_WithOffsetsOfTheirOwn_GiveTheReferencePoint()
    {
        var ship = new Passage("""
            { "Sources": { "mux/GP": { "Offset": { "Forward": 30 } }, "mux/aft": { "Offset": { "Forward": -40, "Starboard": 9 } } } }
            """);
        ship.SailTo(30, () =>
        {
            ship.SayGyro();
            ship.Say("mux", ship.Rmc(ship.Aboard(30, 0, 0)));
            ship.Say("mux", ship.Rmc(ship.Aboard(-40, 9, 0)), tag: "aft");
        });

        Assert.Equal(["mux/GP", "mux/aft"], ship.Used("position").Select(each => each.Source).Distinct());
        ship.AssertOnTrack(5, 0.5);
    }

    [Fact]
    public void Accuracy_FromAnotherTalkerOfTheSecondTag_IsNotTheFirstReceivers()
    {
        (Passage plain, Passage stated) = (new(), new());
        foreach (Passage ship in (Passage[])[plain, stated])
        {
            ship.SailTo(30, () =>
            {
                ship.Say("mux", ship.Gga(), tag: "A");
                if (ship == stated) ship.Say("mux", $"GPGST,{ship.Stamp},1.0,0.5,0.5,0,0.5,0.5,1.0", tag: "B");
            });
        }

        Assert.Equal(plain.At(29).Estimate, stated.At(29).Estimate);
    }

    [Theory]
    [InlineData("GP", "GP")]
    [InlineData("GP", "GN")]
    public void Datum_WithOffsets_IsConverted(string datumTalker, string positionTalker)
    {
        var ship = new Passage();
        ship.SailTo(20, () =>
        {
            ship.Say("gps", $"{datumTalker}DTM,999,,0.08,S,0.12,E,0,W84");
            ship.Say("gps", ship.Rmc(OnLocalDatum(ship.Place), positionTalker));
            ship.Say("gps", ship.Gga(OnLocalDatum(ship.Place), datumTalker));
        });

        ship.AssertOnTrack(0, 0.5);
        ship.AssertNoAlarms();
    }

    [Fact]
    public void Datum_Wgs72_IsConverted()
    {
        // WGS 84's centre lies 4.5 m south along the axis, and its longitudes are 0.554" greater. The flattening adds 0.2 m at most.
        var ship = new Passage();
        ship.SailTo(20, () =>
        {
            Spot place = ship.Place.Move(-4.5 * Math.Cos(ship.Place.Latitude * Spot.Degree), 0);
            ship.Say("gps", $"GPDTM,W72,,,,,,,W84");
            ship.Say("gps", ship.Rmc(place with { Longitude = place.Longitude - (0.554 / 3600) }));
        });

        ship.AssertOnTrack(0, 0.5);
    }

    [Fact]
    public void Datum_Unknown_IsRefusedUnderAnAlarmUntilItIsPutRight()
    {
        var ship = new Passage();
        ship.SailTo(40, () =>
        {
            if (ship.Now % 10 == 0) ship.Say("gps", $"GPDTM,{(ship.Now < 20 ? "TOY" : "W84")},,,,,,,W84");
            ship.Say("gps", ship.Rmc(ship.Now < 20 ? OnLocalDatum(ship.Place) : ship.Place));
        });

        Assert.Equal(FixStatus.None, ship.At(19).Status);
        Assert.Equal((AlarmCode.Datum, "gps"), ship.At(19).Alarms.Select(alarm => (alarm.Code, alarm.Source)).Single());
        ship.AssertOnTrack(20, 0.5);
        ship.AssertNoAlarms(30);
    }

    [Theory]
    [InlineData("GN", null, "999,,0.08,S,0.12,E,0,W84")]
    [InlineData("GP", "B", "999,,0.08,S,0.12,E,0,W84")]
    [InlineData("GN", null, "TOY,,,,,,,W84")]
    public void Datum_OfTheSecondReceiverOnAWire_IsNotAppliedToTheFirst(string talker, string? tag, string datum)
    {
        var ship = new Passage();
        ship.SailTo(60, () =>
        {
            ship.SayGyro();
            ship.Say("mux", ship.Rmc());
            ship.Say("mux", $"{talker}DTM,{datum}", tag: tag);
            ship.Say("mux", ship.Rmc(OnLocalDatum(ship.Aboard(-3, 1, 0)), talker), tag: tag);
        });

        ship.AssertOnTrack(0, 1.5);
        Assert.Equal(60, ship.Used("position").Count(each => each.Source == "mux"));
        Assert.Equal(datum[0] == 'T' ? ["mux/GN"] : [], ship.At(59).Alarms.Select(alarm => alarm.Source));
    }

    [Fact]
    public void Datum_Unknown_DoesNotHideASilentGyroOnTheSameWire()
    {
        var ship = new Passage();
        ship.SailTo(30, () =>
        {
            if (ship.Now >= 10) ship.Say("mux", $"GPDTM,TOY");
            ship.Say("mux", ship.Rmc());
            if (ship.Now < 20) ship.Say("mux", $"HEHDT,40.0,T");
        });

        Assert.Equal("mux gives no heading", ship.At(29).Alarms.Single(alarm => alarm.Code == AlarmCode.Silent).Text);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(9)]
    [InlineData(29)]
    public void Datum_FirstStatedAfterSomePositions_PutsTheShipRight(int from)
    {
        var ship = new Passage();
        ship.SailTo(70, () =>
        {
            ship.SayGyroAndLog();
            if (ship.Now % 30 == from) ship.Say("gps", $"GPDTM,999,,0.08,S,0.12,E,0,W84");
            ship.Say("gps", ship.Rmc(OnLocalDatum(ship.Place)));
        });

        ship.AssertOnTrack(from, 1.5);
        Assert.Equal(from > 20 ? 1 : 0, ship.Raisings(AlarmCode.Jump));
    }

    [Fact]
    public void Datum_StatedOnceBeforeTheClockIsPutRight_IsRemembered()
    {
        var ship = new Passage { PcLeadSeconds = -300 };
        ship.Say("gps", $"GPDTM,999,,0.08,S,0.12,E,0,W84");
        ship.SailTo(20, () => ship.Say("gps", ship.Rmc(OnLocalDatum(ship.Place))));

        ship.AssertOnTrack(5, 1.5);
    }

    [Fact]
    public void Sources_PastTheLimit_AreCountedAndDoNotCrowdOutThoseConfigured()
    {
        var ship = new Passage("""{ "Sources": { "gps": { } } }""");
        for (int i = 0; i < 500; i++) ship.Say($"stray{i}", $"SDDPT,12.0,0.5");
        ship.SailTo(10, () => ship.Say("gps", ship.Rmc()));

        Assert.Equal((SourceNaming.Most + 1, 500 - SourceNaming.Most), (ship.Pipeline.Sources.Count, ship.Pipeline.SurplusLines));
        ship.AssertOnTrack(0, 0.5);
    }

    [Fact]
    public void Tags_EndlesslyNew_MakeBoundedInstrumentsAndLeaveTheFixAlone()
    {
        var ship = new Passage();
        ship.SailTo(20, () =>
        {
            ship.Say("mux", ship.Rmc());
            for (int i = 0; i < 50; i++) ship.Say("mux", $"PSNLP,,RNG,Nowhere{ship.Now},,1000,", tag: $"T{ship.Now}-{i}");
        });

        Assert.InRange(ship.Pipeline.Instruments.Count(), 2, SourceNaming.Most);
        ship.AssertOnTrack(0, 0.5);
    }

    private static Spot OnLocalDatum(Spot place) => new(place.Latitude - (0.08 / 60), place.Longitude + (0.12 / 60));
}
