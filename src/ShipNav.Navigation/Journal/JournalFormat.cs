using System.Buffers;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Tables;
using ShipNav.Sensors.Nmea;

namespace ShipNav.Navigation.Journal;

/// <summary>The journal's lines and file names, which docs/journal.md describes. Every later release must read them.</summary>
internal static partial class JournalFormat
{
    public const int Version = 1;

    private static readonly SearchValues<byte> Plain =
        SearchValues.Create([.. Enumerable.Range(' ', 95).Where(each => each != '^').Select(each => (byte)each)]);

    public static ReadOnlySpan<byte> Magic => "#shipnav-journal "u8;

    public static ReadOnlySpan<byte> Run => "#run "u8;

    public static ReadOnlySpan<byte> Tick => "#tick "u8;

    public static ReadOnlySpan<byte> Event => "#event "u8;

    /// <summary>Entries were lost here, because the disk failed for longer than memory could cover.</summary>
    public static ReadOnlySpan<byte> Gap => "#gap"u8;

    /// <summary>The number orders the files, whatever the clock has done; the time is for people.</summary>
    public static string FileName(long number, long arrival) => string.Create(
        CultureInfo.InvariantCulture, $"{number:000000}-{DateTimeOffset.FromUnixTimeMilliseconds(arrival):yyyyMMdd'T'HHmm}Z.journal");

    public static bool IsFileName(string path) =>
        path.EndsWith(".journal", StringComparison.OrdinalIgnoreCase) || path.EndsWith(".journal.gz", StringComparison.OrdinalIgnoreCase);

    /// <summary>The journal files in a folder, in the order written.</summary>
    public static List<(long Number, string Path)> FilesIn(string folder) => [.. Directory.EnumerateFiles(folder)
        .Select(path => (Match: NamePattern().Match(Path.GetFileName(path)), Path: path)).Where(file => file.Match.Success)
        .Select(file => (long.Parse(file.Match.Groups[1].ValueSpan, CultureInfo.InvariantCulture), file.Path)).Order()];

    public static byte[] Header(RunHeader run) => [
        .. Magic, (byte)('0' + Version), (byte)'\n',
        .. Run, .. JsonSerializer.SerializeToUtf8Bytes(run, JournalJson.Default.RunHeader), (byte)'\n'];

    /// <summary>A TAG block and the line, with any byte that is not plain text as NMEA's ^hh.</summary>
    public static void WriteLine(IBufferWriter<byte> output, long arrival, string source, ReadOnlySpan<byte> text)
    {
        Span<byte> line = output.GetSpan(TagBlock.LongestWritten + (3 * text.Length) + 1);
        int length = TagBlock.Write(line, source, arrival);
        while (text.IndexOfAnyExcept(Plain) is >= 0 and int odd)
        {
            text[..odd].CopyTo(line[length..]);
            line[length += odd] = (byte)'^';
            Convert.TryToHexString(text.Slice(odd, 1), line[(length + 1)..], out _);
            length += 3;
            text = text[(odd + 1)..];
        }

        text.CopyTo(line[length..]);
        line[length += text.Length] = (byte)'\n';
        output.Advance(length + 1);
    }

    public static void WriteTick(IBufferWriter<byte> output, long arrival)
    {
        output.Write(Tick);
        arrival.TryFormat(output.GetSpan(24), out int length, provider: CultureInfo.InvariantCulture);
        output.Advance(length);
        output.Write("\n"u8);
    }

    public static void WriteEvent(IBufferWriter<byte> output, StreamEvent entry) =>
        output.Write<byte>([.. Event, .. JsonSerializer.SerializeToUtf8Bytes(entry, JournalJson.Default.StreamEvent), (byte)'\n']);

    /// <summary>Whether nothing is missing that JSON allows to be.</summary>
    public static bool IsWhole(Handover state) => !state.Orders.Contains(null) && state.Acknowledged?.Contains(null) != true
        && (state.Track is null || (state.Track.Checkpoint is { Excluded: { } excluded, LeftOut: { } leftOut }
            && !excluded.Contains(null) && !leftOut.Contains(null)));

    [GeneratedRegex(@"^([0-9]{1,15})-[0-9T]+Z\.journal(\.gz)?$", RegexOptions.IgnoreCase)]
    private static partial Regex NamePattern();
}

/// <summary>What stands at the top of every file: all that a replay needs beside the stream.</summary>
/// <param name="Release">The ShipNav that wrote it.</param>
/// <param name="Started">The arrival time at which the service started, which names the run.</param>
/// <param name="Part">Which of the run's files this is, from 1.</param>
/// <param name="Inputs">The sources that had a port.</param>
/// <param name="Calibration">What the run started from.</param>
/// <param name="Configuration">The configuration with the files that it names.</param>
internal sealed record RunHeader(
    string Release, long Started, int Part, IReadOnlyList<string> Inputs, IReadOnlyList<LearntError> Calibration,
    JsonElement Configuration)
{
    /// <summary>What the run before handed over; null if there was none.</summary>
    public Handover? State { get; init; }

    /// <summary>For the writer: what the configuration only names, to be saved beside the files.</summary>
    [JsonIgnore]
    public IReadOnlyList<Attachment> Attachments { get; init; } = [];

    /// <summary>From the reader: the folder of the file that it stood in, where the attachments are.</summary>
    [JsonIgnore]
    public string Folder { get; init; } = "";
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    UseStringEnumConverter = true,
    Converters = [typeof(GeoPointJson), typeof(NorthEastJson), typeof(CovarianceJson)],
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(RunHeader))]
[JsonSerializable(typeof(StreamEvent))]
[JsonSerializable(typeof(double[]))]
internal sealed partial class JournalJson : JsonSerializerContext;
