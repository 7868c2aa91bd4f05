using ShipNav.Sensors.Logs;

namespace ShipNav.Sensors.Tests.Logs;

/// <summary>Logs whose stamps are not plain UTC, and logs that cannot be timed.</summary>
public sealed class LoggersClockTests : LogFolder
{
    [Theory]
    [InlineData(2 * 3600)]
    [InlineData(-9.5 * 3600)]
    [InlineData(13 * 3600)]
    public void TryRead_StampsInLocalTime_AreUtcWithTheirDelaysKept(double zone)
    {
        LogInput gps = Save("gps.log", Each(0, 20, second => [Iso(zone + second + 0.25, Rmc(second))]));
        LogInput gyro = Save("gyro.log", Each(0, 20, second => [Iso(zone + second + 0.5, Hdt)]));

        Reading logs = Read([gps, gyro]);

        Assert.Equal(Seconds(0, 20).SelectMany(second => (double[])[second + 0.25, second + 0.5]), logs.Times);
        Assert.Equal(2, logs.Notes.Count(note => note.Contains("the receiver's time, and are corrected", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("HH:mm:ss.fff")]
    [InlineData("1970-01-01 HH:mm:ss.fff")]
    public void TryRead_StampsInElapsedTime_TakeTheReceiversTimeAndDate(string form)
    {
        Reading log = Read(Each(0, 20, second => [$"[{At(second - 36_000 + 4.321, form)}] {Rmc(second)}"]));

        Assert.All(log.Times.Index(), each => Assert.Equal(each.Index, each.Item, 0.11));
    }

    [Fact]
    public void TryRead_OneOfTwoReceiversHasTheWrongTime_TheLoggerIsBelieved()
    {
        LogInput right = Save("a.log", Each(0, 20, second => [Iso(second, Rmc(second))]));
        LogInput wrong = Save("b.log", Each(0, 20, second => [Iso(second, Gga(second + 3600))]));

        Assert.Equal(Seconds(0, 20), Read([right, wrong]).TimesOf("GGA"));
    }

    [Fact]
    public void TryRead_TwoLogsNeverOverlap_SaysSo()
    {
        LogInput gps = Save("gps.log", Each(0, 20, second => [Iso(second, Rmc(second))]));
        LogInput gyro = Save("gyro.log", Each(0, 20, second => [Iso(7200 + second, Hdt)]));

        const string End = "gyro.log does not overlap any other log in time: it runs from 2026-03-04 12:00:00 to 2026-03-04 12:00:19 UTC";
        Assert.Contains(Read([gps, gyro]).Notes, note => note.EndsWith(End, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("gyro\t2026:063:10:00:01.2500\t")]
    [InlineData("gyro 2026-063T10:00:01.25Z ")]
    [InlineData("gyro 2026+063:10:00:01.250 ")]
    [InlineData("1772618401250,NMEA0183,/dev/gyro,HEHDT,\"")]
    public void TryRead_DayOfYearOrDataMonitor_GivesTimeAndSource(string prefix) =>
        Assert.Equal(new Heard(1.25, "gyro", Hdt), Read("received_at,protocol,source,msg_type,raw_data", prefix + Hdt).Lines.Single());

    [Fact]
    public void Open_NearlyEveryChecksumWrong_NamesTheChecksums()
    {
        var failure =
            Assert.Throws<LogException>(() => Read(Each(0, 20, second => [Rmc(second).Replace("5345", "5344", StringComparison.Ordinal)])));

        Assert.Contains("20 with a wrong checksum", failure.Message, StringComparison.Ordinal);
    }
}
