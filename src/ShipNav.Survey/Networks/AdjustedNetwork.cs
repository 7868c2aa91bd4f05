using ShipNav.Filter.Geodesy;

namespace ShipNav.Survey.Networks;

/// <summary>The result of an adjustment. Covariances follow from the stated sigmas, and are not scaled by the variance factor.</summary>
/// <param name="Network">What was adjusted.</param>
/// <param name="Points">One for each of its points.</param>
/// <param name="Observations">One for each of its observations.</param>
/// <param name="Fit">How well they agree.</param>
/// <param name="Defect">How many freedoms the datum took up, inner ones included.</param>
/// <param name="MarkTests">One for each observed mark.</param>
/// <param name="Stages">One for each ship, if a sequential adjustment was asked for.</param>
/// <param name="IsSearchComplete">False when the search for faults gave up with some left.</param>
internal sealed record AdjustedNetwork(
    Network Network,
    IReadOnlyList<AdjustedPoint> Points,
    IReadOnlyList<AdjustedObservation> Observations,
    Fit Fit,
    int Defect,
    IReadOnlyList<MarkTest> MarkTests,
    IReadOnlyList<Stage> Stages,
    bool IsSearchComplete)
{
    /// <summary>The scale of the lengths, if it was an unknown.</summary>
    public ScaleEstimate? Scale { get; init; }

    /// <summary>A scale error that the lengths share, if the test found one. It is still in the result.</summary>
    public ScaleError? ScaleError { get; init; }

    /// <summary>The result in terms of the observations as they were read, given what was added to each before the adjustment.</summary>
    public AdjustedNetwork Unreduced(Network read, double[] added) => this with
    {
        Network = read,
        Observations =
        [
            .. Observations.Select((each, i) =>
                each with { Value = read.Observations[i].IsAngular ? Angles.Compass(each.Value - added[i]) : each.Value - added[i] }),
        ],
    };
}

/// <summary>What the lengths must be multiplied by to fit the coordinates, and one sigma of that.</summary>
internal readonly record struct ScaleEstimate(double Factor, double Sigma);

/// <summary>A scale error that the lengths may share.</summary>
/// <param name="Scale">Its estimate.</param>
/// <param name="LargestShiftMetres">The farthest that a point moves when it is allowed for.</param>
/// <param name="IsClear">False if the faults that are named would explain the misfit about as well.</param>
internal readonly record struct ScaleError(ScaleEstimate Scale, double LargestShiftMetres, bool IsClear);

/// <summary>A point after the adjustment.</summary>
/// <param name="Place">Where it is.</param>
/// <param name="Covariance">How well that is known; in a free adjustment, relative to the datum.</param>
/// <param name="IsBlunder">Whether it is a ship whose observed place fails its test.</param>
internal readonly record struct AdjustedPoint(Site Place, PositionCovariance Covariance, bool IsBlunder = false);

/// <summary>An observation after the adjustment, in its own unit.</summary>
/// <param name="Value">The adjusted value.</param>
/// <param name="Sigma">The standard deviation of the adjusted value.</param>
/// <param name="Residual">Observed less adjusted.</param>
/// <param name="Redundancy">The share of an error in it that shows in its residual, from 0 to 1; 0 if it was left out.</param>
/// <param name="Standardised">The residual over its own standard deviation; null when nothing checks the observation.</param>
/// <param name="IsBlunder">Whether it fails its test.</param>
/// <param name="IsUsed">False for a blunder that was left out.</param>
internal readonly record struct AdjustedObservation(
    double Value, double Sigma, double Residual, double Redundancy, double? Standardised, bool IsBlunder, bool IsUsed);

/// <summary>A ship's position as it was known at its own stage.</summary>
/// <param name="Point">The ship's index among the points.</param>
/// <param name="Position">Its place, or null if the observations up to then do not fix it.</param>
/// <param name="Fit">The fit of all stages up to this one.</param>
internal sealed record Stage(int Point, AdjustedPoint? Position, Fit Fit);

/// <summary>The test of one observed mark's listed place against everything else.</summary>
/// <param name="Point">The mark's index among the points.</param>
/// <param name="Statistic">The square of the shift over its covariance: χ² if the mark is sound.</param>
/// <param name="Critical">The value above which the mark is misplaced; null if no shift could be seen.</param>
/// <param name="DetectableMetres">The shift that is found four times in five in the best direction; null if none is.</param>
/// <param name="WorstDetectableMetres">The same in the worst direction; null if a shift that way cannot be seen.</param>
/// <param name="WorstAzimuthRadians">The worst direction, from 0 up to π.</param>
internal sealed record MarkTest(
    int Point, double Statistic, double? Critical, double? DetectableMetres, double? WorstDetectableMetres, double WorstAzimuthRadians)
{
    /// <summary>For a misplaced mark, where the rest of the survey puts it; null for a sound one.</summary>
    public AdjustedPoint? Corrected { get; init; }

    /// <summary>For a misplaced mark, the indices of other marks that would explain the misfit about as well.</summary>
    public IReadOnlyList<int> Alternatives { get; init; } = [];
}
