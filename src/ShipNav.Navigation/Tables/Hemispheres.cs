using System.Text.RegularExpressions;

namespace ShipNav.Navigation.Tables;

/// <summary>
/// Finds what a table says of a latitude or a longitude outside its own column: a hemisphere in its heading or in another column, or
/// minutes in the next. Passing over any of those would put the place miles out.
/// </summary>
internal sealed partial class Hemispheres
{
    private readonly string positive;
    private readonly string negative;
    private readonly int? column;
    private readonly string? ofHeading;

    /// <param name="file">The table's name.</param>
    /// <param name="header">Its header.</param>
    /// <param name="records">Its rows.</param>
    /// <param name="angle">The heading of the latitude or the longitude.</param>
    /// <param name="isLatitude">Which of the two it is.</param>
    /// <exception cref="CommandException">Another column may belong to the angle, and cannot be read as its hemisphere.</exception>
    public Hemispheres(string file, TableHeader header, IReadOnlyList<CsvRecord> records, TableHeader.Heading angle, bool isLatitude)
    {
        (positive, negative) = isLatitude ? ("north", "south") : ("east", "west");
        string[] titles = header.Record.Cells;
        ofHeading = Word().Matches(angle.Unit).Select(word => Side(word.Value)).Distinct().OfType<string>().ToList() is [var only]
            ? only
            : null;
        foreach (int index in Enumerable.Range(0, titles.Length).Where(index => header.Headings.All(each => each.Index != index)))
        {
            string title = Spelling.Key(titles[index]);
            string[] cells = [.. records.Select(row => row.Cells.ElementAtOrDefault(index) ?? "").Where(cell => cell.Length > 0)];
            bool isBeside = Math.Abs(index - angle.Index) == 1;
            if (index == angle.Index + 1 && cells.Length > 0 && MinutesTitle().IsMatch(title))
                throw Refusal(index, $"holds part of the {angle.Column.Name}. Put degrees and minutes in one cell, like 53 45.3 N");

            bool isCalledSo = HemisphereTitle().IsMatch(title) || (isBeside && title.Length == 0);
            bool holdsSides = cells.Length > 0 && cells.All(cell => Side(cell) is not null);
            bool mayNegate =
                cells.Any(cell => Side(cell) == negative || (cell.Length == 2 && cell.Any(each => Side($"{each}") == negative)));
            if (holdsSides && isCalledSo && column is null) column = index;
            else if (mayNegate && (isCalledSo || (isBeside && holdsSides)))
                throw Refusal(
                    index, $"may give the hemisphere of the {angle.Column.Name}. Write that in its cell, like 53 45.3 S, or rename it");
        }

        CommandException Refusal(int index, string cause) =>
            CommandException.NoResult($"{file}, line {header.Record.Line}: the column {Spelling.Quote(titles[index])} {cause}.");
    }

    /// <summary>The index of the column that gives the hemisphere, if there is one.</summary>
    public int? Column => column;

    public bool IsInHeading => ofHeading is not null;

    /// <summary>An angle with the row's hemisphere applied; null if its own cell says otherwise.</summary>
    public double? Apply(double degrees, string cell, CsvRecord row)
    {
        string? side = (column is int index ? Side(row.Cells.ElementAtOrDefault(index) ?? "") : null) ?? ofHeading;
        if (side is null) return degrees;

        // A heading such as "degrees north" only says which way is positive. A column that says north of a negative angle is at odds.
        if (side == positive) return degrees >= 0 || column is null ? degrees : null;
        bool saysPositive = Word().Matches(cell).Any(word => Side(word.Value) == positive);
        bool saysNegative = Word().Matches(cell).Any(word => Side(word.Value) == negative);
        return saysPositive || (degrees < 0 && column is null && !saysNegative) ? null : -Math.Abs(degrees);
    }

    private string? Side(string text) =>
        Spelling.Key(text) is { Length: > 0 } key
            ? Array.Find([positive, negative], side => key == side || key == side[..1])
            : null;

    [GeneratedRegex("[A-Za-z]+")]
    private static partial Regex Word();

    [GeneratedRegex("^(ns|sn|ew|we|n|e|nors|eorw|northsouth|eastwest|hem.*|dir|direction|(lat|lon|lng).*|(ns|ew)(ind|hem|dir).*)[0-9]?$")]
    private static partial Regex HemisphereTitle();

    [GeneratedRegex("^(lat|latitude|lon|long|longitude)?(min|mins|minute|minutes)[0-9]?$")]
    private static partial Regex MinutesTitle();
}
