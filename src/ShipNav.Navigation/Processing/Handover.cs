using ShipNav.Filter.Sequential;
using ShipNav.Navigation.Alarms;

namespace ShipNav.Navigation.Processing;

/// <summary>What one run of the service hands to the next.</summary>
/// <param name="Orders">The operator's standing orders.</param>
/// <param name="Track">Where the navigator left off; null if it had not begun.</param>
/// <param name="Acknowledged">The alarms that stood acknowledged.</param>
internal sealed record Handover(
    IReadOnlyList<StreamEvent> Orders, SavedTrack? Track = null, IReadOnlyList<Acknowledgement>? Acknowledged = null);

/// <summary>A navigator's last stage, with its time by two clocks, since either may be wrong at the next start.</summary>
/// <param name="UtcSeconds">By the time in use.</param>
/// <param name="PcSeconds">By the PC's clock.</param>
/// <param name="Checkpoint">The position, its covariance, and what was excluded.</param>
internal sealed record SavedTrack(double UtcSeconds, double PcSeconds, Checkpoint Checkpoint);
