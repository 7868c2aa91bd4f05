using System.Text.RegularExpressions;

namespace ShipNav.Navigation.Tables;

/// <summary>The row that names a table's columns, and the separator under which it does.</summary>
internal sealed partial record TableHeader(char Separator, CsvRecord Record, IReadOnlyList<TableHeader.Heading> Headings)
{
    private const int SearchedCharacters = 1 << 16;
    private const int SearchedRows = 100;

    /// <summary>Of the first rows, under each separator, the one that names the most columns. Titles above it are passed over.</summary>
    public static TableHeader Find(string name, string text, IReadOnlyList<Column> columns)
    {
        string start = text[..Math.Min(text.Length, SearchedCharacters)];
        string separators = DeclaredSeparator().Match(start) is { Success: true } declared ? declared.Groups[1].Value : ",;\t|";
        TableHeader best = separators
            .SelectMany(separator => CsvRecord.Split(start, separator).Take(SearchedRows).Select(row => Match(separator, row, columns)))
            .MaxBy(header => (header.Headings.DistinctBy(heading => heading.Column).Count(), !header.Record.IsComment))
            ?? throw CommandException.NoResult($"{name} is empty.");

        string[] missing = [.. columns.Where(c => c.IsRequired && best.Headings.All(h => h.Column != c)).Select(c => c.Name)];
        if (best.Headings.Count == 0)
            throw CommandException.NoResult($"{name} has no header row. It should name: {string.Join(", ", columns.Select(c => c.Name))}.");
        if (missing.Length > 0)
            throw CommandException.NoResult(
                $"{name}, line {best.Record.Line}: the header has no column '{string.Join("' or '", missing)}'.");
        if (best.Headings.GroupBy(heading => heading.Column).FirstOrDefault(group => group.Count() > 1) is { } twice)
        {
            string both = string.Join(" and ", twice.Select(heading => Spelling.Quote(best.Record.Cells[heading.Index])));
            throw CommandException.NoResult($"{name}, line {best.Record.Line}: {both} each name the column '{twice.Key.Name}'. Keep one.");
        }

        return best;
    }

    /// <summary>Takes in a row of units below the header; null if the row is anything else.</summary>
    public TableHeader? WithUnits(CsvRecord row)
    {
        string[] units = [.. row.Cells.Select(cell => Spelling.Plain(cell).Trim('(', ')', '[', ']', ' ', '-'))];
        bool isLoneName = row.Cells[0].All(char.IsLetter) && row.Cells.Skip(1).All(cell => cell.Length == 0); // A point may be called M.
        if (isLoneName || !units.All(unit => unit.Length == 0 || Quantity.IsUnit(unit))) return null;

        return this with
        {
            Headings = [.. Headings.Select(h => units.ElementAtOrDefault(h.Index) is { Length: > 0 } unit ? h with { Unit = unit } : h)],
        };
    }

    private static TableHeader Match(char separator, CsvRecord row, IReadOnlyList<Column> columns) =>
        new(separator, row, [.. row.Cells.Select((cell, index) => Match(Spelling.Plain(cell), index, columns)).OfType<Heading>()]);

    private static Heading? Match(string cell, int index, IReadOnlyList<Column> columns)
    {
        if (cell.Length is 0 or > 100) return null;

        Match split = Bracketed().Match(cell) is { Success: true } bracketed ? bracketed : Suffixed().Match(cell);
        string unit = split.Groups["unit"].Value.Trim();
        Column? whole = columns.FirstOrDefault(column => column.IsCalled(cell));
        Column? stem = Quantity.IsUnit(unit) || cell[^1] is ')' or ']'
            ? columns.FirstOrDefault(column => column.IsCalled(split.Groups["name"].Value))
            : null;
        return stem is not null && (whole is null || whole == stem) ? new(stem, index, unit) : whole is null ? null : new(whole, index, "");
    }

    [GeneratedRegex("""^"?sep=([,;\t|])""", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DeclaredSeparator();

    [GeneratedRegex(@"^(?<name>.+?)[(\[](?<unit>.*)[)\]]$")]
    private static partial Regex Bracketed();

    // "depth_m", "depth, m", "speed m/s", "HeightMetres".
    [GeneratedRegex("^(?:(?<name>.+)[ _,](?<unit>[^ _,]+)|(?<name>.+[a-z])(?<unit>[A-Z][a-z]+))$")]
    private static partial Regex Suffixed();

    /// <summary>Where a column stands, and what its heading says in brackets or as a unit.</summary>
    internal sealed record Heading(Column Column, int Index, string Unit);
}
