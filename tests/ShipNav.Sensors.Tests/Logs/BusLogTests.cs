using CsCheck;
using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Logs;
using ShipNav.Sensors.Tests.Decoders;
using ShipNav.Sensors.Tests.Nmea2000;

namespace ShipNav.Sensors.Tests.Logs;

public sealed class BusLogTests : LogFolder
{
    [Fact]
    public void TryRead_FramesWithNoStamps_AreTimedByTheirPositions()
    {
        Reading log = Read(Each(0, 10, second => Bus.FastPacket(129029, 3, second % 8, Bus.Position(36_000 + second))));

        Assert.Equal(Seconds(0, 10), log.Times.Where((_, index) => index % 7 == 6));
    }

    [Fact]
    public void TryRead_BinaryFramesWithLineEndsInThemAmongSentences_ComeOutWhole()
    {
        string[] frames =
            [.. Enumerable.Range(0, 2000).Select(i => Bus.Actisense(Bus.NgtBody(129029, 0x0A, Bus.Position(36_000 + i), 0x0D0A0310)))];

        Reading log = Read([Save("ngt.bin", Wire.Bytes(string.Concat(frames.Select(frame => $"{frame}{Hdt}\r\n"))))]);

        Assert.Equal(frames.SelectMany(frame => (string[])[frame, Hdt]), log.Lines.Select(line => line.Text));
        Assert.Equal(Seconds(0, 2000), log.TimesOf("\u0010\u0002"));
    }

    [Fact]
    public void TryRead_NoMessageStatesTheTime_TheGatewaysTimerServes()
    {
        Reading log =
            Read([Save("bus.log", Each(0, 5, i => [$"!PDGY,129025,2,16,255,{100 + (2 * i)}.000,wHPjH2Cfgfc="]))], new DateOnly(2026, 3, 4));

        Assert.Equal([0, 2, 4, 6, 8], log.Times.Select(time => time - log.Times[0]));
    }

    [Fact]
    public void TryRead_EblFile_GivesItsMessagesAtTheTimesOfItsTags()
    {
        Reading log = Read([Save("w2k.ebl", Wire.Bytes(Ebl()))]);

        var decoder = new LineDecoder();
        Assert.Equal([0, 0, 1, 1, 2, 2], log.Times);
        Assert.All(log.Lines,
            line => Assert.Equal(("position - 53.5 -14.25 Unstated - -", "27"), (decoder.Read(line.Text), Wire.Text(decoder.TagSource))));
    }

    [Fact]
    public void TryRead_DamagedEblFile_GivesLinesOrAClearRefusal() => Damage.Spliced(Gen.Const(Ebl())).Check(500, damaged =>
    {
        Exception? failure = Record.Exception(() => Read([Save("w2k.ebl", Wire.Bytes(damaged))]));
        Assert.True(failure is null or LogException, $"{failure}");
    });

    /// <summary>Each second has a time, a frame and a bare body, all from address 1B, which must be doubled.</summary>
    private static string Ebl()
    {
        byte[] body = Bus.NgtBody(129025, 0x1B, Bus.Place);
        return Tag(1, [0xEA, 3, 0, 0]) + string.Concat(Enumerable.Range(0, 3).Select(second =>
            Tag(3, BitConverter.GetBytes(Origin.AddSeconds(second).ToFileTime())) + Doubled(Bus.Actisense(body)) + Tag(7, body)));

        static string Doubled(string bytes) => bytes.Replace("\e", "\e\e", StringComparison.Ordinal);
        static string Tag(byte type, byte[] data) => $"\e\u0001{Doubled(Wire.Text([type, .. data]))}\e\n";
    }
}
