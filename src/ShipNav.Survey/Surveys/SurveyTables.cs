using ShipNav.Filter.Geodesy;
using ShipNav.Survey.Networks;
using static ShipNav.Survey.Surveys.Figures;

namespace ShipNav.Survey.Surveys;

/// <summary>One table of results, with a line that explains its columns.</summary>
internal sealed record ResultTable(string Title, string Explanation, string[] Header, IReadOnlyList<string[]> Rows);

/// <summary>The tables that both the terminal and the report show.</summary>
internal sealed class SurveyTables(SurveyResult result)
{
    private readonly AdjustedNetwork adjusted = result.Adjusted;
    private readonly ResultUnits units = result.Units;

    private string[] Axes => result.IsOnEllipsoid ? ["Latitude", "Longitude"] : units.AxisNames;

    public static IEnumerable<ResultTable> Of(SurveyResult result)
    {
        var tables = new SurveyTables(result);
        ResultTable[] all =
            [tables.Points(), tables.Stages(), tables.MarkTests(), result.IsVoyage ? tables.Series() : tables.Observations()];
        return all.Where(table => table.Rows.Count > 0);
    }

    /// <summary>How a reader finds an observation: by its line, or by its time and mark.</summary>
    public static string Reference(SurveyResult result, int row, string linePrefix = "") => result.Times is { } times
        ? $"{Targets(result, result.Network.Observations[row])} at {times[row].UtcDateTime:s}Z"
        : $"{linePrefix}{result.Lines![row]}";

    private static string Targets(SurveyResult result, NetworkObservation observation) =>
        string.Join(" - ", observation.Points.Where(point => !result.Network.Points[point].IsShip).Select(result.Name));

    /// <summary>One number of decimals for a whole table, set by its best point that is not exact.</summary>
    private static int Decimals(IEnumerable<AdjustedPoint> points) =>
        Math.Clamp(
            DecimalsFor(points.Select(p => p.Covariance.LargestSigmaMetres).Where(sigma => sigma > 0).DefaultIfEmpty(0.01).Min()), 2, 4);

    private ResultTable Points()
    {
        int decimals = Decimals(result.ShownPoints.Select(point => adjusted.Points[point]));
        return new(
            "Points",
            $"{units.Caption} Shifts are from the listed place. Major, minor and axis give the 95% ellipse by the stated sigmas"
            + (result.Options.IsFree ? ", relative to the free datum." : "."),
            ["Name", "Role", .. Axes, "Shift N", "Shift E", "Sigma N", "Sigma E", "Major", "Minor", "Axis"],
            [.. result.ShownPoints.Select(Row)]);

        string[] Row(int i)
        {
            (Site place, PositionCovariance covariance, _) = adjusted.Points[i];
            string[] start = [result.Name(i), Keywords.Of(result.Network.Points[i].Role), .. units.Place(place, decimals)];
            NorthEast? shift = result.Shift(i, place);
            double?[] figures = [shift?.North, shift?.East, Math.Sqrt(covariance.NorthNorth), Math.Sqrt(covariance.EastEast)];
            bool isHeld = result.Network.Points[i].Role == PointRole.Fixed && !result.Options.IsFree;
            return isHeld
                ? start
                : [.. start, .. figures.Select(figure => units.Length(figure, decimals)), .. units.Ellipse(covariance.Ellipse95, decimals)];
        }
    }

    private ResultTable Stages()
    {
        int decimals = Decimals(adjusted.Stages.Select(stage => stage.Position).OfType<AdjustedPoint>());
        return new(
            "Stages",
            $"{units.Caption} Each position as known at its stage. "
            + "The mean error and the 95% confidence ellipse are scaled by the fit so far.",
            ["Name", .. Axes, "Redundancy", "Variance factor", "Mean error", "Major", "Minor", "Axis"],
            [.. adjusted.Stages.Select(Row)]);

        string[] Row(Stage stage) => stage.Position is not { } position ? [result.Name(stage.Point), "not yet fixed"] :
        [
            result.Name(stage.Point), .. units.Place(position.Place, decimals), $"{stage.Fit.DegreesOfFreedom}",
            Fixed(stage.Fit.VarianceFactor, 3), units.Length(stage.Fit.MeanErrorMetres(position.Covariance), decimals),
            .. units.Ellipse(stage.Fit.ConfidenceEllipse(position.Covariance), decimals),
        ];
    }

