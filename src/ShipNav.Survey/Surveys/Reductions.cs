using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Grids;
using ShipNav.Survey.Networks;
using ShipNav.Survey.Networks.Adjusting;
using static System.FormattableString;

namespace ShipNav.Survey.Surveys;

/// <summary>What the command line says about taking observations from the ground to the plane of the coordinates.</summary>
internal sealed record Reductions
{
    /// <summary>What every length is multiplied by.</summary>
    public double ScaleFactor { get; init; } = 1;

    /// <summary>Whether that factor is an unknown.</summary>
    public bool EstimatesScale { get; init; }

    /// <summary>The height of a mark that has none listed. Without it, that is the mean of the marks that have one.</summary>
    public double? HeightMetres { get; init; }

    /// <inheritdoc cref="GridReduction.GeoidMetres"/>
    public double GeoidMetres { get; init; }

    /// <inheritdoc cref="GridReduction.HasGridBearings"/>
    public bool HasGridBearings { get; init; }

    public GridReduction? ToGrid(MapGrid? grid, Network network) => grid is null ? null : new(grid)
    {
        GeoidMetres = GeoidMetres,
        HasGridBearings = HasGridBearings,
        UsualHeightMetres = HeightMetres
            ?? network.Points.Where(point => point is { HasHeight: true, IsShip: false }).Select(p => p.HeightMetres).DefaultIfEmpty()
                .Average(),
    };

    /// <summary>What was done, for the reader.</summary>
    public IEnumerable<string> Describe(GridReduction? toGrid, AdjustedNetwork adjusted)
    {
        if (ScaleFactor != 1) yield return Invariant($"Distances are multiplied by {ScaleFactor} (--scale).");
        if (adjusted.Scale is (double factor, double sigma))
            yield return Invariant($"The scale of the distances is an unknown. It comes out at {factor:F7} ± {1e6 * sigma:F1} ppm.");
        if (toGrid is null) yield break;

        NorthEast middle = 1.0 / adjusted.Points.Count * adjusted.Points.Select(point => point.Place.Grid).Aggregate((a, b) => a + b);
        (double scale, double convergence) = toGrid.Grid.DistortionAt(middle);
        yield return $"Observations are reduced from the ground to {toGrid.Grid.Name}. "
            + Invariant($"Amid the points its scale factor is {scale:F7}, and its convergence {double.RadiansToDegrees(convergence):F5}°.");
        yield return Invariant($"The geoid is {GeoidMetres:0.##} m above the ellipsoid (--geoid).")
            + (adjusted.Network.Points.All(point => point.HasHeight || point.IsShip)
                ? ""
                : Invariant($" A mark with no height is at {toGrid.UsualHeightMetres:0.##} m (--height)."));
        if (adjusted.Network.Observations.Any(o => o.Kind == SurveyKind.Bearing))
            yield return HasGridBearings
                ? "Bearings are from grid north."
                : "Bearings are from true north; --grid-bearings says otherwise.";
    }
}
