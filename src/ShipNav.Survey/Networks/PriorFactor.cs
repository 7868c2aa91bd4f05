using ShipNav.Filter.Geodesy;

namespace ShipNav.Survey.Networks;

/// <summary>
/// Prior knowledge as one whitened linear equation: the sum of its terms equals its value, with unit variance. An observed place
/// gives two of these. So do the marginals that a sequential adjustment carries from its earlier stages.
/// </summary>
internal sealed record PriorFactor(PriorFactor.PlaceTerm[] Places, PriorFactor.SetTerm[] Sets, double Value = 0)
{
    /// <summary>The two independent equations that an observed place amounts to.</summary>
    public static PriorFactor[] Observed(int point, Site place, PositionCovariance covariance) =>
        Array.ConvertAll(Whitening(covariance), gradient => Along(point, place, gradient));

    public static PriorFactor Along(int point, Site place, NorthEast gradient) => new([new(point, place, gradient)], []);

    /// <summary>The rows of L⁻¹, where L Lᵀ is the covariance: they turn an error into two independent ones of unit variance.</summary>
    public static NorthEast[] Whitening(PositionCovariance covariance)
    {
        double slope = covariance.NorthEast / covariance.NorthNorth;
        double rest = Math.Sqrt(covariance.EastEast - (slope * covariance.NorthEast));
        return [new(1 / Math.Sqrt(covariance.NorthNorth), 0), new(-slope / rest, 1 / rest)];
    }

    public double Residual(NetworkState state)
    {
        double residual = Value;
        foreach ((int point, Site from, NorthEast gradient) in Places) residual -= gradient.Dot(from.OffsetTo(state.Places[point]));
        foreach ((int set, double factor) in Sets) residual -= factor * state.Zeros[set];
        return residual;
    }

    /// <summary>The gradient times the point's displacement from a site.</summary>
    internal readonly record struct PlaceTerm(int Point, Site From, NorthEast Gradient);

    /// <summary>A factor times a set's zero error.</summary>
    internal readonly record struct SetTerm(int Set, double Factor);
}
