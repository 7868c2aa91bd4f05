using System.Text.Json;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Integrity;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;

namespace ShipNav.Navigation.Replaying;

/// <summary>Reads a published fix record back, as far as the other formats need it: all but its observations and rivals.</summary>
internal static class RecordedFix
{
    /// <summary>The record; null if the line is spoilt.</summary>
    public static FixRecord? Parse(ReadOnlySpan<byte> json)
    {
        try
        {
            JsonElement root = JsonElement.Parse(json);
            JsonElement integrity = root.GetProperty("integrity");
            Estimate? estimate = Number(root, "latitude") is double latitude ? ReadEstimate(root, latitude) : null;
            return new()
            {
                Time = root.GetProperty("time").GetDateTimeOffset(),
                Status = estimate is null ? FixStatus.None : Text(root, "status") == "fix" ? FixStatus.Fix : FixStatus.DeadReckoning,
                Estimate = estimate,
                HeadingRadians = Number(root, "heading") is double heading ? double.DegreesToRadians(heading) : null,
                AlertLimitMetres = Number(integrity, "alertLimit"),
                VarianceFactor = Number(root, "varianceFactor"),
                Satellites = (int)(Number(root, "satellites") ?? 0),
                Integrity = Text(integrity, "state") switch
                {
                    "safe" => IntegrityState.Safe,
                    "caution" => IntegrityState.Caution,
                    _ => IntegrityState.Unsafe,
                },
                ProtectionLevelMetres = Number(integrity, "protectionLevel"),
                Alarms = [.. root.GetProperty("alarms").EnumerateArray().Select(ReadAlarm)],
            };
        }
        catch (Exception failure)
            when (failure is JsonException or KeyNotFoundException or InvalidOperationException or FormatException or ArgumentException)
        {
            return null;
        }
    }

    private static Estimate ReadEstimate(JsonElement root, double latitude)
    {
        JsonElement matrix = root.GetProperty("covariance");
        return new(
            GeoPoint.FromDegrees(latitude, root.GetProperty("longitude").GetDouble()),
            new(Number(matrix, "northNorth")!.Value, Number(matrix, "northEast")!.Value, Number(matrix, "eastEast")!.Value),
            Vector(root, "course", "speed"),
            Number(root, "heading") is double heading ? double.DegreesToRadians(heading) : null,
            root.TryGetProperty("current", out JsonElement current) ? Vector(current, "set", "drift") : null);
    }

    private static Alarm ReadAlarm(JsonElement alarm)
    {
        string name = Text(alarm, "code") ?? "";
        AlarmCode code = AlarmCode.All.FirstOrDefault(known => known.Name == name) ?? new(0, name);
        return new(code, Text(alarm, "source"), Text(alarm, "mark"), Text(alarm, "text") ?? "")
        {
            Since = alarm.TryGetProperty("since", out JsonElement since) ? since.GetDateTimeOffset() : default,

            // Release 1.0.0 had no priorities, and sounded for everything.
            Priority = Text(alarm, "priority") switch
            {
                "caution" => AlarmPriority.Caution,
                "alarm" => AlarmPriority.Alarm,
                _ => AlarmPriority.Warning,
            },
            Acknowledged = alarm.TryGetProperty("acknowledged", out JsonElement seen) && seen.GetBoolean(),
        };
    }

    private static NorthEast? Vector(JsonElement parent, string direction, string length) =>
        (Number(parent, direction), Number(parent, length)) is (double degrees, double size)
            ? size * NorthEast.Towards(double.DegreesToRadians(degrees))
            : null;

    private static double? Number(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out JsonElement value) ? value.GetDouble() : null;

    private static string? Text(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out JsonElement value) ? value.GetString() : null;
}
