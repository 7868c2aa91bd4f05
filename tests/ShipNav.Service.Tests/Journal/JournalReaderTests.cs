using System.Buffers;
using System.IO.Compression;
using System.Text;
using CsCheck;
using ShipNav.Navigation.Journal;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Records;
using ShipNav.Sensors.Nmea;
using ShipNav.Service.Tests.PostTime;

namespace ShipNav.Service.Tests.Journal;

/// <summary>The fixture is a journal of format 1 with every kind of entry. Never rewrite it: every release must open it.</summary>
public sealed class JournalReaderTests : IDisposable
{
    private static readonly string Fixture = Path.Combine(Shell.Root, "tests/ShipNav.Service.Tests/Journal/Fixtures/version-1");
    private static readonly string[] Files = [.. JournalFormat.FilesIn(Fixture).Select(file => file.Path)];

    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Fact]
    public async Task Version1_GivesItsRecordedFixesAndReplaysCloseToThem()
    {
        string[] stored = [.. Files.SelectMany(File.ReadLines).Where(line => line.StartsWith('{'))];
        (int exitCode, string recorded, _) = await Shell.RunAsync("reprocess", Fixture, "--recorded");
        Assert.Equal(0, exitCode);
        Assert.Equal(stored, recorded.Split('\n')[..^1]);

        (_, string replayed, string error) = await Shell.RunAsync("reprocess", Fixture);
        Assert.Contains("entries were lost here", Assert.Single(error.Split('\n'), line => line.Contains("warning")));
        (FixRecord[] then, FixRecord[] now) = (Voyages.Records(recorded), Voyages.Records(replayed));
        Assert.Equal(then.Select(record => record.Time), now.Select(record => record.Time));
        var placed = then.Zip(now).Where(pair => pair.First.Estimate is not null && pair.Second.Estimate is not null).ToList();
        Assert.InRange(placed.Count, then.Length - 6, then.Length);

        // A later navigator may differ, but not by more than the receiver's own error.
        Assert.All(placed, pair => Assert.InRange(pair.First.Estimate!.Position.OffsetTo(pair.Second.Estimate!.Position).Length, 0, 5));
    }

    [Fact]
    public void Version1_HoldsEveryKindOfEntry()
    {
        var sink = new Listener();
        new JournalReader(Files).Read(sink);

        string[] kinds =
            ["run", "line", "tick", "LeaveOut", "TakeBack", "Trust", "Acknowledge", "Echo", "Port", "Flood", "Journal", "ClockStep"];
        Assert.Equal(kinds.Order(), sink.Entries.Select(entry => entry.Split(' ')[0]).Distinct().Order());
        Assert.Equal(2, sink.Entries.Count(entry => entry == "run"));
        Assert.Contains(sink.Entries, entry => entry.EndsWith(" aft, ø ^41\0\u00FF\\", StringComparison.Ordinal));
    }

    [Fact]
    public void File_CutAtAnyByte_GivesItsWholeLinesAndReportsTheTornOne()
    {
        byte[] whole = File.ReadAllBytes(Files[0]);
        string path = shell.PathOf(Path.GetFileName(Files[0]));
        File.WriteAllBytes(path, whole);
        List<string> all = Read(path).Entries;
        using var file = File.Open(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        int lines = whole.AsSpan().Count((byte)'\n');
        Assert.Equal(lines - 1, all.Count); // The first line only names the format.
        for (int length = whole.Length - 1; length >= 0; length--)
        {
            file.SetLength(length);
            if (whole[length] == '\n') lines--;
            (List<string> entries, IReadOnlyList<string> notes) = Read(path);
            Assert.True(entries.SequenceEqual(all.Take(lines - 1)), $"Cut at {length}");
            Assert.Equal(length > 0 && whole[length - 1] != '\n', notes.Any(note => note.Contains($":{lines + 1}: the last line is torn")));
        }
    }

    [Fact]
    public async Task Journal_WithBytesSpoiltAtRandom_NeverCrashes()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 25; trial++)
        {
            foreach (string path in Files)
            {
                byte[] bytes = File.ReadAllBytes(path);
                for (int i = 0; i < 8; i++)
                    bytes.AsSpan(random.Next(bytes.Length - 40), random.Next(1, 40)).Fill((byte)(i % 2 * random.Next(256)));
                File.WriteAllBytes(shell.PathOf(Path.GetFileName(path)), bytes);
            }

            (int exitCode, _, string error) = await Shell.RunAsync("reprocess", shell.Folder, trial % 2 == 0 ? "--smooth" : "--recorded");
            Assert.True(exitCode == 0 || error.Contains("shipnav: "), error);
        }
    }

    [Fact]
    public async Task Files_GzippedBesideTheirOriginals_AreReadOnce()
    {
        File.Copy(Files[0], shell.PathOf(Path.GetFileName(Files[0])));
        foreach (string path in Files)
        {
            using var packed = new GZipStream(File.Create(shell.PathOf(Path.GetFileName(path) + ".gz")), CompressionLevel.Fastest);
            packed.Write(File.ReadAllBytes(path));
        }

        Assert.Equal((await Shell.RunAsync("reprocess", Fixture)).Output, (await Shell.RunAsync("reprocess", shell.Folder)).Output);
    }

    [Fact]
    public async Task File_WithoutTheOneBeforeIt_SaysThatFixesMayDiffer() =>
        Assert.Contains("the file before this one is missing", (await Shell.RunAsync("reprocess", Files[1])).Error);

    [Fact]
    public async Task File_OfALaterFormat_IsRefused()
    {
        (int exitCode, _, string error) = await Shell.RunAsync("reprocess", shell.Write("later", "#shipnav-journal 2\n"));
        Assert.Equal(1, exitCode);
        Assert.Contains("later:1: this journal has format 2", error);
    }

    [Fact]
    public void Line_OfAnyBytes_ComesBackUnchanged() => Gen.Byte.Array[0, 200].Sample(
        text =>
        {
            var written = new ArrayBufferWriter<byte>();
            JournalFormat.WriteLine(written, 0, "s", text);
            ReadOnlySpan<byte> escaped = written.WrittenSpan[(written.WrittenSpan[1..].IndexOf((byte)'\\') + 2)..^1];
            Assert.False(escaped.ContainsAnyExceptInRange((byte)' ', (byte)'~'));
            Assert.Equal(text, FieldText.Unescape(escaped, new byte[escaped.Length]).ToArray());
        },
        seed: "0000000000001",
        threads: 1);

    private static (List<string> Entries, IReadOnlyList<string> Notes) Read(string path)
    {
        (var reader, var sink) = (new JournalReader([path]), new Listener());
        reader.Read(sink, sink.Fix);
        return (sink.Entries, reader.Notes);
    }

    private sealed class Listener : IJournalSink
    {
        public List<string> Entries { get; } = [];

        public void Run(RunHeader run) => Entries.Add("run");

        public void Line(long arrival, string source, ReadOnlySpan<byte> text) =>
            Entries.Add($"line {arrival} {source} {Encoding.Latin1.GetString(text)}");

        public void Tick(long arrival) => Entries.Add($"tick {arrival}");

        public void Event(StreamEvent entry) => Entries.Add($"{entry.Kind} {entry.Arrival}");

        public bool Fix(ReadOnlySpan<byte> json)
        {
            Entries.Add($"fix {json.Length}");
            return true;
        }
    }
}
