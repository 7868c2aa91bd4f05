using System.Text;
using Microsoft.Extensions.Time.Testing;
using ShipNav.Navigation.Records;
using ShipNav.Service.Publishing;

namespace ShipNav.Service.Tests.Publishing;

public sealed class EchoGuardTests
{
    private readonly FakeTimeProvider clock = new();
    private readonly EchoGuard guard;

    public EchoGuardTests() => guard = new(clock);

    [Theory]
    [InlineData("", "IN")]
    [InlineData(@"\s:mux,c:1772359200*00\", "IN")]
    [InlineData("", "GP")]
    public void IsEcho_OurEpochComesBack_EveryLineIsOne(string tag, string talker) =>
        Assert.All(Sent(Records.Fix()), line => Assert.True(IsEcho("mux", tag + Records.Sentence(talker + Records.Body(line)[2..]))));

    [Fact]
    public void IsEcho_InstrumentsThatHappenToAgree_AreNot()
    {
        Sent(Records.Fix());
        Sent(Records.None(1));

        Assert.All(
            [
                "INHDT,45.00,T", "INZDA,100000.00,01,03,2026,00,00", "GPVTG,36.87,T,,M,9.72,N,18.00,K,A",
                "INGGA,100000.00,5345.000000,N,01424.000000,W,1,09,0.9,3.1,M,,M,,",
                "GPGGA,100001.00,,,,,0,00,,,M,,M,,", "GPRMC,100001.00,V,,,,,,,010326,,,N,U",
            ],
            body => Assert.False(IsEcho("seapath", Records.Sentence(body))));
    }

    [Fact]
    public void IsEcho_OneSourceEchoes_OthersAndItsOwnGyroAreStillHeard()
    {
        Assert.True(IsEcho("mux", Sent(Records.Fix())[0]));

        Assert.True(IsEcho("mux", Records.Sentence("INHDT,45.00,T")));
        Assert.False(IsEcho("mux", Records.Sentence("HEHDT,45.00,T")));
        Assert.False(IsEcho("mux", Records.Sentence("INHDT,45.01,T")));
        Assert.False(IsEcho("seapath", Records.Sentence("INHDT,45.00,T")));
    }

    [Fact]
    public void IsEcho_LoopWithNoFixYet_IsFoundByRmc()
    {
        string[] sent = Sent(Records.None());

        Assert.True(IsEcho("mux", sent[^1]));
        Assert.All(sent, line => Assert.True(IsEcho("mux", line)));
    }

    [Fact]
    public void IsEcho_AMinuteAfterTheLoopIsCut_TheSourceIsTrustedAgain()
    {
        string old = Sent(Records.Fix())[0];
        Assert.True(IsEcho("mux", old));

        clock.Advance(TimeSpan.FromSeconds(61));
        Sent(Records.Fix(61));

        Assert.False(IsEcho("mux", old));
        Assert.False(IsEcho("mux", Records.Sentence("INHDT,45.00,T")));
    }

    [Fact]
    public void IsEcho_AnyBytes_AreNotOurs()
    {
        Sent(Records.Fix());
        var random = new Random(4);
        for (int i = 0; i < 5000; i++) Assert.False(IsEcho("noise", random.GetString("$!*\\,INHDT 0", random.Next(14))));
    }

    private string[] Sent(FixRecord record)
    {
        guard.Remember(Encoding.ASCII.GetBytes(string.Join("\r\n", record.Nmea())));
        return record.Nmea();
    }

    private bool IsEcho(string source, string line) => guard.IsEcho(source, Encoding.ASCII.GetBytes(line));
}
