using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Sequential;

namespace ShipNav.Navigation.Seabed;

/// <summary>How the navigator's dead reckoning has moved and spread since the particles were last moved, less every correction.</summary>
internal sealed class GroundRun
{
    /// <summary>Dead reckoning never leaps this far in a stage, nor cuts its variance to this share.</summary>
    private const double LeapMetres = 50, ShrunkShare = 0.8;

    private Estimate? last;

    public NorthEast Metres { get; private set; }

    public PositionCovariance Growth { get; private set; }

    /// <summary>Adds a stage. False if the position has been put elsewhere by no reading, as by the operator.</summary>
    public bool Add(double seconds, Estimate estimate, bool isCorrected)
    {
        (Estimate? before, last) = (last, estimate);
        NorthEast run = seconds * (estimate.Velocity ?? default);
        if (before is null || isCorrected)
        {
            Metres += run;
            return true;
        }

        NorthEast moved = before.Position.OffsetTo(estimate.Position);
        if ((moved - run).Length > LeapMetres || Trace(estimate.Covariance) < ShrunkShare * Trace(before.Covariance)) return false;
        (Metres, Growth) = (Metres + moved, Growth + estimate.Covariance + (-1 * before.Covariance));
        return true;
    }

    public void Clear() => (Metres, Growth) = (default, default);

    private static double Trace(PositionCovariance covariance) => covariance.NorthNorth + covariance.EastEast;
}
