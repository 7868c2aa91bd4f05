using ShipNav.Filter.Geodesy;
using ShipNav.Survey.Networks;
using static ShipNav.Survey.Networks.Keywords;
using static ShipNav.Survey.Surveys.Figures;

namespace ShipNav.Survey.Surveys;

/// <summary>What an adjustment found, in sentences.</summary>
internal static class SurveyFindings
{
    private const double GrossFactor = 100;

    public static string Title(SurveyResult result) =>
        result.IsVoyage ? "Marks from a voyage" : result.Options.IsFree ? "Free network adjustment" : "Network adjustment";

    public static IEnumerable<(string Label, string Value)> KeyFigures(SurveyResult result)
    {
        AdjustedNetwork adjusted = result.Adjusted;
        yield return ("Points", $"{result.ShownPoints.Count()}");
        yield return ("Observations", $"{adjusted.Observations.Count}");
        if (result.Options.IsFree) yield return ("Defect", $"{adjusted.Defect}");
        yield return ("Degrees of freedom", $"{adjusted.Fit.DegreesOfFreedom}");
        yield return ("Variance factor", Fixed(adjusted.Fit.VarianceFactor, 3));
        if (adjusted.Fit.FactorBounds() is (double lower, double upper))
            yield return ("Its 95% range", $"{Fixed(lower, 2)} to {Fixed(upper, 2)}");
    }

    /// <summary>What the reader must not miss.</summary>
    public static IEnumerable<string> Warnings(SurveyResult result) =>
    [
        .. result.Suspects.Select(test => Misplaced(result, test)), .. ScaleErrors(result), .. Blunders(result), .. Doubts(result),
        .. result.Notes,
    ];

    private static IEnumerable<string> ScaleErrors(SurveyResult result)
    {
        if (result.Adjusted.ScaleError is not ((double factor, double sigma), double shift, bool isClear)) yield break;
        int decimals = Math.Max(0, DecimalsFor(1e6 * sigma) - 1);
        string cause = Math.Abs(factor - 1) > 0.01 ? "Check the units."
            : result.Grid is not null ? "Check the heights, --geoid and the control, and that the distances are not reduced already."
            : result.IsOnEllipsoid ? "Check the control, and that the distances are reduced to sea level."
            : "If these are ground distances on a map grid, give --grid. Or else the control is wrong.";
        string size = $"{Fixed(1e6 * Math.Abs((1 / factor) - 1), decimals)} ± {Fixed(1e6 * sigma, decimals)} ppm too "
            + (factor < 1 ? "long" : "short");
        string length = $"{result.Units.Length(shift, DecimalsFor(shift))} {result.Units.Lengths.Symbol}";
        yield return isClear
            ? $"The distances share a scale error: they are {size} for the coordinates. It is still in the result, where it moves points "
                + $"by up to {length}. {cause} --scale estimate allows for it."
            : $"The misfit would be explained about as well if all the distances were {size}. {cause}";
    }

    private static string Misplaced(SurveyResult result, MarkTest test)
    {
        NorthEast shift = result.Shift(test);
        double doubt = test.Corrected!.Value.Covariance.Ellipse95.SemiMajorMetres;
        string Length(double length) => $"{result.Units.Length(length, DecimalsFor(doubt))} {result.Units.Lengths.Symbol}";
        string others = Some(test.Alternatives.Select(result.Name));
        return $"{result.Name(test.Point)} is misplaced: add {Length(shift.North)} north and {Length(shift.East)} east to its listed "
            + $"place, good to {Length(doubt)} (95%). "
            + (result.Options.KeepsListedMarks ? "The result still trusts the listed place." : "The result has it corrected.")
            + (result.Options.IsFree
                ? " That correction holds the other marks to their listed places. "
                    + "The table's shift differs, as a free network lets them all move."
                : "")
            + (test.WorstDetectableMetres is null ? $" Any shift along {Axis(test.WorstAzimuthRadians)} cannot be seen." : "")
            + (test.Alternatives.Count > 0 ? $" A shift of {others} instead would fit about as well." : "");
    }

    private static IEnumerable<string> Blunders(SurveyResult result)
    {
        AdjustedNetwork adjusted = result.Adjusted;
        string[] blunders =
        [
            .. adjusted.Observations.Index().Where(o => o.Item.IsBlunder).Select(o => SurveyTables.Reference(result, o.Index, "line ")),
            .. adjusted.Points.Index().Where(p => p.Item.IsBlunder).Select(p => $"the observed place of {result.Name(p.Index)}"),
        ];
        if (blunders.Length > 0)
        {
            yield return $"Likely {(blunders.Length > 1 ? "blunders" : "blunder")}: {Some(blunders)}. "
                + (result.Options.RejectsBlunders ? "Left out of the result." : "Still in the result; --reject leaves blunders out.");
        }

        if (!adjusted.IsSearchComplete) yield return "The search for faults stopped before every test passed. More may remain.";
    }

    private static IEnumerable<string> Doubts(SurveyResult result)
    {
        Fit fit = result.Adjusted.Fit;
        if (fit.FactorBounds() is not (double lower, double upper))
        {
            yield return "There is no redundancy, so the residuals say nothing and the ellipses rest on the stated sigmas alone.";
        }
        else if (fit.VarianceFactor < lower)
        {
            yield return "The variance factor fails its test on the safe side: the residuals are smaller than the sigmas suggest.";
        }
        else if (fit.VarianceFactor > upper && result.Adjusted.ScaleError is not { IsClear: true })
        {
            yield return "The variance factor fails its test: the residuals are too large for the sigmas. "
                + $"If no blunder is the cause, the ellipses should be {Fixed(Math.Sqrt(fit.VarianceFactor.Value), 2)} times as large.";
            if (fit.VarianceFactor > GrossFactor && result.Network.Points.Any(point => point.Place is null))
                yield return "The first guesses may have led to a false solution. Give some of the unknown points a rough place.";
        }

        // An ellipse is a linear notion. It means little once it is as long as the lines that fix the point.
        NorthEast[] plan = [.. result.Adjusted.Points.Select(point => result.Plan(point.Place))];
        double size = double.Hypot(plan.Max(p => p.North) - plan.Min(p => p.North), plan.Max(p => p.East) - plan.Min(p => p.East));
        string[] weak =
        [
            .. result.ShownPoints.Where(i => result.Adjusted.Points[i].Covariance.Ellipse95.SemiMajorMetres > size / 4).Select(result.Name),
        ];
        if (weak.Length > 0) yield return $"Barely fixed, with an ellipse half as long as the network or more: {Some(weak)}.";
    }
}
