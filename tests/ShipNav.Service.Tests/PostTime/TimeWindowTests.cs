using System.Globalization;
using ShipNav.Navigation.Replaying;
using ShipNav.Navigation.Tables;

namespace ShipNav.Service.Tests.PostTime;

public sealed class TimeWindowTests
{
    private static readonly DateTimeOffset Start = new(2026, 3, 1, 22, 0, 0, TimeSpan.Zero);

    [Theory]
    [InlineData("2026-03-01T22:05:00.000Z", "2026-03-01T22:05Z")]
    [InlineData("2026-03-01 22:05", "2026-03-01T22:05Z")]
    [InlineData("2026/3/1 22:05:30,5 UTC", "2026-03-01T22:05:30.5Z")]
    [InlineData("2026-03-02T00:05+02:00", "2026-03-01T22:05Z")]
    [InlineData("2026-03-01T18:35-0330", "2026-03-01T22:05Z")]
    [InlineData("20260301T220500Z", "2026-03-01T22:05Z")]
    [InlineData("1 March 2026, 22:05", "2026-03-01T22:05Z")]
    [InlineData("2026-03-02", "2026-03-02T00:00Z")]
    [InlineData("1772402700", "2026-03-01T22:05Z")]
    [InlineData("２２：０５", "2026-03-01T22:05Z")]
    [InlineData("2205", "2026-03-01T22:05Z")]
    [InlineData("21:00", "2026-03-01T21:00Z")]
    [InlineData("1:30", "2026-03-02T01:30Z")]
    public void From_AsPeopleTypeIt_IsThatInstant(string typed, string meant)
    {
        var window = new TimeWindow(typed, null);
        var instant = DateTimeOffset.Parse(meant, CultureInfo.InvariantCulture);
        window.Holds(Start);
        Assert.Equal((false, true), (window.Holds(instant.AddMilliseconds(-1)), window.Holds(instant)));
    }

    [Theory]
    [InlineData("23:00", "11:30", 13.5)]
    [InlineData(null, "2026-03-02", 25.9999)]
    public void To_PastMidnightOrAWholeDay_ReachesThatFar(string? from, string to, double hours)
    {
        var window = new TimeWindow(from, to);
        window.Holds(Start);
        Assert.Equal((true, false), (window.Holds(Start.AddHours(hours)), window.Holds(Start.AddHours(hours).AddSeconds(1))));
    }

    [Theory]
    [InlineData("")]
    [InlineData("01/03/2026")]
    [InlineData("25:00")]
    [InlineData("10:05 PM")]
    [InlineData("2026-02-30 10:00")]
    [InlineData("9999-12-31 24:00")]
    public void Time_ThatIsAmbiguousOrImpossible_IsRefused(string typed) =>
        Assert.Equal(2, Assert.Throws<CommandException>(() => new TimeWindow(null, typed)).ExitCode);
}
