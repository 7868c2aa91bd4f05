using System.Text.Json;
using Microsoft.Win32.SafeHandles;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Journal;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Tables;

namespace ShipNav.Service.Tests.Journal;

public sealed class JournalWriterTests : IDisposable
{
    private readonly Shell shell = new();

    private string Folder => shell.PathOf("journal");

    public void Dispose() => shell.Dispose();

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    public async Task FullDisk_ForAWhile_RaisesAnAlarmAndLosesNothing(int secondsBefore)
    {
        using var bridge = new Bridge(Folder, new());
        var disk = new Disk(bridge.Settings.Journal);
        bridge.Start(disk).Sail(secondsBefore);

        disk.IsFull = true;
        await Wait.UntilAsync(HasAlarm, () => bridge.Sail(1));
        DateTimeOffset raised = bridge.Latest!.Time;
        Assert.Contains("No space left", bridge.Latest.Alarms.Single(alarm => alarm.Code == AlarmCode.Journal).Text);
        Assert.Equal(raised.AddSeconds(5), bridge.Sail(5).Latest!.Time);
        Assert.NotNull(bridge.Latest.Estimate);

        disk.IsFull = false;
        await Wait.UntilAsync(() => !HasAlarm(), () => bridge.Sail(0.2));
        bridge.Stop();
        (_, string output, string error) = await Shell.RunAsync("reprocess", Folder);
        Assert.Equal(bridge.Published.ToString(), output);
        Assert.DoesNotContain("warning", error);

        bool HasAlarm() => bridge.Latest?.Alarms.Any(alarm => alarm.Code == AlarmCode.Journal) == true;
    }

    [Fact]
    public async Task FullDisk_ForLongerThanMemoryCovers_LeavesAMarkedGap()
    {
        var disk = new Disk(new(true, Folder, null, null)) { IsFull = true };
        string? trouble = null;
        var header = new RunHeader("1.0.0", 0, 1, [], [], JsonElement.Parse(ConfigurationFiles.Empty.ToJson()));
        using (var writer = new JournalWriter(disk, header, words => trouble = words))
        {
            byte[] line = [.. Enumerable.Repeat((byte)'x', 1000)];
            for (int i = 0; i < (JournalWriter.LargestBacklogBytes / 1000) + 2000; i++)
            {
                writer.Line(i, "noise", line);
                if (i % 1000 == 0) writer.Commit(wait: false);
            }

            await Wait.UntilAsync(() => trouble is not null, () => writer.Commit(wait: false));
            disk.IsFull = false;
            await Wait.UntilAsync(() => disk.HasWrittenGap, () =>
            {
                writer.Tick(100_000);
                writer.Commit(wait: false);
            });
        }

        await Wait.UntilAsync(() => !disk.HasFile);
        Assert.Contains("entries were lost here", (await Shell.RunAsync("reprocess", Folder, "--recorded")).Error);
    }

    [Fact]
    public void SecondService_OnTheSameFolder_IsRefusedUntilTheFirstStops()
    {
        using var first = new Bridge(Folder, new());
        using var second = new Bridge(Folder, new());
        first.Start();

        var refusal = Assert.Throws<CommandException>(() => second.Start());
        Assert.Equal(2, refusal.ExitCode);
        Assert.Contains("another ShipNav", refusal.Message);

        first.Stop();
        Assert.NotNull(second.Start().Sail(2).Latest);
        second.Stop();
    }

    [Theory]
    [InlineData(null, null, 1)]
    [InlineData(25.0, null, 2)] // Age is counted from the last file but one, which is 20 days old.
    [InlineData(null, 2.5, 4)]
    public void OldFiles_AreDeletedOnlyAsConfigured(double? keepDays, double? mostMegabytes, int firstKept)
    {
        Directory.CreateDirectory(Folder);
        string notes = shell.Write("journal/notes.txt", "not ours");
        for (int number = 1; number <= 5; number++)
        {
            string path = shell.Write($"journal/{JournalFormat.FileName(number, 0)}", new('x', 1_000_000));
            File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddDays(10 * (number - 6)));
        }

        using var folder = new JournalFolder(new(true, Folder, keepDays, mostMegabytes));
        folder.StartFile(DateTimeOffset.UtcNow.ToUnixTimeMilliseconds(), [1]);

        Assert.Equal(Enumerable.Range(firstKept, 7 - firstKept), JournalFormat.FilesIn(Folder).Select(file => (int)file.Number));
        Assert.True(File.Exists(notes));
    }

    [Fact]
    public void Calibration_ThatIsSpoilt_IsLeftOutOrLearntAfresh()
    {
        using var folder = new JournalFolder(new(true, Folder, null, null));
        folder.Claim();
        folder.WriteCalibration(
            [new("a", "x", ObservationUnit.Ratio, double.NaN, 1, true), new("b", "x", ObservationUnit.Ratio, 2, 1, true)]);
        Assert.Equal("b", Assert.Single(folder.ReadCalibration(Assert.Fail)).Owner);

        shell.Write("journal/calibration.json", "[{\"owner\":");
        List<string> warnings = [];
        Assert.Empty(folder.ReadCalibration(warnings.Add));
        Assert.Contains("learnt afresh", Assert.Single(warnings));
    }

    /// <summary>When full, it takes half of each write, as a real disk may, and then fails.</summary>
    private sealed class Disk(JournalSettings settings) : JournalFolder(settings)
    {
        public bool IsFull { get; set; }

        public bool HasWrittenGap { get; private set; }

        protected override void Write(SafeFileHandle file, ReadOnlySpan<byte> bytes, long offset)
        {
            bool isFull = IsFull;
            base.Write(file, isFull ? bytes[..(bytes.Length / 2)] : bytes, offset);
            if (isFull) throw new IOException("No space left on device");
            HasWrittenGap |= bytes.StartsWith(JournalFormat.Gap);
        }
    }
}
