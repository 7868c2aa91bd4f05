using ShipNav.Sensors.Logs;
using ShipNav.Sensors.Tests.Decoders;

namespace ShipNav.Sensors.Tests.Logs;

public class BareLogTests : LogFolder
{
    private const int Midnight = 14 * 3600;

    [Fact]
    public void TryRead_LinesBetweenTimes_AreSpreadEvenly() =>
        Assert.Equal(
            Enumerable.Range(-2, 14).Select(quarter => quarter / 4.0),
            Read([Hdt, Hdt, .. Each(0, 3, second => [Gga(second), Rmc(second), Hdt, Hdt])]).Times);

    [Fact]
    public void TryRead_TwentyFixesASecond_EachArrivesOnTime() =>
        Assert.Equal(Enumerable.Range(0, 60).Select(i => i / 20.0), Read(Each(0, 60, i => [Rmc((i / 20.0) + 0.001), Hdt])).TimesOf("RMC"));

    [Fact]
    public void TryRead_AFixEveryTenMinutes_EachArrivesOnTime() =>
        Assert.Equal(Seconds(0, 6).Select(i => i * 600), Read(Each(0, 6, i => [Rmc(i * 600), Hdt])).TimesOf("RMC"));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void TryRead_OneRoundOfLinesSavedEveryHalfMinute_TheHeadingStaysWithItsFix(bool isHeadingFirst)
    {
        Reading log = Read(Each(0, 8, i => isHeadingFirst ? [Hdt, Rmc(i * 30)] : [Rmc(i * 30), Hdt]));

        Assert.All(log.TimesOf("HDT")[..7].Index(), heading => Assert.Equal(30 * heading.Index, heading.Item, 0.2));
    }

    [Fact]
    public void TryRead_TheLogOpensWithAGllInLocalTime_RmcKeepsTheTime()
    {
        Reading log = Read(Each(0, 30, i => [Wire.Sentence($"GPGLL,5345.00,N,01424.60,E,{At(i + 7200, "HHmmss")},A"), Rmc(i), Hdt]));

        Assert.Equal(Seconds(0, 30), log.TimesOf("RMC"));
    }

    [Theory]
    [InlineData(-2)]
    [InlineData(-1)]
    [InlineData(-18)]
    public void TryRead_ASentenceThatLags_MovesNothing(int lag) =>
        Assert.Equal(Seconds(0, 30), Read(Each(0, 30, second => [Rmc(second), Gga(second + lag), Hdt])).TimesOf("RMC"));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void TryRead_ZdaRunsAhead_PositionsAreNotLate(int lead) =>
        Assert.Equal(Seconds(0, 30), Read(Each(0, 30, second => [Zda(second + lead), Gga(second), Hdt])).TimesOf("GGA"));

    [Theory]
    [InlineData(0, 5000)]
    [InlineData(0, -5000)]
    [InlineData(10, 2)]
    [InlineData(10, 40)]
    [InlineData(10, -5000)]
    [InlineData(19, 5000)]
    public void TryRead_OneGarbledTime_MovesNothing(int index, int error) =>
        Assert.Equal(Seconds(0, 20), Read(Each(0, 20, second => [Rmc(second == index ? second + error : second), Hdt])).TimesOf("RMC"));

    [Fact]
    public void TryRead_JunkClockAndDateBeforeTheFirstFix_AreIgnored()
    {
        IEnumerable<string> junk = Each(-30_000, 20, second => [Rmc(second, -9000, 'V'), Zda(second - 8e8)]);
        Reading reading = Read([.. junk, .. Each(0, 9, second => [Rmc(second)])]);
        Assert.Equal(Seconds(-40, 49), reading.Times);
    }

    [Fact]
    public void TryRead_FixLostButTheClockRuns_KeepsItsTime()
    {
        string[] Second(int second) => [Rmc(second, 0, second is > 5 and < 50 ? 'V' : 'A'), .. Enumerable.Repeat(Hdt, second % 7)];
        Assert.Equal(Seconds(0, 60), Read(Each(0, 60, Second)).TimesOf("RMC"));
    }

