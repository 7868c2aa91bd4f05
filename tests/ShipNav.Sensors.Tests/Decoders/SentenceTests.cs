using ShipNav.Sensors.Decoders;

namespace ShipNav.Sensors.Tests.Decoders;

/// <summary>Each sentence, with values that convert by hand: 10:20:30 is 37230 s, 18 kn is 9.26 m/s, and 36 km/h is 10 m/s.</summary>
public class SentenceTests
{
    public static TheoryData<string, string> Sound => new()
    {
        { "GPGGA,102030.25,5345.0000,N,01424.6000,E,1,09,0.9,12.0,M,40.1,M,,", "position 37230.25 53.75 14.41 Autonomous 9 0.9" },
        { "GNGGA,102030,3330.000,S,07015.000,W,4,,,,,,,,", "position 37230 -33.5 -70.25 RtkFixed - -" },
        { "GPGGA,235960.5,5359.99,N,17960.00,E,2,12,0.0", "position 86400.5 53.999833 180 Differential 12 -" },
        {
            "GPRMC,102030,A,5345.00,N,01424.60,E,18.0,140.2,010326,4.5,W",
            "date 2026-03-01 37230; variation -4.5; position 37230 53.75 14.41 Unstated - -; velocity 37230 9.26 140.2"
        },
        {
            "GNRMC,102030,A,5345.00,N,01424.60,E,0.0,,311299,,,F,V,more",
            "date 1999-12-31 37230; position 37230 53.75 14.41 RtkFloat - -; velocity 37230 0 -"
        },
        { "GPRMC,102030,A,5345.00,N,01424.60,E,,,000000,0,A", "position 37230 53.75 14.41 Unstated - -" },
        { "GPGLL,5345.00,N,01424.60,E", "position - 53.75 14.41 Unstated - -" },
        { "IIGLL,5345.00,N,01424.60,E,102030,A,D", "position 37230 53.75 14.41 Differential - -" },
        { "LCGLL,5345.00,N,01424.60,E,102030,A", "position 37230 53.75 14.41 Hyperbolic - -" },
        { "DEGLL,5345.00,N,01424.60,E", "position - 53.75 14.41 Hyperbolic - -" },
        { "GNGNS,102030,5345.00,N,01424.60,E,NADN,17,0.6,12.0,40.1,,,V", "position 37230 53.75 14.41 Differential 17 0.6" },
        { "GPVTG,360.0,T,,M,18.0,N,33.3,K,A", "velocity - 9.26 0" },
        { "GPVTG,,T,,M,,N,36.0,K", "velocity - 10 -" },
        { "GPVTG,140.2,135.7,18.0,33.3", "velocity - 9.26 140.2" },
        { "GPGST,102030,1.0,9.0,8.0,10.0,1.5,0.7,3.0", "accuracy 1.5 0.7" },
        { "GPGST,102030,1.0,4.0,2.0,90.0,,,", "accuracy 2 4" },
        { "GPZDA,102030.00,29,02,2028,-02,00", "date 2028-02-29 37230" },
        { "GPDTM,W84,C", "datum Wgs84 0 0" },
        { "GPDTM,W72,,0.0,N,0.0,E,0.0,W84", "datum Wgs72 0 0" },
        { "GPDTM,999,A,0.06,S,0.12,E,-30.0,W84", "datum Offset -0.001 0.002" },
        { "GPDTM,,,0.0,N,0.0,E,,W84", "datum Unknown 0 0" },
        { "GPDTM,EUR,,,,,,,W84", "datum Unknown 0 0" },
        { "GPDTM,999,,0.06,S,0.12,E,0,P90", "datum Unknown 0 0" },
        { "HEHDT,087.50,T", "heading 87.5 T - True" },
        { "HETHS,87.5,A", "heading 87.5 T - TrueWithStatus" },
        { "HCHDG,1.0,2.5,W,4.0,E", "heading 358.5 M 4 MagneticSensor" },
        { "HCHDG,201,,,,", "heading 201 M - MagneticSensor" },
        { "HCHDM,87.5,M", "heading 87.5 M - Magnetic" },
        { "TIROT,+030.00,A", "turn 0.5" },
        { "TIROT,-0006.0,A", "turn -0.1" },
        { "VWVHW,90.0,T,86.0,M,18.0,N,33.3,K", "heading 90 T - Repeated; water 9.26 -" },
        { "VWVHW,,,086,M,,,,", "heading 86 M - Repeated" },
        { "VWVHW,,T,,M,,N,36.0,K", "water 10 -" },
        { "VDVBW,18.0,-1.8,A,-9.0,,A,,V,,V", "water 9.26 -0.926; bottom -4.63 -" },
        { "VDVBW,18.0,0.0,A,99.9,99.9,V", "water 9.26 0" },
        { "LCGLC,9960,1200.5,A,14000.25,A,,,43000.5,B,60000.75,A,,", "td 9960 0 14000.25; td 9960 3 60000.75" },
        {
            "LCRMA,A,4130.00,N,07045.00,W,14000.25,43000.5,18.0,45.0,15.0,W,A",
            "td - 0 14000.25; td - 1 43000.5; variation -15; position - 41.5 -70.75 Hyperbolic - -; velocity - 9.26 45"
        },
        { "DEDCN,05,B,3.25,A,C,31.50,A,J,79.99,A,A,A,V,0.1,N,1", "lane - red 27.25 240; lane - green 37.5 180; lane - purple 299.99 300" },
        { "DEDCN,05,B,3.25,V,A,30.00,A,,,,V,A,V,,N,1", "lane - green 0 180" },
        { "RATTM,07,2.500,45.5,T,0.0,0.0,T,,,N,Buoy,T,,102030.00,M", "Range 37230 Buoy#07 4630 -; GyroBearing 37230 Buoy#07 45.5 -" },
        { "RATTM,7,2.5,315.0,R,,,T,,,K,,T,R", "Range - #7 2500 -; RelativeBearing - #7 315 -" },
        { "PSNLP,102030.00,RNG,R1,,8123.4,", "Range 37230 R1 8123.4 -" },
        { "PSNLP,,SLR,Tower^2C west,,150.5,0.2", "SlantRange - Tower, west 150.5 0.2" },
        { "PSNLP,102030,BRG,V1,,360.0,0.5", "GyroBearing 37230 V1 0 0.5" },
        { "PSNLP,102030,REL,V1,,-30", "RelativeBearing 37230 V1 330 -" },
        { "PSNLP,102030,AZI,A1,,271.125,0.01", "ShoreAzimuth 37230 A1 271.125 0.01" },
        { "PSNLP,102030,ANG,V1,V2,64.5,", "Angle 37230 V1>V2 64.5 -" },
        { "PSNLP,102030,SXT,V^C3^A5,V^2A,64.5,", "InclinedAngle 37230 Vå>V* 64.5 -" },
        { "PSNLP,102030,RDF,M,S,-1520.5,3", "RangeDifference 37230 M>S -1520.5 3" },
        { "PSNLP,102030,TWT,T1,,2.123456,0.0001", "TwoWayTime 37230 T1 2.123456 0.0001" },
        { "PSNLP,102030,TDF,T1,T2,-0.25,", "TravelTimeDifference 37230 T1>T2 -0.25 -" },
        { "PSNLP,102030,DOP,T1,,-1.25,0.02", "RangeRate 37230 T1 -1.25 0.02" },
        {
            "PSXRAD,1,102030.00,2,0,150,312.45,0.3,47.25,0.5,2.0,1.0,0.01,35,9",
            "SlantRange 37230 150 312.45 0.3; RelativeBearing 37230 150 47.25 0.5"
        },
        { "PSXRAD,1,102030.00,2,1,160,312.45,0.3,0,0,0,0,0.01,35,2", "SlantRange 37230 160 312.45 0.3" },
        { "PSIMSSB,102030.00,B01,A,,C,H,M,-30.0,40.0,100.0,0.5,N,,", "transponder 37230 B01 50 323.130102 bow 0.5" },
        { "PSIMSSB,,B01,A,,C,N,F,0.0,40.0,100.0,,N,,", "transponder - B01 40 90 north -" },
        { "PSIMSSB,,B01,A,,C,E,M,0.0,-40.0,100.0,,N,,", "transponder - B01 40 180 north -" },
        { "PSIMSSB,,B01,A,,P,H,M,75.0,200.0,100.0,,N,,", "transponder - B01 75 200 bow -" },
        { "IIXDR,A,-1.5,D,PTCH,A,12.0,D,ROLL", "pitch -1.5 roll 12" },
        { "IIXDR,C,C,,C,AIR,A,-8.5,D,Heel,A,A,3.0,D,RUDDER,A,9,D,TRIMTAB", "pitch - roll -8.5" },
        { "PASHR,102030.000,87.50,T,2.25,-0.75,0.10,0.02,0.02,0.05,2,1", "pitch -0.75 roll 2.25; heading 87.5 T - WithAttitude" },
        { "PSXN,23,2.25,-0.75,87.50,0.10", "pitch -0.75 roll 2.25; heading 87.5 T - WithAttitude" },
        { "PSXN,23,2.25,-0.75,0.00,0.10", "pitch -0.75 roll 2.25" },
        { "PFEC,GPatt,187.1,+12.0,-25.0", "pitch 12 roll -25; heading 187.1 T - WithAttitude" },
        { "PSAT,HPR,102030.00,87.50,-0.7,2.2,N", "pitch -0.7 roll 2.2; heading 87.5 T - WithAttitude" },
        { "PSAT,HPR,102030.00,87.50,-0.7,2.2,G", "pitch -0.7 roll 2.2" },
        { "GNHPR,102030.00,087.50,-00.70,002.20,4,28,0.00,0999", "pitch -0.7 roll 2.2; heading 87.5 T - WithAttitude" },
        { "PRDID,-0.70,2.20,087.50", "pitch -0.7 roll 2.2; heading 87.5 T - WithAttitude" },
        { "HCHDG,87.5,,,0.0,E", "heading 87.5 M - MagneticSensor" },
        { "WIMWV,300.0,R,18.0,N,A", "wind 300 9.26" },
        { "WIMWV,40,R,36,K,A", "wind 40 10" },
        { "IIVWR,060,L,,N,7.5,M,,K", "wind 300 7.5" },
        { "SDDPT,12.5,-1.2,100", "dpt 12.5 -1.2" },
        { "SDDBT,100.0,f,,M,,F", "dbt 30.48 -" },
    };

