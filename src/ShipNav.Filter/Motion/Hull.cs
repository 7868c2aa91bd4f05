using ShipNav.Filter.Estimation;
using ShipNav.Filter.Observations;

namespace ShipNav.Filter.Motion;

/// <summary>How the hull slides sideways when she turns and when the wind presses her, as unknowns to be learnt.</summary>
/// <remarks>
/// The pivot term is all that a finished turn leaves behind. The other two add up to nothing over a turn: they take up the lags
/// of the hull and of the compass, which would otherwise be learnt as a false pivot, log scale or deviation.
/// </remarks>
internal sealed class Hull
{
    private readonly Bias pivot = Unknown("distance ahead of the pivot", ObservationUnit.Metres);
    private readonly Bias lag = Unknown("lag of the slide in a turn", ObservationUnit.Metres);
    private readonly Bias yaw = Unknown("yawing off the track", ObservationUnit.Metres);
    private readonly Bias leeway = Unknown("leeway", ObservationUnit.MetresPerSecond);
    private readonly Bias leewayAngle = Unknown("leeway angle", ObservationUnit.Radians);

    public void Need(Unknowns unknowns, VesselProfile profile, bool hasWind)
    {
        unknowns.Need(pivot, profile.PivotMetres);
        unknowns.Need(lag, profile.SlideLagMetres);
        unknowns.Need(yaw, profile.YawMetres);
        if (!hasWind) return;
        unknowns.Need(leeway, profile.LeewayMetresPerSecond);
        unknowns.Need(leewayAngle, profile.LeewayRadians);
    }

    /// <summary>The speed to starboard. Its derivatives, times a coefficient, go into the row if there is one.</summary>
    public double Sideways(ShipState ship, Row? row, double coefficient)
    {
        Solution solution = ship.Solution;
        if (!solution.KnowsHeading) return 0;
        ref readonly Helm helm = ref solution.Helm;
        double force = ship.Conditions.SideForce;
        return ship.Term(row, leeway, force, coefficient)
            + ship.Term(row, leewayAngle, force * solution.LogPoint.MetresPerSecond, coefficient)
            + ship.Term(row, pivot, helm.Quick, coefficient)
            + ship.Term(row, lag, helm.Slow - helm.Quick, coefficient)
            + ship.Term(row, yaw, helm.Slow - helm.Slowest, coefficient);
    }

    private static Bias Unknown(string name, ObservationUnit unit) =>
        new("ship", name, unit, sigma: 1, Bias.Day, BiasLife.Installation);
}
