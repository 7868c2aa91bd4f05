using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;

namespace ShipNav.Navigation.Pilotage;

/// <summary>A track as it stood at one stage, for the display. Nothing in it changes, so any thread may read it.</summary>
/// <param name="Source">The radar.</param>
/// <param name="Number">The radar's number for it.</param>
/// <param name="Name">The operator's name for it, or empty.</param>
/// <param name="Offset">Metres from the radar, by the compass's north.</param>
/// <param name="Velocity">Its true velocity, if the radar reports that.</param>
/// <param name="Mark">The mark that it is, if it is one.</param>
/// <param name="IsUsed">Whether the navigator is given its range and bearing.</param>
internal sealed record TrackView(string Source, string Number, string Name, NorthEast Offset, NorthEast? Velocity, Mark? Mark, bool IsUsed)
{
    /// <summary>A track with no plot for this long is not shown.</summary>
    private const double StaleSeconds = 30;

    /// <summary>Null if the track has no recent plot.</summary>
    public static TrackView? Of(string source, Track track, double nowSeconds) =>
        track.Latest is (double seconds, NorthEast latest) && nowSeconds - seconds < StaleSeconds
            ? new(
                source,
                track.Number,
                track.Name,
                track.At(nowSeconds)?.Offset ?? latest,
                track.IsReportRelative ? null : track.Reported,
                track.Named ?? track.Matched,
                track.Named is not null || track.IsUsed)
            : null;
}
