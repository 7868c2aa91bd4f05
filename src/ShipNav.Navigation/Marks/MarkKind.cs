using ShipNav.Filter.Observations;

namespace ShipNav.Navigation.Marks;

/// <summary>What sort of thing a mark is. The names are stored in tables and in journals.</summary>
internal enum MarkKind
{
    /// <summary>A mark of no stated kind, such as a waypoint.</summary>
    Mark,
    Beacon,
    Buoy,
    Landmark,

    /// <summary>A light whose structure the chart does not give.</summary>
    Light,
    Platform,
    Pile,
}

/// <summary>A mark with its kind.</summary>
internal sealed record KindedMark(Mark Mark, MarkKind Kind);

internal static class MarkKinds
{
    /// <summary>Each kind by its word.</summary>
    public static IReadOnlyDictionary<string, MarkKind> ByWord { get; } = Enum.GetValues<MarkKind>().ToDictionary(Word);

    public static string Word(this MarkKind kind) => kind.ToString().ToLowerInvariant();

    /// <summary>
    /// One sigma, north and east, from a charted place to the centre of the mark's radar echo, where the chart states none.
    /// </summary>
    /// <remarks>
    /// IHO S-44 has fixed aids surveyed to between 2 and 5 m, and other features to between 10 and 20 m, each at 95%. To that comes
    /// the size of the structure. A buoy swings about its sinker by about the depth, and is laid only roughly.
    /// </remarks>
    public static double UsualSigmaMetres(this MarkKind kind) => kind switch
    {
        MarkKind.Beacon => 3,
        MarkKind.Light => 5,
        MarkKind.Pile => 8,
        MarkKind.Buoy => 30,
        _ => 15,
    };
}
