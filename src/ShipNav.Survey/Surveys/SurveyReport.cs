using ShipNav.Filter.Geodesy;
using ShipNav.Survey.Networks;
using ShipNav.Survey.Reports;

namespace ShipNav.Survey.Surveys;

/// <summary>An adjusted survey as an HTML page, with a drawing of the network.</summary>
internal static class SurveyReport
{
    private const int MostRows = 2000;
    private const int MostLines = 10_000;
    private const int MostVoyageLines = 150;
    private const int MostEllipses = 2500;
    private const int MostLabelledShips = 12;

    public static HtmlPage Build(SurveyResult result, Provenance provenance)
    {
        var page = new HtmlPage(SurveyFindings.Title(result), result.Source).KeyFigures(SurveyFindings.KeyFigures(result));
        foreach (string warning in SurveyFindings.Warnings(result).Concat(result.InputWarnings)) page.Warning(warning);
        page.Figure(Draw(result), "The adjusted network, with 95% ellipses. Of very many lines or ellipses, an even sample is drawn.");
        foreach (ResultTable table in SurveyTables.Of(result))
        {
            page.Heading(table.Title).Paragraph(table.Explanation);
            if (table.Rows.Count > MostRows)
                page.Paragraph($"These are the first {MostRows} of {table.Rows.Count} rows; --json gives them all.");
            page.Table(table.Header, table.Rows.Take(MostRows).Select(row => Padded(row, table.Header.Length)));
        }

        return provenance.AddTo(page, result.Assumptions);
    }

    private static string[] Padded(string[] row, int length) => [.. row, .. Enumerable.Repeat("", length - row.Length)];

    private static PlanPlot Draw(SurveyResult result)
    {
        var plot = new PlanPlot();
        AdjustedNetwork adjusted = result.Adjusted;
        NorthEast[] plan = [.. adjusted.Points.Select(point => result.Plan(point.Place))];
        (int From, int To)[] Lines(bool blunders) =>
        [
            .. result.Network.Observations.Where((_, row) => adjusted.Observations[row].IsBlunder == blunders)
                .SelectMany(o => o.Points.Skip(1).Select(target => (Math.Min(o.At, target), Math.Max(o.At, target)))).Distinct(),
        ];

        int mostLines = result.IsVoyage ? MostVoyageLines : MostLines;
        foreach ((int from, int to) in Sample(Lines(blunders: false), mostLines)) plot.Line("Observed line", plan[from], plan[to]);
        foreach ((int from, int to) in Sample(Lines(blunders: true), mostLines / 10)) plot.Line("Blunder", plan[from], plan[to]);
        foreach (int i in Sample([.. result.ShownPoints], MostEllipses))
            plot.Ellipse("95% ellipse", plan[i], adjusted.Points[i].Covariance.Ellipse95);

        HashSet<int> misplaced = [.. result.Suspects.Select(test => test.Point)];
        bool labelsShips = !result.IsVoyage && result.Network.Points.Count(point => point.IsShip) <= MostLabelledShips;
        foreach ((int i, NetworkPoint point) in result.Network.Points.Index())
        {
            string legend = point.IsShip ? "Ship" : misplaced.Contains(i) ? "Misplaced mark" : $"{point.Role} mark";
            plot.Point(legend, plan[i], !point.IsShip || labelsShips ? point.Name : "");
            if (misplaced.Contains(i)) plot.Point("Its listed place", result.Plan(point.Place!.Value));
        }

        return plot;
    }

    /// <summary>Steps by the golden ratio, which falls in with no pattern in the order of the rows.</summary>
    private static IEnumerable<T> Sample<T>(T[] items, int most) => items.Where((_, i) => i * 0.6180339887498949 % 1 * items.Length < most);
}
