using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Records;

namespace ShipNav.Navigation.Sources;

/// <summary>A part of an instrument that weighs its readings against each fix, before the navigator is given any.</summary>
internal interface IStageFollower
{
    /// <summary>Sees a stage's fix, and returns it with the readings that it has refused on the navigator's behalf.</summary>
    Fix Follow(Fix fix, double seconds) => fix;

    /// <summary>Does the work that only later stages need, such as searching a chart, once the fix has gone out.</summary>
    void LookAhead(Fix fix, double seconds)
    {
    }
}

/// <summary>Something that an instrument's reader wants the watch to know, and for how long after this stage.</summary>
internal sealed record Notice(AlarmCode Code, string Source, string? Mark, string Text, double LingerSeconds)
{
    /// <summary>Whether it stays a caution, however long it lasts.</summary>
    public bool IsMinor { get; init; }
}
