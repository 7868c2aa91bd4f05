using ShipNav.Filter.Geodesy;
using ShipNav.Survey.Networks;
using static ShipNav.Survey.Surveys.Figures;

namespace ShipNav.Survey.Surveys;

/// <summary>What an adjustment found, in sentences.</summary>
internal static class SurveyFindings
{
    private const int MostNamed = 10;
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
        [.. result.Suspects.Select(test => Misplaced(result, test)), .. Blunders(result), .. Doubts(result), .. result.Notes];

    private static string Misplaced(SurveyResult result, MarkTest test)
    {
        NorthEast shift = result.Shift(test);
        double doubt = test.Corrected!.Value.Covariance.Ellipse95.SemiMajorMetres;
        string Metres(double length) => $"{Fixed(length, DecimalsFor(doubt))} m";
        string others = Some(test.Alternatives.Select(result.Name));
        return $"{result.Name(test.Point)} is misplaced: add {Metres(shift.North)} north and {Metres(shift.East)} east to its listed "
            + $"place, good to {Metres(doubt)} (95%). "
            + (result.Options.KeepsListedMarks ? "The result still trusts the listed place." : "The result has it corrected.")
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
        else if (fit.VarianceFactor > upper)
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

    private static string Some(IEnumerable<string> items)
    {
        string[] all = [.. items];
        return string.Join(", ", all.Take(MostNamed)) + (all.Length > MostNamed ? $" and {all.Length - MostNamed} more" : "");
    }
}
