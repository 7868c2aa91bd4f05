namespace ShipNav.Filter.Motion;

/// <summary>Infers the kind of vessel from her instruments and from how she turns, unless it is stated.</summary>
/// <remarks>
/// A vessel that has turned or yawed as no ship can is a small craft, whatever her compass. Until then, one that steers by a true compass
/// is a ship, and so is one whose instruments lie a ship's length apart. A small craft with a wind vane is taken to be under sail.
/// </remarks>
internal sealed class VesselClassifier
{
    /// <summary>A ship under full helm turns at 1° to 3° a second; a yacht tacks at 5° to 15°.</summary>
    private const double BriskRadiansPerSecond = 4 * Math.PI / 180;

    /// <summary>Longer than a compass's jump shows in the smoothed rate of turn.</summary>
    private const double BriskSeconds = 8;

    /// <summary>The mean departure of the rate of turn from its trend. A ship in a seaway stays well under this.</summary>
    private const double YawingRadiansPerSecond = 0.5 * Math.PI / 180;

    private const double YawingSeconds = 120;

    /// <summary>No instrument of a small craft lies so far from her reference point.</summary>
    private const double ShipsOffsetMetres = 25;

    private double briskSeconds;
    private double yawing;
    private bool isAgile;
    private bool isLong;

    public VesselKind? Stated { get; set; }

    public void NoteOffset(double metres) => isLong |= metres > ShipsOffsetMetres;

    public void NoteHelm(in Helm helm, double seconds)
    {
        briskSeconds = Math.Abs(helm.Quick) > BriskRadiansPerSecond ? briskSeconds + seconds : 0;

        // Each second's share is capped, so that one jump of the compass cannot carry the mean.
        yawing += (Math.Min(Math.Abs(helm.Quick - helm.Slow), 3 * YawingRadiansPerSecond) - yawing) * seconds / YawingSeconds;
        isAgile |= briskSeconds >= BriskSeconds || yawing > YawingRadiansPerSecond;
    }

    public VesselKind Classify(bool steersByMagnet, bool hasWind)
    {
        bool isSmall = !isLong && (isAgile || steersByMagnet);
        return Stated ?? (!isSmall ? VesselKind.Ship : hasWind ? VesselKind.SailingYacht : VesselKind.MotorBoat);
    }
}
