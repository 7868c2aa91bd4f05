using ShipNav.Filter.Estimation;
using static ShipNav.Filter.Estimation.StateIndex;

namespace ShipNav.Filter.Motion;

/// <summary>Narrows the prior of the current, once, if the start of the voyage shows no strong stream.</summary>
/// <remarks>
/// On one course a current cannot be told from the errors of log and compass, so the priors share the difference out, and the first turn
/// doubles whatever went to the wrong one. Most small craft sail in weak currents and a few in strong ones: no one Gaussian serves both.
/// So the prior starts wide, and in slack water is multiplied by a second one, which is an observation that the current is zero.
/// </remarks>
internal sealed class CurrentPrior
{
    /// <summary>Long enough for a receiver to show the velocity over the ground to a few centimetres a second.</summary>
    private const double ChosenAfterSeconds = 45;

    private readonly Gate gate = new();
    private readonly Row row = new();
    private readonly double[] shift = Cofactors.NewVector();

    public void Step(Solution solution, Conditions conditions, double seconds)
    {
        bool isCompared = solution.KnowsHeading && solution.IsLogged(conditions.NowSeconds) && solution.IsTracked(conditions.NowSeconds);
        if (!isCompared || solution.CurrentSeenSeconds >= ChosenAfterSeconds) return;
        solution.CurrentSeenSeconds += seconds;
        (double wide, double slack) = (conditions.Profile.CurrentMetresPerSecond, conditions.Profile.SlackCurrentMetresPerSecond);
        if (solution.CurrentSeenSeconds < ChosenAfterSeconds || slack == 0) return;

        // The odds of the narrow prior against the wide one fall off as a Gaussian in the current that was found under the wide one.
        // The sigma passes smoothly from one to the other, about where those odds are even.
        double found = solution.Current.Length / wide;
        double sigma = slack + ((wide - slack) * (1 - Math.Exp(-Math.Pow(found, 4))));
        double weight = (1 / (sigma * sigma)) - (1 / (wide * wide));
        if (weight < 1e-3) return;
        Array.Clear(shift);
        for (int index = CurrentNorth; index <= CurrentEast; index++)
        {
            row.Clear().Add(index, 1);
            (row.Residual, row.NoiseVariance) = (-solution.X[index], 1 / weight);
            Innovation innovation = new() { IsWanted = true };
            gate.Pass(solution, shift, row, null, 1, ref innovation);
        }

        solution.Q.AddScaled(solution.X, 1, shift);
    }
}
