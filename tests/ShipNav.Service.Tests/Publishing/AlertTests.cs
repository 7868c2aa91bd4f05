using System.Buffers;
using System.Text;
using ShipNav.Navigation.Alarms;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Records;
using ShipNav.Service.Publishing;

namespace ShipNav.Service.Tests.Publishing;

public sealed class AlertTests
{
    private static readonly Alarm Gps = Records.Silent("gps");

    private readonly AlertList list = new("IN");
    private readonly NmeaEncoder encoder = new("IN", Sentences.Alf | Sentences.Alc);
    private readonly List<StreamEvent> actions = [];

    [Fact]
    public void Alert_ThroughItsLife_IsToldAtEachChangeWithANewRevision()
    {
        Assert.Equal(["INALC,01,01,00,0"], At(0));
        Assert.Equal(
            ["INALF,2,1,0,100001.00,B,C,A,SNV,10001,1,1,0,Sensor silent", "INALF,2,2,0,,,,,SNV,10001,1,1,0,gps is silent"],
            At(1, Gps with { Priority = AlarmPriority.Caution }));
        Assert.Equal("INALF,2,1,1,100002.00,B,W,V,SNV,10001,1,2,0,Sensor silent", At(2, Gps)[0]);
        Assert.Empty(At(3, Gps with { Text = "a new figure" }));
        Assert.Equal(["INALC,01,01,01,1,SNV,10001,1,2"], At(25, Gps));
        Assert.Equal("INALF,2,1,2,100026.00,B,W,A,SNV,10001,1,3,0,Sensor silent", At(26, Gps with { Acknowledged = true })[0]);
        Assert.Equal("INALF,2,1,3,100027.00,B,W,N,SNV,10001,1,4,0,Sensor silent", At(27)[0]);
        Assert.Empty(At(28));
    }

    [Fact]
    public void Commands_RepeatAndSilence_ActOnTheSentencesAlone()
    {
        At(0, Gps);
        Assert.Null(Command(",,0,0,Q,C"));
        Assert.Contains("100000.00,B,W,V,SNV,10001,1,1,", At(1, Gps)[0]);
        Assert.Null(Command("100001.00,SNV,10001,1,S,C"));
        Assert.Contains(",B,W,S,", At(2, Gps)[0]);
        Assert.Contains(",B,W,V,", At(31, Gps)[0]);
        Assert.Empty(actions);
    }

    [Theory]
    [InlineData(",SNV,10001,0,A,C", "INARC,100000.00,SNV,10001,0,A")]
    [InlineData(",SNV,10001,2,O,C", "INARC,100000.00,SNV,10001,2,O")]
    [InlineData(",XYZ,10001,2,A,C", null)]
    [InlineData(",SNV,10001,2,A,R", null)]
    [InlineData(",SNV,x,2,A", null)]
    public void Command_ThatIsVagueOrAnothers_AcknowledgesNothing(string fields, string? answer)
    {
        At(0, Gps, Records.Silent("log"));

        Assert.Equal(answer, Command(fields));
        Assert.Empty(actions);
    }

    [Fact]
    public async Task Acknowledgement_FromAnInput_ReachesTheRecordAndIsReplayed()
    {
        using var shell = new Shell();
        using var bridge = new Journal.Bridge(
            shell.Folder, new() { Tamper = (seconds, name, honest) => name == "gyro" && seconds > 5 ? null : honest });
        Assert.True(bridge.Start().Sail(30).Latest!.Alarms is [{ Priority: AlarmPriority.Warning, Acknowledged: false }]);

        bridge.Engine.Post("cam", Encoding.ASCII.GetBytes(Records.Sentence("CAACN,100030.00,SNV,10001,1,A,C")));

        Assert.True(bridge.Sail(2).Stop().Latest!.Alarms[0].Acknowledged);
        Assert.Equal(bridge.Published.ToString(), (await Shell.RunAsync("reprocess", shell.Folder)).Output);
    }

    [Fact]
    public void Sentences_WithLongTextsAndManyAlerts_StayWithinEightyCharacters()
    {
        Alarm[] alarms = [.. AlarmCode.All.Select(code => new Alarm(code, "x", null, "ü$ " + new string('x', 99)))];

        string[] sent = At(0, alarms);

        Assert.All(sent, body => Assert.InRange(body.Length + "$*hh".Length, 1, 80));
        Assert.Equal(alarms.Length, sent.Where(body => body[2..5] == "ALC").Sum(body => body.Split("SNV").Length - 1));
        Assert.All(AlarmCode.All, code => Assert.InRange(AlarmRule.Of(code).Title.Length, 1, 16));
    }

    [Theory]
    [InlineData("gps is 300 m from the other sources, and is excluded", 52, "gps is 300 m from the other sources; and is excluded")]
    [InlineData("gps is 300 m from the other sources, and is excluded", 51, "gps is 300 m from the other sources")]
    [InlineData("The position may be in error", 18, "The position...")]
    [InlineData("off by 3°", 20, "off by 3 deg")]
    [InlineData("Ærø light is excluded", 20, "Ærø...")]
    public void Text_TooLong_EndsWithAWholeClauseOrWord(string text, int longest, string fitted) =>
        Assert.Equal(fitted, AlarmText.Fit(text, longest));

    private string? Command(string fields) =>
        list.Obey(new(Encoding.ASCII.GetBytes(Records.Sentence("CAACN," + fields))), actions.Add) is byte[] answer
            ? Records.Body(Encoding.ASCII.GetString(answer).TrimEnd())
            : null;

    private string[] At(int second, params Alarm[] alarms)
    {
        (FixRecord record, var output) = (Records.Fix(second) with { Alarms = alarms }, new ArrayBufferWriter<byte>());
        encoder.Write(record, output, standing: list.Update(record));
        return [.. Encoding.ASCII.GetString(output.WrittenSpan).Split("\r\n")[..^1].Select(Records.Body)];
    }
}
