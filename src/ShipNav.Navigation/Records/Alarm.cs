using ShipNav.Filter.Geodesy;

namespace ShipNav.Navigation.Records;

/// <summary>Something that the watch officer should know. Its code, source and mark identify it for as long as it stands.</summary>
internal sealed record Alarm(AlarmCode Code, string? Source, string? Mark, string Text)
{
    /// <summary>The epoch at which it was raised.</summary>
    public DateTimeOffset Since { get; init; }

    public bool Acknowledged { get; init; }

    /// <summary>Whether it reports an exclusion that the operator ordered.</summary>
    public bool ByOperator { get; init; }

    /// <summary>Where an excluded receiver claims that the ship is, or where a misplaced mark seems to be.</summary>
    public GeoPoint? Place { get; init; }
}

/// <summary>The kinds of alarm. Users' programs rely on the names, and plotters on the numbers, which ALR carries.</summary>
internal sealed record AlarmCode(int Number, string Name)
{
    public static AlarmCode Silent { get; } = new(1, "silent");

    public static AlarmCode Excluded { get; } = new(2, "excluded");

    public static AlarmCode DeadReckoning { get; } = new(3, "dead-reckoning");

    public static AlarmCode Ambiguous { get; } = new(4, "ambiguous");

    public static AlarmCode LimitExceeded { get; } = new(5, "limit-exceeded");

    public static AlarmCode Clock { get; } = new(6, "clock");

    public static AlarmCode Jump { get; } = new(7, "jump");

    public static AlarmCode Datum { get; } = new(8, "datum");

    public static AlarmCode Echo { get; } = new(9, "echo");

    public static AlarmCode Journal { get; } = new(10, "journal");

    public static AlarmCode Flood { get; } = new(11, "flood");

    public static IReadOnlyList<AlarmCode> All { get; } =
        [Silent, Excluded, DeadReckoning, Ambiguous, LimitExceeded, Clock, Jump, Datum, Echo, Journal, Flood];
}
