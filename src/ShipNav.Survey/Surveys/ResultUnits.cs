using ShipNav.Filter.Geodesy;
using ShipNav.Navigation.Grids;
using ShipNav.Navigation.Tables;
using ShipNav.Survey.Networks;
using static ShipNav.Survey.Surveys.Figures;

namespace ShipNav.Survey.Surveys;

/// <summary>Writes a survey's figures in the units of its input.</summary>
/// <param name="Lengths">The unit of the coordinates.</param>
/// <param name="Axes">The axes, if the coordinates are x and y.</param>
/// <param name="Readings">The unit of each observation; with none, they are metres and degrees.</param>
internal sealed record ResultUnits(Unit Lengths, Axes? Axes = null, IReadOnlyList<Unit>? Readings = null)
{
    public static ResultUnits Metric { get; } = new(Unit.Metre);

    /// <summary>The sentence that a table of lengths starts with.</summary>
    public string Caption => Lengths == Unit.Metre ? "Metres." : $"Lengths in {Lengths.Symbol}.";

    public string[] AxisNames => Axes is null ? ["North", "East"] : ["X", "Y"];

    /// <summary>A length with no symbol, to as many decimals of a metre.</summary>
    public string Length(double? metres, int decimals) => Fixed(metres / Lengths.Factor, DecimalsIn(Lengths, decimals));

    public string[] Place(Site site, int decimals)
    {
        if (site.IsOnEllipsoid)
            return [Fixed(site.Geographic.LatitudeDegrees, decimals + 5), Fixed(site.Geographic.LongitudeDegrees, decimals + 5)];
        (double first, double second) = Axes?.FromPlane(site.Grid) ?? (site.Grid.North, site.Grid.East);
        return [Length(first, decimals), Length(second, decimals)];
    }

    public string[] Ellipse(ErrorEllipse ellipse, int decimals) =>
        [Length(ellipse.SemiMajorMetres, decimals), Length(ellipse.SemiMinorMetres, decimals), Axis(ellipse.OrientationRadians)];

    public Unit Of(NetworkObservation observation, int row) => Readings?[row] ?? (observation.IsAngular ? Unit.Degree : Unit.Metre);

    /// <summary>An observed or adjusted value, with its symbol.</summary>
    public string Reading(NetworkObservation observation, int row, double value)
    {
        Unit unit = Of(observation, row);
        (double outside, double sigma) = (Outside(observation, value) / unit.Factor, Outside(observation, observation.Sigma) / unit.Factor);
        return unit == Unit.Sexagesimal ? Sexagesimal(outside, sigma) : Fixed(outside, DecimalsFor(sigma)) + Suffix(unit);
    }

    /// <summary>A residual or a sigma. Degrees give way to minutes or seconds, and gon to mgon, as suits the observation's sigma.</summary>
    public string Error(NetworkObservation observation, int row, double value)
    {
        (Unit unit, double sigma) = (Of(observation, row), Outside(observation, observation.Sigma));
        (double factor, string suffix) = !observation.IsAngular ? (1 / unit.Factor, Suffix(unit))
            : unit == Unit.Gon ? (sigma >= 0.09 ? (1 / 0.9, " gon") : (1000 / 0.9, " mgon"))
            : sigma >= 0.1 ? (1, "°")
            : sigma >= 0.01 ? (60, "'")
            : (3600, "\"");
        return Fixed(factor * Outside(observation, value), DecimalsFor(factor * sigma * 1.000001)) + suffix;
    }

    private static int DecimalsIn(Unit unit, int decimalsOfMetre) => Math.Max(0, decimalsOfMetre + (int)Math.Log10(unit.Factor));

    private static string Suffix(Unit unit) => unit == Unit.Degree ? "°" : $" {unit.Symbol}";

    private static string Sexagesimal(double degrees, double sigmaDegrees)
    {
        int decimals = sigmaDegrees * 3600 >= 10 ? 0 : Math.Min(4, DecimalsFor(sigmaDegrees * 3600));
        decimal seconds = Math.Round((decimal)Math.Abs(degrees) * 3600, decimals);
        string rest = Fixed((double)(seconds % 60), decimals).PadLeft(decimals == 0 ? 2 : decimals + 3, '0');
        return $"{(degrees < 0 ? "-" : "")}{(int)(seconds / 3600)}°{(int)(seconds / 60) % 60:00}'{rest}\"";
    }
}
