using ShipNav.Sensors.Decoders;
using ShipNav.Sensors.Tests.Decoders;

namespace ShipNav.Sensors.Tests.Nmea2000;

public sealed class BusDecodingTests
{
    private const string Placed = "position - 53.5 -14.25 Unstated - -";
    private const string Fixed = "date 2026-03-04 36000; position 36000 53.5 -14.25 Autonomous 9 0.9";

    private readonly LineDecoder decoder = new();

    /// <summary>PGN 129025 from address 16, which Actisense's binary forms must escape.</summary>
    public static TheoryData<string> Forms =>
    [
        "10:00:00.250 R 09F80110 C0 73 E3 1F 60 9F 81 F7",
        "A100000.250 10FF2 1F801 C073E31F609F81F7",
        "A100000 10FF2 1F801 C073E31F609F81F7",
        "!PDGY,129025,2,16,255,481.706,wHPjH2Cfgfc=",
        Wire.Sentence("PCDIN,01F801,00020896,10,C073E31F609F81F7"),
        Wire.Sentence("MXPGN,01F801,2810,F7819F601FE373C0"),
        "2026-03-04-10:00:00.250,2,129025,16,255,8,c0,73,e3,1f,60,9f,81,f7",
        "1772618400250;A;2026-03-04T10:00:00.250Z,2,129025,16,255,8,c0,73,e3,1f,60,9f,81,f7",
        "(1772618400.250000) can0 09F80110#C073E31F609F81F7",
        "  can0  09F80110   [8]  C0 73 E3 1F 60 9F 81 F7",
        " (1772618400.250000)  can0  RX - -  09F80110   [8]  C0 73 E3 1F 60 9F 81 F7   '.s..`...'",
        "<0x09f80110> [8] c0 73 e3 1f 60 9f 81 f7 ",
        "2026-03-04T10:00:00.250Z,NMEA2000,129025,93130201F801FF100000000008C073E31F609F81F7",
        "1772618400250,NMEA2000,can0,129025,\"93 13 02 01 f8 01 ff 10 00 00 00 00 08 c0 73 e3 1f 60 9f 81 f7 55\"",
        Bus.Actisense(Bus.NgtBody(129025, 16, Bus.Place)),
        Bus.Actisense([0xD0, 21, 0, 255, 16, 0x01, 0xF8, 0x09, 0, 0, 0, 0, 0, .. Bus.Place]),
        Bus.Actisense([0x95, 14, 0, 0, 16, 0x01, 0xF8, 0x09, .. Bus.Place]),
    ];

    [Theory]
    [MemberData(nameof(Forms))]
    public void Decode_AnyForm_GivesThePlaceAndItsSender(string line) =>
        Assert.Equal((Placed, "129025", "16"), (decoder.Read(line), Wire.Text(decoder.Formatter), Wire.Text(decoder.TagSource)));

    [Theory]
    [InlineData(127250, "00FFFF0000FF7FFD", Refusal.NoData)]
    [InlineData(127250, "00FDFF0000FF7FFD", Refusal.NoData)]
    [InlineData(127250, "0010270000FF7FFE", Refusal.NoData)]
    [InlineData(127250, "0000FA0000FF7FFD", Refusal.OutOfRange)]
    [InlineData(127250, "001027", Refusal.CutShort)]
    [InlineData(127258, "00F1FFFF0000FFFF", Refusal.NoData)]
    [InlineData(128267, "00FFFFFFFF0000FF", Refusal.NoData)]
    [InlineData(129025, "0000007000000001", Refusal.OutOfRange)]
    public void Decode_AbsentOrImpossibleValue_IsRefused(int pgn, string data, Refusal reason) =>
        Assert.Equal(("", reason), (decoder.Read(Bus.Candump(pgn, 3, Convert.FromHexString(data))), decoder.LastOutcome.Refusal));

    [Fact]
    public void Depth_OffsetOfAllOnes_IsAbsent() =>
        Assert.Equal("dpt 2.56 -", decoder.Read(Bus.Candump(128267, 3, [0, 0, 1, 0, 0, 255, 255, 255])));

