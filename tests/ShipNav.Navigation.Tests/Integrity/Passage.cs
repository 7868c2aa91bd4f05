using System.Text;
using System.Text.Json.Nodes;
using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Integrity;
using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Configuration;
using ShipNav.Navigation.Processing;
using ShipNav.Navigation.Records;
using ShipNav.Navigation.Simulation;

namespace ShipNav.Navigation.Tests.Integrity;

/// <summary>A fix record beside the simulator's truth.</summary>
internal sealed record Epoch(int Second, FixRecord Record, GeoPoint Truth)
{
    public double ErrorMetres => Truth.OffsetTo(Record.Estimate!.Position).Length;

    public bool IsInsideEllipse => Record.Estimate!.Covariance.NormalisedSquare(Truth.OffsetTo(Record.Estimate.Position)) <= 5.991;

    public bool IsSafe => Record.Integrity == IntegrityState.Safe;

    public IEnumerable<string> Excluded => Record.Alarms.Where(alarm => alarm.Code == AlarmCode.Excluded).Select(a => a.Mark ?? a.Source!);

    public bool Has(AlarmCode code) => Record.Alarms.Any(alarm => alarm.Code == code);
}

/// <summary>A simulated voyage through the real pipeline.</summary>
internal sealed class Passage
{
    private readonly List<Epoch> epochs = [];
    private readonly Queue<GeoPoint> truth = new();
    private readonly Scenario scenario;
    private int step;

    public Passage(Scenario scenario, IReadOnlyList<LearntError>? calibration = null, Action<JsonObject>? configure = null)
    {
        (this.scenario, Simulator) = (scenario, new(scenario));
        JsonObject configuration = Simulator.Chart.Configuration();
        configure?.Invoke(configuration);
        var files = ConfigurationFiles.FromText(configuration.ToJsonString(), Simulator.Chart.Files());
        NavigationSettings settings = Settings.Load(files).Navigation;
        Pipeline = new(settings, new() { Calibration = calibration ?? [] }, (record, _) =>
        {
            Assert.Equal(scenario.Start.AddSeconds(epochs.Count), record.Time);
            epochs.Add(new(epochs.Count, record, truth.Dequeue()));
        });
    }

    public Simulator Simulator { get; }

    public Pipeline Pipeline { get; }

    /// <summary>May change the fields of a sentence, given the time and the source.</summary>
    public Action<double, string, string[]>? Rewrite { get; init; }

    public Epoch this[int second] => epochs[second];

    public IReadOnlyList<Epoch> this[Range seconds] => epochs[seconds];

    public Passage SailTo(int second)
    {
        for (; epochs.Count <= second; step++)
        {
            if (step % 10 == 0) truth.Enqueue(Simulator.Ship.Place);
            Pipeline.Tick(Simulator.NextArrival);
            Simulator.Step(Hear);
        }

        return this;
    }

    public Passage Order(EventKind kind, string? source, string? text = null)
    {
        Pipeline.Event(new(kind) { Arrival = Simulator.NextArrival, Source = source, Text = text });
        return this;
    }

    /// <summary>Checks that these are excluded at every epoch of a span, and nothing else is.</summary>
    public void Excludes(Range seconds, params string[] names) =>
        Check(seconds, each => each.Excluded.Order().SequenceEqual(names.Order()));

    /// <summary>Checks that nothing but these is ever excluded.</summary>
    public void BlamesOnly(params string[] names) => Check(.., each => each.Excluded.All(names.Contains));

    /// <summary>
    /// Checks the promise: a position at every epoch, an ellipse that mostly holds the truth, and never safe when it is not.
    /// </summary>
    public void TellsTheTruth(Range seconds, double worstMetres)
    {
        Check(seconds, each => each.Record.Estimate is not null && each.ErrorMetres < worstMetres);
        Check(seconds, each => !each.IsSafe || each.ErrorMetres <= each.Record.ProtectionLevelMetres);

        // A short passage holds few independent errors, so its share scatters well below 95%.
        Assert.InRange(this[seconds].Average(each => each.IsInsideEllipse ? 1 : 0), 0.75, 1);
    }

    public void Check(Range seconds, Func<Epoch, bool> holds)
    {
        Assert.NotEmpty(this[seconds]);
        if (this[seconds].FirstOrDefault(each => !holds(each)) is not Epoch failed) return;
        string error = failed.Record.Estimate is null ? "no position" : $"{failed.ErrorMetres:0.0} m off";
        Assert.Fail($"Seed {scenario.Seed} at {failed.Second} s: {error}, {failed.Record.Integrity}, "
            + $"level {failed.Record.ProtectionLevelMetres:0.0} m; {string.Join("; ", failed.Record.Alarms.Select(alarm => alarm.Text))}");
    }

    private void Hear(long arrival, string source, ReadOnlySpan<byte> text)
    {
        if (Rewrite is not null)
        {
            string[] fields = Encoding.ASCII.GetString(text[1..^3]).Split(',');
            Rewrite(step / 10.0, source, fields);
            string body = string.Join(',', fields);
            text = Encoding.ASCII.GetBytes($"${body}*{body.Aggregate(0, (sum, letter) => sum ^ letter):X2}");
        }

        Pipeline.Line(arrival, source, text);
    }
}
