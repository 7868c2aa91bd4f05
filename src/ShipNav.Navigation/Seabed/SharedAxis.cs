using ShipNav.Filter.Geodesy;

namespace ShipNav.Navigation.Seabed;

/// <summary>One of the two directions in which two covariances are both diagonal, scaled so that the first has a variance of 1.</summary>
/// <param name="Gradient">Its product with a displacement is that displacement's coordinate.</param>
/// <param name="Step">The displacement whose coordinate is 1, and whose other coordinate is 0.</param>
/// <param name="Variance">The second covariance's variance of the coordinate.</param>
internal readonly record struct SharedAxis(NorthEast Gradient, NorthEast Step, double Variance)
{
    /// <summary>Both axes, that of the smaller variance first.</summary>
    public static SharedAxis[] Of(PositionCovariance first, PositionCovariance second)
    {
        ErrorEllipse ellipse = first.Ellipse(1);
        NorthEast major = NorthEast.Towards(ellipse.OrientationRadians);
        (double a, double b) = (Math.Max(ellipse.SemiMajorMetres, 1e-3), Math.Max(ellipse.SemiMinorMetres, 1e-3));
        (NorthEast one, NorthEast two) = (1 / a * major, 1 / b * major.Right);
        ErrorEllipse scaled = new PositionCovariance(Between(one, one), Between(one, two), Between(two, two)).Ellipse(1);
        NorthEast axis = NorthEast.Towards(scaled.OrientationRadians);
        return [Along(axis.Right, scaled.SemiMinorMetres), Along(axis, scaled.SemiMajorMetres)];

        SharedAxis Along(NorthEast way, double sigma) =>
            new((way.North * one) + (way.East * two), (way.North * a * major) + (way.East * b * major.Right), sigma * sigma);

        double Between(NorthEast u, NorthEast v) => (u.North * v.North * second.NorthNorth) + (u.East * v.East * second.EastEast)
            + (((u.North * v.East) + (u.East * v.North)) * second.NorthEast);
    }
}
