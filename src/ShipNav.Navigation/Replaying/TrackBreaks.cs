using ShipNav.Navigation.Records;

namespace ShipNav.Navigation.Replaying;

/// <summary>Tells where a run of epochs is broken, by the spacing of the epochs themselves.</summary>
internal sealed class TrackBreaks
{
    private FixRecord? last;
    private TimeSpan spacing = TimeSpan.MaxValue;

    /// <summary>Whether epochs are missing before the latest one, or time ran backwards.</summary>
    public bool IsAfterGap { get; private set; }

    /// <summary>Takes the next epoch, and says whether a line may be drawn to it from the last.</summary>
    public bool Joins(FixRecord record)
    {
        (FixRecord? before, last) = (last, record);
        if (before is null) return false;

        // A longer spacing is a gap once; if it recurs, it is a new interval.
        TimeSpan step = record.Time - before.Time;
        IsAfterGap = step <= TimeSpan.Zero || step > spacing;
        if (step > TimeSpan.Zero) spacing = IsAfterGap && step > TimeSpan.FromHours(1) ? spacing : step;
        return !IsAfterGap && before.Estimate is not null && record.Estimate is not null;
    }
}
