using ShipNav.Filter.Observations;
using ShipNav.Navigation.Tables;
using ShipNav.Survey.Networks;

namespace ShipNav.Survey.Surveys;

/// <summary>A survey's marks as the service should list them.</summary>
internal static class CorrectedMarks
{
    public static List<Mark> Of(SurveyResult result)
    {
        if (!result.IsOnEllipsoid)
            throw CommandException.Usage("--marks needs points with latitude and longitude; these are on a plane.");

        // Where it is not known which mark is misplaced, none is moved, and each is doubted by the whole shift.
        Dictionary<int, double> doubts = [];
        foreach (MarkTest test in result.Suspects.Where(test => test.Alternatives.Count > 0))
        {
            foreach (int point in test.Alternatives.Append(test.Point))
                doubts[point] = Math.Max(doubts.GetValueOrDefault(point), result.Shift(test).Length);
        }

        Dictionary<int, AdjustedPoint> corrected = result.Suspects.ToDictionary(test => test.Point, test => test.Corrected!.Value);
        double inflation = Math.Sqrt(Math.Max(1, result.Adjusted.Fit.VarianceFactor ?? 1));
        return [.. result.Network.Points.Index().Where(point => !point.Item.IsShip).Select(point =>
        {
            (int i, NetworkPoint listed) = point;
            AdjustedPoint adjusted = corrected.GetValueOrDefault(i, result.Adjusted.Points[i]);
            bool isInDoubt = doubts.TryGetValue(i, out double doubt);
            return new Mark(listed.Name, (isInDoubt ? listed.Place!.Value : adjusted.Place).Geographic)
            {
                HeightMetres = listed.HeightMetres,
                SigmaMetres = Math.Max(doubt, inflation * adjusted.Covariance.LargestSigmaMetres),
            };
        })];
    }
}