    [Fact]
    public void TryRead_ReceiverSilentWhileTheCompassRuns_SpreadsTheOutage()
    {
        string[] Second(int second) => second is > 10 and < 310 ? [Hdt] : [Rmc(second), Hdt, .. Enumerable.Repeat(Gga(second), 20)];
        double[] times = Read(Each(0, 320, Second)).TimesOf("HDT");
        Assert.All(Seconds(0, 320), second => Assert.Equal(second, times[(int)second], 1.0));
    }

    [Theory]
    [InlineData(600)]
    [InlineData(20 * 3600)]
    [InlineData(5 * 86_400)]
    [InlineData(-600)]
    public void TryRead_LoggerOffOrTimeRunsBack_JumpsAndKeepsThePace(int resumed)
    {
        Reading reading = Read([.. Each(0, 20, second => [Rmc(second), Hdt]), .. Each(resumed, 20, second => [Rmc(second), Hdt])]);
        Assert.Equal([.. Seconds(0, 20), .. Seconds(resumed, 20)], reading.TimesOf("RMC"));
        Assert.Equal(19.5, reading.TimesOf("HDT")[19]);
    }

    [Theory]
    [InlineData(Midnight - 1, 1)]
    [InlineData(Midnight, -1)]
    public void TryRead_DateChangesAtTheWrongMoment_TimeRunsOn(int start, int daysOff) =>
        Assert.Equal(Seconds(start, 20), Read(Each(start, 20, second => [Rmc(second, second == start ? daysOff : 0)])).Times);

    [Fact]
    public void TryRead_DateComesOnlyAfterMidnight_DatesTheLinesBefore() =>
        Assert.Equal(Seconds(Midnight - 50, 60), Read(Each(Midnight - 50, 60, t => [t < Midnight + 5 ? Gga(t) : Rmc(t)])).Times);

    [Fact]
    public void TryRead_RangesAloneOrBetweenFixes_KeepTheirOwnTimes()
    {
        string Range(int second) => Wire.Sentence($"PSNLP,{At(second + 0.875, "HHmmss.fff")},RNG,R1,,100.0,");
        Reading reading = Read(Each(0, 60, second => second is > 20 and < 40 ? [Rmc(second), Range(second)] : [Range(second)]));
        Assert.Equal(Seconds(0, 60).Select(second => second + 0.875), reading.TimesOf("RNG"));
    }

    [Fact]
    public void TryRead_NoDate_TakesTheGivenOneOrAnotherLogsOrSaysSo()
    {
        LogInput log = Save("gps.nmea", Gga(0), Gga(1));
        Assert.Equal(Seconds(86_400, 2), Read([log], new DateOnly(2026, 3, 5)).Times);
        Assert.Equal(Seconds(0, 2), Read([log, Save("gyro.log", Iso(-11 * 3600, Hdt))]).TimesOf("GGA"));

        Reading alone = Read([log]);
        Assert.Equal(new DateTimeOffset(2000, 1, 1, 10, 0, 0, TimeSpan.Zero), Origin.AddSeconds(alone.Times[0]));
        Assert.EndsWith("taken to start on 2000-01-01", Assert.Single(alone.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void TryRead_OneReceiverHasRolledOver_IsMovedOntoTheOthersWithANote()
    {
        Reading reading = Read([Save("old.nmea", Rmc(0, -1024 * 7), Rmc(2, -1024 * 7)), Save("new.nmea", Rmc(1), Rmc(3))]);
        Assert.Equal(Seconds(0, 4), reading.Times);
        Assert.Contains("old.nmea: its date, 2006-07-19, is a GPS week roll-over", Assert.Single(reading.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void TryRead_SilenceLongerThanTheLookAhead_RunsOnAtTheUsualPace()
    {
        const int End = LookAhead.MostLines / 8;
        string[] Second(int second) => [.. second is < 20 or >= End ? [Rmc(second)] : Array.Empty<string>(), .. Enumerable.Repeat(Hdt, 10)];
        Reading reading = Read(Each(0, End + 20, Second));
        Assert.Equal([.. Seconds(0, 20), .. Seconds(End, 20)], reading.TimesOf("RMC"));
        Assert.Equal(End / 2, reading.TimesOf("HDT")[End * 5], 1.0);
    }
}
