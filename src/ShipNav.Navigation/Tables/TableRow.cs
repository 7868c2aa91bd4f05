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
    /// <param name="column">Its column.</param>
    /// <param name="quantity">What it measures.</param>
    /// <param name="bare">The unit if neither states one.</param>
    public double Number(Column column, Quantity quantity, Unit? bare = null) =>
        TryNumber(column, quantity, bare) ?? throw Unreadable(
            column, quantity == Quantity.Count ? "is not a number." : $"is not {quantity.Name}. The units are {quantity.Symbols}.");

    /// <summary>The unit that a readable cell states, or else its heading; null if neither does.</summary>
    public Unit? StatedUnit(Column column, Quantity quantity)
    {
        (string number, string unit) = NumberStyle.SplitUnit(Spelling.Plain(Text(column)));
        bool isPlain = number.Length > 0 && (quantity != Quantity.Angle || !number.Contains(' ')) && !number.AsSpan(1).Contains('-');
        Unit? own = isPlain ? (unit.Length == 0 ? HeadingUnit(column, quantity) : quantity.Find(unit)) : null;
        return own ?? (quantity == Quantity.Angle && (!isPlain || unit.Length > 0) ? Unit.Sexagesimal : null);
    }

    public double Number(Column column) => Number(column, Quantity.Count);

    public double Metres(Column column) => Number(column, Quantity.Length);

    public double Seconds(Column column) => Number(column, Quantity.Time);

    /// <summary>An angle in any spelling of <see cref="AngleText"/>, or a number with a unit such as gon.</summary>
    public double Degrees(Column column, Unit? bare = null) =>
        TryNumber(column, Quantity.Angle, bare) ?? AngleText.Parse(Text(column))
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

    private string InDegrees(Column column) =>
        Quantity.Angle.Find(table.HeadingOf(column)?.BareUnit ?? "") == Unit.Sexagesimal ? AngleText.Unpacked(Text(column))
        : table.HemispheresOf(column)?.IsInHeading == true || HeadingUnit(column, Quantity.Angle) is null or { Factor: 1 } ? Text(column)
        : throw Error(column, "it must be in degrees.");

    private double InHemisphere(Column column, double degrees) => table.HemispheresOf(column) is not { } sides
        ? degrees
        : sides.Apply(degrees, Text(column), record) ?? throw Unreadable(column, "is at odds with the hemisphere that the table gives it.");

    private double? TryNumber(Column column, Quantity quantity, Unit? bare)
    {
        (string number, string unit) = NumberStyle.SplitUnit(Spelling.Plain(Text(column)));
        if (unit.Length > 0 && quantity.Find(unit) is null) return null;

        // No angle reaches a thousand degrees, so there the mark is a decimal mark.
        double? value = table.Numbers.Parse(number, out bool isAmbiguous);
        if (isAmbiguous && quantity == Quantity.Angle) value = AngleText.Parse(number);
        else if (isAmbiguous)
        {
            string whole = number.Remove(number.Length - 4, 1);
            throw Unreadable(column, $"is ambiguous. Write {whole} if it is a whole number, or {number}0 if it has decimals.");
        }

        if (value is null) return null;
        Unit? stated = unit.Length > 0 ? quantity.Find(unit) : HeadingUnit(column, quantity) ?? bare;
        if (stated == Unit.Sexagesimal)
        {
            return AngleText.Parse(AngleText.Unpacked(number))
                ?? throw Unreadable(column, "is not packed as DDD.MMSS, with minutes and seconds under 60.");
        }

        return value * (stated?.Factor ?? 1) is double result && double.IsFinite(result) ? result : null;
    }

    /// <summary>Text in a heading's brackets may scale every number below it, so what is not understood is an error.</summary>
    private Unit? HeadingUnit(Column column, Quantity quantity)
    {
        if (table.HeadingOf(column) is not { BareUnit: { Length: > 0 } unit }) return null;
        if (quantity.Find(unit) is { } known) return known;

        // Surveyors write the seconds of an angle as they do those of time.
        if (quantity == Quantity.Angle && Quantity.Time.Find(unit)?.Factor == 1) return quantity.Find("arcsec");
        if (table.IgnoresUnknownUnits) return null;
        throw CommandException.NoResult(
            $"{table.Name}, line {table.HeaderLine}, column '{column.Name}': the heading's unit {Spelling.Quote(unit)} "
            + (Quantity.IsUnit(unit) ? $"does not suit {quantity.Name}, as on line {Line}." : "is not known.")
            + (quantity.Units.Count > 0 ? $" Write one of {quantity.Symbols}, or take it out." : " Take it out."));
    }
}
