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

    /// <remarks>A ship is taken for a small craft while her magnetic compass has been heard and her gyro has not yet.</remarks>
    public void Need(Unknowns unknowns, bool isSmallCraft, bool hasWind)
    {
        Need(pivot, isSmallCraft ? 4 : 30);
        Need(lag, isSmallCraft ? 15 : 30);
        if (isSmallCraft) Need(yaw, 20);
        if (hasWind) Need(leeway, isSmallCraft ? 0.2 : 0.1);

        void Need(Bias error, double sigma)
        {
            unknowns.Resize(error, sigma);
            unknowns.Need(error);
        }
    }

    /// <summary>The speed to starboard. Its derivatives, times a coefficient, go into the row if there is one.</summary>
    public double Sideways(ShipState ship, Row? row, double coefficient)
    {
        Solution solution = ship.Solution;
        if (!solution.KnowsHeading) return 0;
        ref readonly Helm helm = ref solution.Helm;
        return Term(leeway, ship.Conditions.SideForce)
            + Term(pivot, helm.Quick)
            + Term(lag, helm.Slow - helm.Quick)
            + Term(ship.Conditions.IsSmallCraft ? yaw : null, helm.Slow - helm.Slowest);

        double Term(Bias? error, double weight)
        {
            if (error?.Index is not int index) return 0;
            row?.Add(index, coefficient * weight);
            return weight * ship.ValueOf(error);
        }
    }

    private static Bias Unknown(string name, ObservationUnit unit) =>
        new("ship", name, unit, sigma: 1, Bias.Day, BiasLife.Installation);
}
