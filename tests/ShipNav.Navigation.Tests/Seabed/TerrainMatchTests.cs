using System.Text.Json.Nodes;
using ShipNav.Filter.Integrity;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Tests.Processing;

namespace ShipNav.Navigation.Tests.Seabed;

/// <summary>A ship runs 4.5 km north-east, with a rising tide that nobody has told her of.</summary>
public sealed class TerrainMatchTests : IDisposable
{
    private const double LostSeconds = 200, EndSeconds = 900;

    private readonly ScratchFolder scratch = new();
    private readonly Passage ship;
    private Bottom bottom;

    public TerrainMatchTests()
    {
        ship = new() { Folder = scratch.Folder };
        bottom = new(ship.Origin, Bottom.Banks);
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("bay.asc")]
    [InlineData("soundings.csv")]
    public void WithoutGnss_DepthsHoldTheReckoning_ButNeverMakeAFix(string file)
    {
        Map(file, file == "bay.asc" ? bottom.Grid() : bottom.Soundings());

        ship.SailTo(EndSeconds, () => SpeakWithoutGnss(Echo()));

        // The log's new error alone would put her 105 m out.
        ship.AssertOnTrack(600, metres: 35, FixStatus.DeadReckoning);
        Assert.NotEmpty(ship.Used("depth-line"));
        Assert.DoesNotContain(ship.Records, record => record.Integrity == IntegrityState.Safe);
        Assert.Equal(0, ship.Raisings(AlarmCode.Seabed) + ship.Raisings(AlarmCode.Jump));
    }

    [Fact]
    public void WeedSecondEchoesAndStaleValues_DoNotLeadHerAstray()
    {
        Map("bay.asc", bottom.Grid());

        ship.SailTo(EndSeconds, () => SpeakWithoutGnss(ship.Now switch
        {
            >= 300 and < 350 => 4 + ship.Noise(1),
            >= 420 and < 470 => 2 * Echo(),
            >= 540 and < 620 => 23.4,
            _ => Echo(),
        }));

        ship.AssertOnTrack(LostSeconds + 10, metres: 80, FixStatus.DeadReckoning);
        ship.AssertOnTrack(800, metres: 35, FixStatus.DeadReckoning);
    }

    [Fact]
    public void FlatBottom_GivesNoLine()
    {
        bottom = new(ship.Origin, (_, _) => 20);
        Map("bay.asc", bottom.Grid());

        ship.SailTo(EndSeconds, () => SpeakWithoutGnss(Echo()));

        Assert.Empty(ship.Used("depth-line"));
    }

    [Fact]
    public void MapOfOtherWaters_IsReported_AndLeavesTheEllipseHonest()
    {
        Map("bay.asc", new Bottom(ship.Origin, (north, east) => Bottom.Banks(1.7 * east, 0.6 * north)).Grid());

        ship.SailTo(EndSeconds, () => SpeakWithoutGnss(Echo()));

        ship.AssertOnTrack(LostSeconds + 10, metres: 150, FixStatus.DeadReckoning);
        Assert.NotEqual(0, ship.Raisings(AlarmCode.Seabed));
    }

    [Fact]
    public void HonestGnss_OverATrueMap_IsLeftAlone()
    {
        Map("bay.asc", bottom.Grid());

        ship.SailTo(EndSeconds, () => Speak(ship.Place));

        ship.AssertOnTrack(20, metres: 2);
        ship.AssertNoAlarms(20);
        Assert.Empty(ship.Used("depth-line"));
    }

    [Fact]
    public void HonestGnss_OverAMisplacedMap_IsNeverExcluded()
    {
        Map("bay.asc", new Bottom(ship.Origin, (north, east) => Bottom.Banks(north + 120, east - 90)).Grid());

        ship.SailTo(EndSeconds, () => Speak(ship.Place));

        ship.AssertOnTrack(20, metres: 2);
        Assert.Equal(0, ship.Raisings(AlarmCode.Excluded));
        Assert.NotEqual(0, ship.Raisings(AlarmCode.Seabed));
    }

    [Fact]
    public void Gnss_ThatReturnsAfterAMisplacedMapHasBeenFollowed_IsTakenBack()
    {
        Map("bay.asc", new Bottom(ship.Origin, (north, east) => Bottom.Banks(north + Math.Max(0, (north - 900) / 25), east)).Grid());
        ship.SailTo(800, () => Speak(ship.Now < LostSeconds ? ship.Place : null));
        Assert.True(Math.Abs(ship.ErrorOf(ship.Records[^1]).North) > 40);

        ship.SailTo(EndSeconds, () => Speak(ship.Place));

        ship.AssertOnTrack(830, metres: 5);
    }

    [Fact]
    public void Drag_TooGentleForCompassAndLog_IsShownByTheBottom()
    {
        Map("bay.asc", bottom.Grid());

        ship.SailTo(EndSeconds, () => Speak(ship.Place.Move(0, Math.Max(0, 0.2 * (ship.Now - LostSeconds)))));

        FixRecord last = ship.Records[^1];
        Assert.Equal(IntegrityState.Unsafe, last.Integrity);
        Assert.Contains("do not fit where gps puts the ship", Assert.Single(last.Alarms, alarm => alarm.Code == AlarmCode.Seabed).Text);
        Rival match = Assert.Single(last.Rivals, rival => rival.Kind == RivalKind.Match);
        Assert.InRange(ship.Place.RangeTo(new(match.Position.LatitudeDegrees, match.Position.LongitudeDegrees)), 0, 40);
    }

    [Fact]
    public void Position_SetByTheOperator_StartsTheMatchAgain()
    {
        Map("bay.asc", bottom.Grid());
        ship.SailTo(5, ship.SayGyroAndLog);
        Set(ship.Place.Move(1500, -300), 20);
        ship.SailTo(200, () => Speak(null));

        Set(ship.Place.Move(60, -70), 100);
        ship.SailTo(EndSeconds, () => Speak(null));

        ship.AssertOnTrack(600, metres: 35, FixStatus.DeadReckoning);

        void Set(Spot place, double sigmaMetres) => ship.Pipeline.Event(new(EventKind.SetPosition)
        {
            Arrival = ship.Arrival,
            Latitude = place.Latitude,
            Longitude = place.Longitude,
            Metres = sigmaMetres,
        });
    }

    private void Map(string name, string text)
    {
        scratch.Write(name, text);
        ship.Configuration["Bathymetry"] = new JsonObject { ["Files"] = new JsonArray(name) };
    }

    private double Echo() => bottom.At(ship.Place) + 1.2 + (ship.Now / 5000) + ship.Noise(0.08);

    private void Speak(Spot? receiver)
    {
        ship.SayGyroAndLog();
        ship.Say("sounder", $"SDDPT,{Echo():0.0},0.0");
        if (receiver is not null) ship.Say("gps", ship.Gga(receiver));
    }

    /// <summary>GNSS goes, and from then on the log reads 3% high.</summary>
    private void SpeakWithoutGnss(double echo)
    {
        ship.SayGyro();
        ship.Say("log", $"VWVHW,,T,,M,{((ship.Now < LostSeconds ? 1 : 1.03) * ship.Speed / Passage.Knot) + ship.Noise(0.03):0.00},N,,K");
        ship.Say("sounder", $"SDDPT,{echo:0.0},0.0");
        if (ship.Now < LostSeconds) ship.Say("gps", ship.Rmc());
    }
}
