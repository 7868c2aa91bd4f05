using ShipNav.Navigation.Signals;

namespace ShipNav.Navigation.Replaying;

/// <summary>The lowest that a receiver's strongest signals were from a time on, what was usual, and whether it had been silent.</summary>
internal readonly record struct LevelSample(DateTime Time, double LevelDbHz, double? UsualDbHz, bool IsAfterBreak);

/// <summary>One receiver's signals over a voyage.</summary>
internal sealed class ReceiverHistory
{
    /// <summary>Thinning keeps the lower level, so that a short fall still shows in a long voyage.</summary>
    public Thinned<LevelSample> Levels { get; } = new(2000, (a, b) =>
        a with { LevelDbHz = Math.Min(a.LevelDbHz, b.LevelDbHz), IsAfterBreak = a.IsAfterBreak || b.IsAfterBreak });

    /// <summary>Elevations and levels of single signals, while nothing stood against the receiver and while something did.</summary>
    public Thinned<(double ElevationDegrees, double LevelDbHz)> Clear { get; } = new(2000);

    public Thinned<(double ElevationDegrees, double LevelDbHz)> Disturbed { get; } = new(2000);

    public DateTime LastTime { get; set; }
}

/// <summary>Gathers the receivers' signal levels for a report, in a space that does not grow with the voyage.</summary>
internal sealed class SignalHistory(TimeWindow window)
{
    private const int MostReceivers = 8;
    private const double BreakSeconds = 60;

    public Dictionary<string, ReceiverHistory> Receivers { get; } = [];

    public void Take(DateTimeOffset time, IReadOnlyList<SignalView> views)
    {
        if (!window.Holds(time)) return;
        foreach (SignalView view in views)
        {
            if (view.LevelDbHz is not double level) continue;
            if (!Receivers.TryGetValue(view.Source, out ReceiverHistory? history))
            {
                if (Receivers.Count == MostReceivers) continue;
                Receivers[view.Source] = history = new();
            }

            bool isAfterBreak = Math.Abs((time - history.LastTime).TotalSeconds) > BreakSeconds;
            history.Levels.Add(new(time.UtcDateTime, level, view.UsualDbHz, isAfterBreak));
            history.LastTime = time.UtcDateTime;
            foreach (var each in view.Satellites)
            {
                if (each is { Band: Sensors.Readings.Band.Upper, ElevationRadians: double elevation, LevelDbHz: double own })
                    (view.Findings.Count == 0 ? history.Clear : history.Disturbed).Add((double.RadiansToDegrees(elevation), own));
            }
        }
    }
}
