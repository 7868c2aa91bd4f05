using ShipNav.Navigation.Records;

namespace ShipNav.Navigation.Alarms;

/// <summary>How an alarm is related to the others.</summary>
internal enum AlarmRole
{
    /// <summary>An instrument has failed, which may harm the position.</summary>
    Cause,

    /// <summary>The position has been harmed.</summary>
    Consequence,

    /// <summary>It has nothing to do with the position, so it neither follows nor explains another.</summary>
    Apart,
}

/// <summary>When a kind of alarm sounds.</summary>
/// <param name="Priority">The most that it rises to by itself.</param>
/// <param name="DelaySeconds">How long its cause must have been present, in all, before it is more than a caution.</param>
/// <param name="Role">How it is related to the others.</param>
/// <param name="Title">At most 16 characters, for a bridge's alert list.</param>
internal sealed record AlarmRule(AlarmPriority Priority, double DelaySeconds, AlarmRole Role, string Title)
{
    /// <summary>A receiver takes about this long to come back from under a bridge, and a compass and log cover it well.</summary>
    private const double GapSeconds = 15;

    private static readonly AlarmRule Usual = new(AlarmPriority.Warning, GapSeconds, AlarmRole.Cause, "Sensor fault");

    private static readonly Dictionary<string, AlarmRule> ByName = new()
    {
        ["silent"] = Usual with { Title = "Sensor silent" },
        ["no-fix"] = Usual with { Title = "GNSS has no fix" },
        ["excluded"] = Usual with { Title = "Sensor excluded" },
        ["datum"] = Usual with { Title = "Wrong datum" },
        ["interference"] = Usual with { Title = "GNSS disturbed" },
        ["dead-reckoning"] = new(AlarmPriority.Warning, GapSeconds, AlarmRole.Consequence, "Dead reckoning"),
        ["limit-exceeded"] = new(AlarmPriority.Warning, GapSeconds, AlarmRole.Consequence, "Position unsafe"),
        ["ambiguous"] = new(AlarmPriority.Alarm, GapSeconds, AlarmRole.Consequence, "Two positions"),
        ["jump"] = new(AlarmPriority.Alarm, 0, AlarmRole.Consequence, "Position jumped"),
        ["sight"] = new(AlarmPriority.Caution, 0, AlarmRole.Apart, "Sight not used"),
        ["seabed"] = Usual with { Title = "Depths disagree" },
        ["clock"] = new(AlarmPriority.Caution, 0, AlarmRole.Apart, "Clock wrong"),
        ["echo"] = new(AlarmPriority.Caution, 0, AlarmRole.Apart, "Output echoed"),
        ["flood"] = new(AlarmPriority.Warning, GapSeconds, AlarmRole.Apart, "Input flooded"),
        ["journal"] = new(AlarmPriority.Warning, GapSeconds, AlarmRole.Apart, "Journal failed"),
    };

    public static AlarmRule Of(AlarmCode code) => ByName.GetValueOrDefault(code.Name, Usual);
}
