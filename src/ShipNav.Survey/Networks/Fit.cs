using MathNet.Numerics.Distributions;
using ShipNav.Filter.Geodesy;

namespace ShipNav.Survey.Networks;

/// <summary>How well the observations agree with their sigmas.</summary>
/// <param name="WeightedSquares">VᵀPV.</param>
/// <param name="DegreesOfFreedom">Observations less unknowns, plus the defect.</param>
internal readonly record struct Fit(double WeightedSquares, int DegreesOfFreedom)
{
    private const double Risk = 0.05;

    /// <summary>VᵀPV over the degrees of freedom: near 1 when the sigmas are right, and null with no redundancy.</summary>
    public double? VarianceFactor => DegreesOfFreedom > 0 ? WeightedSquares / DegreesOfFreedom : null;

    /// <summary>The range that holds the variance factor 95 times in 100 when the sigmas are right.</summary>
    public (double Lower, double Upper)? FactorBounds() => DegreesOfFreedom > 0 ? (Quantile(Risk / 2), Quantile(1 - (Risk / 2))) : null;

    /// <summary>The mean error of a position, m₀ √(Qₙₙ + Qₑₑ), in metres. With no redundancy m₀ is 1.</summary>
    public double MeanErrorMetres(PositionCovariance cofactors) =>
        Math.Sqrt((VarianceFactor ?? 1) * (cofactors.NorthNorth + cofactors.EastEast));

    /// <summary>The 95% ellipse that trusts the residuals, not the sigmas: the standard one times m₀ √(2 F(2, f)).</summary>
    public ErrorEllipse ConfidenceEllipse(PositionCovariance cofactors) =>
        DegreesOfFreedom > 0
            ? cofactors.Ellipse(Math.Sqrt(WeightedSquares * (Math.Pow(Risk, -2.0 / DegreesOfFreedom) - 1))) // 2F = f (α^(−2/f) − 1).
            : cofactors.Ellipse95;

    private double Quantile(double probability) => ChiSquared.InvCDF(DegreesOfFreedom, probability) / DegreesOfFreedom;
}