    [Theory]
    [InlineData(0, 0)]
    [InlineData(6, 0)]
    [InlineData(7, 0)]
    [InlineData(8, 0)]
    [InlineData(1, 3)]
    public void Position_NotMeasuredOrUnsafe_IsNone(int method, int integrity) =>
        Assert.Equal("none 36000", decoder.ReadAll(Bus.FastPacket(129029, 3, 0, Bus.Position(method: method, integrity: integrity))));

    [Fact]
    public void FastPackets_OfTwoSendersAndTwoSequencesInterleavedWithDoubles_AreAllJoined()
    {
        string[][] packets =
            [.. new[] { (3, 1), (3, 2), (4, 1) }.Select(each => Bus.FastPacket(129029, each.Item1, each.Item2, Bus.Position()))];

        string read = decoder.ReadAll(
            Enumerable.Range(0, 7).SelectMany(index => packets.SelectMany(frames => Enumerable.Repeat(frames[index], index == 3 ? 2 : 1))));

        Assert.Equal(($"{Fixed}; {Fixed}; {Fixed}", 0), (read, decoder.Counts.Refused));
    }

    [Fact]
    public void FastPacket_ItsEndLost_IsNotCompletedWhenTheSequenceComesRound()
    {
        decoder.ReadAll(Bus.FastPacket(129029, 3, 0, Bus.Position(latitude: 10))[..3]);
        for (int sequence = 1; sequence < 8; sequence++)
            Assert.Equal(Fixed, decoder.ReadAll(Bus.FastPacket(129029, 3, sequence, Bus.Position())));

        Assert.Equal("", decoder.ReadAll(Bus.FastPacket(129029, 3, 0, Bus.Position())[3..]));
        Assert.Equal(2, decoder.Counts[Refusal.CutShort]);
    }

    [Fact]
    public void Claims_ADeviceLosesItsAddressAndTakesAnother_ItKeepsItsName()
    {
        Assert.Equal("5", Sender(5));
        decoder.ReadAll(Bus.Claim(5, 0xC0AA), Bus.Claim(5, 0xB0BB), Bus.Claim(6, 0xC0AA));

        Assert.Equal(("000000000000b0bb", "000000000000c0aa"), (Sender(5), Sender(6)));

        string Sender(int address)
        {
            decoder.Read(Bus.Candump(129025, address, Bus.Place));
            return Wire.Text(decoder.TagSource);
        }
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void GroundSpeed_FromASatelliteCompass_IsNoBottomTrack(bool givesPositions, bool isUsed)
    {
        byte[] speeds = [0xFF, 0x7F, 0xFF, 0x7F, 0xB8, 0x0B, 0, 0, 0xFF, 0x7F, 0xFF, 0x7F];
        IEnumerable<string> lines = Enumerable.Range(0, 30).SelectMany(i =>
            (string[])[.. Bus.FastPacket(130578, 9, i % 8, speeds), Bus.Candump(129025, givesPositions && i > 10 ? 9 : 8, Bus.Place)]);

        Assert.Equal(isUsed, decoder.ReadAll(lines).Contains("bottom 3 0", StringComparison.Ordinal));
    }

    [Fact]
    public void MiniPlexForm_FromFirmwareThatWroteBusOrder_IsTurnedRound()
    {
        decoder.Read(Wire.Sentence("MXPGN,01F802,2810,07FC10270001FFFF"));

        Assert.Equal(Placed, decoder.Read(Wire.Sentence("MXPGN,01F801,2810,C073E31F609F81F7")));
    }

    [Fact]
    public void SeaSmart_SentencesRunTogether_AreReadOneByOne() => Assert.Equal(
        $"{Placed}; {Placed}",
        decoder.Read(string.Concat(Enumerable.Repeat(Wire.Sentence("PCDIN,01F801,00020896,10,C073E31F609F81F7"), 2))));

    [Fact]
    public void Raw_WhatTheGatewaySentForUs_IsNotUsed() =>
        Assert.Equal("", decoder.Read("10:00:00.250 T 09F80110 C0 73 E3 1F 60 9F 81 F7"));
}
