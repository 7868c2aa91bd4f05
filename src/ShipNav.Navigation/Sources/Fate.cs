namespace ShipNav.Navigation.Sources;

/// <summary>What became of a sound message. Of the fates of its several readings, the one that stands last here counts.</summary>
internal enum Fate
{
    /// <summary>Nothing has been said of it. A reading that only supports others, such as a date, ends so, and counts as used.</summary>
    Unremarked,

    NotRead,
    Duplicate,
    NoMark,
    NoReceiver,
    Used,
    NoFix,
    Stale,
    Repeat,
    Echo,
    ChartSystem,
    Datum,
    WrongTime,
    LeftOut,
}

internal static class Fates
{
    /// <summary>The words that go before a list of messages.</summary>
    public static string Describe(this Fate fate) => fate switch
    {
        Fate.NotRead => "not read, as ShipNav has no use for them",
        Fate.Duplicate => "not needed, as another gave the same or they came too fast",
        Fate.NoMark => "not used, as they name no known mark, or came too fast",
        Fate.NoReceiver => "not used, as no position in use came with them",
        Fate.NoFix => "not used, as the receiver said that it had no fix",
        Fate.Stale => "not used, as they repeat an instant already heard",
        Fate.Repeat => "not used, as they repeat another receiver",
        Fate.Echo => "not used, as they repeat ShipNav's own fixes",
        Fate.ChartSystem => "not used, as a chart system is no receiver unless Sources has an entry for it",
        Fate.Datum => "not used, as their datum cannot be converted",
        Fate.WrongTime => "not used, as their time cannot be believed",
        Fate.LeftOut => "left out by --without",
        _ => "used",
    };
}
