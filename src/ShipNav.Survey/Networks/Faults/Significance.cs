using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace ShipNav.Survey.Networks.Faults;

/// <summary>The limits for a family of χ² tests with one or two degrees of freedom.</summary>
/// <remarks>Each test has Baarda's risk of 0.1%, or less where that would give the family more than a 1% chance of a false alarm.</remarks>
internal sealed class Significance(int testCount)
{
    private const double Power = 0.8;

    private readonly double risk = Math.Min(0.001, 0.01 / Math.Max(1, testCount));
    private readonly double?[] noncentralities = new double?[3];

    public double Critical(int degreesOfFreedom) =>
        degreesOfFreedom == 1 ? Math.Pow(Normal.InvCDF(0, 1, risk / 2), 2) : -2 * Math.Log(risk);

    /// <summary>The square of a fault, in its own sigmas, that the test finds four times in five.</summary>
    public double Noncentrality(int degreesOfFreedom) =>
        noncentralities[degreesOfFreedom] ??= Brent.FindRoot(lambda => Missed(degreesOfFreedom, lambda) - (1 - Power), 10, 70, 1e-4);

    /// <summary>A noncentral χ² is a Poisson mixture of central ones.</summary>
    private double Missed(int degreesOfFreedom, double lambda) =>
        Enumerable.Range(0, 80).Sum(
            k => Poisson.PMF(lambda / 2, k) * ChiSquared.CDF(degreesOfFreedom + (2 * k), Critical(degreesOfFreedom)));
}
