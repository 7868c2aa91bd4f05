using ShipNav.Filter.Geodesy;
using ShipNav.Survey.Networks.Sparse;

namespace ShipNav.Survey.Networks.Solving;

/// <summary>Where an iteration ended, with the precision of what it found.</summary>
internal sealed record NetworkSolution(
    Equations Equations, NetworkState State, SparseNormalEquations Normals, Datum Datum, double WeightedSquares)
{
    /// <summary>Under this redundancy a residual is rounding error.</summary>
    private const double LeastRedundancy = 1e-7;

    private double[]? leverages;

    public required bool IsSettled { get; init; }

    public Fit Fit =>
        new(WeightedSquares, Equations.Design.IsUnused.Count(unused => !unused) - Equations.Design.ColumnCount + Datum.Defect);

    /// <summary>The scale of the lengths, if it was an unknown.</summary>
    public ScaleEstimate? Scale => Equations.Network.ScaleSet is int set && Equations.ColumnOfSet(set) is var c
        ? new(1 - State.Zeros[set], Math.Sqrt(Math.Max(0, Datum.Cofactor(c, c))))
        : null;

    public AdjustedPoint Point(int point)
    {
        NetworkPoint listed = Equations.Network.Points[point];
        if (Equations.ColumnOf(point) is not { } c)
            return new(State.Places[point], listed.Role == PointRole.Observed ? listed.Covariance!.Value : default);

        // Along a freedom the variance is zero, and rounding may leave it just below.
        var covariance = new PositionCovariance(
            Math.Max(0, Datum.Cofactor(c, c)), Datum.Cofactor(c, c + 1), Math.Max(0, Datum.Cofactor(c + 1, c + 1)));
        return new(State.Places[point], covariance);
    }

    public AdjustedObservation Observation(int row)
    {
        NetworkObservation observation = Equations.Observations[row];
        leverages ??= [.. Enumerable.Range(0, Equations.Observations.Count).Select(Normals.Leverage)];
        (double residual, bool isUsed) = (Equations.Residuals[row], !Equations.Design.IsUnused[row]);
        double variance = isUsed ? Math.Max(0, 1 - leverages[row]) : 1 + leverages[row];
        double adjusted = observation.Value - (residual * observation.Sigma);
        return new(
            observation.IsAngular ? Angles.Compass(adjusted) : adjusted,
            observation.Sigma * Math.Sqrt(leverages[row]),
            observation.Sigma * residual,
            isUsed ? variance : 0,
            variance > LeastRedundancy ? residual / Math.Sqrt(variance) : null,
            IsBlunder: false,
            isUsed);
    }

    /// <summary>How much of the defect lies in a point; zero for one that the equations fix.</summary>
    public double Looseness(int point) => Equations.ColumnOf(point) is { } c ? Datum.Share(c) + Datum.Share(c + 1) : 0;
}