    [Theory]
    [MemberData(nameof(Sound))]
    public void Decode_SoundSentence_GivesItsReadings(string body, string expected)
    {
        var decoder = new LineDecoder();
        Assert.Equal(expected, decoder.Read(Wire.Sentence(body)));
        Assert.Equal(Outcome.Decoded, decoder.LastOutcome);
    }

    [Theory]
    [InlineData("GPRMC,102030,V,0000.000,N,00000.000,E,0.0,0.0,010180,,")]
    [InlineData("GPRMC,102030,V,36000.0,N,72000.0,E,,,999999,,")]
    [InlineData("GPRMC,102030,A,5345.00,N,01424.60,E,18.0,140.2,010326,,,E")]
    [InlineData("GPRMC,102030,A,5345.00,N,01424.60,E,18.0,140.2,010326,,,M")]
    [InlineData("GPRMC,102030,A,5345.00,N,01424.60,E,18.0,140.2,010326,,,S")]
    [InlineData("GPRMC,102030,A,,,,,,,010326,,,A")]
    [InlineData("GPGGA,102030,,,,,0,00,99.9,,M,,M,,")]
    [InlineData("GPGGA,102030,0000.000,N,00000.000,E,1,04,2.0,,M,,M,,")]
    [InlineData("GPGGA,102030,5345.00,N,01424.60,E,6,04,2.0,,M,,M,,")]
    [InlineData("GPGGA,102030,5345.00,N,01424.60,E,7,04,2.0,,M,,M,,")]
    [InlineData("GPGGA,102030,5345.00,N,01424.60,E,8,04,2.0,,M,,M,,")]
    [InlineData("GPGLL,5345.00,N,01424.60,E,102030,V")]
    [InlineData("GPGLL,5345.00,N,01424.60,E,102030,A,N")]
    [InlineData("GNGNS,102030,5345.00,N,01424.60,E,NE,17,0.6,,,,")]
    [InlineData("GNGNS,102030,5345.00,N,01424.60,E,AA,17,0.6,,,,,U")]
    public void Decode_PositionNotMeasured_SaysSoAndNothingElse(string body) =>
        Assert.Equal("none 37230", new LineDecoder().Read(Wire.Sentence(body)));

