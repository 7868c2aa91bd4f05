using ShipNav.Filter.Geodesy;

namespace ShipNav.Navigation.Pilotage;

/// <summary>A track at one moment, smoothed. North is the compass's, and all is relative to our ship.</summary>
/// <param name="Track">The track.</param>
/// <param name="Offset">Metres from the radar.</param>
/// <param name="Covariance">That of the offset, without the errors that all tracks share.</param>
/// <param name="Velocity">The rate of change of the offset.</param>
/// <param name="VelocityVariance">Its variance in the worst direction.</param>
/// <param name="Reported">The velocity that the radar reports, true or relative.</param>
internal sealed record Echo(
    Track Track, NorthEast Offset, PositionCovariance Covariance, NorthEast Velocity, double VelocityVariance, NorthEast? Reported)
{
    private const double FourSigmaSquared = 16;

    /// <summary>Whether the two keep their places relative to each other, as marks do.</summary>
    /// <remarks>
    /// Only the difference counts. A radar takes our own motion from GNSS or the log, so a spoofer or a stream can make all marks
    /// seem to move, but only together.
    /// </remarks>
    public bool MovesWith(Echo other)
    {
        const double Allowed = PilotageParameters.SameVelocityMetresPerSecond;
        if ((Reported - other.Reported)?.Length > Allowed) return false;
        NorthEast apart = Velocity - other.Velocity;
        return apart.Dot(apart) <= (Allowed * Allowed) + (FourSigmaSquared * (VelocityVariance + other.VelocityVariance));
    }
}
