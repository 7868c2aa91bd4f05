using ShipNav.Filter.Estimation;

namespace ShipNav.Filter.Observations;

/// <summary>One source of readings aboard. It and its models hold what is learnt of it, so they serve one navigator only.</summary>
/// <param name="name">Its name in fix records and alarms.</param>
/// <param name="offset">
/// Where its antenna is. Null means unknown: the offset of a position receiver or a log is then estimated, and that of
/// anything else is taken as zero.
/// </param>
public sealed class Instrument(string name, ShipOffset? offset = null)
{
    private const double UnknownOffsetSigmaMetres = 20;

    /// <summary>Its name.</summary>
    public string Name => name;

    /// <summary>Its stated offset.</summary>
    public ShipOffset? Offset => offset;

    internal Bias? Forward { get; } = offset is null ? UnknownOffset(name, "offset forward") : null;

    internal Bias? Starboard { get; } = offset is null ? UnknownOffset(name, "offset to starboard") : null;

    /// <summary>How far its zero of bearing lies from the ship's head.</summary>
    internal Bias Alignment { get; } =
        new(name, "bearing error", ObservationUnit.Radians, double.DegreesToRadians(0.3), Bias.Day, BiasLife.Installation);

    /// <summary>What its acoustic travel times read too long, as a fraction; the first acoustic model sets it.</summary>
    internal Bias? SoundScale { get; set; }

    /// <summary>Whether it is a radar, all of whose lines share one origin, one picture and one chart.</summary>
    internal bool IsRadar { get; set; }

    /// <summary>Whether it is a person, whose sights are few and independent, and will not be followed by more in a moment.</summary>
    internal bool IsByHand { get; init; }

    /// <summary>Its positions, if it gives any.</summary>
    internal PositionModel? Position { get; set; }

    private static Bias UnknownOffset(string owner, string what) =>
        new(owner, what, ObservationUnit.Metres, UnknownOffsetSigmaMetres, Bias.Constant);
}
