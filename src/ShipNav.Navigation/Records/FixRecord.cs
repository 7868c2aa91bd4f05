using System.Buffers;
using System.Text;
using ShipNav.Filter.Integrity;
using ShipNav.Filter.Sequential;

namespace ShipNav.Navigation.Records;

/// <summary>All that is published for one epoch. It holds nothing that a replay could not repeat.</summary>
public sealed record FixRecord
{
    /// <summary>The epoch, in UTC.</summary>
    public required DateTimeOffset Time { get; init; }

    /// <summary>Whether the position is measured, reckoned or missing.</summary>
    public required FixStatus Status { get; init; }

    /// <summary>Null exactly when the status is <see cref="FixStatus.None"/>.</summary>
    public Estimate? Estimate { get; init; }

    /// <summary>True heading. A sound compass gives it even when there is no position.</summary>
    public double? HeadingRadians
    {
        get => Estimate?.HeadingRadians ?? field;
        init;
    }

    /// <summary>The other places where the ship may be, the likeliest first.</summary>
    public IReadOnlyList<Rival> Rivals { get; init; } = [];

    /// <summary>While there are rivals: what must be believed if the published position is the true one.</summary>
    public IReadOnlyList<Objection> Objections { get; init; } = [];

    /// <summary>The alert limit that the operator has set; null while the configured one holds.</summary>
    public double? AlertLimitMetres { get; init; }

    /// <summary>The stage's squared normalised residuals over their count; null if it used none.</summary>
    public double? VarianceFactor { get; init; }

    /// <summary>Whether the position is checked, and within the alert limit.</summary>
    public IntegrityState Integrity { get; init; }

    /// <summary>A bound on the error of the position, even if one source is at fault.</summary>
    public double? ProtectionLevelMetres { get; init; }

    /// <summary>The satellites behind the GNSS positions in use; zero when none is.</summary>
    public int Satellites { get; init; }

    /// <summary>The readings that this stage took in, used or not.</summary>
    public IReadOnlyList<ObservationResult> Observations { get; init; } = [];

    /// <summary>The alarms that stand, oldest first.</summary>
    public IReadOnlyList<Alarm> Alarms { get; init; } = [];

    /// <summary>The record as the service publishes it: one line of JSON, without its line end.</summary>
    public string ToJson()
    {
        var line = new ArrayBufferWriter<byte>();
        FixJson.Write(this, line);
        return Encoding.ASCII.GetString(line.WrittenSpan[..^1]);
    }
}
