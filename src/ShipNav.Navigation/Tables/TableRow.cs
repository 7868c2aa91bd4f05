namespace ShipNav.Navigation.Tables;

/// <summary>One row of a <see cref="Table"/>. A cell that cannot be read fails with its file, line, column and cause.</summary>
internal sealed class TableRow(Table table, CsvRecord record)
{
    public int Line => record.Line;

    /// <summary>The file and line, as a message starts.</summary>
    public string Place => $"{table.Name}, line {Line}";

    /// <summary>Whether the column is there and this row has something in it.</summary>
    public bool Has(Column column) => OptionalText(column) is not null;

    public string? OptionalText(Column column) =>
        table.HeadingOf(column) is { } heading && heading.Index < record.Cells.Length && record.Cells[heading.Index] is { Length: > 0 } cell
            ? cell
            : null;

    public string Text(Column column) =>
        OptionalText(column) ?? throw Error(column, table.Has(column) ? "the cell is empty." : "the table has no such column.");

    /// <summary>One of a few keywords, whatever its letter case. The keys are in lower case, with letters and digits only.</summary>
    public T Choice<T>(Column column, IReadOnlyDictionary<string, T> choices) =>
        choices.TryGetValue(Spelling.Key(Text(column)), out T? choice)
            ? choice
            : throw Unreadable(column, $"is not one of: {string.Join(", ", choices.DistinctBy(c => c.Value).Select(c => c.Key))}.");

    /// <summary>A finite number in the quantity's own unit, converted from any unit that the cell or the heading states.</summary>
    public double Number(Column column, Quantity quantity) =>
        TryNumber(column, quantity)
        ?? throw Unreadable(column, quantity == Quantity.Count ? "is not a number." : $"is not {quantity.Name}.");

    public double Number(Column column) => Number(column, Quantity.Count);

    public double Metres(Column column) => Number(column, Quantity.Length);

    public double Seconds(Column column) => Number(column, Quantity.Time);

    /// <summary>An angle in any spelling of <see cref="AngleText"/>, or a number with a unit such as gon.</summary>
    public double Degrees(Column column) =>
        TryNumber(column, Quantity.Angle) ?? AngleText.Parse(Text(column))
        ?? throw Unreadable(column, "is not an angle. Write it like 31.55 or 31°33'00\", with minutes and seconds under 60.");

    public double LatitudeDegrees(Column column) => InHemisphere(
        column,
        AngleText.ParseLatitude(InDegrees(column)) ?? throw Unreadable(column, "is not a latitude. Write it like 53.755 or 53°45.3'N."));

    public double LongitudeDegrees(Column column) => InHemisphere(
        column,
        AngleText.ParseLongitude(InDegrees(column)) ?? throw Unreadable(column, "is not a longitude. Write it like -14.41 or 14°24.6'W."));

    public CommandException Error(string cause) => CommandException.NoResult($"{Place}: {cause}");

    public CommandException Error(Column column, string cause) => CommandException.NoResult($"{Place}, column '{column.Name}': {cause}");

    /// <summary>An error that quotes the cell and goes on with the cause: "'abc' is not a number."</summary>
    public CommandException Unreadable(Column column, string cause) => Error(column, $"{Spelling.Quote(Text(column))} {cause}");

    private string InDegrees(Column column) => table.HemispheresOf(column)?.IsInHeading == true || HeadingFactor(column, Quantity.Angle) == 1
        ? Text(column)
        : throw Error(column, "it must be in degrees.");

    private double InHemisphere(Column column, double degrees) => table.HemispheresOf(column) is not { } sides
        ? degrees
        : sides.Apply(degrees, Text(column), record) ?? throw Unreadable(column, "is at odds with the hemisphere that the table gives it.");

    private double? TryNumber(Column column, Quantity quantity)
    {
        (string number, string unit) = NumberStyle.SplitUnit(Spelling.Plain(Text(column)));
        if (unit.Length > 0 && quantity.Factor(unit) is null) return null;

        // No angle reaches a thousand degrees, so there the mark is a decimal mark.
        double? value = table.Numbers.Parse(number, out bool isAmbiguous);
        if (isAmbiguous && quantity == Quantity.Angle) value = AngleText.Parse(number);
        else if (isAmbiguous)
        {
            string whole = number.Remove(number.Length - 4, 1);
            throw Unreadable(column, $"is ambiguous. Write {whole} if it is a whole number, or {number}0 if it has decimals.");
        }

        double? converted = value * (unit.Length > 0 ? quantity.Factor(unit) : value is null ? null : HeadingFactor(column, quantity));
        return converted is { } result && double.IsFinite(result) ? result : null;
    }

    private double HeadingFactor(Column column, Quantity quantity)
    {
        string unit = table.HeadingOf(column)?.Unit ?? "";
        if (unit.Length == 0) return 1;

        return quantity.Factor(unit)
            ?? (Quantity.IsUnit(unit) ? throw Error(column, $"the heading's unit '{unit}' does not suit {quantity.Name}.") : 1);
    }
}
