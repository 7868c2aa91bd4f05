using System.Globalization;
using System.Text;
using ShipNav.Filter.Integrity;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;
using ShipNav.Service.Hosting;
using ShipNav.Service.Publishing;

namespace ShipNav.Service.Display;

/// <summary>The service's figures in Prometheus's text format.</summary>
internal sealed class Metrics
{
    private readonly StringBuilder text = new();

    public static Reply Of(Engine engine, Recorder recorder, int watchers)
    {
        var metrics = new Metrics();
        Snapshot? live = recorder.Live;
        metrics.Add("running", "1 while the navigator closes its stages on time.", live is null ? 0 : 1);
        if (live is not null) metrics.AddFix(live.Record);
        if (live is not null) metrics.AddSources(live.Sources);
        metrics.AddOutputs(engine.Publishers.Counts);
        metrics.Add("stream_dropped_total", "Entries refused because too many were waiting.", engine.DroppedEntries);
        metrics.Add("display_watchers", "Open event streams.", watchers);
        metrics.Add("resident_memory_bytes", "The process's working set.", Environment.WorkingSet);
        metrics.Add("cpu_seconds_total", "Processor time used.", Environment.CpuUsage.TotalTime.TotalSeconds);
        return new(200, Encoding.UTF8.GetBytes(metrics.text.ToString()), "text/plain; version=0.0.4; charset=utf-8");
    }

    private static string Label(string name, string value) =>
        $"{name}=\"{value.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n")}\"";

    private void AddFix(FixRecord record)
    {
        (string Name, FixStatus Value)[] statuses =
            [("fix", FixStatus.Fix), ("dead-reckoning", FixStatus.DeadReckoning), ("none", FixStatus.None)];
        Add("fix_status", "1 for the present status.", statuses, each => (Label("status", each.Name), each.Value == record.Status ? 1 : 0));
        Add("integrity_state", "1 for the present state.", Enum.GetValues<IntegrityState>(), state =>
            (Label("state", state.ToString().ToLowerInvariant()), state == record.Integrity ? 1 : 0));
        Add("accuracy95_meters", "The long semi-axis of the 95% ellipse.", record.Estimate?.Covariance.Ellipse95.SemiMajorMetres);
        Add("protection_level_meters", "The protection level.", record.ProtectionLevelMetres);
        Add("variance_factor", "The last stage's mean squared normalised residual.", record.VarianceFactor);
        Add("alarms", "Alarms that stand.", record.Alarms.Count);
        Add("alarms_unacknowledged", "Alarms that nobody has acknowledged.", record.Alarms.Count(alarm => !alarm.Acknowledged));
    }

    private void AddSources(IReadOnlyList<SourceTally> sources)
    {
        Add("source_lines_total", "Lines received.", sources, each => (Label("source", each.Name), each.Lines));
        Add("source_refused_total", "Sentences refused.", sources, each => (Label("source", each.Name), each.Refused));
        Add("source_age_seconds", "Time since the last line.", sources, each => (Label("source", each.Name), each.AgeSeconds));
    }

    private void AddOutputs(IReadOnlyList<OutputCounts> outputs)
    {
        static string Labels(OutputCounts output) => $"{Label("kind", output.Kind)},{Label("address", output.Address)}";
        Add("output_clients", "Clients connected.", outputs, each => (Labels(each), each.Clients));
        Add("output_dropped_total", "Messages that could not be delivered.", outputs, each => (Labels(each), each.Dropped));
    }

    private void Add(string name, string help, double? value) => Add(name, help, [value], each => (null, each));

    private void Add<T>(string name, string help, IEnumerable<T> items, Func<T, (string? Labels, double? Value)> sample)
    {
        string type = name.EndsWith("_total", StringComparison.Ordinal) ? "counter" : "gauge";
        text.Append(CultureInfo.InvariantCulture, $"# HELP shipnav_{name} {help}\n# TYPE shipnav_{name} {type}\n");
        foreach ((string? labels, double? value) in items.Select(sample))
        {
            if (value is double number && double.IsFinite(number))
                text.Append(CultureInfo.InvariantCulture, $"shipnav_{name}{(labels is null ? "" : $"{{{labels}}}")} {number}\n");
        }
    }
}
