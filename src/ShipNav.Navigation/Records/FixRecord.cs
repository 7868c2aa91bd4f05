using ShipNav.Filter.Integrity;
using ShipNav.Filter.Sequential;

namespace ShipNav.Navigation.Records;

/// <summary>All that is published for one epoch. It holds nothing that a replay could not repeat.</summary>
internal sealed record FixRecord
{
    public required DateTimeOffset Time { get; init; }

    public required FixStatus Status { get; init; }

    /// <summary>Null exactly when the status is <see cref="FixStatus.None"/>.</summary>
    public Estimate? Estimate { get; init; }

    /// <summary>The stage's squared normalised residuals over their count; null if it used none.</summary>
    public double? VarianceFactor { get; init; }

    public IntegrityState Integrity { get; init; }

    public double? ProtectionLevelMetres { get; init; }

    /// <summary>The satellites behind the GNSS positions in use; zero when none is.</summary>
    public int Satellites { get; init; }

    public IReadOnlyList<ObservationResult> Observations { get; init; } = [];

    public IReadOnlyList<Alarm> Alarms { get; init; } = [];
}
