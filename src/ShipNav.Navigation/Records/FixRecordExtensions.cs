using ShipNav.Filter.Integrity;
using ShipNav.Filter.Sequential;

namespace ShipNav.Navigation.Records;

/// <summary>What every output format asks of a record.</summary>
internal static class FixRecordExtensions
{
    /// <summary>
    /// The record itself, or one with no position if its place or covariance is not a number: no output may pass that on.
    /// </summary>
    public static FixRecord Checked(this FixRecord record)
    {
        bool sound = record.Estimate is { Position: var place, Covariance: var covariance }
            ? record.Status != FixStatus.None
                && double.IsFinite(place.LatitudeRadians + place.LongitudeRadians + covariance.LargestSigmaMetres)
            : record.Status == FixStatus.None;
        return sound
            ? record
            : record with { Status = FixStatus.None, Estimate = null, Integrity = IntegrityState.Unsafe, ProtectionLevelMetres = null };
    }
}
