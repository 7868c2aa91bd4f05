using System.Buffers;
using System.Text;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Integrity;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Records;
using ShipNav.Service.Publishing;

namespace ShipNav.Service.Tests.Publishing;

/// <summary>Fix records with figures that are easy to check by eye, and their forms on the wire.</summary>
internal static class Records
{
    public static DateTimeOffset Start { get; } = new(2026, 3, 1, 10, 0, 0, TimeSpan.Zero);

    /// <summary>At 53°45'N 14°24'W, making 5 m/s on 36.87°, with sigmas of 2 m north and 1 m east.</summary>
    public static Estimate Estimate { get; } = new(GeoPoint.FromDegrees(53.75, -14.4), new(4, 0, 1), new(4, 3), Math.PI / 4, new(0, -0.5));

    public static FixRecord Fix(double second = 0) => new()
    {
        Time = Start.AddSeconds(second),
        Status = FixStatus.Fix,
        Estimate = Estimate,
        Integrity = IntegrityState.Safe,
        ProtectionLevelMetres = 12.5,
        Satellites = 9,
    };

    public static FixRecord None(double second = 0) => new() { Time = Start.AddSeconds(second), Status = FixStatus.None };

    public static Alarm Silent(string source) =>
        new(AlarmCode.Silent, source, null, $"{source} is silent") { Priority = AlarmPriority.Warning };

    public static string Json(this FixRecord record) => Text(output => FixJson.Write(record, output));

    public static string[] Nmea(this FixRecord record, NmeaEncoder? encoder = null, int budgetBytes = int.MaxValue) =>
        Text(output => (encoder ?? new()).Write(record, output, budgetBytes)).Split("\r\n")[..^1];

    /// <summary>False for the list of alerts, which keeps a cycle of its own.</summary>
    public static bool IsOfEpoch(string sentence) => sentence[3..6] != "ALC";

    /// <summary>A sentence without its $ and checksum.</summary>
    public static string Body(string sentence) => sentence[1..^3];

    public static string Sentence(string body) => $"${body}*{body.Aggregate(0, (sum, letter) => sum ^ letter):X2}";

    public static void Publish(this Publishers publishers, FixRecord record) =>
        publishers.Publish(record, Encoding.UTF8.GetBytes(record.Json()));

    /// <summary>Publishers with these keys under Outputs, and with every other output off.</summary>
    public static Publishers Open(string keys, Action<string>? warn = null, TimeProvider? clock = null)
    {
        string[] onByDefault = ["'Nmea'", "'Json'"];
        string off = string.Concat(onByDefault.Where(key => !keys.Contains(key, StringComparison.Ordinal)).Select(key => $"{key}: [],"));
        string text = $"{{ 'Outputs': {{ {off} {keys} }} }}".Replace('\'', '"');
        return Publishers.Open(Settings.Load(ConfigurationFiles.FromText(text)), warn, clock);
    }

    public static Task UntilClientsAsync(this Publishers publishers, int count) =>
        Wait.UntilAsync(() => publishers.Counts.Sum(output => output.Clients) == count, what: $"{count} clients");

    private static string Text(Action<IBufferWriter<byte>> write)
    {
        var output = new ArrayBufferWriter<byte>();
        write(output);
        return Encoding.UTF8.GetString(output.WrittenSpan);
    }
}
