using ShipNav.Filter.Geodesy;

namespace ShipNav.Navigation.Records;

/// <summary>Something that the watch officer should know. Its code, source and mark identify it for as long as it stands.</summary>
/// <param name="Code">Its kind.</param>
/// <param name="Source">The source that it is about, if any.</param>
/// <param name="Mark">The mark that it is about, if any.</param>
/// <param name="Text">Words for a person. They may change while it stands, and between releases.</param>
public sealed record Alarm(AlarmCode Code, string? Source, string? Mark, string Text)
{
    /// <summary>The epoch at which it was raised.</summary>
    public DateTimeOffset Since { get; init; }

    /// <summary>Whether it sounds. It begins as a caution, and may rise while it stands.</summary>
    public AlarmPriority Priority { get; init; }

    /// <summary>Whether the operator has seen it since its priority last rose.</summary>
    public bool Acknowledged { get; init; }

    /// <summary>Whether it reports an exclusion that the operator ordered.</summary>
    public bool ByOperator { get; init; }

    /// <summary>Where an excluded receiver claims that the ship is, or where a misplaced mark seems to be.</summary>
    public GeoPoint? Place { get; init; }
}

/// <summary>The priorities of IMO's bridge alert management, lowest first.</summary>
public enum AlarmPriority
{
    /// <summary>Shown, and silent.</summary>
    Caution,

    /// <summary>Sounds: the position has lost a support.</summary>
    Warning,

    /// <summary>Sounds: the position that was being steered by may be false.</summary>
    Alarm,
}

/// <summary>The kinds of alarm. Users' programs rely on the names, and plotters on the numbers, which ALR carries.</summary>
/// <param name="Number">Its number in ALR.</param>
/// <param name="Name">Its name in a fix record.</param>
public sealed record AlarmCode(int Number, string Name)
{
    /// <summary>A source has stopped giving what it gave.</summary>
    public static AlarmCode Silent { get; } = new(1, "silent");

    /// <summary>A source or a mark is left out.</summary>
    public static AlarmCode Excluded { get; } = new(2, "excluded");

    /// <summary>Nothing is fixing the position.</summary>
    public static AlarmCode DeadReckoning { get; } = new(3, "dead-reckoning");

    /// <summary>More than one place fits the readings.</summary>
    public static AlarmCode Ambiguous { get; } = new(4, "ambiguous");

    /// <summary>The protection level is past the alert limit.</summary>
    public static AlarmCode LimitExceeded { get; } = new(5, "limit-exceeded");

    /// <summary>The computer's or a source's time is wrong.</summary>
    public static AlarmCode Clock { get; } = new(6, "clock");

    /// <summary>The position has moved at once to another place.</summary>
    public static AlarmCode Jump { get; } = new(7, "jump");

    /// <summary>A receiver is on a datum that cannot be converted.</summary>
    public static AlarmCode Datum { get; } = new(8, "datum");

    /// <summary>A source sends ShipNav's own output back.</summary>
    public static AlarmCode Echo { get; } = new(9, "echo");

    /// <summary>The journal cannot be written.</summary>
    public static AlarmCode Journal { get; } = new(10, "journal");

    /// <summary>A source sends more lines than the limit.</summary>
    public static AlarmCode Flood { get; } = new(11, "flood");

    /// <summary>A receiver's signals look jammed or false.</summary>
    public static AlarmCode Interference { get; } = new(12, "interference");

    /// <summary>A receiver is talking, and says that it has no fix.</summary>
    public static AlarmCode NoFix { get; } = new(13, "no-fix");

    /// <summary>A sextant sight was not used.</summary>
    public static AlarmCode Sight { get; } = new(15, "sight");

    /// <summary>The depths do not fit the bathymetry where the ship is thought to be.</summary>
    public static AlarmCode Seabed { get; } = new(16, "seabed");

    /// <summary>Every kind, in order of number.</summary>
    public static IReadOnlyList<AlarmCode> All { get; } =
    [
        Silent, Excluded, DeadReckoning, Ambiguous, LimitExceeded, Clock, Jump, Datum, Echo, Journal, Flood, Interference, NoFix,
        Sight, Seabed,
    ];
}