    [Fact]
    public void Decode_LoranWarning_GivesNoTimeDifference() =>
        Assert.Equal("none -", new LineDecoder().Read(Wire.Sentence("LCRMA,V,4130.00,N,07045.00,W,14000.25,43000.5,18.0,45.0,,")));

    [Theory]
    [InlineData("HEHDT,,T", Refusal.NoData)]
    [InlineData("HETHS,87.5,S", Refusal.NoData)]
    [InlineData("TIROT,3.0,V", Refusal.NoData)]
    [InlineData("VWVHW,,T,,M,,N,,K", Refusal.NoData)]
    [InlineData("VDVBW,1.0,0.0,V,1.0,0.0,V", Refusal.NoData)]
    [InlineData("GPVTG,10.0,T,,M,5.0,N,9.3,K,E", Refusal.NoData)]
    [InlineData("GPGST,102030,0.0,0.0,0.0,0.0,0.0,0.0,0.0", Refusal.NoData)]
    [InlineData("GPZDA,102030,00,00,0000,,", Refusal.NoData)]
    [InlineData("GPGGA,102030,5345.00,N,01424.60,E,,09,0.9,,,,,,", Refusal.NoData)]
    [InlineData("LCGLC,9960,1200.5,C,14000.25,A,,,,,,,,", Refusal.NoData)]
    [InlineData("RATTM,07,2.5,45.5,T,0.0,0.0,T,,,N,Buoy,L,", Refusal.NoData)]
    [InlineData("PSNLP,102030,RNG,R1,,0.0,", Refusal.NoData)]
    [InlineData("PSXRAD,1,102030.00,2,0,150,312.45,0.3,47.25,0.5,2.0,1.0,0.01,6,9", Refusal.NoData)]
    [InlineData("PSIMSSB,102030.00,B01,A,NRy,C,H,M,0.0,0.0,0.0,0.0,N,,", Refusal.NoData)]
    [InlineData("PSIMSSB,102030.00,B01,A,,C,H,P,3.0,4.0,9.0,0.5,N,,", Refusal.NoData)]
    [InlineData("WIMWV,40,R,10,N,V", Refusal.NoData)]
    [InlineData("SDDPT,0.0,0.5", Refusal.NoData)]
    [InlineData("HEHDT,360.1,T", Refusal.OutOfRange)]
    [InlineData("GPGLL,9000.01,N,01424.60,E", Refusal.OutOfRange)]
    [InlineData("GPGLL,5361.00,N,01424.60,E", Refusal.OutOfRange)]
    [InlineData("GPGLL,-5345.00,N,01424.60,E", Refusal.OutOfRange)]
    [InlineData("GPRMC,102030,A,5345.00,N,01424.60,E,18.0,140.2,300226,,", Refusal.OutOfRange)]
    [InlineData("DEDCN,05,B,3.25,A,C,12.00,A,,,,A,A,V,,N,1", Refusal.OutOfRange)]
    [InlineData("PSNLP,102030,TWT,T1,,-2.0,", Refusal.OutOfRange)]
    [InlineData("HEHDT,NaN,T", Refusal.BadField)]
    [InlineData("HEHDT,1e2,T", Refusal.BadField)]
    [InlineData("HEHDT,025,M", Refusal.BadField)]
    [InlineData("GPGLL,5345.00,E,01424.60,N", Refusal.BadField)]
    [InlineData("GPGLL,5345.00,N,,", Refusal.BadField)]
    [InlineData("GPGLL,5345.00,N,01424.60,E,250000,A", Refusal.BadField)]
    [InlineData("GPRMC,A,0.50,L,001,002,5345.00,N,01424.60,E,2.0,50.0,5.0,V", Refusal.BadField)]
    [InlineData("PSNLP,102030,XYZ,R1,,10.0,", Refusal.BadField)]
    [InlineData("PSNLP,102030,ANG,V1,,10.0,", Refusal.BadField)]
    [InlineData("PSNLP,102030,RDF,V1,V1,10.0,", Refusal.BadField)]
    [InlineData("GPRMC,102030,A,5345.00,N,01424.6", Refusal.CutShort)]
    public void Decode_EmptyOrCorruptWithGoodChecksum_IsRefusedWhole(string body, Refusal expected)
    {
        var decoder = new LineDecoder();
        Assert.Empty(decoder.Read(Wire.Sentence(body)));
        Assert.Equal(expected, decoder.LastOutcome.Refusal);
        Assert.Equal(1, decoder.Counts[expected]);
    }

