using System.Globalization;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Integrity;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Records;
using ShipNav.Service.Publishing;

namespace ShipNav.Service.Tests.Publishing;

public sealed class NmeaEncoderTests
{
    [Fact]
    public void Write_Fix_GivesEachSentenceWithRmcLastUnderACommaCulture()
    {
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = commas;
        string[] bodies =
        [
            "INGGA,100000.00,5345.000000,N,01424.000000,W,1,09,0.8,,M,,M,,", // HDOP = √((4 + 1) / 2) / 1.9.
            "INGST,100000.00,,2.000,1.000,0.0,2.000,1.000,",
            "INVTG,36.87,T,,M,9.72,N,18.00,K,A",
            "INHDT,45.00,T",
            "INZDA,100000.00,01,03,2026,00,00",
            "INGBS,100000.00,12.500,12.500,,,,,",
            "INALR,100000.00,001,A,V,log is silent",
            "INRMC,100000.00,A,5345.000000,N,01424.000000,W,9.72,36.87,010326,,,A,S",
        ];

        Assert.Equal(bodies.Select(Records.Sentence), (Records.Fix() with { Alarms = [Records.Silent("log")] }).Nmea());
    }

    [Fact]
    public void Write_NoFix_LeavesCoordinatesEmpty() => Assert.Equal(
        [
            "INGGA,100000.00,,,,,0,00,,,M,,M,,",
            "INVTG,,T,,M,,N,,K,N",
            "INZDA,100000.00,01,03,2026,00,00",
            "INRMC,100000.00,V,,,,,,,010326,,,N,U",
        ],
        Records.None().Nmea().Select(Records.Body));

    [Fact]
    public void Write_DeadReckoning_IsFlaggedInEachSentenceThatCanSaySo()
    {
        FixRecord record = Records.Fix() with { Status = FixStatus.DeadReckoning, Integrity = IntegrityState.Caution, Satellites = 0 };

        Assert.Equal(
            [
                "GPGGA,100000.00,5345.000000,N,01424.000000,W,6,00,0.8,,M,,M,,",
                "GPVTG,36.87,T,,M,9.72,N,18.00,K,E",
                "GPRMC,100000.00,A,5345.000000,N,01424.000000,W,9.72,36.87,010326,,,E,C",
            ],
            record.Nmea(new("GP", Sentences.Rmc | Sentences.Gga | Sentences.Vtg)).Select(Records.Body));
    }

    [Fact]
    public void Write_ValuesThatRoundUp_CarryIntoDegreesAndTheDate()
    {
        Estimate edge = Records.Estimate with { Position = GeoPoint.FromDegrees(53.9999999999, 9.9999999999), Velocity = new(1, -1e-7) };
        FixRecord record = Records.Fix((14 * 3600) - 0.002) with { Estimate = edge };

        Assert.Equal("INRMC,000000.00,A,5400.000000,N,01000.000000,E,1.94,0.00,020326,,,A,S", Records.Body(record.Nmea()[^1]));
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(514)]
    [InlineData(999.9999)]
    [InlineData(1e30)]
    public void Write_ExtremeFigures_StayWithinEightyCharacters(double size)
    {
        FixRecord record = Records.Fix() with
        {
            Estimate = new(GeoPoint.FromDegrees(-89.9, -179.9), PositionCovariance.FromSigma(size), new(-size, -size / 1000), 6, null),
            ProtectionLevelMetres = size,
            Satellites = 300,
            Alarms = [Records.Silent("x") with { Text = "$GPGGA,*\r\n!°" + new string('x', 200) }],
        };

        Assert.All(record.Nmea(), sentence => Assert.Matches(@"^\$[ -~-[$!*]]{1,76}\*[0-9A-F]{2}$", sentence));
        Assert.Equal(8, record.Nmea().Length);
    }

    [Fact]
    public void Write_Alarms_AreToldOnChangeRepeatedAndClosedOnce()
    {
        var encoder = new NmeaEncoder("IN", Sentences.Alr);
        (Alarm gps, Alarm log) = (Records.Silent("gps"), Records.Silent("log"));

        Assert.Equal(["INALR,100000.00,001,A,V,gps is silent"], At(0, gps));
        Assert.Empty(At(1, gps with { Text = "a new figure" }));
        Assert.Equal(["INALR,100000.00,001,A,V,gps is silent"], At(30, gps));
        Assert.Equal(["INALR,100031.00,001,A,A,gps is silent"], At(31, gps with { Acknowledged = true }));
        Assert.Equal(["INALR,100032.00,001,A,V,(1 of 2) log is silent"], At(32, gps with { Acknowledged = true }, log));
        Assert.Equal(["INALR,100033.00,001,A,V,log is silent"], At(33, log));
        Assert.Equal(["INALR,100034.00,001,V,V,log is silent"], At(34));
        Assert.Empty(At(100));

        IEnumerable<string> At(int second, params Alarm[] alarms) =>
            (Records.Fix(second) with { Alarms = alarms }).Nmea(encoder).Select(Records.Body);
    }

    [Theory]
    [InlineData(400, "GGA GST VTG HDT ZDA GBS RMC")]
    [InlineData(216, "GGA GST HDT RMC")]
    [InlineData(150, "GGA RMC")]
    [InlineData(10, "RMC")]
    public void Write_SlowWire_DropsTheLeastNeededFirst(int budgetBytes, string kept) =>
        Assert.Equal(kept, string.Join(' ', Records.Fix().Nmea(budgetBytes: budgetBytes).Select(sentence => sentence[3..6])));

    [Fact]
    public void Write_SlowWire_DelaysAlarmsButLosesNone()
    {
        var encoder = new NmeaEncoder();
        Alarm[] alarms = [Records.Silent("gps"), new(AlarmCode.Clock, null, null, "clock"), new(AlarmCode.Echo, null, null, "echo")];

        IEnumerable<string> sent =
            Enumerable.Range(0, 5).SelectMany(second => (Records.Fix(second) with { Alarms = alarms }).Nmea(encoder, 10));

        Assert.Equal(["001", "006", "009"], sent.Where(sentence => sentence[3..6] == "ALR").Select(sentence => sentence.Split(',')[2]));
    }
}
