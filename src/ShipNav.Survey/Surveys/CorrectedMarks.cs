using ShipNav.Filter.Geodesy;
using ShipNav.Filter.Observations;
using ShipNav.Navigation.Tables;
using ShipNav.Survey.Networks;

namespace ShipNav.Survey.Surveys;

/// <summary>A survey's marks as the service should list them.</summary>
internal static class CorrectedMarks
{
    public static List<Mark> Of(SurveyResult result)
    {
        if (!result.IsOnEllipsoid && result.Grid is null)
            throw CommandException.Usage("--marks needs points with latitude and longitude, or --grid; these are on a plane.");
        if (result.Options.IsFree)
            throw CommandException.Usage(
                "--marks cannot go with a free network, whose sigmas are relative to itself and not to the earth.");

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
            (GeoPoint place, double datumMetres) = result.OnEarth(isInDoubt ? listed.Place!.Value : adjusted.Place)
                ?? throw CommandException.NoResult($"--marks: {result.Grid!.NoShiftMessage}");
            return new Mark(listed.Name, place)
            {
                HeightMetres = listed.HeightMetres,
                SigmaMetres = double.Hypot(datumMetres, Math.Max(doubt, inflation * adjusted.Covariance.LargestSigmaMetres)),
            };
        })];
    }
}