    [Theory]
    [InlineData("$", "GPGSV,1,1,01,05,40,083,46")]
    [InlineData("!", "AIVDM,1,1,,A,10000000000000000000000000,0")]
    [InlineData("$", "PGRMC,A,,100,,,,,,A,3,1,2,4,30")]
    [InlineData("$", "PASHR,POS,0,08,102030.00,5345.00,N")]
    [InlineData("$", "PSXN,20,0,0,0,0")]
    [InlineData("$", "IIXDR,C,19.5,C,AIR")]
    [InlineData("$", "WIMWV,40,T,10,N,A")]
    [InlineData("$", "RATTM,07,2.5,45.5,T,0.0,0.0,T,,,N,Buoy,T,,102030,R")]
    [InlineData("$", "PSIMSSB,,B01,A,,U,N,M,5955000.0,461000.0,100.0,,N,,")]
    public void Decode_SentenceOfNoUse_IsCountedApart(string start, string body)
    {
        var decoder = new LineDecoder();
        Assert.Empty(decoder.Read(start + Wire.Checked(body)));
        Assert.Equal((1, 0), (decoder.Counts.Unused, decoder.Counts.Refused));
    }

    [Theory]
    [InlineData("5345", 1852)]
    [InlineData("5345.123", 1.852)]
    public void Decode_Latitude_TellsWhatItsLastDigitIsWorth(string latitude, double metres)
    {
        var sink = new RecordingSink();
        new LineDecoder().Decode(Wire.Bytes(Wire.Sentence($"GPGLL,{latitude},N,01424.60,E")), sink);
        Assert.Equal(metres, sink.Position!.Value.ResolutionMetres, 1e-12);
    }
}
