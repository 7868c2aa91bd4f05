using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Tables;
using ShipNav.Survey.Networks;
using static ShipNav.Survey.Surveys.Figures;

namespace ShipNav.Survey.Surveys;

/// <summary>Writes an adjusted survey as CSV, in the units of its input.</summary>
internal static class SurveyCsv
{
    /// <summary>Decimals of a metre: a hundredth of a millimetre.</summary>
    private const int Decimals = 5;

    /// <summary>The points, under headings that the table of points takes, so that they can be the control of another survey.</summary>
    public static string Points(SurveyResult result)
    {
        ResultUnits units = result.Units;
        string[] InUnit(params string[] names) => Array.ConvertAll(names, name => $"{name.ToLowerInvariant()} ({units.Lengths.Symbol})");
        bool hasHeights = result.Network.Points.Any(point => point.HasHeight);
        string[] header =
        [
            "name", "kind", "role", .. result.IsOnEllipsoid ? ["latitude", "longitude"] : InUnit(units.AxisNames),
            .. hasHeights ? InUnit("height") : [], .. InUnit("sigma_north", "sigma_east"), "covariance (m2)",
            .. InUnit("shift_north", "shift_east", "semi_major_95", "semi_minor_95"), "axis (deg)",
        ];
        return Join(header, result.ShownPoints.Select(i =>
        {
            (NetworkPoint listed, (Site place, PositionCovariance q, _)) = (result.Network.Points[i], result.Adjusted.Points[i]);
            string Length(double? metres) => metres is null ? "" : units.Length(metres, Decimals);
            NorthEast? shift = result.Shift(i, place);
            return (string[])
            [
                CsvText.Cell(listed.Name), listed.IsShip ? "ship" : "mark", Keywords.Of(listed.Role), .. units.Place(place, Decimals),
                .. hasHeights ? [Length(listed.HasHeight ? listed.HeightMetres : null)] : (string[])[],
                Length(Math.Sqrt(q.NorthNorth)), Length(Math.Sqrt(q.EastEast)), Fixed(q.NorthEast, 12), Length(shift?.North),
                Length(shift?.East), Length(q.Ellipse95.SemiMajorMetres), Length(q.Ellipse95.SemiMinorMetres),
                Fixed(double.RadiansToDegrees(q.Ellipse95.OrientationRadians), 1),
            ];
        }));
    }

    /// <summary>The observations. Each row states its unit; degrees, minutes and seconds become decimal degrees.</summary>
    public static string Observations(SurveyResult result)
    {
        string[] header =
        [
            result.IsVoyage ? "time" : "line", "kind", "at", "to", "to2", "unit", "observed", "sigma", "reduction", "adjusted",
            "adjusted_sigma", "residual", "redundancy", "standardised_residual", "blunder", "used",
        ];
        return Join(header, result.Network.Observations.Select((o, row) =>
        {
            AdjustedObservation a = result.Adjusted.Observations[row];
            Unit unit = result.Units.Of(o, row) is var own && own != Unit.Sexagesimal ? own : Unit.Degree;
            string Name(int? point) => point is null ? "" : CsvText.Cell(result.Name(point.Value));
            double[] figures = [o.Value, o.Sigma, result.Reductions?[row] ?? 0, a.Value, a.Sigma, a.Residual];
            return (string[])
            [
                result.Times is { } times ? $"{times[row].UtcDateTime:O}" : $"{result.Lines![row]}", Keywords.Of(o.Kind), Name(o.At),
                Name(o.To), Name(o.SecondTo), unit.Symbol, .. figures.Select(figure => Fixed(Outside(o, figure) / unit.Factor, 8)),
                Fixed(a.Redundancy, 3), a.Standardised is null ? "" : Fixed(a.Standardised, 2),
                a.IsBlunder ? "yes" : "no", a.IsUsed ? "yes" : "no",
            ];
        }));
    }

    private static string Join(string[] header, IEnumerable<string[]> rows) =>
        string.Concat(rows.Prepend(header).Select(row => string.Join(',', row) + "\n"));
}
