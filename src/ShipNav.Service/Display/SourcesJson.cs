using System.Text.Json;
using ShipNav.Filter.Observations;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Alarms;
using ShipNav.Navigation.Records;

namespace ShipNav.Service.Display;

/// <summary>How each instrument, and each mark that has lately mattered, is doing.</summary>
internal static class SourcesJson
{
    public static void Write(Utf8JsonWriter json, Snapshot now, List<Series> all)
    {
        json.Objects("sources", now.Instruments.Order(StringComparer.OrdinalIgnoreCase), name =>
        {
            List<Series> own = all.FindAll(series => Same(series.Last.Source, name));
            WriteParty(json, now, name, own, now.Record.Alarms.Where(alarm => alarm.Mark is null && Same(alarm.Source, name)));
            SourceTally? feed = now.Sources.FirstOrDefault(source => Same(source.Name, name));
            json.Number("ageSeconds", feed?.AgeSeconds ?? own.Min(series => (double?)series.AgeSeconds(now.Now)), 1);
            json.Number("linesPerSecond", feed?.LinesPerSecond, 1);
            json.Number("lines", feed?.Lines, 0);
            json.Number("refused", feed?.Refused, 0);
            json.Objects("readings", own, series => WriteReadings(json, now, series));
        });

        IEnumerable<string?> marks = all.SelectMany(series => new[] { series.Last.Mark?.Name, series.Last.SecondMark?.Name })
            .Concat(now.Record.Alarms.Select(alarm => alarm.Mark))
            .Concat(now.LeftOut.Except(now.Instruments, StringComparer.OrdinalIgnoreCase));
        json.Objects("marks", marks.OfType<string>().Distinct().Order(StringComparer.OrdinalIgnoreCase), name => WriteParty(
            json,
            now,
            name,
            all.FindAll(series => series.Last.Mark?.Name == name || series.Last.SecondMark?.Name == name),
            now.Record.Alarms.Where(alarm => alarm.Mark == name)));
    }

    /// <summary>What a series measures, and whether it counts.</summary>
    public static void WriteSubject(Utf8JsonWriter json, Series series)
    {
        json.WriteString("kind", series.Last.Kind.Name);
        json.Text("mark", series.Last.Mark?.Name);
        json.Text("secondMark", series.Last.SecondMark?.Name);
        json.WriteBoolean("used", series.IsUsed);
    }

    private static bool Same(string? one, string other) => other.Equals(one, StringComparison.OrdinalIgnoreCase);

    private static void WriteParty(Utf8JsonWriter json, Snapshot now, string name, List<Series> own, IEnumerable<Alarm> alarms)
    {
        List<Series> current = own.FindAll(series => series.IsCurrent(now.Record.Time));
        string state = now.LeftOut.Any(left => Same(left, name)) ? "left-out"
            : alarms.Any(alarm => alarm.Code == AlarmCode.Excluded) ? "excluded"
            : alarms.Any(alarm => alarm.Code == AlarmCode.NoFix) ? "no-fix"
            : alarms.Any(alarm => alarm.Code == AlarmCode.Silent) ? "silent"
            : current.Exists(series => series.IsUsed) ? "in-use"
            : current.Count > 0 ? "not-used"
            : "idle";
        json.WriteString("name", name);
        json.WriteString("state", state);
        json.Objects("learnt", now.Learnt.Where(error => Same(error.Owner, name)), error => WriteLearnt(json, error));
    }

    private static void WriteReadings(Utf8JsonWriter json, Snapshot now, Series series)
    {
        WriteSubject(json, series);
        json.Number("ageSeconds", series.AgeSeconds(now.Now), 1);
        WriteSize(json, "residual", series.Last.Residual, series.Last.Sigma, series.Last.Kind.Unit);
        json.WriteStartArray("ratios");
        foreach (double ratio in series.Ratios.Where(double.IsFinite)) json.WriteNumberValue(Math.Round(ratio, 1));
        json.WriteEndArray();
    }

    private static void WriteLearnt(Utf8JsonWriter json, LearntError error)
    {
        json.WriteString("name", error.Name);
        WriteSize(json, "value", error.Value, error.Sigma, error.Unit);
    }

    /// <summary>A value and its sigma in the fix record's units, and as a watch officer says them.</summary>
    private static void WriteSize(Utf8JsonWriter json, string name, double value, double sigma, ObservationUnit unit)
    {
        double scale = unit is ObservationUnit.Radians or ObservationUnit.RadiansPerSecond ? 180 / Math.PI : 1;
        json.Number(name, scale * value, 7);
        json.Number("sigma", scale * sigma, 7);
        json.WriteString("text", $"{AlarmWords.Size(value, unit)} ± {AlarmWords.Size(sigma, unit)}");
    }
}