    private ResultTable MarkTests()
    {
        return new(
            "Tests of the marks",
            $"{units.Caption} Detectable: the smallest shift that is found four times in five, in the best and the worst direction.",
            ["Name", "Verdict", "Statistic", "Limit", "Detectable, best", "Detectable, worst", "Worst axis"],
            [.. adjusted.MarkTests.Select(Row)]);

        string[] Row(MarkTest test)
        {
            int decimals = DecimalsFor(test.DetectableMetres ?? 1);
            return test.Critical is null ? [result.Name(test.Point), "unchecked"] :
            [
                result.Name(test.Point), test.Corrected is not null ? "MISPLACED" : test.Statistic > test.Critical ? "fails" : "passes",
                Fixed(test.Statistic, 1), Fixed(test.Critical, 1), units.Length(test.DetectableMetres, decimals),
                units.Length(test.WorstDetectableMetres, decimals), Axis(test.WorstAzimuthRadians),
            ];
        }
    }

    private ResultTable Observations()
    {
        return new(
            "Observations",
            "The residual is observed less adjusted, r the redundancy number, and w the standardised residual.",
            [
                "Line", "Kind", "At", "To", "Observed", "Sigma", .. result.Reductions is null ? [] : (string[])["To grid"], "Adjusted",
                "Its sigma", "Residual", "r", "w", "Note",
            ],
            [.. result.Network.Observations.Select(Row)]);

        string[] Row(NetworkObservation o, int row)
        {
            AdjustedObservation a = adjusted.Observations[row];
            string Error(double value) => units.Error(o, row, value);
            return
            [
                Reference(result, row), Keywords.Of(o.Kind), result.Name(o.At), string.Join(" - ", o.Points.Skip(1).Select(result.Name)),
                units.Reading(o, row, o.Value), Error(o.Sigma), .. result.Reductions is { } added ? [Error(added[row])] : (string[])[],
                units.Reading(o, row, a.Value), Error(a.Sigma), Error(a.Residual),
                Fixed(a.Redundancy, 2), Fixed(a.Standardised, 1),
                !a.IsUsed ? "left out" : a.IsBlunder ? "BLUNDER" : a.Standardised is null ? "unchecked" : "",
            ];
        }
    }

    private ResultTable Series()
    {
        return new(
            "Sightings",
            "Each series of readings, with the root mean square of the residuals of those used.",
            ["Mark", "Kind", "Used", "Left out", "Sigma", "RMS residual"],
            [.. result.Network.Observations.Zip(adjusted.Observations).GroupBy(pair => (Targets(result, pair.First), pair.First.Kind))
                .Select(Row)]);

        static string[] Row(IGrouping<(string Marks, SurveyKind Kind), (NetworkObservation First, AdjustedObservation Second)> series)
        {
            NetworkObservation first = series.First().First;
            double[] squares = [.. series.Where(pair => pair.Second.IsUsed).Select(pair => pair.Second.Residual * pair.Second.Residual)];
            return
            [
                series.Key.Marks, Keywords.Of(series.Key.Kind), $"{squares.Length}", $"{series.Count() - squares.Length}",
                ResultUnits.Metric.Error(first, 0, series.Average(pair => pair.First.Sigma)),
                squares.Length > 0 ? ResultUnits.Metric.Error(first, 0, Math.Sqrt(squares.Average())) : "-",
            ];
        }
    }
}
