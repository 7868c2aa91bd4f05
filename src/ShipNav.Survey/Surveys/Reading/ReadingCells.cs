using ShipNav.Navigation.Tables;
using ShipNav.Survey.Networks;

namespace ShipNav.Survey.Surveys.Reading;

/// <summary>Reads a value and its sigma from a row, for both layouts of observations.</summary>
/// <param name="draft">The survey.</param>
/// <param name="distanceSigma">For a distance that has no sigma; with null, that is an error.</param>
/// <param name="angleSigmaDegrees">The same for an angle.</param>
internal sealed class ReadingCells(SurveyDraft draft, DistanceSigma? distanceSigma, double? angleSigmaDegrees)
{
    /// <summary>A column that states the unit of each row's numbers.</summary>
    public static Column RowUnit { get; } = Column.Optional("unit", "units");

    public static Unit? UnitOfRow(TableRow row, Quantity quantity) => !row.Has(RowUnit) ? null
        : quantity.Find(Spelling.Plain(row.Text(RowUnit)))
        ?? throw row.Unreadable(RowUnit, $"is not a unit of {quantity.Name}. The units are {quantity.Symbols}.");

    /// <summary>The observation with its value and sigma, and the unit that the value was written in.</summary>
    public (NetworkObservation Observation, Unit Unit) Read(TableRow row, NetworkObservation blank, Column valueColumn, Column sigmaColumn)
    {
        bool isAngular = blank.IsAngular;
        Quantity quantity = isAngular ? Quantity.Angle : Quantity.Length;
        Unit? bare = UnitOfRow(row, quantity) ?? (isAngular ? draft.Options.Angles : draft.Options.Lengths);
        double value = isAngular ? row.Degrees(valueColumn, bare) : row.Number(valueColumn, quantity, bare);
        Unit unit = row.StatedUnit(valueColumn, quantity) ?? bare ?? quantity.Units[0];
        if (!isAngular && bare is null) draft.WarnIfBare(row, valueColumn, quantity, draft.Lengths, "the coordinates are");

        double sigma = row.Has(sigmaColumn) ? (isAngular ? row.Degrees(sigmaColumn) : row.Metres(sigmaColumn))
            : DefaultSigma(isAngular, value) ?? throw row.Error(
                sigmaColumn, $"there is no sigma. Fill it in, or give {(isAngular ? "--sigma-angle" : "--sigma-distance")}.");
        if (row.Has(sigmaColumn)) draft.WarnIfBare(row, sigmaColumn, quantity, unit, "its value is");
        if (SurveyDraft.Fault(blank.Kind, isAngular, value, sigma) is (bool isSigma, string cause))
            throw row.Unreadable(isSigma && row.Has(sigmaColumn) ? sigmaColumn : valueColumn, cause);
        if (!isAngular) return (blank with { Value = value, Sigma = sigma }, unit);

        if (value > 360)
            draft.WarnOnce(row.Place, "the angle is over 360°. If the angles are in gon, write 'gon' after each value and sigma.");
        return (blank with { Value = double.DegreesToRadians(value), Sigma = double.DegreesToRadians(sigma) }, unit);
    }

    private double? DefaultSigma(bool isAngular, double value)
    {
        if (isAngular && angleSigmaDegrees is { } degrees)
            draft.Assume(
                FormattableString.Invariant($"An angle or a direction with no sigma has {3600 * degrees:0.###}\" (--sigma-angle)."));
        if (!isAngular && distanceSigma is { } stated) draft.Assume($"A distance with no sigma has {stated} (--sigma-distance).");
        return isAngular ? angleSigmaDegrees : distanceSigma?.Of(value);
    }
}
