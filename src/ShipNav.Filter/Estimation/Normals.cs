using ShipNav.Filter.Geodesy;

namespace ShipNav.Filter.Estimation;

/// <summary>The normal equations of one unknown place.</summary>
internal struct Normals
{
    private PositionCovariance weight;
    private NorthEast right;

    public int Count { get; private set; }

    /// <summary>The weighted sum of the squared residuals.</summary>
    public double Misfit { get; private set; }

    public void Add(NorthEast gradient, double residual, double variance)
    {
        weight += 1 / variance * PositionCovariance.Outer(gradient);
        right += residual / variance * gradient;
        Misfit += residual * residual / variance;
        Count++;
    }

    /// <summary>The step to the least-squares place. Parallel lines give a vast covariance rather than none.</summary>
    public readonly NorthEast Solve(out PositionCovariance covariance)
    {
        double ridge = 1e-12 * (weight.NorthNorth + weight.EastEast);
        (double a, double b, double c) = (weight.NorthNorth + ridge, weight.NorthEast, weight.EastEast + ridge);
        covariance = 1 / ((a * c) - (b * b)) * new PositionCovariance(c, -b, a);
        return new(
            (covariance.NorthNorth * right.North) + (covariance.NorthEast * right.East),
            (covariance.NorthEast * right.North) + (covariance.EastEast * right.East));
    }
}
