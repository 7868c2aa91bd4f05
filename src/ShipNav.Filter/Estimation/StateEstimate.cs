using System.Runtime.CompilerServices;
using ShipNav.Filter.Geodesy;
using static ShipNav.Filter.Estimation.StateIndex;

namespace ShipNav.Filter.Estimation;

/// <summary>The unknowns X with their cofactors Q, and the record of how each reading has agreed with them.</summary>
internal abstract class StateEstimate
{
    /// <summary>Estimates this near share an anchor, and with it the geometry of each line of position.</summary>
    private const double NearMetres = 200;

    private Innovation[] innovations = [];
    private InnovationMonitor[] monitors = [];

    protected StateEstimate() => Q.Grow(Count);

    public double[] X { get; } = Cofactors.NewVector();

    public Cofactors Q { get; } = new();

    /// <summary>The place from which north and east are counted. It moves with the ship, so there is no fixed plane.</summary>
    public GeoPoint Anchor { get; private set; }

    /// <summary>False until there is a position. Heading and speed are estimated all the same.</summary>
    public bool IsPlaced { get; private set; }

    /// <summary>Where its steps are recorded for a backward pass. A copy does not take it over.</summary>
    public Tape? Tape { get; init; }

    public NorthEast Offset => new(X[North], X[East]);

    public GeoPoint Position => Anchor.Move(Offset);

    public PositionCovariance Covariance => new(Q[North, North], Q[North, East], Q[East, East]);

    /// <summary>How a reading of the present stage fared in this estimate, by its place in the stage.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Innovation InnovationOf(int reading)
    {
        if (reading >= innovations.Length) Array.Resize(ref innovations, (2 * reading) + 8);
        return ref innovations[reading];
    }

    /// <summary>How a channel's readings have been agreeing with this estimate, by the channel's index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref InnovationMonitor MonitorOf(int channel)
    {
        if (channel >= monitors.Length) Array.Resize(ref monitors, channel + 8);
        return ref monitors[channel];
    }

    public void ForgetMonitors() => Array.Clear(monitors);

    /// <summary>Metres from this estimate's position to another's.</summary>
    public NorthEast OffsetTo(StateEstimate other) =>
        Anchor == other.Anchor ? other.Offset - Offset : Position.OffsetTo(other.Position);

    /// <summary>Forgets all that is known of one unknown.</summary>
    public void Reset(int index, double value, double variance)
    {
        X[index] = value;
        Q.Scale(index, 0);
        Q.Add(index, index, variance);
        Tape?.Reset(index);
    }

    /// <summary>Carries Q through the step that makes one unknown the combination h of them all.</summary>
    public void Combine(int index, Row h, double[] scratch)
    {
        Q.Combine(index, h, scratch);
        Tape?.Combine(index, h);
    }

    public void Place(GeoPoint place, PositionCovariance covariance)
    {
        Anchor = place;
        Reset(North, 0, covariance.NorthNorth);
        Reset(East, 0, covariance.EastEast);
        Q.Add(North, East, covariance.NorthEast);
        IsPlaced = true;
    }

    public void Unplace()
    {
        Place(default, default);
        IsPlaced = false;
    }

    /// <summary>Moves the anchor to the position.</summary>
    public void Recentre()
    {
        if (IsPlaced) Anchor = Position;
        X[North] = X[East] = 0;
    }

    /// <summary>
    /// Takes the anchor of a leader that has just moved it by <paramref name="step"/> from <paramref name="before"/>, if that is near.
    /// </summary>
    public void Follow(StateEstimate leader, GeoPoint before, NorthEast step)
    {
        if (IsPlaced && leader.IsPlaced)
        {
            NorthEast offset = Anchor == before ? Offset - step : leader.Anchor.OffsetTo(Position);
            if (offset.Length < NearMetres)
            {
                Anchor = leader.Anchor;
                (X[North], X[East]) = offset;
                return;
            }
        }

        Recentre();
    }

    protected void CopyStateFrom(StateEstimate other)
    {
        other.X.CopyTo(X, 0);
        Q.CopyFrom(other.Q);
        Anchor = other.Anchor;
        IsPlaced = other.IsPlaced;
        monitors = [.. other.monitors];
        Tape?.Break();
    }
}
