using System.Buffers;
using System.Buffers.Text;
using ShipNav.Filter.Integrity;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Tables;
using ShipNav.Service.Publishing;

namespace ShipNav.Service.PostTime.Export;

/// <summary>A way to write fix records to a file, one at a time.</summary>
internal abstract class RecordFormat
{
    public const string Names = "jsonl, csv, gpx, geojson or nmea";

    public virtual ReadOnlySpan<byte> Head => [];

    public virtual ReadOnlySpan<byte> Foot => [];

    /// <summary>The format that is named, or else that of the file's extension, or else JSON lines.</summary>
    /// <exception cref="CommandException">The name or the extension is not known.</exception>
    public static RecordFormat Choose(string? name, string? path, UtmGrid? grid)
    {
        string extension = Path.GetExtension(path ?? "").TrimStart('.');
        return (name ?? extension).ToLowerInvariant() switch
        {
            "jsonl" or "ndjson" or "json" => new JsonLines(),
            "" when name is null => new JsonLines(),
            "csv" => new CsvFormat(grid),
            "gpx" => new GpxFormat(),
            "geojson" => new GeoJsonFormat(),
            "nmea" or "nme" => new Nmea(),
            _ => throw CommandException.Usage(name is null
                ? $"The extension {Spelling.Quote(extension)} names no format. Add --format with {Names}."
                : $"--format takes {Names}, not {Spelling.Quote(name)}."),
        };
    }

    public static ReadOnlySpan<byte> Word(FixStatus status) =>
        status switch { FixStatus.Fix => "fix"u8, FixStatus.DeadReckoning => "dead-reckoning"u8, _ => "none"u8 };

    public static ReadOnlySpan<byte> Word(IntegrityState state) =>
        state switch { IntegrityState.Safe => "safe"u8, IntegrityState.Caution => "caution"u8, _ => "unsafe"u8 };

    /// <summary>UTC to the millisecond, with no quotes.</summary>
    public static void WriteTime(ref JsonLine line, DateTimeOffset time)
    {
        Span<byte> text = stackalloc byte[32];
        Utf8Formatter.TryFormat(time.UtcDateTime, text, out _, 'O');
        text[23] = (byte)'Z';
        line.Raw(text[..24]);
    }

    public abstract void Write(FixRecord record, IBufferWriter<byte> output);

    /// <summary>The standing alarms in brief, such as "excluded:gps dead-reckoning".</summary>
    protected static string Brief(IReadOnlyList<Alarm> alarms) => alarms.Count == 0
        ? ""
        : string.Join(' ', alarms.Select(alarm => (alarm.Mark ?? alarm.Source) is { } who ? $"{alarm.Code.Name}:{who}" : alarm.Code.Name));

    internal sealed class JsonLines : RecordFormat
    {
        public override void Write(FixRecord record, IBufferWriter<byte> output) => FixJson.Write(record, output);
    }

    private sealed class Nmea : RecordFormat
    {
        private readonly NmeaEncoder encoder = new();

        public override void Write(FixRecord record, IBufferWriter<byte> output) => encoder.Write(record, output);
    }
}
