using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Sources;
using ShipNav.Navigation.Tests.Processing;
using ShipNav.Sensors.Decoders;

namespace ShipNav.Navigation.Tests.Library;

public class ShipNavigatorTests
{
    /// <summary>On the equator a minute of longitude is 1855.325 m.</summary>
    private const double MinuteMetres = 1855.325;

    private readonly List<FixRecord> records = [];
    private readonly ShipNavigator navigator;
    private DateTimeOffset now = new(2026, 3, 1, 10, 0, 0, TimeSpan.Zero);

    public ShipNavigatorTests() =>
        navigator = new(ShipSettings.Parse("""{ "Marks": { "007": { "Latitude": 0, "Longitude": -0.05 } } }"""), records.Add);

    [Fact]
    public void Mark_AddedMovedAndRemovedWhileRunning_IsFollowed()
    {
        Mark? Sighted()
        {
            Lie(() => navigator.Add(now, "ranger", Passage.Sentence("PSNLP,,RNG,Light,,1855.3,")));
            return records[^1].Observations.SingleOrDefault(each => each.Source == "ranger").Mark;
        }

        var light = new Mark("LIGHT", GeoPoint.FromDegrees(0, 1 / 60.0));
        Assert.Null(Sighted());
        Assert.True(navigator.SetMark(light));
        Assert.Equal(light, Sighted());
        Assert.True(navigator.SetMark(light = light with { Place = GeoPoint.FromDegrees(0, -1 / 60.0) }));
        Assert.Equal(light, Sighted());
        navigator.RemoveMark("light");
        Assert.Null(Sighted());
        Assert.False(navigator.SetMark(light with { Name = "007" }));
    }

    [Fact]
    public void CustomLine_OfAUsersOwnModel_IsUsed()
    {
        LineModelFactory range = (source, mark, _) => new EastingModel(source, mark);

        Lie(() => navigator.Add(now, "mine", new CustomLine(range, "7", 3 * MinuteMetres)));

        var line = Assert.Single(records[^1].Observations, each => each.Source == "mine");
        Assert.True(line.Used);
        Assert.Equal(0, line.Residual, tolerance: 0.1);
        Assert.Throws<ArgumentException>(() => navigator.Add(now, "mine", new CustomLine(range, "7", double.NaN)));
    }

    [Fact]
    public void Settings_WithAMistake_NameItsLine() => Assert.Contains(
        "2", Assert.Throws<SettingsException>(() => ShipSettings.Parse("{\n\"Epoc\": {} }")).Message);

    [Fact]
    public void EveryKindOfLine_HasADescriptor() =>
        Assert.All(Enum.GetValues<LineKind>(), kind => Assert.Equal(kind, LineDescriptor.Of(kind).Kind));

    /// <summary>Lies stopped at 0° 0° for five seconds.</summary>
    private void Lie(Action speak)
    {
        for (int i = 0; i < 5; i++)
        {
            now = now.AddSeconds(1);
            navigator.Add(now, "gps", Passage.Sentence($"GPRMC,{now:HHmmss},A,0000.00010,N,00000.00000,E,0.0,0.0,010326,,,A"));
            speak();
            navigator.Tick(now.AddSeconds(0.5));
        }
    }

    /// <summary>How far east of its mark the ship is.</summary>
    private sealed class EastingModel(Instrument source, Mark mark)
        : LineOfPosition(source, new("easting", ObservationUnit.Metres), mark, null, null, 2)
    {
        protected internal override Prediction? Predict(GeoPoint antenna, double heightMetres, GeoPoint mark, GeoPoint secondMark) =>
            new(mark.OffsetTo(antenna).East, new(0, 1), new(0, -1));
    }
}
